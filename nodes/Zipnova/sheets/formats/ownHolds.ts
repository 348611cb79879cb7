import { type Hold, quoted } from '../../stores/reasons';
import type { Columns } from '../columns';
import type { Column } from '../columns/column';
import { type Meaning, STATUS_FIELDS, type StatusField, statusMeaning } from '../columns/statuses';
import { isFilled } from '../grid/row';
import { labelOf, type OrderRows } from '../orderRows';

function meaningIn(column: Column, field: StatusField, text: string, columns: Columns): Meaning {
	const meaning = statusMeaning(field, text);
	if (field !== 'status') return meaning;
	// Beside a column about payment, "Pendiente" may as well be about shipping.
	if (text)
		return meaning === 'unpaid' && columns.has('paid') && !/pag|pay/i.test(text)
			? 'unknownStatus'
			: meaning;
	// Where only what must not ship is marked, a blank is an order to ship.
	const isMark = (value: string) =>
		['cancelled', 'completed', 'pickup'].includes(statusMeaning(field, value));
	return column.sample.every(isMark) ? 'ready' : meaning;
}

/** What the status columns of a seller's own sheet say against shipping the order. */
export function holdsOf({ rows, columns }: OrderRows): Hold[] {
	const holds: Hold[] = [];
	for (const field of STATUS_FIELDS) {
		for (const column of columns.of(field)) {
			const filled = rows.filter(({ cells }) => isFilled(cells[column.index]));
			for (const row of filled.length ? filled : rows.slice(0, 1)) {
				const status = String(row.cells[column.index] ?? '');
				const reason = columns.cached(`${column.index} ${status}`, () =>
					meaningIn(column, field, status, columns),
				);
				if (reason === 'ready') continue;
				const detail = `${labelOf(column, row)} is ${status ? quoted(status) : 'empty'}`;
				holds.push({ reason, detail, status });
			}
		}
	}
	return holds;
}

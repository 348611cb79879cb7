import { fold } from '../../values/text';
import type { Row } from '../grid/row';
import { type Column, mostly } from './column';
import { RANK } from './headings';
import { ambiguous, isRegion } from './settle';
import { STATUS_FIELDS } from './statuses';

// Several columns for one field.

/** Every column counts. */
const ADDITIVE = ['street_extras', 'last_name', 'ignore', 'unread', ...STATUS_FIELDS];
/** The next best fills in where the best is blank. */
const SPARE = ['name', 'email', 'phone', 'document'];
/** Two equally good columns that disagree leave the whole sheet in doubt. */
const SINGLE = 'order_number name street street_number district zipcode quantity weight'.split(' ');

/** A whole name or address may stand beside its parts. */
export function overlap(a: string, b: string): boolean {
	return fold(a).includes(fold(b)) || fold(b).includes(fold(a));
}

function checkAgreement(first: Column, other: Column, rows: Row[]): void {
	const differing = rows.find(({ cells }) => {
		const [a, b] = [first, other].map(({ index }) => String(cells[index] ?? ''));
		const mayBeParts = first.field === 'name' || first.field === 'street';
		return a && b && (mayBeParts ? !overlap(a, b) : fold(a) !== fold(b));
	});
	if (!differing) return;
	throw ambiguous(
		`The columns "${first.heading}" and "${other.heading}" both read as ${first.field}, and differ in row ${differing.number}`,
		[first.field],
		first.heading,
	);
}

/** The field that is left to a column when a better one has its own. */
function fieldBeside(best: Column, { field, rank, position, heading }: Column): string {
	// Beside a door number, a house's is its place in a gated street.
	if (field === 'street_number' && /casa/i.test(heading)) return 'street_extras';
	if (ADDITIVE.includes(field) || best.rank === rank) return field;
	// "Localidad" and "Partido" are different things, whereas two "Localidad" are rivals.
	const isSpare = SPARE.includes(field) || (field === 'city' && position !== best.position);
	if (isSpare && rank !== RANK.keyword) return field;
	return field === 'street' && best.rank !== RANK.chosen ? 'other_street' : 'unread';
}

/** Each field's columns, best first. */
export function byField(columns: Column[], rows: Row[]): Map<string, Column[]> {
	const merit = (column: Column) => {
		if (ADDITIVE.includes(column.field)) return 0;
		// In Chile, "Provincia" lies between the comuna and the region.
		return column.rank + (column.field === 'state' && mostly(column, isRegion) ? 0.5 : 0);
	};
	const hasQuantity = columns.some(({ field }) => field === 'quantity');
	const fields = new Map<string, Column[]>();
	for (const column of columns.toSorted((a, b) => merit(b) - merit(a) || a.position - b.position)) {
		const rivals = fields.get(column.field) ?? [];
		const best = rivals.find(({ slot, sample }) => slot === column.slot && sample.length);
		if (best) column.field = fieldBeside(best, column);
		if (best?.rank === column.rank && SINGLE.includes(column.field))
			checkAgreement(best, column, rows);
		if (column.field === 'parcels' && hasQuantity) column.field = 'unread';
		fields.set(column.field, [...(fields.get(column.field) ?? []), column]);
	}
	return fields;
}

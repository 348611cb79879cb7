import { quoted } from '../../stores/reasons';
import { fold } from '../../values/text';
import type { Cell, Row } from '../grid/row';
import type { Columns } from '../layouts/columns';
import type { Format } from '../layouts/format';
import { cellsFor, noteFinder, sectionHold, titleIn } from './notes';
import { OrderRows, type SheetHold } from './orderRows';
import { asCode } from './parts';

const BUYER = ['name', 'last_name', 'street', 'email', 'phone', 'contact', 'document'];
/** Some sheets have a blank row after each row. */
const FARTHEST = 2;

// "#1001" and "1001", or "p-1" and "P-1", can only be the same order.
const keyOf = (number: string) => number.replace(/^# ?/, '').toUpperCase();

/** Gathers rows into orders, in the order of their first rows. */
export function groupRows(rows: Row[], columns: Columns, format: Format): OrderRows[] {
	const numberField = columns.has('order_number') ? 'order_number' : 'permanent_id';
	const numberIn = cellsFor(columns, numberField);
	const buyerIn = cellsFor(columns, ...BUYER);
	let lastRow = 0;
	const numberOf = (row: Row) =>
		format.numberOf?.(new OrderRows(columns, '', [row])) ?? asCode(numberIn(row)[0]);
	/** A row with no number continues the order above, unless it names another buyer or stands apart. */
	const continues = (row: Row, { rows: [first] }: OrderRows) => {
		if (row.number - lastRow > FARTHEST) return false;
		const isSame = (cell: Cell) =>
			buyerIn(first).some((one) => fold(String(one)) === fold(String(cell)));
		return buyerIn(row).every(isSame);
	};

	const orders = new Map<string, OrderRows>();
	const shifted = new Map<Row, OrderRows>();
	let previous: OrderRows | undefined;
	const isNote = noteFinder(rows, columns, numberField);
	const notes: Row[] = [];
	let section: SheetHold | undefined;
	for (const [at, row] of rows.entries()) {
		if (isNote(row, at)) {
			notes.push(row);
			section = format.headings ? undefined : sectionHold(row, section);
			continue;
		}
		const number = numberOf(row);
		const key = keyOf(number) || `row ${row.number}`;
		const known = !number && previous && continues(row, previous) ? previous : orders.get(key);
		previous = known ?? new OrderRows(columns, number);
		previous.rows.push(row);
		lastRow = row.number;
		if (section) previous.holds.push(section);
		if (row.fault) shifted.set(row, previous);
		if (!known) orders.set(key, previous);
	}

	// A footnote may be about an order: "El P-513 ya no va".
	for (const row of format.headings ? [] : notes) {
		const note = titleIn(row) ?? '';
		const detail = `row ${row.number} says ${quoted(note)}`;
		for (const word of note.slice(0, 500).match(/[\w-]{3,}/g) ?? [])
			orders.get(keyOf(word))?.holds.push({ reason: 'unknownStatus', detail });
	}

	// A shifted row's number may be under another heading, and its order must not ship without it.
	const index = columns.of(numberField).at(0)?.index ?? 0;
	for (const [row, own] of index > 0 ? shifted : []) {
		for (const cell of row.cells.slice(Math.max(0, index - 2), index + 3)) {
			const order = orders.get(keyOf(String(cell)));
			if (order && order !== own && order.rows.at(-1) !== row) order.rows.push(row);
		}
	}
	return [...orders.values()];
}

import { fold } from '../values/text';
import type { Columns } from './columns';
import { STATUS_FIELDS } from './columns/statuses';
import type { Format } from './formats/format';
import { asCode } from './formats/parts';
import { type Cell, isFilled, type Row } from './grid/row';
import { OrderRows } from './orderRows';

const TOTAL = /^(?:(?:sub|gran|grand|suma) ?)?(?:total(?:es|s)?|suma)\b/i;
const ONLY_TOTAL = /^(?:sub|gran|grand|suma)?(?:total(?:es|s)?|suma)(?:general|pedido|final)?$/;

const BUYER = ['name', 'last_name', 'street', 'email', 'phone', 'document'];
const GOODS = ['product', 'sku', 'line_item'];

/** Gives the filled cells that a row has for the fields. */
function cellsFor(columns: Columns, ...fields: string[]): (row: Row) => Cell[] {
	const indexes = fields.flatMap((field) => columns.of(field)).map(({ index }) => index);
	return ({ cells }) => {
		const filled: Cell[] = [];
		for (const index of indexes) if (isFilled(cells[index])) filled.push(cells[index]);
		return filled;
	};
}

/** Leaves out totals, titles between orders, footnotes, and rows that were numbered in advance. */
function withoutNotes(rows: Row[], columns: Columns, numberField: string): Row[] {
	// A total row may add up phones and documents too.
	const addressIn = cellsFor(columns, 'street', 'email');
	const goodsIn = cellsFor(columns, ...GOODS);
	const quantityIn = cellsFor(columns, 'quantity', 'parcels');
	const namesIn = cellsFor(columns, numberField, 'name', ...GOODS);
	const detailsIn = cellsFor(columns, ...GOODS, ...STATUS_FIELDS, 'quantity', 'street_extras');

	const isLabel = (cell: Cell) => ONLY_TOTAL.test(fold(String(cell).slice(0, 30)));
	// A buyer, a product or a remark may start with the word too.
	const isLabelledTotal = (row: Row) =>
		row.cells.some((cell) => TOTAL.test(String(cell))) &&
		goodsIn(row).every((cell) => isLabel(cell) || !/\p{L}/u.test(String(cell)));
	// With no label, only its being the sum of the rows above tells a total from an order's last row.
	const isBareTotal = (row: Row) => {
		if (row !== rows.at(-1) || namesIn(row).length) return false;
		const units = (one: Row) => Number(quantityIn(one)[0]) || 0;
		const sum = rows.slice(0, -1).reduce((total, one) => total + units(one), 0);
		return units(row) ? units(row) === sum : columns.has(...GOODS) && !detailsIn(row).length;
	};
	const isRemark = (row: Row) =>
		row.cells.filter(isFilled).length === 1 &&
		!detailsIn(row).length &&
		!row.cells.join().includes('@');

	return rows.filter(
		(row) =>
			addressIn(row).some((cell) => !TOTAL.test(String(cell)) || !isLabel(cell)) ||
			!(isLabelledTotal(row) || isBareTotal(row) || isRemark(row)),
	);
}

// "#1001" and "1001", or "p-1" and "P-1", can only be the same order.
const keyOf = (number: string) => number.replace(/^# ?/, '').toUpperCase();

/** Gathers rows into orders, in the order of their first rows. */
export function groupRows(rows: Row[], columns: Columns, format: Format): OrderRows[] {
	const numberField = columns.has('order_number') ? 'order_number' : 'permanent_id';
	const numberIn = cellsFor(columns, numberField);
	const buyerIn = cellsFor(columns, ...BUYER);
	const numberOf = (row: Row) =>
		format.numberOf?.(new OrderRows(columns, '', [row])) ?? asCode(numberIn(row)[0]);
	/** A row with no number continues the order above, unless it names another buyer. */
	const continues = (row: Row, { rows: [first] }: OrderRows) => {
		const buyer = buyerIn(first).map((cell) => fold(String(cell)));
		return buyerIn(row).every((cell) => buyer.includes(fold(String(cell))));
	};

	const orders = new Map<string, OrderRows>();
	const shifted = new Map<Row, OrderRows>();
	let previous: OrderRows | undefined;
	for (const row of withoutNotes(rows, columns, numberField)) {
		const number = numberOf(row);
		const key = keyOf(number) || `row ${row.number}`;
		const known = !number && previous && continues(row, previous) ? previous : orders.get(key);
		previous = known ?? new OrderRows(columns, number);
		previous.rows.push(row);
		if (row.fault) shifted.set(row, previous);
		if (!known) orders.set(key, previous);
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

import { ExplainedError } from '../values/errors';
import type { Json } from '../values/json';
import { decode } from './grid/decode';
import { itemRows } from './grid/items';
import { UnreadableSheet } from './grid/row';
import type { Choices } from './layouts/choices';
import { Columns } from './layouts/columns';
import type { Format } from './layouts/format';
import { findTable, textRows } from './layouts/table';
import { groupRows } from './orders/grouping';
import { learnNotation, type Settings } from './orders/notation';
import type { OrderRows } from './orders/orderRows';
import { learnFigures } from './orders/own/goods';
import { noteRemarks } from './orders/remarks';

export interface SheetOptions extends Settings, Choices {
	allowMissingColumns: boolean;
}

export interface Sheet {
	format: Format;
	columns: Columns;
	orders: OrderRows[];
	/** For each needed part of an order that has no column, its field. */
	missing: string[];
	options: SheetOptions;
}

function checkRows({ number, rows }: OrderRows): void {
	const faulty = rows.find(({ fault }) => fault);
	if (faulty) {
		throw new ExplainedError(
			`Row ${faulty.number} ${faulty.fault}`,
			'Its cells may be under the wrong headings. Look for a stray quote, comma or semicolon in it, or put the columns in one order.',
		);
	}
	if (number) return;
	throw new ExplainedError(
		`Row ${rows[0].number} has no order number`,
		"Give it one, or in a form's answers a timestamp and a buyer. It is what keeps the order from shipping twice.",
		'missing_value',
	);
}

/** Exports that overlap, once joined, have their orders twice. A seller may mean two such parcels. */
function checkRepeats(order: OrderRows, format: Format): void {
	const [first, ...others] = order.rows;
	const twin = others.find(({ cells }) => cells.every((cell, at) => cell === first.cells[at]));
	if (!twin) return;
	const message = `Row ${twin.number} is a copy of row ${first.number}`;
	if (format.headings)
		throw new ExplainedError(message, 'Delete the rows that are there twice.', 'conflicting_rows');
	order.warnings.push(`${message}, and the goods of both were included`);
}

/** The order, in a shape that 'Store Order' takes. Throws where its rows cannot be read. */
export function readOrder(order: OrderRows, format: Format): Json {
	checkRows(order);
	checkRepeats(order, format);
	const read = format.read(order);
	noteRemarks(order, format);
	return order.holds.length ? { ...read, sheet_holds: order.holds } : read;
}

/** Finds the sheet's columns and orders. A column that is missing or in doubt is no fault yet. */
export function openSheet(source: Buffer | Json[], options: SheetOptions): Sheet {
	const grid = Array.isArray(source) ? itemRows(source) : textRows(decode(source));
	const table = findTable(grid);
	const { format, rows } = table;
	if (!rows.length) throw new UnreadableSheet('no_orders');
	const columns = new Columns(table, format.headings, options);
	learnNotation(columns, rows, options);
	const needs = format.needs(columns).map((need) => [need].flat());
	const missing = needs.filter((group) => !columns.has(...group)).map(([field]) => field);
	const orders = groupRows(rows, columns, format);
	learnFigures(columns, orders);
	return { format, columns, missing, orders, options };
}

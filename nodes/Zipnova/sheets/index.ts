import { ExplainedError } from '../values/errors';
import type { Json } from '../values/json';
import { decode } from './grid/decode';
import { itemRows } from './grid/items';
import { checkBytes, type Row, unreadable } from './grid/row';
import { listHeadings } from './layouts/choices';
import { Columns } from './layouts/columns';
import type { Format } from './layouts/format';
import { findTable, textRows } from './layouts/table';
import { groupRows } from './orders/grouping';
import { learnNotation, type Settings } from './orders/notation';
import type { OrderRows } from './orders/orderRows';
import { isInChile } from './orders/own/place';
import { noteRemarks } from './orders/remarks';

export interface SheetOptions extends Settings {
	columns: Array<[heading: string, field: string]>;
	allowMissingColumns: boolean;
	/** The node's. */
	version: number;
}

export interface SheetOrder {
	/** The output item: docs/sheets.md. */
	json: Json;
	rows: Row[];
}

const NAMES: Record<string, string> = {
	order_number: 'the order number',
	name: "the recipient's name",
	zipcode: 'the postal code',
	state: 'the state or province',
};

function checkColumns(columns: Columns, format: Format, options: SheetOptions): void {
	const needs = format.needs(columns);
	const missing = needs.filter(
		(fields) => !columns.has(...fields) && (fields === needs[0] || !options.allowMissingColumns),
	);
	if (!missing.length) return;
	const names = missing.map(([field]) =>
		format.headings ? `"${format.headings[field][0]}"` : (NAMES[field] ?? `the ${field}`),
	);
	const example = JSON.stringify({ 'Its heading': missing[0][0] });
	throw new ExplainedError(
		`The sheet has no column for ${names.join(', ')}. Its headings are ${listHeadings(columns.all)}`,
		`Add what is missing, or name its column in the option 'Columns', such as ${example}. For values that 'Overrides' will supply, turn on 'Allow Missing Columns'.`,
		'missing_column',
	);
}

function noteBySight(order: OrderRows): void {
	for (const { heading, field, isBySight } of order.columns.all) {
		if (isBySight)
			order.warnings.push(`"${heading}" was read as ${field}, going by its values alone`);
	}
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

function refusalOf(error: unknown): Json {
	if (!(error instanceof ExplainedError)) throw error;
	// It is shown by a later node, which has options of the same names.
	const description = error.description.replace(/the option '[^']+'/, '$& of Order Sheet > Read');
	return { code: error.code, message: error.message, description };
}

function readOrder(order: OrderRows, format: Format): Json {
	try {
		checkRows(order);
		checkRepeats(order, format);
		const read = format.read(order);
		noteBySight(order);
		noteRemarks(order, format);
		return { order: order.holds.length ? { ...read, sheet_holds: order.holds } : read };
	} catch (error) {
		return { refusal: refusalOf(error), order: null };
	}
}

function readGrid(grid: Row[], options: SheetOptions): SheetOrder[] {
	const { format, headings, rows } = findTable(grid);
	const columns = new Columns(headings, rows, format.headings, options.columns, options.version);
	if (rows.length) checkColumns(columns, format, options);
	learnNotation(columns.all, rows, options, isInChile(columns));

	const orders = groupRows(rows, columns, format);
	if (!orders.length) {
		throw unreadable(
			'The sheet is empty: it has headings but no orders',
			'Send a sheet with a row for each order.',
		);
	}
	const sheet = { format: format.name, columns: columns.describe() };
	return orders.map((order) => {
		const read = readOrder(order, format);
		const json: Json = {
			order_number: order.number,
			rows: order.rows.map(({ number }) => number),
			order: read.order,
			warnings: order.warnings,
			sheet,
		};
		if (read.refusal) json.refusal = read.refusal;
		return { json, rows: order.rows };
	});
}

export function ordersInFile(file: Buffer, options: SheetOptions): SheetOrder[] {
	checkBytes(file.length);
	return readGrid(textRows(decode(file)), options);
}

export function ordersInRows(items: Json[], options: SheetOptions): SheetOrder[] {
	return readGrid(itemRows(items), options);
}

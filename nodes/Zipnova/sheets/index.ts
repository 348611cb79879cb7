import { ExplainedError } from '../values/errors';
import { asJson, type Json } from '../values/json';
import { decode } from './grid/decode';
import { itemRows } from './grid/items';
import { checkLimit, type Row, UnreadableSheet } from './grid/row';
import { type Choices, listHeadings } from './layouts/choices';
import { Columns } from './layouts/columns';
import type { Format } from './layouts/format';
import { findTable, textRows } from './layouts/table';
import { groupRows } from './orders/grouping';
import { learnNotation, type Settings } from './orders/notation';
import type { OrderRows } from './orders/orderRows';
import { learnFigures } from './orders/own/goods';
import { isInChile } from './orders/own/place';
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
	/** Why its orders cannot be read. */
	fault?: ExplainedError;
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

const mapped = (field: string) => `the option 'Columns', such as {"Its heading": "${field}"}`;

function faultOf({ format, columns, missing }: Sheet, options: SheetOptions) {
	const headings = `Its headings are ${listHeadings(columns.all)}`;
	if (columns.unknown.length) {
		const message = `The option 'Columns' names "${columns.unknown[0]}", which the sheet does not have`;
		return new ExplainedError(message, `${headings}.`, 'missing_column');
	}
	const doubt = columns.all.find((column) => column.doubt)?.doubt;
	if (doubt) {
		const advice = `Look at the values, and say what each is in ${mapped(doubt.fields[0])}. Here it could be: ${doubt.fields.join(', ')}, ignore.`;
		return new ExplainedError(doubt.message, advice, 'ambiguous_value');
	}
	// From version 1.2, Create has a fallback for each contact.
	const isSpared = (field: string) =>
		options.allowMissingColumns || (options.version >= 1.2 && /^(?:email|phone)$/.test(field));
	const lacking = missing.filter((field) => field === 'order_number' || !isSpared(field));
	if (!lacking.length) return undefined;
	const names = lacking.map((field) =>
		format.headings ? `"${format.headings[field][0]}"` : (NAMES[field] ?? `the ${field}`),
	);
	const advice =
		lacking[0] === 'order_number' && !format.headings
			? `Add a column that gives each order its own number, and never use a number again: it keeps an order from shipping twice. If the sheet has such a column, name it in ${mapped('order_number')}. For a form's answers, name the column of their times as timestamp.`
			: `Add what is missing, or name its column in ${mapped(lacking[0])}. For values that Create will supply, from 'Fallback Email', 'Fallback Phone' or 'Overrides', turn on 'Allow Missing Columns'.`;
	const message = `The sheet has no column for ${names.join(', ')}. ${headings}`;
	return new ExplainedError(message, advice, 'missing_column');
}

function noteBySight({ columns, warnings }: OrderRows): void {
	const notes = columns.cached('by sight', () =>
		columns.all
			.filter(({ isBySight }) => isBySight)
			.map(({ heading, field }) => `"${heading}" was read as ${field}, going by its values alone`),
	);
	warnings.push(...notes);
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

/** Finds the sheet's columns and orders. Only a sheet that has no orders is refused here. */
export function openSheet(source: Buffer | Json[], options: SheetOptions): Sheet {
	const grid = Array.isArray(source) ? itemRows(source) : textRows(decode(source));
	const table = findTable(grid);
	const { format, rows } = table;
	const columns = new Columns(table, format.headings, options);
	learnNotation(columns.all, rows, options, isInChile(columns));
	const missing = format.needs(columns).flatMap((group) => (columns.has(...group) ? [] : group[0]));
	const sheet = { format, columns, missing, orders: groupRows(rows, columns, format) };
	learnFigures(columns, sheet.orders);
	const fault = rows.length ? faultOf(sheet, options) : undefined;
	if (sheet.orders.length || fault) return { ...sheet, fault };
	throw new UnreadableSheet(
		'no_orders',
		'The sheet is empty: it has headings but no orders',
		'Send a sheet with a row for each order.',
	);
}

export function readOrders({ format, columns, orders, fault }: Sheet): SheetOrder[] {
	if (fault) throw fault;
	// Which heading was read as what, in the form that the option 'Columns' takes.
	const fields = columns.used().map(({ heading, field, readAs, isBySight, position }) => {
		const how = isBySight ? 'by its values' : readAs;
		return [heading, (position < 0 ? 'timestamp' : field) + (how ? ` (${how})` : '')];
	});
	const sheet = { format: format.name, columns: Object.fromEntries(fields) };
	let entries = 0;
	return orders.map((order) => {
		const read = readOrder(order, format);
		for (const part of Object.values(asJson(read.order)))
			entries += Array.isArray(part) && part !== order.holds ? part.length : 0;
		checkLimit('entries', entries);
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

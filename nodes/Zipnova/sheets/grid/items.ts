import { asText, isJson, type Json } from '../../values/json';
import { type Cell, checkLimit, type Row } from './row';

// Google Sheets numbers its rows under this key. It and Extract From File both name blank headings.
const ROW_NUMBER = 'row_number';
const NO_HEADING = /^(?:__EMPTY(?:_\d+)?|col_\d+)$/;

function toCell(value: unknown): Cell {
	if (typeof value === 'number') return value;
	if (value instanceof Date) return value.toISOString();
	const text = typeof value === 'string' ? value : (JSON.stringify(value ?? undefined) ?? '');
	checkLimit('characters', text.length);
	return text;
}

/** With 'Header Row' off, Extract From File gives a row's cells under `row`, by position. */
function positional(item: Json, rows: number): Cell[] | undefined {
	const { row } = item;
	if (Object.keys(item).length > 1 || !(Array.isArray(row) || isJson(row))) return undefined;
	const filled = Object.entries(row).filter(
		([key, value]) => /^\d+$/.test(key) && toCell(value) !== '',
	);
	const width = filled.length && Number(filled[filled.length - 1][0]) + 1;
	checkLimit('columns', width);
	checkLimit('cells', width * rows);
	const cells = Array<Cell>(width).fill('');
	for (const [key, value] of filled) cells[Number(key)] = toCell(value);
	return cells;
}

/** Items leave out their blank cells, so a key takes its place after the one that it followed. */
function keysOf(items: Json[]): string[] {
	const keys: string[] = [];
	const known = new Set([ROW_NUMBER]);
	for (const item of items) {
		let previous = '';
		for (const key in item) {
			if (!known.has(key)) keys.splice(keys.indexOf(previous) + 1, 0, key);
			checkLimit('columns', known.add(key).size);
			previous = key;
		}
	}
	return keys;
}

function headingOf(key: string, keys: string[]): string {
	// Extract From File calls the second "Estado" `Estado_1`.
	const repeated = key.replace(/_\d+$/, '');
	if (NO_HEADING.test(key)) return '';
	return keys.includes(repeated) ? repeated : key;
}

/** The sheet that the items came from. Their keys are its first row, which may be just a title. */
export function itemRows(items: Json[]): Row[] {
	checkLimit('rows', items.length);
	const byPosition = items.map((item) => positional(item, items.length));
	if (byPosition.every((cells) => cells !== undefined)) {
		return byPosition.map((cells, item) => ({ number: item + 1, cells, item }));
	}
	checkLimit('rows', items.length + 1);
	const keys = keysOf(items);
	checkLimit('cells', keys.length * items.length);
	return [
		{ number: 1, cells: keys.map((key) => headingOf(key, keys)) },
		...items.map((json, item) => ({
			number: Number(asText(json[ROW_NUMBER])) || item + 2,
			cells: keys.map((key) => (Object.hasOwn(json, key) ? toCell(json[key]) : '')),
			item,
		})),
	];
}

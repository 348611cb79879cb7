import { type Cell, checkLimit, isFilled, LIMITS, type Row, UnreadableSheet } from './row';

export const DELIMITERS = [',', ';', '\t', '|'];
const QUOTE = '"';
const LF = 10;
const CR = 13;
/** A cell with fewer parts is text that has commas, and not a row. */
const FEWEST_CELLS = 5;

const skipSpaces = (text: string, from: number) => {
	let at = from;
	while (text[at] === ' ' || text[at] === '\xa0') at++;
	return at;
};

/** Past the rest of a line end. CR CR LF is what Windows makes of a CR LF that is written as text. */
function afterLine(text: string, at: number): number {
	if (text[at - 1] !== '\r') return at;
	return at + (text.startsWith('\r\n', at) ? 2 : Number(text[at] === '\n'));
}

/** A spreadsheet may pad each row to its 16,384 columns. */
function dropPadding(cells: Cell[]): void {
	while (cells.length > LIMITS.columns[0] && !isFilled(cells.at(-1))) cells.pop();
}

function closingQuote(text: string, open: number): number {
	let at = text.indexOf(QUOTE, open + 1);
	while (at >= 0 && text[at + 1] === QUOTE) at = text.indexOf(QUOTE, at + 2);
	return at;
}

/** RFC 4180 with any line ends, less its blank rows. A quote that does not enclose its whole cell is just text. */
export function* parseCsv(text: string, delimiter: string): Generator<Row> {
	const separator = delimiter.charCodeAt(0);
	const plainLine = /[^"\r\n]{0,10000}(?=[\r\n]|$)/y;
	const endsCell = (at: number) => {
		const code = text.charCodeAt(at);
		return code === separator || code === LF || code === CR || at >= text.length;
	};

	for (let at = 0, number = 1; at < text.length; number++) {
		let first = at;
		while (text[first] === delimiter || text[first] === ' ' || text[first] === '\t') first++;
		if (endsCell(first)) {
			at = afterLine(text, first + 1);
			continue;
		}
		// Most rows have no quote, and splitting them is several times faster.
		plainLine.lastIndex = at;
		const line = plainLine.exec(text)?.[0];
		const row: Row = { number, cells: line?.split(delimiter) ?? [] };
		if (line !== undefined) at += line.length + 1;
		while (line === undefined && (!row.cells.length || text[at - 1] === delimiter)) {
			const open = skipSpaces(text, at);
			const isQuoted = text[open] === QUOTE;
			const close = isQuoted ? closingQuote(text, open) : -1;
			let end = close < 0 ? at : skipSpaces(text, close + 1);
			if (close >= 0 && endsCell(end)) {
				row.cells.push(text.slice(open + 1, close).replaceAll('""', QUOTE));
			} else {
				for (end = at; !endsCell(end);) end++;
				row.cells.push(text.slice(at, end));
				if (isQuoted && (close < 0 || close > end)) row.fault = 'has a quote that is never closed';
			}
			dropPadding(row.cells);
			at = end + 1;
		}
		dropPadding(row.cells);
		at = afterLine(text, at);
		yield row;
	}
}

/** A spreadsheet that expects another delimiter puts each row in one cell, and saves it quoted. */
function unwrapped(row: Row, delimiter: string, width: number): Row {
	const text = String(row.cells[0]);
	if (row.cells.findLastIndex(isFilled) !== 0 || text.length > LIMITS.characters[0]) return row;
	// Rows that were pasted from another file keep that file's delimiter.
	for (const candidate of [delimiter, ...DELIMITERS]) {
		const [inner, second] = parseCsv(text, candidate);
		const length = inner?.cells.length ?? 0;
		const isRow =
			!second && length >= FEWEST_CELLS && (candidate === delimiter || length === width);
		if (isRow) return { ...inner, number: row.number };
	}
	return row;
}

function checkRow({ number, cells }: Row, delimiter: string, width: number): void {
	checkLimit('columns', cells.length);
	let longest = 0;
	// A stray quote that a later one closes makes one cell of all the rows between them.
	for (const cell of cells) {
		if (typeof cell !== 'string' || cell.length < width) continue;
		longest = Math.max(longest, cell.length);
		if (!/[\r\n]/.test(cell)) continue;
		const delimiters = cell.split(delimiter).length - 1;
		const fillsRows = cells.length !== width || delimiters % (width - 1) === 0;
		if (width < FEWEST_CELLS || delimiters < width - 1 || !fillsRows) continue;
		throw new UnreadableSheet('open_quote', number);
	}
	checkLimit('characters', longest);
}

/** The rows that hold anything, up to `most`. */
export function csvRows(text: string, delimiter: string, most = Infinity): Row[] {
	const rows: Row[] = [];
	let width = 0;
	for (const parsed of parseCsv(text, delimiter)) {
		if (!parsed.cells.some(isFilled)) continue;
		const row = unwrapped(parsed, delimiter, width);
		// Only the final reading judges: a trial may have the wrong delimiter.
		if (most === Infinity) checkRow(row, delimiter, width);
		width = Math.max(width, row.cells.length);
		checkLimit('rows', rows.push(row));
		if (rows.length >= most) break;
	}
	return rows;
}

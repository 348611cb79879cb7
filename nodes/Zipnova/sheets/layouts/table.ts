import { fold, joinFilled } from '../../values/text';
import { cleanCell } from '../grid/cells';
import { csvRows, DELIMITERS } from '../grid/csv';
import { type Cell, checkLimit, isFilled, type Row, TOP_ROWS, UnreadableSheet } from '../grid/row';
import { UNITS } from '../grid/units';
import { guessHeading, isHeading, RANK } from '../guess/headings';
import { ownSheet } from '../orders/own';
import { exportWith } from './index';
import type { Format } from './format';

export interface Table {
	format: Format;
	headings: string[];
	/** Those under the headings. */
	rows: Row[];
}

const DECLARED_DELIMITER = /^"?sep=(.)"?[,;\t]*(?:\r*\n|\r)/i;
/** No title has this many known headings. */
const SURE_SCORE = 7;
const HINT =
	/^\(?(?:ej|ejemplo|e\.g|obligatorio|opcional|required|optional)\b|^\((?=.*\p{L}).*\)$/iu;

const textsOf = (row?: Row) => row?.cells.map((cell) => String(cleanCell(cell))) ?? [];
const isUnit = (text: string) => UNITS.has(fold(text)) || /^[([]?\$[)\]]?$/.test(text);

function scoreOf(row: Row): { format: Format; score: number } {
	const texts = textsOf(row).filter(isFilled);
	const format = exportWith(texts);
	if (format) return { format, score: Infinity };
	// An order's "Pagado" or "Casa" could be a heading, but its phone and its email could not.
	const values = texts.filter((text) => /^\+?\d{7,}$|^[\w.+-]+@[\w.-]+$/.test(text)).length;
	return { format: ownSheet, score: [...new Set(texts)].filter(isHeading).length - values };
}

/** The row with the most known headings; among equals, the first of the widest. */
function headingRow(rows: Row[]) {
	let best: (ReturnType<typeof scoreOf> & { at: number; width: number }) | undefined;
	for (const [at, row] of rows.slice(0, TOP_ROWS).entries()) {
		const next = { ...scoreOf(row), at, width: row.cells.filter(isFilled).length };
		if (!best || (next.score - best.score || next.width - best.width) > 0) best = next;
		else if (best.score >= SURE_SCORE) break;
	}
	return best;
}

/** The rows of a CSV file, split by whichever delimiter gives the best headings. */
export function textRows(whole: string): Row[] {
	const [line = '', declared] = DECLARED_DELIMITER.exec(whole) ?? [];
	const text = whole.slice(line.length);
	const top = text.replace(/^[\r\n]+/, '').slice(0, 200_000);
	const trial = (delimiter: string) => headingRow(csvRows(top, delimiter, TOP_ROWS));
	const [best] = DELIMITERS.filter((delimiter) => top.includes(delimiter))
		.map((delimiter) => ({ score: 0, width: 0, ...trial(delimiter), delimiter }))
		.sort((a, b) => b.score - a.score || b.width - a.width);
	return markShifted(csvRows(text, declared ?? best?.delimiter ?? ','));
}

/** A delimiter too many or too few puts every later cell under the wrong heading. */
function markShifted(rows: Row[]): Row[] {
	const at = headingRow(rows)?.at ?? 0;
	const body = rows.slice(at + 1);
	const width = rows[at]?.cells.length;
	const isBlankAtEnd = ({ cells }: Row) => !isFilled(cells.at(-1));
	// Some programs end every row with a delimiter, and others leave out a row's last blank cells.
	const longer = body.filter(({ cells }) => cells.length > width);
	const areLongerPadded = longer.length > body.length / 2;
	const shorter = body.filter(({ cells }) => cells.length < width);
	const areShorterTrimmed = shorter.length > 1 && !body.some(isBlankAtEnd);
	for (const row of [...longer, ...shorter]) {
		const { cells } = row;
		const isSound =
			cells.length > width
				? areLongerPadded &&
					cells.length === longer[0].cells.length &&
					!cells.slice(width).some(isFilled)
				: areShorterTrimmed || cells.filter(isFilled).length < width / 2;
		if (!isSound) row.fault ??= `has ${cells.length} cells under ${width} headings`;
	}
	return rows;
}

/** A row under the headings that has units, hints or the rest of the headings. An order has digits. */
function continuesHeadings(texts: string[]): boolean {
	const plain = texts.filter((text) => isFilled(text) && !HINT.test(text));
	if (plain.some((text) => /[\d@]/.test(text))) return false;
	// A word by itself under the first heading is a title over the orders that follow.
	if (texts.findLastIndex(isFilled) === 0) return false;
	return texts.some((text) => isUnit(text) || HINT.test(text) || isHeading(text));
}

/** Joins a heading to the title of its group, which spans the blank cells to its right. */
function underTitles(titles: string[], headings: string[]): string[] {
	if (titles.filter(isFilled).length < 2) return headings;
	let title = '';
	return Array.from({ length: Math.max(titles.length, headings.length) }, (_, at) => {
		const [above = '', heading = ''] = [titles[at], headings[at]];
		title = above || title;
		if (!heading) return above;
		// Under a title that spans several columns, "Kilos" is a heading of its own.
		if (!above && UNITS.get(fold(heading))?.measures === 'weight') return heading;
		if (isUnit(heading) || HINT.test(heading)) return `${title} (${heading})`;
		const both = joinFilled([title, heading], ' ');
		const [alone, joined] = [heading, both].map((text) => guessHeading(text).meanings.at(0));
		if (joined?.rank === RANK.someoneElse || (!alone && joined?.field === 'quantity')) return both;
		const isRepeated = headings.indexOf(heading) !== headings.lastIndexOf(heading);
		const mayDepend = above || !isHeading(heading) || /^(?:nombre|name)$/i.test(heading);
		const tells =
			(mayDepend && alone?.field !== joined?.field) || (isRepeated && alone?.rank !== joined?.rank);
		return tells && isHeading(both) ? both : heading;
	});
}

const isHeadingRow = (row: Row) =>
	row.cells.length >= SURE_SCORE &&
	row.cells.every((cell) => typeof cell === 'string' && !/@|\d\d/.test(cell)) &&
	scoreOf(row).score >= SURE_SCORE;

export function findTable(grid: Row[]): Table {
	for (const row of grid) {
		const { cells } = row;
		for (let at = 0; at < cells.length; at++) {
			const typed = cells[at];
			cells[at] = cleanCell(typed);
			if (typed && cells[at] === '') (row.fillers ??= [])[at] = typed;
		}
	}
	const rows = grid.filter(({ cells }) => cells.some(isFilled));
	const found = headingRow(rows);
	if (!found) throw new UnreadableSheet('empty');

	const { format, at } = found;
	const [above, own, below] = [at - 1, at, at + 1].map((index) => textsOf(rows[index]));
	const hasSecondRow = continuesHeadings(below) && below.join() !== own.join();
	let headings = own;
	if (format === ownSheet && hasSecondRow) headings = underTitles(own, below);
	if (format === ownSheet && !above.some((text) => /\d\W?\d|:/.test(text)))
		headings = underTitles(above, headings);

	// Files that were joined repeat their headings.
	const repeatsHeadings = ({ cells }: Row) =>
		[own, ...(hasSecondRow ? [below] : [])].some((texts) =>
			texts.every((text, index) => text === (cells[index] ?? '')),
		);
	const body: Row[] = [];
	let otherHeadings: Row | undefined;
	for (const row of rows.slice(at + (hasSecondRow ? 2 : 1))) {
		if (repeatsHeadings(row)) otherHeadings = undefined;
		else if (isHeadingRow(row)) otherHeadings = row;
		else body.push(row);
		if (otherHeadings)
			row.fault ??= `is under the headings in row ${otherHeadings.number}, which differ from the first`;
	}
	// Empty padding is no column.
	const widthOf = (cells: Cell[]) => cells.findLastIndex(isFilled) + 1;
	let length = widthOf(headings);
	for (const { cells, fault } of body) if (!fault) length = Math.max(length, widthOf(cells));
	checkLimit('cells', length * body.length);
	headings = Array.from({ length }, (_, index) => headings[index] ?? '');
	return { format, headings, rows: body };
}

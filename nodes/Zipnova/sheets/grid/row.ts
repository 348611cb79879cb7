import { ExplainedError } from '../../values/errors';

/** A workbook's numbers stay numbers, so their decimal mark is never in question. */
export type Cell = string | number;

export interface Row {
	/** As a spreadsheet shows it. */
	number: number;
	cells: Cell[];
	/** What was typed in the cells that count as empty, such as a dash. */
	fillers?: Cell[];
	/** The input item that was this row, where rows came as items. */
	item?: number;
	/** Why its cells cannot be trusted to be under their headings. */
	fault?: string;
}

const MAX_MEGABYTES = 20;
const MAX_ROWS = 100_000;
const MAX_COLUMNS = 2000;
/** Headings are looked for this far down. */
export const TOP_ROWS = 30;

function tooLarge(what: string): ExplainedError {
	return new ExplainedError(
		`The sheet has more than ${what}`,
		'Split it, keeping the rows of each order together, or delete what has shipped.',
		'too_large',
	);
}

export function checkBytes(bytes: number): void {
	if (bytes > MAX_MEGABYTES * 2 ** 20) throw tooLarge(`${MAX_MEGABYTES} MB`);
}

/** `count` includes the heading row, which the limit does not. */
export function checkRows(count: number): void {
	if (count - 1 > MAX_ROWS) throw tooLarge(`${MAX_ROWS.toLocaleString('en')} rows`);
}

export function checkColumns(count: number): void {
	if (count > MAX_COLUMNS) throw tooLarge(`${MAX_COLUMNS.toLocaleString('en')} columns`);
}

export const isFilled = (cell: Cell | undefined): cell is Cell => cell !== undefined && cell !== '';

export function unreadable(message: string, advice: string): ExplainedError {
	return new ExplainedError(message, advice, 'unreadable_sheet');
}

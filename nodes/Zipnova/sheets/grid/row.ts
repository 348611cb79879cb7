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

/** Together they keep a sheet within a 512 MB heap. */
export const LIMITS = {
	bytes: [20 * 2 ** 20, '20 MB'],
	// The heading row is not counted.
	rows: [100_001, '100,000 rows'],
	columns: [2000, '2,000 columns'],
	cells: [25_000_000, '25 million cells'],
	characters: [100_000, '100,000 characters in one cell'],
	entries: [1_000_000, 'a million products and custom fields in its orders'],
} as const;
/** Headings are looked for this far down. */
export const TOP_ROWS = 30;

export function checkLimit(what: keyof typeof LIMITS, count: number): void {
	if (count <= LIMITS[what][0]) return;
	throw new ExplainedError(
		`The sheet has more than ${LIMITS[what][1]}`,
		'Delete what is not needed, or split it, keeping the rows of each order together.',
		'too_large',
	);
}

export const isFilled = (cell: Cell | undefined): cell is Cell => cell !== undefined && cell !== '';

const SEND_ORDERS = 'Send a sheet with headings, and a row for each order.';
const UNREADABLE = {
	empty: ['The sheet is empty', SEND_ORDERS],
	no_orders: ['The sheet is empty: it has headings but no orders', SEND_ORDERS],
	not_csv: ['The file is not a CSV file', 'Open it in a spreadsheet, and save it as CSV.'],
	workbook: [
		'The file is a workbook or an archive, not a CSV file',
		"Put n8n's Extract From File node before this one, with its option 'Header Row' off, and set 'Source' to 'Rows'. Or save the sheet as CSV.",
	],
	open_quote: [
		'has a quote that is not closed, so the rows after it run together',
		'Remove the quote or close it, and send the file again.',
	],
};

/** Its reason is for a workflow that words the message itself. */
export class UnreadableSheet extends ExplainedError {
	constructor(
		readonly reason: keyof typeof UNREADABLE,
		row?: number,
	) {
		const [message, advice] = UNREADABLE[reason];
		super(row ? `Row ${row} ${message}` : message, advice, 'unreadable_sheet');
	}
}

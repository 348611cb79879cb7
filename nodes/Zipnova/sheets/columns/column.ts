import type { Cell } from '../grid/row';
import type { Unit } from './units';

export const SAMPLE_SIZE = 100;
/** A time of day, written or as the fraction of a workbook's day number. */
export const HAS_TIME = /\d:\d\d|^\d{5}\.\d/;

export interface Column {
	index: number;
	/** As written, on one line. */
	heading: string;
	/** One of the format's fields; `ignore` for what has no bearing; `unread` for what may have. */
	field: string;
	/** See `Guess`. */
	rank: number;
	position: number;
	/** Its filled cells, from the top of the sheet. */
	sample: string[];
	unit?: Unit;
	/** Which of a row's products it is about. */
	slot?: number;
	/** Reads a cell as a number or a date, the way that the column is written. */
	convert?: (cell: Cell, label: string) => Cell | undefined;
	converted: Map<Cell, Cell | undefined>;
	/** What the values showed, where the heading left it open: "kg", "day first". */
	readAs?: string;
	/** Its heading said nothing, and its values gave it its field. */
	isBySight?: boolean;
}

export const mostly = ({ sample }: Column, fits: (value: string) => unknown): boolean =>
	sample.filter(fits).length > sample.length / 2;

/** A, B, … Z, AA, as a spreadsheet names its columns. */
export function letterOf(index: number): string {
	const last = String.fromCharCode(65 + (index % 26));
	return index < 26 ? last : letterOf(Math.floor(index / 26) - 1) + last;
}

import type { Cell } from '../grid/row';
import { hasTime } from '../grid/shapes';
import type { Unit } from '../grid/units';
import type { Guess } from '../guess/headings';

/** A column's field, until it has one. */
export const UNDECIDED = '';

export interface Column {
	index: number;
	/** As written, on one line. */
	heading: string;
	guess: Guess;
	/** One of the format's fields; `ignore` for what has no bearing; `unread` for what may have. */
	field: string;
	/** See `Meaning`. */
	rank: number;
	position: number;
	/** Its filled cells, from the top and the bottom of the sheet. */
	sample: string[];
	/** Its cells, blank or not, in such rows as have a whole order. The same rows for each column. */
	ofOrders: string[];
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
	/** Most orders of several rows have a figure of its own in each. */
	isPerLine?: boolean;
	/** It is one of a store's export's own. */
	isFixed?: boolean;
	/** Its times may tell a form's answers apart. */
	mayBeTimestamp: boolean;
	/** Why no field can be proposed for it, and those that it may have. */
	doubt?: { message: string; fields: string[] };
	/** The only values that ship, where the user has listed them. */
	readyValues?: string[];
}

export const mostly = ({ sample }: Column, fits: (value: string) => unknown): boolean =>
	sample.filter(fits).length > sample.length / 2;

/** The share of the orders that fill it. */
export const filledShare = ({ ofOrders }: Column): number =>
	ofOrders.filter(Boolean).length / ofOrders.length;

/** The two columns' cells, for each order that fills both. */
export const pairsOf = (first: Column, second: Column): string[][] =>
	first.ofOrders.map((cell, at) => [cell, second.ofOrders[at]]).filter(([a, b]) => a && b);

export const variety = (column?: Column): number => new Set(column?.sample).size;

/** What marks a form's answers. */
export const isTimestamp = (column: Column): boolean =>
	column.field === 'date' && column.mayBeTimestamp && mostly(column, hasTime);

/** A, B, … Z, AA, as a spreadsheet names its columns. */
export function letterOf(index: number): string {
	const last = String.fromCharCode(65 + (index % 26));
	return index < 26 ? last : letterOf(Math.floor(index / 26) - 1) + last;
}

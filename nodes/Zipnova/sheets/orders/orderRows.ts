import { quoted, type Reason } from '../../stores/reasons';
import type { ErrorCode } from '../../values/errorCodes';
import { ExplainedError } from '../../values/errors';
import { asText } from '../../values/json';
import { fold, readText } from '../../values/text';
import { LOST_LETTER } from '../grid/cells';
import { type Cell, isFilled, type Row } from '../grid/row';
import type { Column } from '../layouts/column';
import type { Columns } from '../layouts/columns';

/** An entry of the output's `sheet_holds`. Create reads it back as a finding. */
export interface SheetHold {
	reason: Reason;
	detail: string;
	status?: string;
	/** It is the order's own state, and not its payment's: 'Ready Statuses' may overrule it. */
	is_status?: true;
}

/** What a spreadsheet leaves of a long number or a broken formula. */
const DESTROYED = /^\d(?:[.,]\d+)?E\+\d+$|^#(?:#+|N\/[AD]|[¡¿]?[A-Z/0]+[!?])$/i;
/** A parcel would be sent to these as they stand, so they must be whole. */
const PLACE = /^(?:street|city|district|state|place)$/;

const CONTACT = /phone$|^document$/;

const MOST_REMEMBERED = 1000;

export interface Found {
	column: Column;
	row: Row;
	cell: Cell;
}

export const labelOf = ({ heading }: Column, { number }: Row): string =>
	`"${heading}" in row ${number}`;

/** Refuses a cell, quoting it. */
export function badCell(
	{ column, row, cell }: Found,
	why: string,
	advice: string,
	code?: ErrorCode,
) {
	return new ExplainedError(`${labelOf(column, row)} is ${quoted(cell)}, ${why}`, advice, code);
}

/** The cell as a number or a date, where the column holds those. */
export function valueIn(column: Column, row: Row): Cell | undefined {
	const cell = row.cells[column.index];
	if (!isFilled(cell)) return undefined;
	if (!column.convert) return cell;
	// A column repeats a few values thousands of times.
	const value = column.converted.get(cell) ?? column.convert(cell, labelOf(column, row));
	if (column.converted.size < MOST_REMEMBERED) column.converted.set(cell, value);
	return value;
}

/** The rows of one order, read by field. Whatever cannot be read throws, naming its cell. */
export class OrderRows {
	/** Reasons not to ship that the order's own format has no place for. */
	readonly holds: SheetHold[] = [];

	constructor(
		readonly columns: Columns,
		/** As typed. Empty if the rows have none. */
		readonly number: string,
		readonly rows: Row[] = [],
		readonly warnings: string[] = [],
	) {}

	/** Past its allowance, an order keeps one more hold of each reason, which no status can waive. */
	hold(hold: SheetHold): void {
		const { reason, detail, status } = hold;
		const covers = (one: SheetHold) =>
			one.reason === reason && (!one.status || one.status === status);
		if (this.holds.length < this.columns.allowance) this.holds.push(hold);
		else if (!this.holds.some(covers)) this.holds.push({ reason, detail });
	}

	/** The same order, seen through one of its rows. */
	only(row: Row): OrderRows {
		if (this.rows.length === 1) return this;
		return new OrderRows(this.columns, this.number, [row], this.warnings);
	}

	/** The column's value, which the order's rows may repeat or leave blank but not contradict. */
	textIn(column: Column): string | undefined {
		let first: Row | undefined;
		for (const row of this.rows) {
			const cell = row.cells[column.index];
			if (!isFilled(cell)) continue;
			first ??= row;
			const earlier = first.cells[column.index];
			if (cell === earlier || fold(String(cell)) === fold(String(earlier))) continue;
			const why = `but in row ${first.number} of the same order it is ${quoted(earlier)}`;
			const advice = 'Make them agree, or give each order a number of its own.';
			throw badCell({ column, row, cell }, why, advice, 'conflicting_rows');
		}
		return first && this.whole(column, first);
	}

	/** From the field's best column that has a value. */
	text(field: string, slot?: number): string | undefined {
		for (const column of this.columns.of(field)) {
			const text = column.slot === slot ? this.textIn(column) : undefined;
			if (text !== undefined) return text;
		}
		const { fillers } = this.rows[0];
		const column = fillers && this.isLeftToSale(field) ? this.columns.of(field).at(0) : undefined;
		return column && (asText(fillers?.[column.index]).trim() || undefined);
	}

	texts(field: string): string[] {
		const texts = this.columns.of(field).map((column) => this.textIn(column));
		return texts.filter((text) => text !== undefined);
	}

	/** The first filled cell of the field. */
	find(field: string, slot?: number): Found | undefined {
		for (const column of this.columns.of(field)) {
			if (column.slot !== slot) continue;
			for (const row of this.rows) {
				const cell = row.cells[column.index];
				if (isFilled(cell)) return { column, row, cell };
			}
		}
		return undefined;
	}

	/** The first value, as a number or a date where the field is one. */
	value(field: string, slot?: number): Cell | undefined {
		const found = this.find(field, slot);
		return found && valueIn(found.column, found.row);
	}

	amount(field: string, slot?: number): number | undefined {
		const value = this.value(field, slot);
		return typeof value === 'number' ? value : undefined;
	}

	/** A row's units. With no such column, each row is one. */
	quantity(field = 'quantity', slot?: number): number {
		const column = this.columns.of(field).find((one) => one.slot === slot);
		const quantity = this.amount(field, slot);
		if (!column?.sample.length) return quantity ?? 1;
		if (quantity !== undefined && Number.isInteger(quantity)) return quantity;
		throw new ExplainedError(
			`${labelOf(column, this.rows[0])} ${quantity === undefined ? 'is empty' : `must be a whole number, but is ${quantity}`}`,
			'Write how many units to ship, or delete the row.',
			quantity === undefined ? 'missing_value' : 'invalid_value',
		);
	}

	/** From version 1.2 a contact is passed on as typed, and judged like any other source's. */
	isLeftToSale(field: string): boolean {
		return this.columns.choices.version >= 1.2 && CONTACT.test(field);
	}

	private whole(column: Column, row: Row): string | undefined {
		const cell = row.cells[column.index];
		if (typeof cell === 'number') {
			return Number.isSafeInteger(cell) ? String(cell) : readText(cell, labelOf(column, row));
		}
		if (DESTROYED.test(cell) && !this.isLeftToSale(column.field)) {
			throw new ExplainedError(
				`${labelOf(column, row)} has lost its ${cell.startsWith('#') ? 'value' : 'digits'}: it arrived as ${cell}`,
				'A spreadsheet did that. Use the file as it was exported, or format the column as text and type the value again.',
			);
		}
		if (!LOST_LETTER.test(cell) || this.columns.remarks.includes(column)) return cell;
		const message = `${labelOf(column, row)} has lost an accented letter: ${quoted(cell)}`;
		const advice =
			'The file was saved in the wrong encoding. Export it again, or correct the cell.';
		if (PLACE.test(column.field)) throw new ExplainedError(message, advice);
		this.warnings.push(message);
		return cell;
	}
}

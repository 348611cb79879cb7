import { quoted } from '../../stores/reasons';
import { fold } from '../../values/text';
import { type Cell, isFilled, type Row } from '../grid/row';
import { figureOf } from '../grid/shapes';
import type { Columns } from '../layouts/columns';
import type { SheetHold } from './orderRows';
import { STATUS_FIELDS, stopIn } from './statuses';

// The rows under the headings that are no part of an order.

const TOTAL = /^(?:(?:sub|gran|grand|suma) ?)?(?:total(?:es|s)?|sumas?|corte del?|acumulado)\b/i;
const ONLY_TOTAL =
	/^(?:sub|gran|grand|suma)?(?:total(?:es|s)?|sumas?|corte|acumulado)(?:general|pedidos?|final|(?:del?)?(?:la)?(?:dia|semana|mes|ventas?|unidades))?$/;
const UNUSED = /^(?:false|falso|no|[$\s0.,-]*)$/i;
/** A week or a month only divides a section. */
const PERIOD = /\d|^semana|^(?:ene|feb|mar|abr|may|jun|jul|ago|sep|oct|nov|dic)\p{L}*$/iu;
const GOODS = ['product', 'product_list', 'sku', 'line_item'];

const stopOf = (title = '') => title && stopIn(title);

/** Gives the filled cells that a row has for the fields. */
export function cellsFor(columns: Columns, ...fields: string[]): (row: Row) => Cell[] {
	const indexes = fields.flatMap((field) => columns.of(field)).map(({ index }) => index);
	return ({ cells }) => {
		const filled: Cell[] = [];
		for (const index of indexes) if (isFilled(cells[index])) filled.push(cells[index]);
		return filled;
	};
}

/** Tells totals, titles between orders, footnotes, and rows that were prepared in advance. */
export function noteFinder(rows: Row[], columns: Columns, numberField: string) {
	const goodsIn = cellsFor(columns, ...GOODS);
	const quantityIn = cellsFor(columns, 'quantity', 'parcels');
	const [totalIn, priceIn] = ['total', 'price'].map((field) => cellsFor(columns, field));
	const namesIn = cellsFor(columns, numberField, 'name');
	const detailsIn = cellsFor(columns, ...GOODS, ...STATUS_FIELDS, 'quantity', 'street_extras');

	const numberAt = columns.of(numberField).at(0)?.index;

	const isLabel = (cell: Cell) => ONLY_TOTAL.test(fold(String(cell).slice(0, 30)));
	const hasLabel = ({ cells }: Row) => cells.some((cell) => TOTAL.test(String(cell)));
	/** Whether the row has the sum of all the quantities or totals above it. Cents are left out. */
	const addsUp = (at: number, among = [quantityIn, totalIn]) =>
		among.some((cellsIn) => {
			const figure = (row: Row) => figureOf(String(cellsIn(row)[0] ?? ''));
			const parts = rows.slice(0, at).filter((row) => !hasLabel(row) && figure(row));
			const excess = parts.reduce((left, row) => left - figure(row), figure(rows[at]));
			return parts.length > 1 && excess >= 0 && excess <= (cellsIn === totalIn ? parts.length : 0);
		});
	const isNearEnd = (at: number) => at > rows.length - 5;
	// A buyer, a product or a remark may start with the word too.
	const isLabelledTotal = (row: Row, at: number) =>
		hasLabel(row) &&
		(goodsIn(row).every((cell) => isLabel(cell) || !/\p{L}/u.test(String(cell))) ||
			(isNearEnd(at) && addsUp(at)));
	// With no label, only its being the sum of the rows above tells a total from an order's last row.
	const isBareTotal = (row: Row, at: number) => {
		if (!isNearEnd(at) || namesIn(row).length) return false;
		// A product's quantity may well happen to be that of all the others.
		if (goodsIn(row).length) return at > 3 && !priceIn(row).length && addsUp(at, [totalIn]);
		return (
			addsUp(at) || (at === rows.length - 1 && columns.has(...GOODS) && !detailsIn(row).length)
		);
	};
	const isRemark = (row: Row) =>
		(row.cells.filter(isFilled).length === 1 || stopOf(titleIn(row))) &&
		!detailsIn(row).length &&
		!row.cells.join().includes('@');

	// Tick boxes and formulas that were filled down in advance.
	const isUnused = (row: Row) =>
		row.cells.every((cell, at) => at === numberAt || UNUSED.test(String(cell)));

	// A total row may add up phones and documents too.
	const addresses = ['street', 'email'].flatMap((field) => columns.of(field));
	const isAddress = (cell: Cell) => isFilled(cell) && !(TOTAL.test(String(cell)) && isLabel(cell));
	const mapped =
		columns.choices.onlyMapped && columns.all.filter(({ field }) => field !== 'ignore');
	const isUnmapped = ({ cells }: Row) =>
		mapped && !mapped.some(({ index }) => isFilled(cells[index]));
	const kinds = [isLabelledTotal, isBareTotal, isRemark, isUnused, isUnmapped];
	return (row: Row, at: number): boolean =>
		!addresses.some(({ index }) => isAddress(row.cells[index])) && kinds.some((is) => is(row, at));
}

export function titleIn({ cells }: Row): string | undefined {
	const [title, second, third] = cells.filter(isFilled).map(String);
	const isAlone = second === undefined || (third === undefined && !/\d/.test(title));
	return isAlone && /\p{L}{3}/u.test(title) ? title : undefined;
}

/** A title such as "YA ENVIADOS" speaks for the orders under it, down to the next title. */
export function sectionHold(row: Row, earlier?: SheetHold): SheetHold | undefined {
	const title = titleIn(row);
	if (!title || (!stopOf(title) && PERIOD.test(title))) return earlier;
	const detail = `it stands under the title ${quoted(title)} in row ${row.number}`;
	return stopOf(title) ? { reason: 'unknownStatus', detail, status: title } : undefined;
}

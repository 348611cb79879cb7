import { ExplainedError } from '../../../values/errors';
import { MIN_GRAMS } from '../../../values/limits';
import { toCents } from '../../../values/numbers';
import { isFilled } from '../../grid/row';
import { isOtherAmount } from '../../guess/headings';
import type { Columns } from '../../layouts/columns';
import { labelOf, type OrderRows } from '../orderRows';
import { isCharge, type Line, readLines } from './lines';

// What the goods of an order in a seller's own sheet weigh together, and what they are worth.

const FIGURES = ['total', 'declared_value', 'total_weight', 'amount_paid'];
const SIDES = ['length', 'width', 'height'] as const;

/** Cuts a box into equal parts that fill it, along its longest side each time. */
function divided(box: number[], parts: number): number[] {
	let cuts = 2;
	if (parts < cuts) return box;
	while (parts % cuts && cuts < 100) cuts++;
	const longest = box.indexOf(Math.max(...box));
	return divided(box.with(longest, toCents(box[longest] / cuts)), Math.ceil(parts / cuts));
}

/** Zipnova takes each unit's weight and sizes. Sizes that stand beside a whole weight are the parcel's too. */
function shareOut(order: OrderRows, lines: Line[], weight: number): void {
	const units = lines.reduce((sum, { quantity }) => sum + quantity, 0) || 1;
	const boxes = lines
		.map((line) => SIDES.map((side) => Number(line[side])))
		.filter((box) => box.every(Boolean));
	const isOneBox =
		new Set(boxes.map(String)).size === 1 &&
		order.columns.has('quantity', 'product_list') &&
		!order.columns.has('weight');
	const [length, width, height] = isOneBox ? divided(boxes[0], units) : [];
	const each = { weight: Math.max(MIN_GRAMS, weight / units) };
	for (const line of lines) Object.assign(line, each, isOneBox && { length, width, height });
	const [column] = order.columns.of('total_weight');
	if (units > 1 && (isOneBox || column.guess.meanings[0]?.field === 'weight')) {
		order.warnings.push(
			`"${column.heading}"${isOneBox ? ' and the sizes were' : ' was'} taken for the whole order, and shared among its ${units} units`,
		);
	}
}

const goodsRows = (order: OrderRows) => order.rows.filter((row) => !isCharge(order, row));

/** Equal figures in an order's rows are one total or several, as the sheet's other orders show. */
export function learnFigures(columns: Columns, orders: OrderRows[]): void {
	const longer = orders.filter(({ rows }) => rows.length > 1).map(goodsRows);
	for (const column of FIGURES.flatMap((field) => columns.of(field).slice(0, 1))) {
		const figures = longer
			.map((rows) => rows.map(({ cells }) => cells[column.index]).filter(isFilled))
			.filter(({ length }) => length > 1);
		const differing = figures.filter((cells) => new Set(cells).size > 1).length;
		column.isPerLine = differing > 0 && differing >= figures.length / 2;
	}
}

/** A figure for the whole order: given once, repeated on every row, or given in parts. */
function overall(order: OrderRows, field: string): number | undefined {
	const [column] = order.columns.of(field);
	if (!column) return undefined;
	const rows = goodsRows(order);
	const parts = rows.flatMap((row) => order.only(row).amount(field) ?? []);
	if (column.isPerLine && parts.length && parts.length < rows.length)
		order.warnings.push(
			`"${column.heading}" is empty in some rows of the order, which counted as 0`,
		);
	if (parts.length < 2) return parts[0];
	if (column.isPerLine || new Set(parts).size > 1)
		return toCents(parts.reduce((sum, part) => sum + part));
	order.warnings.push(
		`"${column.heading}" is the same in each row of the order, and was counted once`,
	);
	return parts[0];
}

/** In a sheet with no amounts at all, 'Overrides' may yet give the value. */
function checkUnpriced(order: OrderRows): void {
	const [column] = ['price', 'declared_value', 'total'].flatMap((field) => order.columns.of(field));
	if (!column?.sample.length) return;
	const row = order.rows.find((one) => !order.only(one).find(column.field)) ?? order.rows[0];
	const advice = 'Write what the goods are worth: 0 ships them uninsured.';
	throw new ExplainedError(`${labelOf(column, row)} is empty`, advice, 'missing_value');
}

export interface Goods {
	items: Line[];
	declared_value?: number;
	total?: number;
}

export function readGoods(order: OrderRows): Goods {
	const items = readLines(order);
	// The parcel's weight has its packing, but over several rows the units' are plainer.
	const isWeighed = items.length > 1 && items.every((line) => line.weight);
	const weight = isWeighed ? undefined : overall(order, 'total_weight');
	if (weight) shareOut(order, items, weight);

	// Prices say it exactly, whereas a total may include the shipping.
	const isPriced = items.every(({ price }) => price !== undefined);
	// A sum paid stands in for a total, unless it is a deposit.
	const isPaidWhole = order.columns.of('amount_paid').every(({ guess }) => !isOtherAmount(guess));
	const total = isPriced
		? undefined
		: overall(order, !order.columns.has('total') && isPaidWhole ? 'amount_paid' : 'total');
	const declared = overall(order, 'declared_value') ?? total;
	if (declared === undefined && !isPriced) checkUnpriced(order);
	return { items, declared_value: declared, total: total ?? declared };
}

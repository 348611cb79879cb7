import { quoted } from '../../stores/reasons';
import { ExplainedError } from '../../values/errors';
import type { Json } from '../../values/json';
import { MIN_GRAMS } from '../../values/limits';
import { toCents } from '../../values/numbers';
import { readText } from '../../values/text';
import type { Column } from '../columns/column';
import { NOT_THE_VALUE } from '../columns/cues';
import { RANK } from '../columns/headings';
import { saysPickup } from '../columns/statuses';
import { ITEM_FIELDS } from '../columns/vocabulary';
import { countedGoods } from '../goodsList';
import { isFilled, type Row } from '../grid/row';
import { labelOf, type OrderRows } from '../orderRows';

// The goods of an order in a seller's own sheet, and what they are worth.

const CHARGE =
	/^(?:(?:costo|gastos?|cargo|servicio) (?:de|por) )?(?:env[ií]o|despacho|flete|descuento|cup[oó]n|se[ñn]a|anticipo|recargo|shipping|discount|retir[ao] (?:en|por)|recoge en)(?: \S+){0,6}$/i;

const SIDES = ['length', 'width', 'height'] as const;

interface Line extends Json {
	quantity: number;
	price?: number;
	weight?: number;
}

/** "20 x 15 x 10 cm" */
function sizesOf(row: OrderRows, slot?: number): unknown[] {
	const found = row.find('sizes', slot);
	if (!found) return [];
	const label = labelOf(found.column, found.row);
	const sizes = (readText(found.cell, label) ?? '').split(/\s*[x×*]\s*/i);
	const unit = /\p{L}*$/u.exec(sizes[2] ?? '')?.[0] ?? '';
	if (sizes.length === 3)
		return sizes.map((size) => found.column.convert?.(size.replace(/\d$/, `$&${unit}`), label));
	throw new ExplainedError(
		`${label} is ${quoted(found.cell)}, which is not three sizes`,
		'Write it like 20 x 15 x 10.',
	);
}

function readLine(row: OrderRows, slot?: number): Line {
	const { columns } = row;
	// A column that is not one of several is about each of the row's products.
	const slotOf = (field: string) => (columns.of(field).some((one) => one.slot) ? slot : undefined);
	const [text, amount] = [
		(field: string) => row.text(field, slotOf(field)),
		(field: string) => row.amount(field, slotOf(field)),
	];
	const counted = columns.has('quantity') ? 'quantity' : 'parcels';
	const ownColumn = columns.of(counted).find((one) => slot && one.slot === slot);
	const [length, width, height] = sizesOf(row, slotOf('sizes'));
	const weight = amount('weight');
	return {
		sku: text('sku'),
		description:
			text('product') ?? (ownColumn?.rank === RANK.cued ? productIn(ownColumn.heading) : undefined),
		quantity: row.quantity(counted, slotOf(counted)),
		price: amount('price'),
		weight: weight && Math.max(MIN_GRAMS, weight),
		length: amount('length') ?? length,
		width: amount('width') ?? width,
		height: amount('height') ?? height,
	};
}

/** A line for each of the goods that the row lists in one cell. */
function listed(row: OrderRows, line: Line): Line[] {
	const list = row.text('product_list');
	if (!list) {
		const isUncounted = line.description && !row.columns.has('quantity', 'parcels');
		if (isUncounted && countedGoods(String(line.description)).some(({ count = 1 }) => count > 1))
			row.warnings.push(
				`${quoted(line.description)} went as one unit, since the sheet has no quantities`,
			);
		return [line];
	}
	return countedGoods(list).map(({ name, count = 1 }) => ({
		...line,
		description: name,
		quantity: count,
	}));
}

/** Forms put each product's name in brackets after their question. */
const productIn = (heading: string) => /\[(.+)\]/.exec(heading)?.[1] ?? heading;

/** The columns whose filled cells make a line. Beside several products, a price may be there in advance. */
function lineColumns({ columns }: OrderRows): Column[] {
	return columns.cached('goods', () => {
		const all = ITEM_FIELDS.flatMap((field) => columns.of(field));
		const numbered = all.filter(
			({ slot, field }) => slot && /^(?:product|sku|quantity)$/.test(field),
		);
		return numbered.length ? numbered : all;
	});
}

const isCharge = (order: OrderRows, row: Row) =>
	order.rows.length > 1 && CHARGE.test(String(order.only(row).find('product')?.cell));

function readLines(order: OrderRows): Line[] {
	const { rows } = order;
	const goods = lineColumns(order);
	const lines: Line[] = [];
	for (const row of rows) {
		const product = order.only(row).find('product');
		if (product && isCharge(order, row)) {
			const detail = `Row ${row.number} is ${quoted(product.cell)}`;
			order.warnings.push(`${detail}, and was not counted as goods`);
			if (saysPickup(String(product.cell))) order.holds.push({ reason: 'pickup', detail });
			continue;
		}
		const slots: Array<number | undefined> = [];
		for (const { index, slot } of goods) {
			if (isFilled(row.cells[index]) && !slots.includes(slot)) slots.push(slot);
		}
		// Only the first of several rows may be there just to name the buyer.
		const needsGoods = row === rows[0] ? rows.length === 1 : goods.length > 0;
		if (needsGoods && !slots.length) slots.push(goods.at(0)?.slot);
		for (const slot of slots)
			lines.push(...listed(order.only(row), readLine(order.only(row), slot)));
	}
	const ordered = lines.filter(({ quantity }) => quantity);
	return ordered.length ? ordered : [lines.at(0) ?? { quantity: 1 }];
}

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
		new Set(boxes.map(String)).size === 1 && order.columns.has('quantity', 'product_list');
	const [length, width, height] = isOneBox ? divided(boxes[0], units) : [];
	for (const line of lines) {
		Object.assign(
			line,
			{ weight: Math.max(MIN_GRAMS, weight / units) },
			isOneBox && { length, width, height },
		);
	}
	const [column] = order.columns.of('total_weight');
	if (units > 1 && (isOneBox || column.guess.meanings[0]?.field === 'weight')) {
		order.warnings.push(
			`"${column.heading}"${isOneBox ? ' and the sizes were' : ' was'} taken for the whole order, and shared among its ${units} units`,
		);
	}
}

/** A figure for the whole order: given once, repeated on every row, or given in parts. */
function overall(order: OrderRows, field: string): number | undefined {
	const [column] = order.columns.of(field);
	if (!column) return undefined;
	const rows = order.rows.filter((row) => !isCharge(order, row));
	const parts = rows.flatMap((row) => order.only(row).amount(field) ?? []);
	if (parts.length < 2) return parts[0];
	if (new Set(parts).size > 1) return toCents(parts.reduce((sum, part) => sum + part));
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
	throw new ExplainedError(
		`${labelOf(column, row)} is empty`,
		'Write what the goods are worth: 0 ships them uninsured.',
		'missing_value',
	);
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
	const isPaidWhole = order.columns
		.of('amount_paid')
		.every(({ guess }) => !NOT_THE_VALUE.test(guess.phrase));
	const total = isPriced
		? undefined
		: overall(order, !order.columns.has('total') && isPaidWhole ? 'amount_paid' : 'total');
	const declared = overall(order, 'declared_value') ?? total;
	if (declared === undefined && !isPriced) checkUnpriced(order);
	return { items, declared_value: declared, total: total ?? declared };
}

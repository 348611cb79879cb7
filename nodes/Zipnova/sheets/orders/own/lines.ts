import { quoted } from '../../../stores/reasons';
import { asText, type Json } from '../../../values/json';
import { MIN_GRAMS } from '../../../values/limits';
import { readText } from '../../../values/text';
import { checkLimit, isFilled, type Row } from '../../grid/row';
import { namedBy } from '../../guess/headings';
import type { Column } from '../../layouts/column';
import { ITEM_FIELDS } from '../../layouts/fields';
import { countedGoods } from '../goodsList';
import { badCell, labelOf, type OrderRows } from '../orderRows';
import { saysPickup } from '../statuses';

// The lines of an order in a seller's own sheet.

const CHARGE =
	/^(?:(?:costo|gastos?|cargo|servicio) (?:de|por) )?(?:env[ií]o|despacho|flete|descuento|cup[oó]n|se[ñn]a|anticipo|recargo|shipping|discount|retir[ao] (?:en|por)|recoge en)(?: \S+){0,6}$/i;

export interface Line extends Json {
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
	throw badCell(found, 'which is not three sizes', 'Write it like 20 x 15 x 10.');
}

function readLine(row: OrderRows, slot?: number): Line {
	const { columns } = row;
	// A column that is not one of several is about each of the row's products.
	const slotOf = (field: string) =>
		slot && columns.of(field).some((one) => one.slot) ? slot : undefined;
	const text = (field: string) => row.text(field, slotOf(field));
	const amount = (field: string) => row.amount(field, slotOf(field));
	const counted = columns.has('quantity') ? 'quantity' : 'parcels';
	const ownColumn = columns.of(counted).find((one) => slot && one.slot === slot);
	const [length, width, height] = sizesOf(row, slotOf('sizes'));
	const weight = amount('weight');
	const isProduct = ownColumn && !namedBy(ownColumn.guess).includes('quantity');
	return {
		sku: text('sku'),
		description: text('product') ?? (isProduct ? productIn(ownColumn.heading) : undefined),
		// One quantity beside several products is the first one's.
		quantity: !ownColumn && slot && slot > 1 ? 1 : row.quantity(counted, slotOf(counted)),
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
	if (list)
		return countedGoods(list).map(({ name, count = 1 }) => ({
			...line,
			description: name,
			quantity: count,
		}));
	const name = row.columns.has('quantity', 'parcels') ? '' : asText(line.description);
	if (countedGoods(name).some(({ count = 1 }) => count > 1))
		row.warnings.push(`${quoted(name)} went as one unit, since the sheet has no quantities`);
	return [line];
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

/** A row for the freight or a discount, among those of the goods. */
export const isCharge = (order: OrderRows, row: Row) =>
	order.rows.length > 1 && CHARGE.test(String(order.only(row).find('product')?.cell));

export function readLines(order: OrderRows): Line[] {
	const { rows } = order;
	const goods = lineColumns(order);
	const lines: Line[] = [];
	for (const row of rows) {
		const line = order.only(row);
		const product = isCharge(order, row) && line.find('product');
		if (product) {
			const detail = `Row ${row.number} is ${quoted(product.cell)}`;
			order.warnings.push(`${detail}, and was not counted as goods`);
			if (saysPickup(String(product.cell))) order.hold({ reason: 'pickup', detail });
			continue;
		}
		const slots: Array<number | undefined> = [];
		for (const { index, slot } of goods) {
			if (isFilled(row.cells[index]) && !slots.includes(slot)) slots.push(slot);
		}
		// Only the first of several rows may be there just to name the buyer.
		const needsGoods = row === rows[0] ? rows.length === 1 : goods.length > 0;
		if (needsGoods && !slots.length) slots.push(goods.at(0)?.slot);
		for (const slot of slots) lines.push(...listed(line, readLine(line, slot)));
		checkLimit('entries', lines.length);
	}
	const ordered = lines.filter(({ quantity }) => quantity);
	return ordered.length ? ordered : [lines.at(0) ?? { quantity: 1 }];
}

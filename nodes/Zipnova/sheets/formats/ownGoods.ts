import { quoted } from '../../stores/reasons';
import { ExplainedError } from '../../values/errors';
import type { Json } from '../../values/json';
import { MIN_GRAMS } from '../../values/limits';
import { toCents } from '../../values/numbers';
import { readText } from '../../values/text';
import { ITEM_FIELDS } from '../columns/headings';
import { isFilled } from '../grid/row';
import { labelOf, type OrderRows } from '../orderRows';

// The goods of an order in a seller's own sheet, and what they are worth.

const CHARGE =
	/^(?:(?:costo|gastos?) de )?(?:env[ií]o|despacho|flete|descuento|shipping|discount)$/i;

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
	const [length, width, height] = sizesOf(row, slot);
	const weight = row.amount('weight', slot);
	return {
		sku: row.text('sku', slot),
		description: row.text('product', slot),
		quantity: row.quantity(row.columns.has('quantity') ? 'quantity' : 'parcels', slot),
		price: row.amount('price', slot),
		weight: weight && Math.max(MIN_GRAMS, weight),
		length: row.amount('length', slot) ?? length,
		width: row.amount('width', slot) ?? width,
		height: row.amount('height', slot) ?? height,
	};
}

function readLines(order: OrderRows): Line[] {
	const { columns, rows } = order;
	const goods = columns.cached('goods', () => ITEM_FIELDS.flatMap((field) => columns.of(field)));
	const lines: Line[] = [];
	for (const row of rows) {
		const product = order.only(row).find('product');
		if (row !== rows[0] && product && CHARGE.test(String(product.cell))) {
			order.warnings.push(
				`Row ${row.number} is ${quoted(product.cell)}, and was not counted as goods`,
			);
			continue;
		}
		const slots: Array<number | undefined> = [];
		for (const { index, slot } of goods) {
			if (isFilled(row.cells[index]) && !slots.includes(slot)) slots.push(slot);
		}
		// Only the first of several rows may be there just to name the buyer.
		const needsGoods = row === rows[0] ? rows.length === 1 : goods.length > 0;
		if (needsGoods && !slots.length) slots.push(undefined);
		for (const slot of slots) lines.push(readLine(order.only(row), slot));
	}
	return lines.length ? lines : [{ quantity: 1 }];
}

/** A figure for the whole order: given once, repeated on every row, or given in parts. */
function overall(order: OrderRows, field: string): number | undefined {
	const [column] = order.columns.of(field);
	if (!column) return undefined;
	const parts = order.rows.flatMap((row) => order.only(row).amount(field) ?? []);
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

export function readGoods(order: OrderRows): Json {
	const items = readLines(order);
	const units = items.reduce((sum, { quantity }) => sum + quantity, 0);
	const weight = items.every((line) => line.weight) ? undefined : overall(order, 'total_weight');
	if (weight) for (const line of items) line.weight = Math.max(MIN_GRAMS, weight / (units || 1));

	// Prices say it exactly, whereas a total may include the shipping.
	const isPriced = items.every(({ price }) => price !== undefined);
	const total = isPriced ? undefined : overall(order, 'total');
	const declared = overall(order, 'declared_value') ?? total;
	if (declared === undefined && !isPriced) checkUnpriced(order);
	return { items, declared_value: declared, total: total ?? declared };
}

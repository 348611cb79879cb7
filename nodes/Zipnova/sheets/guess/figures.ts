import { figureOf } from '../grid/shapes';
import { anyOf } from '../grid/wording';
import { type Column, pairsOf } from '../layouts/column';
import type { Field } from '../layouts/fields';
import { RANK } from './headings';
import type { Neighbours } from './neighbours';

// Whether a price or a weight is one unit's or the whole row's, where its heading does not say.

const PER_UNIT = anyOf('unitario, unit, unidad, producto, product, item, (?:x, por, per) \\w+');

const isBare = (column: Column) => !column.slot && !PER_UNIT.test(column.guess.phrase);
const saysTotal = ({ guess }: Column) => /\btotal/.test(guess.phrase);

const haveSeveralProducts = (others: Neighbours) =>
	others.has('product_list') || others.of('quantity', 'product').some(({ slot }) => slot);

/** Undefined unless orders have one product in two quantities. */
function growsWithQuantity(figure: Column, others: Neighbours): boolean | undefined {
	const [product, quantity] = [others.find('product', 'sku'), others.find('quantity')];
	if (!product || !quantity) return undefined;
	const numberIn = (text: string) => parseFloat(text.replace(/^\D+/, '').replace(',', '.'));
	const rows = figure.ofOrders
		.map((text, at) => ({
			text,
			name: product.ofOrders[at],
			count: numberIn(quantity.ofOrders[at]),
		}))
		.filter(({ text, name }) => text && name);
	for (const { text, name, count } of rows) {
		const fewer = rows.find((row) => row.name === name && row.count < count);
		if (fewer?.text === text) return false;
		if (fewer && numberIn(text) > 1.3 * numberIn(fewer.text)) return true;
	}
	return undefined;
}

function isRowsPrice(price: Column, others: Neighbours): boolean | undefined {
	if (saysTotal(price) || haveSeveralProducts(others)) return true;
	const total = others.find('total');
	if (!total) return growsWithQuantity(price, others);
	return (
		others.find('quantity')?.sample.some((count) => +count > 1) &&
		pairsOf(price, total).every(([one, all]) => figureOf(one) === figureOf(all))
	);
}

/** "Valor caja" beside "Cajas", or a figure that stays the same for more of a product. */
function isUnitsAmount(amount: Column, others: Neighbours): boolean {
	const words = amount.guess.phrase.split(' ');
	if (words.includes('unitario') || words.includes('unit')) return true;
	if (!isBare(amount) || saysTotal(amount) || others.has('price')) return false;
	const counted = others.find('quantity', 'parcels')?.guess.phrase;
	const isOfOne =
		words.some((word) => `${word}s` === counted) || growsWithQuantity(amount, others) === false;
	return isOfOne && !haveSeveralProducts(others);
}

function isRowsWeight(weight: Column, others: Neighbours): boolean {
	if (saysTotal(weight) || haveSeveralProducts(others)) return true;
	if (!others.has('quantity', 'parcels') || others.has('total_weight')) return false;
	// A sheet that prices the whole row weighs it whole too.
	const pricesRows = !others.has('price') && others.has('total', 'declared_value');
	return growsWithQuantity(weight, others) ?? pricesRows;
}

/** Where payment has its own column, what every order has "A cobrar" is what it costs. */
const isCost = (owed: Column, others: Neighbours) =>
	others.has('paid', 'amount_paid') &&
	/^(?:a|por|total a) (?:cobrar|pagar)|owed|due/.test(owed.guess.phrase) &&
	owed.ofOrders.every((sum) => figureOf(sum) > 1);

/** In order: a field, what it becomes, and when. */
const CHANGES: Array<[Field, Field, (column: Column, others: Neighbours) => unknown]> = [
	['owed', 'total', isCost],
	['price', 'total', (price, others) => isBare(price) && isRowsPrice(price, others)],
	['total', 'price', isUnitsAmount],
	['weight', 'total_weight', (weight, others) => isBare(weight) && isRowsWeight(weight, others)],
];

export function settleFigures(others: Neighbours): void {
	for (const [from, to, applies] of CHANGES) {
		for (const column of others.guessed(from)) {
			if (applies(column, others))
				Object.assign(column, { field: to, rank: Math.min(column.rank, RANK.cued) });
		}
	}
}

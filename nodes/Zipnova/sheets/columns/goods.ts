import { countedGoods } from '../goodsList';
import { type Column, filledShare, mostly, pairsOf } from './column';
import { RANK } from './headings';
import type { Neighbours } from './neighbours';
import { undecided } from './settle';
import { figureOf, isAmount } from './shapes';
import { type Field, ITEM_FIELDS } from './vocabulary';
import { anyOf } from './words';

// Which columns count the goods, and whether a figure is one unit's or the whole row's.

const NOT_A_COUNT =
	anyOf(`tall[ae]s?, size, calzado, ^numero$, edad, age, anos, meses, dias, horas, hs, cuotas, linea,
	line, fila, row, id, codigo, zona, ruta, semana, week, lista, nivel, prioridad, bodega, almacen, sucursal,
	que tan*, cm, puntos, puntaje, estrellas, rating, grado, curso, stock, altura, diametro`);
const PER_UNIT = anyOf('unitario, unit, unidad, producto, product, item, (?:x, por, per) \\w+');
const GOODS: Field[] = [
	'product',
	'sku',
	'price',
	'total',
	'weight',
	'total_weight',
	'declared_value',
];

const isSmallCount = (column: Column) =>
	mostly(column, (value) => /^\d\d?$/.test(value)) &&
	column.sample.every((value) => /^\d{1,3}$/.test(value)) &&
	!NOT_A_COUNT.test(column.guess.phrase);

/** Whether price times the column gives the total. */
function multiplies(column: Column, others: Neighbours): boolean {
	const [price, total] = [others.find('price'), others.find('total')];
	if (!price || !total) return false;
	return column.ofOrders.some((count, at) => {
		const [one, all] = [price, total].map(({ ofOrders }) => figureOf(ofOrders[at]));
		return +count > 1 && all > 0 && Math.abs(one * +count - all) < +count;
	});
}

/** A column for each product, headed by its name: side by side, and few orders have them all. */
function areProducts(columns: Column[]): boolean {
	const hasGaps = (column: Column) => filledShare(column) < 1 || column.sample.includes('0');
	const openings = new Set(columns.map(({ guess }) => guess.phrase.split(' ')[0]));
	return (
		columns.length > 1 &&
		columns.every(({ index }, at) => index === columns[0].index + at) &&
		(columns.some(hasGaps) ||
			(openings.size === 1 && /^cuant|^cantidad talle/.test(columns[0].guess.phrase)))
	);
}

/** With no quantity each row is one unit, which must not come of a heading that was not understood. */
function findQuantity(others: Neighbours): void {
	const counts = others.free().filter((one) => one.index > 0 && isSmallCount(one));
	const several = counts.filter(({ sample }) => sample.some((value) => +value > 1));
	if (!several.length) return;
	const isPlural = (column: Column) => /^\w+s\b/.test(column.guess.phrase);
	const likely = several.filter((one) => isPlural(one) || others.isBeside(one, GOODS));
	const proven = several.filter((one) => multiplies(one, others));
	const isFew = (column: Column) => mostly(column, (value) => +value < 10);
	const usual = likely.filter((one) => isFew(one) && one.sample.includes('1'));
	const found =
		areProducts(counts) && !others.has('price', 'product')
			? counts
			: [proven, likely.filter(isPlural), usual].find(({ length }) => length === 1);
	const doubtful = likely.at(0) ?? several.find(isFew);
	if (!found && doubtful) undecided(doubtful, 'the quantity or something else', ['quantity']);
	for (const column of found ?? [])
		Object.assign(column, { field: 'quantity', rank: RANK.cued, isBySight: true });
}

/** Goods typed with their counts: "2 remeras + 1 buzo". No pack holds one, so a 1 or a list shows that they are counts. */
function findList(others: Neighbours): void {
	const isList = (column: Column) => {
		const lists = column.sample.map(countedGoods);
		const counted = lists.filter((goods) => goods.some(({ count }) => count));
		return (
			counted.length > lists.length / 2 &&
			counted.some(
				(goods) =>
					goods.some(({ count }) => count === 1) || goods.filter(({ count }) => count).length > 1,
			)
		);
	};
	const column = [...others.of('product'), ...others.free()].find(isList);
	if (column && column.rank !== RANK.chosen) column.field = 'product_list';
}

/** "Producto, Cantidad, Producto, Cantidad" is two products, as much as if they were numbered. */
function numberSlots(others: Neighbours): void {
	const counted = others.all.filter(
		({ field, rank }) => field === 'quantity' && rank === RANK.cued,
	);
	if (areProducts(counted)) counted.forEach((column, at) => (column.slot = at + 1));
	for (const field of ITEM_FIELDS) {
		const columns = others.all.filter((column) => column.field === field && !column.slot);
		const wording = ({ guess }: Column) => guess.phrase.replace(/ ?\b\d\d?\b/, '');
		for (const column of columns) {
			const alike = columns.filter((one) => wording(one) === wording(column));
			if (alike.length > 1) column.slot = column.guess.slot ?? alike.indexOf(column) + 1;
		}
	}
}

/** Undefined unless orders have a product in two quantities, which shows whether its figure grows with them. */
function growsWithQuantity(figure: Column, others: Neighbours): boolean | undefined {
	const [product, quantity] = [others.find('product', 'sku'), others.find('quantity')];
	const at = (column: Column | undefined, row: number) => column?.ofOrders[row] ?? '';
	const size = (column: Column | undefined, row: number) =>
		parseFloat(at(column, row).replace(/^\D+/, '').replace(',', '.'));
	const rows = [...figure.ofOrders.keys()].filter((row) => at(figure, row) && at(product, row));
	for (const row of rows) {
		const fewer = rows.find(
			(one) => at(product, one) === at(product, row) && size(quantity, one) < size(quantity, row),
		);
		if (fewer === undefined) continue;
		if (at(figure, row) === at(figure, fewer)) return false;
		if (size(figure, row) > 1.3 * size(figure, fewer)) return true;
	}
	return undefined;
}

/** A figure that does not say whether it is one unit's. */
function settleBareFigures(others: Neighbours): void {
	const isBare = ({ rank, slot, guess }: Column) =>
		rank !== RANK.chosen && !slot && !PER_UNIT.test(guess.phrase);
	const saysTotal = ({ guess }: Column) => /\btotal/.test(guess.phrase);
	for (const total of others.of('total')) {
		if (total.rank !== RANK.chosen && /unitario/.test(total.guess.phrase)) total.field = 'price';
	}
	const hasSlots =
		others.of('quantity', 'product').some(({ slot }) => slot) || others.has('product_list');
	const quantity = others.find('quantity');
	const total = others.find('total');
	for (const price of others.of('price').filter(isBare)) {
		const isTotal =
			total &&
			quantity?.sample.some((count) => +count > 1) &&
			pairsOf(price, total).every(([one, all]) => isAmount(one) && figureOf(one) === figureOf(all));
		if (hasSlots || isTotal || saysTotal(price) || (!total && growsWithQuantity(price, others)))
			price.field = 'total';
	}
	// "Valor caja" beside "Cajas", or a figure that stays the same for more of a product.
	const noun = others.find('quantity', 'parcels')?.guess.phrase.match(/^(\w+)s$/)?.[1];
	for (const amount of others.has('price') ? [] : others.of('total').filter(isBare)) {
		const isOfOne =
			amount.guess.phrase.split(' ').includes(noun ?? '') ||
			growsWithQuantity(amount, others) === false;
		if (isOfOne && !/total/.test(amount.guess.phrase) && !hasSlots) amount.field = 'price';
	}
	// A sheet that prices the whole row weighs it whole too.
	const pricesRows = !others.has('price') && others.has('total', 'declared_value');
	for (const weight of others.of('weight').filter(isBare)) {
		const mayDiffer = others.has('quantity', 'parcels') && !others.has('total_weight');
		if (
			hasSlots ||
			saysTotal(weight) ||
			(mayDiffer && (growsWithQuantity(weight, others) ?? pricesRows))
		)
			weight.field = 'total_weight';
	}
}

export function settleGoods(others: Neighbours): void {
	// With no street either, it is the missing columns that need telling.
	if (!others.has('quantity', 'parcels') && others.has('street')) findQuantity(others);
	if (!others.has('quantity', 'parcels')) findList(others);
	numberSlots(others);
	// Where payment has its own column, what every order has "A cobrar" is what it costs.
	for (const owed of others.has('paid', 'amount_paid') ? others.of('owed') : []) {
		const isPrice =
			/^(?:a|por|total a) (?:cobrar|pagar)|owed|due/.test(owed.guess.phrase) &&
			owed.ofOrders.every((sum) => figureOf(sum) > 1);
		if (isPrice && owed.rank !== RANK.chosen)
			Object.assign(owed, { field: 'total', rank: RANK.cued, position: Infinity });
	}
	settleBareFigures(others);
}

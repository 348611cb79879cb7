import { figureOf } from '../grid/shapes';
import { anyOf } from '../grid/wording';
import { type Column, filledShare, mostly } from '../layouts/column';
import { type Field, ITEM_FIELDS } from '../layouts/fields';
import { countedGoods } from '../orders/goodsList';
import { RANK } from './headings';
import type { Neighbours } from './neighbours';
import { undecided } from './settle';

// Which columns count the goods.

const NOT_A_COUNT =
	anyOf(`tall[ae]s?, size, calzado, ^numero$, edad, age, anos, meses, dias, horas, hs, cuotas, linea,
		line, fila, row, id, codigo, zona, ruta, semana, week, lista, nivel, prioridad, bodega, almacen,
		sucursal, que tan*, cm, puntos, puntaje, estrellas, rating, grado, curso, stock, altura,
		diametro`);
const FIGURES: Field[] = ['price', 'total', 'weight', 'total_weight', 'declared_value'];
const GOODS: Field[] = ['product', 'sku', ...FIGURES];

const isSmallCount = (column: Column) =>
	mostly(column, (value) => /^\d\d?$/.test(value)) &&
	!column.sample.some((value) => /\d{4}|\d[.,]\d/.test(value)) &&
	!column.unit &&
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

/** "2 remeras + 1 buzo". No pack is of one, so a 1 or a list shows that the numbers are counts. */
function findList(others: Neighbours): void {
	const isList = (column: Column) => {
		const lists = column.sample.map(countedGoods);
		const counts = lists.map((goods) => goods.flatMap(({ count }) => count || []));
		return (
			counts.filter(({ length }) => length).length > lists.length / 2 &&
			counts.some((all) => all.includes(1) || all.length > 1)
		);
	};
	const column = [...others.of('product'), ...others.free()].find(isList);
	if (column && column.rank !== RANK.chosen) column.field = 'product_list';
}

/** "Producto, Cantidad, Producto, Cantidad" is two products, as much as if they were numbered. */
export function numberSlots(others: Neighbours): void {
	const [chosen, cued] = [RANK.chosen, RANK.cued].map((wanted) =>
		others.all.filter(({ field, rank }) => field === 'quantity' && rank === wanted),
	);
	const counted = chosen.length > 1 ? chosen : areProducts(cued) ? cued : [];
	counted.forEach((column, at) => (column.slot = at + 1));
	for (const field of ITEM_FIELDS) {
		const columns = others.all.filter((column) => column.field === field && !column.slot);
		const wording = ({ guess }: Column) => guess.phrase.replace(/ ?\b\d\d?\b/, '');
		for (const column of columns) {
			const alike = columns.filter((one) => wording(one) === wording(column));
			if (alike.length > 1) column.slot = column.guess.slot ?? alike.indexOf(column) + 1;
		}
	}
}

export function settleQuantities(others: Neighbours): void {
	// With no street either, it is the missing columns that need telling.
	if (!others.has('quantity', 'parcels') && others.has('street')) findQuantity(others);
	if (!others.has('quantity', 'parcels')) findList(others);
}

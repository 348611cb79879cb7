import { isCount, isMail, isPhone, isRegion, MAIL, PHONE } from '../grid/shapes';
import { type Column, mostly, pairsOf } from '../layouts/column';
import { ADDRESS, type Field } from '../layouts/fields';
import { isUnderstood, STATUS_FIELDS } from '../orders/statuses';
import { fits } from './fits';
import { type Meaning, namedBy, RANK } from './headings';
import type { Neighbours } from './neighbours';

// Headings that can mean several things, settled by their values and by the sheet's other columns.

/** "Correo" may name the carrier, "Documento" the kind of receipt, "Artículos" their number. */
const MAY_BE_OTHER: Field[] = [
	...(['email', 'document', 'city', 'district', 'product', 'length', 'sizes', 'parcels'] as const),
	...(['shipping_paid', 'amount_paid', 'phone_prefix'] as const),
];
/** No parcel is taller, in centimetres, and most doors are higher. */
const TALLEST = 200;

/** Leaves it to the user to say which of the fields each of the columns is. */
export function leaveInDoubt(columns: Column[], fields: string[], message: string): 'unread' {
	for (const column of columns) column.doubt ??= { message, fields };
	return 'unread';
}

export function undecided(column: Column, meanings: string, fields: Field[]): 'unread' {
	const message = `The column "${column.heading}" can be ${meanings}, and its values do not say which`;
	return leaveInDoubt([column], fields, message);
}

function doorOrHeight(column: Column, others: Neighbours): Field | 'unread' {
	if (column.unit?.measures === 'size') return 'height';
	const hasSizes = others.has('length', 'width');
	if (others.isAt(column.index - 1, ['street']) && !others.haveNumberedStreets())
		return 'street_number';
	if (others.has('height') || mostly(column, (value) => !(parseFloat(value) <= TALLEST)))
		return 'street_number';
	if (others.has('street_number')) return 'height';
	if (!hasSizes && others.haveDoors() && !others.isBeside(column, ADDRESS)) return 'unread';
	if (hasSizes === others.haveDoors()) return hasSizes ? 'height' : 'street_number';
	return undecided(column, 'a street number or a height', ['street_number', 'height']);
}

/** "Número", "N°" and "#". Left unread, it may yet be taken for the order's number. */
function bareNumber(column: Column, others: Neighbours): Field | 'unread' {
	const { sample, index } = column;
	const countsRows = sample.length > 1 && sample.every((value, at) => +value === +sample[0] + at);
	if (mostly(column, isPhone) && index > 0 && !others.has('phone')) return 'phone';
	if (others.isAt(index - 1, ['street']) && !others.has('street_number')) return 'street_number';
	if (index === 0 || countsRows || others.haveDoors()) return 'unread';
	if (others.isBeside(column, ADDRESS) || others.has('order_number', 'date'))
		return 'street_number';
	return undecided(column, "a street number or an order's", ['street_number', 'order_number']);
}

function stateOrStatus(column: Column, others: Neighbours): Field | 'unread' {
	const isStatus = column.sample.some((value) => isUnderstood('status', value));
	if (others.has('state') || isStatus || /comuna/.test(others.find('district')?.guess.phrase ?? ''))
		return 'status';
	if (column.guess.phrase === 'state' || column.sample.some(isRegion)) return 'state';
	return undecided(column, "a state or an order's status", ['state', 'status']);
}

/** "Unidad" is a flat, a count, or the word for what is counted. */
function flatOrCount(column: Column, others: Neighbours): Field | 'unread' {
	if (others.isAt(column.index - 1, ['street', 'street_number', 'street_extras']))
		return 'street_extras';
	return mostly(column, isCount) ? 'quantity' : 'unread';
}

/** "N° de envío" */
const doorOrTracking = ({ index }: Column, others: Neighbours): Field =>
	others.isAt(index - 1, ['street']) ? 'street_number' : 'tracking';

const isBareNumber = ({ guess }: Column) => guess.phrase === 'numero';
const names = (column: Column, ...fields: Field[]) =>
	fields.every((field) => namedBy(column.guess).includes(field));

/** The headings that it takes the other columns to settle, and how. */
const DOUBLES: Array<
	[(column: Column) => boolean, (column: Column, others: Neighbours) => string]
> = [
	[(column) => names(column, 'state', 'status') && !mostly(column, isRegion), stateOrStatus],
	[(column) => names(column, 'street_number', 'height'), doorOrHeight],
	[(column) => names(column, 'street_number', 'tracking'), doorOrTracking],
	[({ guess }) => guess.phrase === 'unidad', flatOrCount],
	[isBareNumber, bareNumber],
];
const settlerOf = (column: Column) => DOUBLES.find(([applies]) => applies(column))?.[1];

/** The meaning that a column's own values bear out. Undefined if it takes the other columns to tell. */
export function meaningByValues(
	column: Column,
): Partial<Meaning> | { field: 'unread' } | undefined {
	if (settlerOf(column)) return undefined;
	const { meanings } = column.guess;
	const named = namedBy(column.guess);
	if (/^(?:street_number|phone_prefix)$/.test(named.join()) && mostly(column, isPhone))
		return { ...meanings[0], field: 'phone' };
	const fitting = meanings.find((meaning) => fits(column, meaning));
	const hasBoth = (value: string) => isMail(value) && PHONE.test(value.replace(MAIL, ''));
	if (fitting && mostly(column, hasBoth)) return { ...fitting, field: 'contact' };
	// Bad values under a plain heading fail their own orders.
	const plain =
		named.find((field) => STATUS_FIELDS.some((status) => status === field)) ??
		(named.length === 1 && !MAY_BE_OTHER.includes(named[0]) ? named[0] : undefined);
	return fitting ?? (plain ? { field: plain, rank: RANK.misfit } : { field: 'unread' });
}

/** What follows the street is settled first, and any other bare "Número" last. */
export function settleByNeighbours(columns: Column[], others: Neighbours): void {
	const turn = (column: Column) =>
		others.isAt(column.index - 1, ['street']) ? 0 : 1 + +isBareNumber(column);
	for (const column of columns.toSorted((a, b) => turn(a) - turn(b))) {
		const ifEmpty = names(column, 'state') && !others.has('state') ? 'state' : 'ignore';
		column.field = (column.sample.length && settlerOf(column)?.(column, others)) || ifEmpty;
	}
}

/** Corrects headings that the columns around them belie. */
export function settleByPlace(others: Neighbours): void {
	// A label's whole text, with the name in it, yields to the street's own column.
	for (const label of others.guessed('street')) {
		const isIn = (part: Column) =>
			part !== label && pairsOf(label, part).every(([all, one]) => all.includes(one));
		const street = [...others.guessed('street'), ...others.free()].find(
			(one) => one.guess.meanings.some(({ field }) => field === 'street') && isIn(one),
		);
		if (street && others.of('name').some(isIn)) [label.field, street.field] = ['ignore', 'street'];
	}
	// Where the streets have their doors, a house's number is its place in a gated street.
	for (const column of others.haveNumberedStreets(/\d{3}/) ? others.guessed('street_number') : []) {
		if (/casa|house/.test(column.guess.phrase)) column.field = 'street_extras';
		else if (!others.isBeside(column, ADDRESS)) column.field = 'unread';
	}
	// Among the goods, a bare "Nombre" is the product's.
	for (const column of others.of('name').length > 1 ? others.guessed('name') : []) {
		const isBare = /^(?:nombre|name)$/.test(column.guess.phrase);
		if (isBare && others.isAt(column.index + 1, ['sku', 'quantity', 'price']))
			column.field = 'product';
	}
}

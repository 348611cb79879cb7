import { comunaRegions } from '../../address/comunas';
import { placeMismatch } from '../../address/mismatch';
import { knownRegion } from '../../address/regions';
import { fold } from '../../values/text';
import type { Row } from '../grid/row';
import { type Column, HAS_TIME, mostly, SAMPLE_SIZE } from './column';
import { RANK } from './headings';
import { ID, isNumbered, isRegion, Neighbours } from './settle';
import { phraseOf, saysPickup } from './statuses';
import { ABOUT_THE_ORDER, ADDRESS, type Field, MAYBE_ANOTHERS, NOT_THE_VALUE } from './vocabulary';

// Needed fields that no heading names, found by their values. A shape that other things share,
// as "Talle 42" does a street's, must also stand where such a column would.

const PHONE = /^\+?(?:[ ()-]*\d){9,13}$/;
const TAX_ID =
	/^(?:\d\d?\.?\d{3}\.?\d{3}-[\dk]|[23]\d-\d{8}-\d|[a-zñ&]{3,4}\d{6}\w{3}(?:\w{5})?)$/i;
const PROPER_NAME = /^\p{Lu}[\p{L}.,' -]{2,60}$/u;
const NOT_AN_ORDERS =
	/\b(?:client|customer|soci|member|user|usuari|sku|prod|art|model|lote|fila|row)/;

type Look = (column: Column, others: Neighbours, rows: Row[]) => unknown;

const variety = (column?: Column) => new Set(column?.sample).size;
const isComuna = (value: string) => comunaRegions(value).length;
/** A seller's own name, address or phone is the same for every buyer. */
const variesByBuyer = (column: Column, others: Neighbours) =>
	variety(column) > variety(others.find('email') ?? others.find('name')) / 2;

const isPhone: Look = (column, others) =>
	column.index > 0 &&
	mostly(column, (value) => PHONE.test(value) && (value[0] === '+' || others.has('document')));

const isState: Look = (column, others) =>
	others.has('city', 'district') &&
	!others.has('place') &&
	!others.find('district')?.sample.every(isComuna) &&
	mostly(column, isRegion);

const isTown: Look = (column, others) =>
	!others.has('district', 'place') &&
	((!others.has('zipcode') && mostly(column, isComuna)) ||
		(others.has('street') &&
			others.isAt(column.index - 1, ADDRESS) &&
			others.isAt(column.index + 1, ['state', 'zipcode']) &&
			mostly(column, (value) => PROPER_NAME.test(value))));

const isStreet: Look = (column, others) => {
	if (!variesByBuyer(column, others) || !mostly(column, (value) => /\p{L}{3}/u.test(value)))
		return false;
	if (others.isAt(column.index + 1, ['street_number'])) return true;
	// A town that comes first may be that of a billing address.
	const sides = others.haveAnothers() ? [1] : [1, -1];
	return (
		sides.some((side) => others.isAt(column.index + side, ADDRESS)) && mostly(column, isNumbered)
	);
};

const isPostalCode: Look = (column, others, rows) => {
	const region = others.find('state');
	if (!region || others.has('place') || !others.haveDoors()) return false;
	const fitting = rows.slice(0, SAMPLE_SIZE).filter(({ cells }) => {
		const [state, zipcode] = [region, column].map(({ index }) => String(cells[index] ?? ''));
		const country = /^\d{5}$/.test(zipcode) ? 'mx' : 'ar';
		return (
			/^(?:\d{4,5}|[a-z]\d{4}[a-z]{3})$/i.test(zipcode) &&
			knownRegion(state, country) &&
			!placeMismatch({ state, zipcode }, country)
		);
	});
	return others.isAt(column.index - 1, ADDRESS) && fitting.length > column.sample.length * 0.8;
};

const isName: Look = (column, others) =>
	others.isAt(column.index + 1, ['document', 'phone', 'email']) &&
	variesByBuyer(column, others) &&
	mostly(column, (value) => PROPER_NAME.test(value) && / \p{Lu}/u.test(value) && !isComuna(value));

/** Orders are numbered in sequence, unlike products. Bare small numbers may count rows or units. */
const isOrderNumber: Look = (column, others) => {
	const { index, sample } = column;
	const [heading, date] = [phraseOf(column.heading), others.find('date')];
	if (!mostly(column, (value) => ID.test(value))) return false;
	if (ABOUT_THE_ORDER.test(heading)) return true;
	// A form's answers have their IDs already.
	if (NOT_AN_ORDERS.test(heading) || (date && mostly(date, (value) => HAS_TIME.test(value))))
		return false;
	const numbers = sample.map((value) => +value.replace(/\D/g, ''));
	const runs = (way: number) =>
		numbers.slice(1).every((next, at) => (next - numbers[at]) * way >= 0);
	return (
		(index === 0 || (index === 1 && date?.index === 0)) &&
		!sample.some((value) => /^\d\d?$|^(?:\d\d?|\d{4})-\d\d?(?:-\d+)?$/.test(value)) &&
		variety(column) >= variety(others.find('email')) &&
		(runs(1) || runs(-1))
	);
};

const isValue: Look = (column, others) =>
	!others.has('price', 'declared_value') &&
	!NOT_THE_VALUE.test(phraseOf(column.heading)) &&
	mostly(column, (value) => /^\$ ?\d[\d.,]*$/.test(value));

/** In order: what is found vouches for its neighbours. */
const LOOKS: Array<[Field, Look]> = [
	['email', (column) => mostly(column, (value) => /^[^\s@]+@[^\s@]+\.\w+$/.test(value))],
	['document', (column) => mostly(column, (value) => TAX_ID.test(value))],
	['phone', isPhone],
	['city', isTown],
	['state', isState],
	['street', isStreet],
	['zipcode', isPostalCode],
	['name', isName],
	['order_number', isOrderNumber],
	['total', isValue],
];

/** Headings that suggest another field: "Despachar a", a bare "Código", "Ref. web" in the first column. */
const MISTAKEN: Partial<Record<Field, (column: Column) => boolean>> = {
	street: ({ field, sample, heading }) =>
		(/^(?:approved|delivery)$/.test(field) || fold(heading) === 'destino') &&
		!sample.some(saysPickup),
	zipcode: ({ heading }) => /^cod(?:igo|e)?(?:envio)?$/.test(fold(heading)),
	order_number: ({ field, rank, index }) =>
		field === 'street_extras' && rank === RANK.keyword && !index,
};

/** For each needed field that the sheet lacks, takes the one unread column that looks like it. */
export function findBySight(columns: Column[], rows: Row[]): void {
	const others = new Neighbours(columns);
	const isFree = (column: Column, wanted: Field) =>
		(column.field === 'unread' || MISTAKEN[wanted]?.(column)) &&
		column.rank !== RANK.chosen &&
		column.sample.length &&
		(wanted === 'order_number' || !MAYBE_ANOTHERS.test(phraseOf(column.heading)));
	for (const [field, looksLike] of LOOKS) {
		if (others.has(field)) continue;
		const found = columns.filter((one) => isFree(one, field) && looksLike(one, others, rows));
		if (found.length === 1) Object.assign(found[0], { field, isBySight: true });
	}
}

import { placeMismatch } from '../../address/mismatch';
import { knownRegion } from '../../address/regions';
import { fold, foldedWords } from '../../values/text';
import * as shapes from '../grid/shapes';
import { type Column, filledShare, mostly, pairsOf, variety } from '../layouts/column';
import { ADDRESS, type Field } from '../layouts/fields';
import { splitAddress } from '../orders/placeLine';
import { isMethod, isTick, isUnderstood, meaningOf, touchesOnStatus } from '../orders/statuses';
import { MAYBE_ANOTHERS, NOT_THE_VALUE, REMARK } from './cues';
import { RANK } from './headings';
import type { Neighbours } from './neighbours';

// Fields that no heading names, found by their values. A shape that other things share,
// as "Talle 42" does a street's, must also stand where such a column would.

type Look = (column: Column, others: Neighbours) => unknown;

const PERSON: Field[] = ['name', 'last_name', 'document', 'phone', 'email', 'contact'];

/** A seller's own name, address or phone is the same for every buyer. */
const variesByBuyer = (column: Column, others: Neighbours) =>
	variety(column) > variety(others.find('email') ?? others.find('name')) / 2;

/** Whether the column's words turn up in the buyers' mail addresses, as their names do. */
export function isInMails(column: Column, others: Neighbours): boolean {
	const mail = others.find('email', 'contact');
	const pairs = mail ? pairsOf(column, mail) : [];
	const found = pairs.filter(([text, address]) =>
		foldedWords(text).some((word) => word.length > 2 && fold(address.split('@')[0]).includes(word)),
	);
	return found.length > pairs.length / 2;
}

const isDocument: Look = (column, others) =>
	mostly(column, shapes.isTaxId) ||
	(others.has('phone') &&
		others.isBeside(column, PERSON) &&
		mostly(column, (one) => /^\d{8}$/.test(one)));

const isPhone: Look = (column, others) => {
	if (!column.index || others.has('contact')) return false;
	if (others.isAt(column.index - 1, ['phone_prefix']))
		return mostly(column, (value) => /^\d{6,8}$/.test(value));
	const isSure = (value: string) => value[0] === '+' || others.has('document');
	return mostly(column, (value) => /^\+?(?:[ ()-]*\d){9,13}$/.test(value) && isSure(value));
};

const isState: Look = (column, others) =>
	others.has('city', 'district') &&
	!others.has('place') &&
	!others.find('district')?.sample.every(shapes.isComuna) &&
	mostly(column, shapes.isRegion);

const isTown: Look = (column, others) =>
	!others.has('district', 'place') &&
	((!others.has('zipcode') && mostly(column, shapes.isComuna)) ||
		(others.has('street') &&
			others.isAt(column.index - 1, ADDRESS) &&
			others.isAt(column.index + 1, ['state', 'zipcode']) &&
			mostly(column, shapes.isProperName)));

const isColonia: Look = (column) =>
	/colonia/.test(column.guess.phrase) ||
	mostly(column, (value) => /^col(?:onia |\.| )\D+$/i.test(value));

const isStreet: Look = (column, others) => {
	if (!variesByBuyer(column, others) || !mostly(column, shapes.isText)) return false;
	if (others.isAt(column.index + 1, ['street_number'])) return true;
	if (!others.haveAnothers() && mostly(column, (line) => splitAddress(line, false).city))
		return true;
	// A town that comes first may be that of a billing address.
	const sides = others.haveAnothers() ? [1] : [1, -1];
	return (
		sides.some((side) => others.isAt(column.index + side, ADDRESS)) &&
		mostly(column, shapes.isNumbered)
	);
};

const isDoor: Look = (column, others) =>
	others.isAt(column.index - 1, ['street']) && !others.haveDoors() && mostly(column, shapes.isDoor);

const isPostalCode: Look = (column, others) => {
	const region = others.find('state');
	if (!region || others.has('place') || !others.haveDoors()) return false;
	const pairs = pairsOf(region, column);
	const fitting = pairs.filter(([state, zipcode]) => {
		const country = /^\d{5}$/.test(zipcode) ? 'mx' : 'ar';
		return (
			/^(?:\d{4,5}|[a-z]\d{4}[a-z]{3})$/i.test(zipcode) &&
			knownRegion(state, country) &&
			!placeMismatch({ state, zipcode }, country)
		);
	});
	return (
		others.isAt(column.index - 1, [...ADDRESS, 'country']) && fitting.length > pairs.length * 0.8
	);
};

const isName: Look = (column, others) =>
	variesByBuyer(column, others) &&
	mostly(column, (value) => shapes.isFullName(value) && !shapes.isComuna(value)) &&
	(isInMails(column, others) ||
		(others.isAt(column.index + 1, PERSON) && mostly(column, shapes.isProperName)));

const ROUND_OR_SIGNED = /\$|ARS|CLP|MXN|\d[.,]\d{3}\b|^[1-9]\d{1,4}00$/;
const isValue: Look = (column, others) =>
	!others.has('price', 'declared_value') &&
	!NOT_THE_VALUE.test(column.guess.phrase) &&
	mostly(column, (one) => shapes.isAmount(one) && ROUND_OR_SIGNED.test(one));

const isEntryTime: Look = (column) =>
	column.index < 2 &&
	filledShare(column) === 1 &&
	mostly(column, (one) => shapes.isDate(one) && shapes.hasTime(one));

/** Long codes that only some orders have. */
const isTracking: Look = (column) =>
	filledShare(column) < 1 &&
	!/\b(?:pag|pay|operaci|transf|comprob|cbu|cuenta|tel|cel|whats|ean|barra|cae|cuit|doc)/.test(
		column.guess.phrase,
	) &&
	column.sample.every((value) => /^[A-Z]{0,4}\d{9,}[A-Z]{0,2}$/.test(value.replaceAll(' ', '')));

/** A second address, such as the one that a buyer has moved to. */
const isOtherAddress: Look = (column, others) =>
	others.has('street') &&
	column.sample.some((line) => shapes.isNumbered(line) && splitAddress(line, false).state);

/** Whatever stands between the street and its town is part of the address. */
const isWithinAddress: Look = (column, others) => {
	const next = others.all.slice(column.index).find(({ field }) => field !== 'unread');
	return (
		others.isAt(column.index - 1, ['street', 'street_number', 'street_extras']) &&
		others.isAt(next?.index ?? -1, ADDRESS) &&
		others.haveDoors() &&
		!REMARK.test(column.guess.phrase) &&
		!column.sample.every(isTick) &&
		!mostly(column, (value) => shapes.isMail(value) || shapes.isPhone(value))
	);
};

/** In order: what is found vouches for its neighbours. */
const LOOKS: Array<[Field, Look]> = [
	['email', (column, others) => !others.has('contact') && mostly(column, shapes.isMail)],
	['document', isDocument],
	['phone', isPhone],
	['city', isTown],
	['district', isColonia],
	['state', isState],
	['street', isStreet],
	['street_number', isDoor],
	['zipcode', isPostalCode],
	['name', isName],
	['total', isValue],
	['date', isEntryTime],
	['tracking', isTracking],
];

/** Headings that suggest another field: a bare "Código", an "Entrega" or "Envío" of addresses. */
const MISTAKEN: Partial<Record<Field, (column: Column) => boolean>> = {
	street: (column) =>
		column.field === 'delivery' && !mostly(column, (value) => isUnderstood('delivery', value)),
	document: (column) =>
		column.field === 'ignore' && column.rank === RANK.named && mostly(column, shapes.isTaxId),
	name: ({ field, rank }) => field === 'product' && rank === RANK.cued,
	date: ({ field }) => field === 'ship_date' || field === 'shipped',
	district: ({ field }) => field === 'street_extras',
	zipcode: ({ field, heading }) =>
		field !== 'unread' && /^cod(?:igo|e)?(?:envio)?$/.test(fold(heading)),
};

/** A long heading is a question to the buyer, whoever else it mentions. */
const mayBeAnothers = (column: Column, others: Neighbours) =>
	MAYBE_ANOTHERS.test(column.guess.phrase) &&
	column.guess.phrase.split(' ').length < 6 &&
	!isInMails(column, others);

/** For each needed field that the sheet lacks, takes the one unread column that looks like it. */
export function findBySight(others: Neighbours): void {
	// Whatever its heading hints at, what different buyers share is no one's name.
	for (const column of others.of('name')) {
		if (column.rank === RANK.cued && !variesByBuyer(column, others)) column.field = 'unread';
	}
	// A "Nombre" of one word that is in no mail may be a pet's or a child's.
	const [name, ...more] = others.of('name');
	const isOwner = (column: Column) => isName(column, others) && isInMails(column, others);
	const isOneWord =
		name?.rank <= RANK.named &&
		!more.length &&
		!others.has('last_name') &&
		!mostly(name, shapes.isFullName);
	if (isOneWord && !isInMails(name, others) && others.free().some(isOwner)) name.field = 'ignore';

	for (const [field, looksLike] of LOOKS) {
		if (others.has(field)) continue;
		const mistaken = others.all.filter(
			(one) => one.sample.length && one.rank !== RANK.chosen && MISTAKEN[field]?.(one),
		);
		const found = [...others.free(), ...mistaken].filter(
			(one) => !mayBeAnothers(one, others) && looksLike(one, others),
		);
		if (found.length === 1) Object.assign(found[0], { field, isBySight: true });
	}
	for (const column of others.free()) {
		if (isOtherAddress(column, others)) column.field = 'other_street';
		else if (isWithinAddress(column, others))
			Object.assign(column, { field: 'street_extras', isBySight: true });
	}
}

/** A column that most orders fill with a status is obeyed, whatever its heading. */
export function findStatuses(others: Neighbours): void {
	const spare = others.of('product').filter(({ rank }, at) => at && rank !== RANK.chosen);
	for (const column of [...others.free(), ...spare]) {
		const worded = column.sample.filter((value) => !isTick(value) && !shapes.isDate(value));
		if (filledShare(column) < 0.7 || mostly(column, isMethod)) continue;
		const isMost = (fits: (value: string) => boolean) =>
			worded.filter(fits).length > column.sample.length / 2;
		const understood = (['status', 'paid', 'delivery'] as const).find(
			(one) =>
				worded.some((value) => meaningOf(one, value) === 'ready') &&
				isMost((value) => isUnderstood(one, value)),
		);
		const field =
			understood ?? (isMost(touchesOnStatus) && !REMARK.test(column.guess.phrase) && 'status');
		if (field) Object.assign(column, { field, isBySight: true });
	}
}

import { type Unit, UNITS } from '../grid/units';
import { withoutHint } from '../grid/wording';
import { ADDRESS, type Field, ITEM_FIELDS, PERSON, PLACE } from '../layouts/fields';
import * as cues from './cues';
import { HEADINGS } from './vocabulary';
import { keyOf, setOf, wordsOf } from './words';

/** How well a heading names its field. Of two columns for one field, the higher is read. */
export const RANK = { someoneElse: 0, misfit: 0.5, cued: 1, named: 2, recipient: 3, chosen: 4 };

export interface Meaning {
	field: Field;
	rank: number;
	/** The place of its wording in the field's list, which orders columns of equal rank. */
	position: number;
}

/** What a heading can mean, before its values are looked at. */
export interface Guess {
	/** Its words, spelt out. */
	phrase: string;
	/** The same, without its hint. */
	title: string;
	/** Likeliest first. */
	meanings: Meaning[];
	unit?: Unit;
	/** The 2 of "Producto 2". */
	slot?: number;
}

const CONTACT: Field[] = ['email', 'phone', 'document'];
const WHERE_AND_WHO: Field[] = [...ADDRESS, 'country', ...PERSON, 'phone_prefix'];
const OF_THE_INVOICE_TOO: Field[] = [...CONTACT, 'paid', 'owed', 'cancelled', 'quantity', 'total'];
const LAST = 100;
const MAX_LENGTH = 300;
const [recipient, buyer] = [cues.RECIPIENT, cues.BUYER].map(setOf);

const KNOWN = new Map<string, Array<Omit<Meaning, 'rank'>>>();
for (const [field, list] of Object.entries(HEADINGS) as Array<[Field, string]>) {
	list.split(',').forEach((wording, position) => {
		const key = keyOf(wordsOf(wording));
		const known = KNOWN.get(key) ?? [];
		if (key && !known.some((one) => one.field === field))
			KNOWN.set(key, [...known, { field, position }]);
	});
}

const among = (words: string[], fields: Field[]) =>
	KNOWN.get(keyOf(words))?.filter(({ field }) => fields.includes(field));

function named(words: string[]): Meaning[] {
	const bare = words.filter((word) => !recipient.has(word) && !buyer.has(word));
	const rank = words.some((word) => recipient.has(word)) ? RANK.recipient : RANK.named;
	const unnumbered = words.filter((word) => !/^\d\d?$/.test(word));
	const known =
		KNOWN.get(keyOf(words)) ??
		among(bare, WHERE_AND_WHO) ??
		among(unnumbered, [...ITEM_FIELDS, ...PERSON]);
	return known?.map((one) => ({ ...one, rank })) ?? [];
}

/** Forms and ERPs name the parts of a whole: "Dirección - Ciudad", "Delivery Address/City". */
function namedAsPart(heading: string): Meaning[] {
	const [whole, part = ''] = heading.split(/ - |(?<=address|entrega|env[ií]o)\//i);
	const rank = wordsOf(whole).some((word) => recipient.has(word)) ? RANK.recipient : RANK.named;
	return named(wordsOf(part)).flatMap((one) =>
		WHERE_AND_WHO.includes(one.field) ? { ...one, rank } : [],
	);
}

function cued(phrase: string, whole: string): Meaning[] {
	const found = cues.CUES.filter(
		({ cues: hints, unless }) => hints.test(phrase) && !unless?.test(phrase),
	);
	const fields = found.map(({ field }) => field);
	// Remarks are searched for reasons not to ship, and need not be understood as a status must.
	const isRemark = cues.REMARK.test(phrase);
	return fields
		.filter((field) => !isRemark || WHERE_AND_WHO.includes(field))
		.map((field) => {
			const isRecipients = PLACE.includes(field)
				? cues.TO_DESTINATION.test(whole)
				: [...PERSON, 'street'].includes(field) && cues.TO_RECIPIENT.test(whole);
			return { field, rank: isRecipients ? RANK.recipient : RANK.cued, position: LAST };
		});
}

/** The fields of a heading such as "Provincia / Localidad / CP", in its order. */
export function placeParts(heading: string): Field[] {
	const parts = withoutHint(heading)
		.split(/[/,-]| y | and /i)
		.map((part) => named(wordsOf(part)).find(({ field }) => PLACE.includes(field))?.field);
	const fields = new Set(parts.filter((field) => field !== undefined));
	return parts.length > 1 && fields.size === parts.length ? [...fields] : [];
}

/** No one else's name, address or status ever serves. */
function ofAnother(meanings: Meaning[], phrase: string): Meaning[] {
	const isInvoice = !cues.SOMEONE_ELSE.test(phrase);
	const serves = (field: Field) =>
		field === 'sku' || (isInvoice && OF_THE_INVOICE_TOO.includes(field));
	const kept: Field[] = [...meanings.map(({ field }) => field).filter(serves), 'ignore'];
	return kept.map((field) => ({ field, rank: RANK.someoneElse, position: LAST }));
}

export function guessHeading(whole: string): Guess {
	const heading = whole.slice(0, MAX_LENGTH);
	const [words, short] = [heading, withoutHint(heading)].map(wordsOf);
	const [phrase, title] = [words.join(' '), short.join(' ')];
	const unit = UNITS.get(words.findLast((word) => UNITS.has(word)) ?? '');
	// Units do not count in a name, so "Kilos total" would pass for "Total", and "$ por par" for "Pares".
	const exact = named(words).filter(({ field }) =>
		unit?.measures === 'weight' ? field.endsWith('weight') : !unit || field !== 'quantity',
	);
	const hinted = exact.length
		? []
		: [...namedAsPart(heading), ...(title === phrase ? [] : named(short))];
	const isPlace = !exact.length && placeParts(heading).length > 0;
	const found: Meaning[] = [
		...exact,
		...hinted,
		...(isPlace ? [{ field: 'place' as const, rank: RANK.named, position: LAST }] : []),
		...cued(title, phrase),
		...cued(phrase, phrase),
	];
	// A long hint may mention the invoice in passing.
	const whose = words.length - short.length > 3 ? title : phrase;
	const isAnothers = !exact.length && (cues.SOMEONE_ELSE.test(whose) || cues.INVOICE.test(whose));
	const slot = Number(short.find((word) => /^\d\d?$/.test(word))) || undefined;
	const meanings = isAnothers ? ofAnother(found, phrase) : found;
	return { phrase, title, meanings, unit, slot };
}

/** The fields that the heading names, and does not just hint at. */
export const namedBy = ({ meanings }: Guess): Field[] =>
	meanings.filter(({ position }) => position < LAST).map(({ field }) => field);

/** Whether the text is one of the vocabulary's headings. It is asked of the orders' cells too, so it is quick. */
export const isHeading = (text: string): boolean =>
	text.length <= MAX_LENGTH &&
	!/@\w|\d{3}/.test(withoutHint(text)) &&
	named(wordsOf(withoutHint(text))).length > 0;

/** Whether its heading names an amount other than the goods' worth, such as a deposit. */
export const isOtherAmount = ({ phrase }: Guess): boolean => cues.NOT_THE_VALUE.test(phrase);

/** Whether it heads the time that a form puts on each answer. */
export const namesTimestamp = ({ phrase }: Guess): boolean =>
	/marca|timestamp|submi|inicio|start/.test(phrase);

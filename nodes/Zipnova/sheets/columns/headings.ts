import { foldedWords } from '../../values/text';
import { type Unit, UNITS } from './units';
import {
	BUYER,
	type Field,
	FILLERS,
	HEADINGS,
	KEYWORDS,
	MAYBE_ORDER_NUMBER,
	NOT_SHORTENED,
	PLACE,
	RECIPIENT,
	SHORTENED,
	SOMEONE_ELSE,
	SPELLINGS,
} from './vocabulary';

/** How well a heading names its field. Of two columns for one field, the higher is read. */
export const RANK = { someoneElse: 0, keyword: 1, named: 2, recipient: 3, chosen: 4 };

/** What a heading can mean, before its values are looked at. */
export interface Guess {
	fields: Field[];
	rank: number;
	/** The place of its wording in the field's list, which orders columns of equal rank. */
	position: number;
	mayBeOrderNumber: boolean;
	unit?: Unit;
	/** The 2 of "Producto 2". */
	slot?: number;
}

export const ITEM_FIELDS: Field[] = [
	...(['sku', 'product', 'quantity', 'parcels', 'price'] as const),
	...(['weight', 'length', 'width', 'height', 'sizes'] as const),
];
/** Any of their one-word headings tells, wherever in a heading it stands. */
const BY_ANY_WORD: Field[] = ['document', 'street_extras', 'city', 'product'];
const LAST = 100;
const MAX_LENGTH = 300;

const setOf = (words: string) => new Set(words.split(/\s+/));
const [fillers, recipient, buyer] = [FILLERS, RECIPIENT, BUYER].map(setOf);

const IN_FULL = new Map([
	...[...setOf(SHORTENED)].flatMap((word) =>
		[...word.slice(3)].map((_, at): [string, string] => [word.slice(0, at + 3), word]),
	),
	...Object.entries(SPELLINGS),
]);
for (const word of setOf(NOT_SHORTENED)) IN_FULL.delete(word);

function wordsOf(heading: string): string[] {
	const spaced = heading
		.replace(/\b(?:s[ií]|yes|y) ?\/ ?no?\b|\bc\/ ?iva\b/gi, '')
		.replace(/\b(\p{L})\.(?=\p{L}\b)/gu, '$1')
		.replace(/(\p{Ll})(?=\p{Lu}(?!pp)|\d)/gu, '$1 ')
		.replace(/[#№]/g, ' numero ')
		.replace(/^\$(?=\s*(?:$|u|total|x |por ))/i, 'precio ');
	return foldedWords(spaced).map((word) => IN_FULL.get(word) ?? word);
}

function keyOf(words: string[]): string {
	const telling = words.filter((word) => !fillers.has(word) && !UNITS.has(word));
	return [...new Set(telling.map((word) => word.replace(/(?<=...)(?:es|s|e)$/, '')))]
		.sort()
		.join(' ');
}

const keysOf = (list: string) => list.split(',').map((wording) => keyOf(wordsOf(wording)));
const ORDER_NUMBER_KEYS = new Set(keysOf(MAYBE_ORDER_NUMBER));
const KNOWN = new Map<string, { fields: Field[]; position: number }>();
for (const [field, list] of Object.entries(HEADINGS) as Array<[Field, string]>) {
	keysOf(list).forEach((key, position) => {
		const known = KNOWN.get(key) ?? { fields: [], position };
		if (key && !known.fields.includes(field))
			KNOWN.set(key, { ...known, fields: [...known.fields, field] });
	});
}

function lookUp(words: string[]): Omit<Guess, 'unit'> | undefined {
	const bare = words.filter((word) => !recipient.has(word) && !buyer.has(word));
	const rank = words.some((word) => recipient.has(word)) ? RANK.recipient : RANK.named;
	for (const key of [keyOf(words), keyOf(bare)]) {
		const mayBeOrderNumber = ORDER_NUMBER_KEYS.has(key) && key === keyOf(words);
		const known = KNOWN.get(key) ?? (mayBeOrderNumber && { fields: [], position: 0 });
		if (known) return { ...known, rank, mayBeOrderNumber };
	}
	const slot = words.find((word) => /^\d\d?$/.test(word));
	const item = slot && KNOWN.get(keyOf(words.filter((word) => word !== slot)));
	if (!item || !ITEM_FIELDS.includes(item.fields[0])) return undefined;
	return { ...item, rank, mayBeOrderNumber: false, slot: Number(slot) };
}

/** A heading without its hint, which follows in brackets, after a colon or on a second line. */
export const withoutHint = (heading: string): string =>
	heading.split(/(?<=\S)\s*[\r\n([:*]|\s[–—-]\s|\bej\b/i)[0].trim();

/** The fields of a heading such as "Provincia / Localidad / CP", in its order. */
export function placeParts(heading: string): Field[] {
	const parts = withoutHint(heading)
		.split(/[/,-]| y | and /i)
		.map((part) => lookUp(wordsOf(part))?.fields.find((field) => PLACE.includes(field)));
	const fields = new Set(parts.filter((field) => field !== undefined));
	return parts.length > 1 && fields.size === parts.length ? [...fields] : [];
}

export function guessHeading(whole: string): Guess {
	const heading = whole.slice(0, MAX_LENGTH);
	const [words, short] = [heading, withoutHint(heading)].map(wordsOf);
	const unit = UNITS.get(words.findLast((word) => UNITS.has(word)) ?? '');
	const named = lookUp(words);
	if (named) return { ...named, unit };

	const guess = (rank: number, fields: Field[]) => ({
		fields,
		rank,
		position: LAST,
		mayBeOrderNumber: false,
		unit,
	});
	const phrase = words.join(' ');
	const matches = (text: string) =>
		KEYWORDS.flatMap(([field, pattern]) => (pattern.test(text) ? field : []));
	if (SOMEONE_ELSE.test(phrase)) {
		// The buyer's own mail, phone and ID serve. No one else's name or address ever does.
		const isBuyer = /factur|bill|fiscal/.test(phrase);
		const contact = matches(phrase).filter((field) => /^(?:email|phone|document)$/.test(field));
		return guess(RANK.someoneElse, isBuyer && contact.length ? contact : ['ignore']);
	}
	if (!keyOf(words) && unit?.measures === 'weight') return guess(RANK.named, ['weight']);
	const hinted = lookUp(short);
	if (hinted) return { ...hinted, unit };
	if (placeParts(heading).length) return guess(RANK.named, ['place']);
	const byWord = short.flatMap((word) => KNOWN.get(keyOf([word]))?.fields ?? []);
	const fields = [
		...matches(short.join(' ')),
		...matches(phrase),
		...byWord.filter((field) => BY_ANY_WORD.includes(field)),
	];
	return guess(RANK.keyword, [...new Set(fields)]);
}

/** Whether the text is one of the table's headings, and does not just have a word of one. */
export function isHeading(text: string): boolean {
	return guessHeading(text).rank >= RANK.named;
}

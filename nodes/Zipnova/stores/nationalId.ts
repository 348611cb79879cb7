import { asText, firstFilled, type Json, valueAt } from '../values/json';
import { fold, foldedWords } from '../values/text';
import type { Attribute } from './store';

// Best first: a personal document, then a tax number, then a general word.
const ID_WORDS =
	'dni rut run curp cedula identification identificacion documento cuil cuit rfc document'.split(
		' ',
	);
// "Tipo de documento" holds the kind, and "document_url" an invoice.
const NOT_THE_NUMBER = ['tipo', 'type', 'url', 'date', 'fecha'];
const MIN_DIGITS = 6;

function rankOf({ name, value }: Attribute): number {
	const spaced = name.replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2');
	const words = [...foldedWords(spaced), fold(name)];
	const rank = ID_WORDS.findIndex((word) => words.includes(word));
	const hasDigits = asText(value).replace(/\D/g, '').length >= MIN_DIGITS;
	if (rank < 0 || !hasDigits || words.some((word) => NOT_THE_NUMBER.includes(word)))
		return Infinity;
	// The recipient's document comes before that of whoever was billed.
	return words.includes('shipping') ? rank : rank + ID_WORDS.length;
}

/** `field` is a path in the order or the name of an attribute, and is tried first. */
export function findNationalId(order: Json, attributes: Attribute[], field?: string): unknown {
	const named = attributes.filter(({ name }) => field && fold(name) === fold(field));
	const usual = attributes
		.filter((attribute) => rankOf(attribute) < Infinity)
		.sort((a, b) => rankOf(a) - rankOf(b));
	return firstFilled(
		field && valueAt(order, field),
		...[...named, ...usual].map(({ value }) => value),
	);
}

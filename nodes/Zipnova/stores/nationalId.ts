import { asText, type Json, valueAt } from '../values/json';
import { fold } from '../values/text';
import type { CheckoutField } from './checkoutFields';

// Best first: a personal document, then a tax number, then a general word.
const ID_WORDS =
	'dni rut run curp cedula identification identificacion documento cuil cuit rfc document'.split(
		' ',
	);
// "Tipo de documento" holds the kind, and "document_url" an invoice.
const NOT_THE_NUMBER = ['tipo', 'type', 'url', 'date', 'fecha'];
const OF_A_PERSON =
	/\b(?:customer|cliente|buyer|comprador|payer|titular|destinatario|tax|identity|national)\b|^(?:numero|nro|num|no?|id) document/;
const MIN_DIGITS = 6;

// A DNI or RUT, a CUIT, an RFC or a CURP. Ten digits are a phone.
const ID_SHAPE = [
	String.raw`\d{1,2}[. ]?\d{3}[. ]?\d{3}(?:-?[\dk])??`,
	String.raw`[23]\d[- .]?\d{2}\.?\d{3}\.?\d{3}[- .]?\d`,
	String.raw`[a-zñ&]{3,4}\d{6}(?:[a-z\d]{3}|[hm][a-z]{5}[a-z\d]\d)`,
].join('|');
const ID_LABEL = String.raw`\b(?:d\.?n\.?i|c\.?u\.?i\.?[tl]|r\.?u\.?[tn]|rfc|curp)\W{0,3}(?:n(?:ro|[°º])\W{0,2})?`;
const ID_IN_TEXT = new RegExp(`^(${ID_SHAPE})$|${ID_LABEL}(${ID_SHAPE})(?![\\w-])`, 'i');

/** Shopify's checkout has no field for the ID, so Argentine stores relabel the company's. */
function idInCompany(company: string): string | undefined {
	const match = ID_IN_TEXT.exec(company);
	return match?.[1] ?? match?.[2];
}

/** The company, to stand in for a missing name, unless the field holds a document instead. */
export function companyName(company: unknown): unknown {
	const text = asText(company).trim();
	return ID_IN_TEXT.exec(text)?.[0] === text ? undefined : company;
}

/** `_bsale_document_id` is an invoicing plugin's record, whereas `_billing_document` is a person's. */
function isPluginsDocument({ name, side, subject }: CheckoutField): boolean {
	const owner = /(\w+) documento?\b/.exec(subject)?.[1];
	return name.includes('_') && !side && owner !== undefined && !OF_A_PERSON.test(subject);
}

function rankOf(field: CheckoutField, version: number): number {
	const { name, words, side, forInvoice } = field;
	const rank = ID_WORDS.findIndex((word) => words.includes(word) || fold(name) === word);
	if (rank < 0 || words.some((word) => NOT_THE_NUMBER.includes(word))) return -1;
	if (version >= 1.2 && ID_WORDS[rank].startsWith('document') && isPluginsDocument(field))
		return -1;
	// The recipient's document, then that of whoever paid, and only then the invoice's.
	return rank + ID_WORDS.length * (forInvoice ? 2 : Number(side !== 'shipping'));
}

const hasDigits = ({ text }: CheckoutField) => text.replace(/\D/g, '').length >= MIN_DIGITS;

/** Best first. `named` is a path in the order or the name of an attribute. */
export function nationalIds(
	order: Json,
	fields: CheckoutField[],
	named: string | undefined,
	version: number,
): unknown[] {
	const usual = fields
		.map((field) => ({ ...field, rank: rankOf(field, version) }))
		.filter(({ rank }) => rank >= 0)
		.sort((a, b) => a.rank - b.rank);
	// From version 1.2 on, the sale says what is wrong with "no tengo" instead of finding nothing.
	const isPlainly = ({ subject }: CheckoutField) => version >= 1.2 && ID_WORDS.includes(subject);
	return [
		named && valueAt(order, named),
		fields.find(({ name, text }) => named && text && fold(name) === fold(named))?.value,
		...usual.filter(hasDigits).map(({ value }) => value),
		...fields.map(({ subject, text }) => (subject === 'company' ? idInCompany(text) : undefined)),
		...usual.filter((field) => !hasDigits(field) && isPlainly(field)).map(({ value }) => value),
	];
}

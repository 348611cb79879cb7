import { asText, firstFilled, type Json, valueAt } from '../values/json';
import { fold } from '../values/text';
import type { CheckoutField } from './checkoutFields';

// Best first: a personal document, then a tax number, then a general word.
const ID_WORDS =
	'dni rut run curp cedula identification identificacion documento cuil cuit rfc document'.split(
		' ',
	);
// "Tipo de documento" holds the kind, and "document_url" an invoice.
const NOT_THE_NUMBER = ['tipo', 'type', 'url', 'date', 'fecha'];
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

function rankOf({ name, words, text, side, forInvoice }: CheckoutField): number {
	const rank = ID_WORDS.findIndex((word) => words.includes(word) || fold(name) === word);
	const hasDigits = text.replace(/\D/g, '').length >= MIN_DIGITS;
	if (rank < 0 || !hasDigits || words.some((word) => NOT_THE_NUMBER.includes(word))) return -1;
	// The recipient's document, then that of whoever paid, and only then the invoice's.
	return rank + ID_WORDS.length * (forInvoice ? 2 : Number(side !== 'shipping'));
}

/** `named` is a path in the order or the name of an attribute, and is tried first. */
export function findNationalId(order: Json, fields: CheckoutField[], named?: string): unknown {
	const usual = fields
		.map((field) => ({ value: field.value, rank: rankOf(field) }))
		.filter(({ rank }) => rank >= 0)
		.sort((a, b) => a.rank - b.rank);
	return firstFilled(
		named && valueAt(order, named),
		fields.find(({ name, text }) => named && text && fold(name) === fold(named))?.value,
		usual[0]?.value,
		fields.map(({ subject, text }) => subject === 'company' && idInCompany(text)).find(Boolean),
	);
}

import { ExplainedError } from '../values/errors';
import { isFiller } from '../values/fillers';
import { readEach } from '../values/findings';
import { asText, type Json } from '../values/json';
import { MAX } from '../values/limits';
import { excerpt, isBlank, readText, tidy, withoutNumberFormat } from '../values/text';
import { type Notes, SALE_LABELS, type ValueReader } from './saleValues';

interface Contact {
	name: string;
	/** The option that stands in for it. */
	fallback: string;
	maxLength: number;
	/** Whether the text is plainly not such a contact, as "no tengo" is not. */
	isNone(text: string): boolean;
}

const digitsOf = (text: string) => text.replace(/\D/g, '');
const MASK = '**';
/** Masked, or with what a failed expression leaves: `+549341undefined`. */
const isBroken = (text: string) => text.includes(MASK) || /undefined|null|NaN/.test(text);

const CONTACTS = {
	recipientDocument: {
		name: 'national ID',
		fallback: "'Fallback Document'",
		maxLength: MAX.document,
		// Sellers use 11111111 on purpose.
		isNone: (text) => /^(?:\d{0,4}|0+)$/.test(digitsOf(text)) || isBroken(text),
	},
	recipientEmail: {
		name: 'email address',
		fallback: "'Fallback Email'",
		maxLength: MAX.email,
		// One that is only mistyped is for a person to correct.
		isNone: (text) => !text.includes('@') || text.includes(MASK),
	},
	recipientPhone: {
		name: 'phone number',
		fallback: "'Fallback Phone'",
		maxLength: MAX.phone,
		isNone: (text) => /^(?:\d{0,4}|(\d)\1+)$/.test(digitsOf(text)) || isBroken(text),
	},
} satisfies Record<string, Contact>;

export type ContactField = keyof typeof CONTACTS;

/** What may stand in for a contact that is blank or none. */
export interface StandIns {
	/** The order's other phones and the like, best first. */
	alternatives?: Partial<Record<ContactField, unknown[]>>;
	/** The seller's own. */
	fallbacks?: Partial<Record<ContactField, string>>;
}

const EMAIL = /^[^\s@]+@[^\s@]+\.[^\s@]+$/;
const EXPONENT = /^(\d)[.,](\d+)E\+?(\d+)$/i;
const KIND_OF_DOCUMENT = /^(?:dni|cui[tl]|ru[tn]|rfc|curp)[.: ]+/i;
// Far more than any contact has, and checked before any work on the text.
const LONGEST = 200;

/** Without what a spreadsheet adds: `'+549…`, `3.0111222E7`. An exponent that hides digits stays. */
function plain(value: unknown): unknown {
	if (typeof value !== 'string' || value.length > LONGEST) return value;
	const text = tidy(value).replace(/^'(?=[\d+(])/, '');
	const [, first, rest, exponent] = EXPONENT.exec(text) ?? [];
	return first && rest.length === Number(exponent) ? first + rest : text;
}

function readContact(field: ContactField, values: ValueReader, standIns: StandIns, notes: Notes) {
	const { name, fallback, maxLength, isNone }: Contact = CONTACTS[field];
	const label = SALE_LABELS[field];
	const read = (value: unknown) => {
		const text = withoutNumberFormat(readText(value, label, maxLength) ?? '');
		const hasKind = values.isStrict && field === 'recipientDocument';
		return hasKind ? withoutNumberFormat(text.replace(KIND_OF_DOCUMENT, '')) : text;
	};
	const isUsable = (value: unknown) => {
		const text = asText(value);
		// What is not even text is left for `read` to refuse.
		return !text || !(isNone(text.slice(0, LONGEST)) || EXPONENT.test(text));
	};

	const given = [values.typed[field], ...(standIns.alternatives?.[field] ?? [])];
	const [first, ...others] = given.filter((value) => !isBlank(value)).map(plain);
	if (first !== undefined && isUsable(first)) return read(first);

	const evidence =
		first === undefined
			? `The order has no ${name}`
			: `${label} is "${excerpt(asText(first))}", which is no ${name}`;
	const other = others.find(isUsable);
	const standIn = other ?? standIns.fallbacks?.[field];
	if (standIn !== undefined) {
		notes.warnings.push(`${evidence}, so ${other ? "the order's other one" : fallback} was sent`);
		return read(standIn);
	}

	const isEmail = field === 'recipientEmail';
	const none = read(values.required(field, isEmail && isFiller(asText(first)) ? undefined : first));
	// An email address that is none is refused, since Zipnova would not take it.
	if (isEmail) return none;
	const advice = `Give the real one. For store orders and sheets, the option ${fallback} can stand in.`;
	notes.findings.push({ code: 'bad_contact', evidence, advice });
	return none;
}

function checkEmail(email: string): string {
	if (EMAIL.test(email) && !email.includes(MASK)) return email;
	throw new ExplainedError(
		`${SALE_LABELS.recipientEmail} is not an email address`,
		'Give one address, such as name@example.com.',
	);
}

export function readRecipient(values: ValueReader, standIns: StandIns, notes: Notes): Json {
	const contact = (field: ContactField) => readContact(field, values, standIns, notes);
	return readEach({
		name: () => values.required('recipientName', values.wholeText('recipientName', MAX.name)),
		document: () => contact('recipientDocument'),
		email: () => checkEmail(contact('recipientEmail')),
		phone: () => contact('recipientPhone'),
	});
}

import { ExplainedError } from './errors';

/** The form in which names are compared: no case, accents, spaces or punctuation. */
export function fold(text: string): string {
	return text
		.normalize('NFD')
		.toLowerCase()
		.replace(/[^\p{L}\p{N}]/gu, '');
}

export function foldedWords(text: string): string[] {
	return text
		.split(/[^\p{L}\p{M}\p{N}]+/u)
		.map(fold)
		.filter(Boolean);
}

// Control characters, halves of an emoji, soft hyphens, zero-width spaces and direction marks.
const UNSEEN = String.raw`\p{Cc}\p{Cs}\u00ad\u061c\u200b\u200e\u200f\u202a-\u202e\u2060\u2066-\u2069`;
const VISIBLE = new RegExp(`[^\\s${UNSEEN}]`, 'u');
const INVISIBLE = new RegExp(`(?!\\s)[${UNSEEN}]`, 'gu');

/** Removes what a person cannot see, stray and doubled spaces included. */
export function tidy(text: string): string {
	return text.normalize('NFC').replace(INVISIBLE, '').replace(/\s+/g, ' ').trim();
}

export function isBlank(value: unknown): boolean {
	return (
		value === undefined || value === null || (typeof value === 'string' && !VISIBLE.test(value))
	);
}

const EXCERPT_LENGTH = 60;

const characters = new Intl.Segmenter();

/** The start of a text, for a message. An emoji at the cut is left out whole. */
export function excerpt(text: string, length = EXCERPT_LENGTH): string {
	if (text.length <= length) return text;
	const end = characters.segment(text.slice(0, length + 2)).containing(length)?.index;
	return `${tidy(text.slice(0, end))}…`;
}

export function joinFilled(parts: unknown[], separator: string): string {
	return parts.filter((part) => !isBlank(part)).join(separator);
}

// What a spreadsheet leaves of a long phone or document number.
const SCIENTIFIC_NOTATION = /^\d[.,]\d+E\+?\d+$/i;

// Far above every limit of Zipnova's, and checked before any work on the text.
const LONGEST_TEXT = 2000;

function tooLong(text: string, length: number, label: string, maxLength: number): ExplainedError {
	const limit =
		maxLength < LONGEST_TEXT
			? `Zipnova takes at most ${maxLength}`
			: `the node reads at most ${LONGEST_TEXT}`;
	return new ExplainedError(
		`${label} has ${length} characters, and ${limit}: "${excerpt(text)}"`,
		'Shorten it. The node never cuts text.',
		'too_large',
	);
}

export function readText(value: unknown, label: string, maxLength = Infinity): string | undefined {
	if (isBlank(value)) return undefined;
	if (typeof value !== 'string' && !Number.isFinite(value)) {
		throw new ExplainedError(`${label} must be text`, 'Check the expression that feeds it.');
	}
	const typed = String(value);
	if (typed.length > LONGEST_TEXT) throw tooLong(typed, typed.length, label, maxLength);
	const text = tidy(typed);
	const isTooLarge = typeof value === 'number' && value > Number.MAX_SAFE_INTEGER;
	if (isTooLarge || SCIENTIFIC_NOTATION.test(text)) {
		throw new ExplainedError(
			`${label} has lost digits: it arrived as ${text}`,
			'Store it as text, not as a number, where it comes from.',
		);
	}
	const { length } = [...text];
	if (length > maxLength) throw tooLong(text, length, label, maxLength);
	return text;
}

/** Undoes what a spreadsheet's number format adds to a code: `5000.0` and `5.000` are both 5000. */
export function withoutNumberFormat(text: string): string {
	const whole = text.replace(/^(\d[\d., ]*)[.,]00?$/, '$1');
	return /^\d{1,3}([., ]\d{3})*$|^\d+$/.test(whole) ? whole.replace(/\D/g, '') : text;
}

export function readChoice<T extends string>(
	value: unknown,
	label: string,
	choices: readonly T[],
): T | undefined {
	const text = readText(value, label);
	if (text === undefined) return undefined;
	const choice = choices.find((candidate) => fold(candidate) === fold(text));
	if (choice) return choice;
	throw new ExplainedError(`${label} cannot be "${text}"`, `Use one of: ${choices.join(', ')}.`);
}

const YES = ['true', 'yes', 'si', 'verdadero', '1'];
const NO = ['false', 'no', 'falso', '0'];

export function readFlag(value: unknown, label: string): boolean | undefined {
	if (typeof value === 'boolean') return value;
	const word = readChoice(value, label, [...YES, ...NO]);
	return word === undefined ? undefined : YES.includes(word);
}

/** The entries of a list, or of text that separates them with commas. */
export function readList(value: unknown, label: string): string[] {
	const entries: unknown[] = Array.isArray(value)
		? value
		: (readText(value, label)?.split(/[,;]/) ?? []);
	return entries.flatMap((entry) => readText(entry, label) ?? []);
}

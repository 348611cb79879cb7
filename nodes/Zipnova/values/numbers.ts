import { ExplainedError } from './errors';
import type { Notation } from './notation';
import { readText } from './text';

const CURRENCY =
	/^(?:[A-Z]{0,3}\$|€|ARS|CLP|MXN|USD) ?\$? ?|(?: ?(?:\$|€|ARS|CLP|MXN|USD|pesos))$/gi;
// Price tags write "no cents" as a dash: 1.500,-
const DASH_FOR_CENTS = /(?<=[.,])-$/;
const SPELLINGS = {
	dot: /^-?(?:[1-9]\d{0,2}(?:[, '’]\d{3})+|\d+|(?=\.))(?:\.\d+)?$/,
	comma: /^-?(?:[1-9]\d{0,2}(?:[. '’]\d{3})+|\d+|(?=,))(?:,\d+)?$/,
};
const MAX_LENGTH = 40;

function readAs(text: string, separator: keyof typeof SPELLINGS): number | undefined {
	if (!SPELLINGS[separator].test(text)) return undefined;
	const [whole, fraction = '0'] = text.split(separator === 'dot' ? '.' : ',');
	return Number(`${whole.replace(/[^\d-]/g, '')}.${fraction}`);
}

/** Reads the text with each decimal mark in turn; only when both fit and differ is it ambiguous. */
export function readNumber(value: unknown, label: string, notation: Notation): number | undefined {
	if (typeof value === 'number' && Number.isFinite(value)) return value;
	const typed = readText(value, label);
	if (typed === undefined) return undefined;

	const text =
		typed.length > MAX_LENGTH ? '' : typed.replace(CURRENCY, '').replace(DASH_FOR_CENTS, '0');
	const readings = { dot: readAs(text, 'dot'), comma: readAs(text, 'comma') };
	const { dot, comma } = readings;
	if (dot === undefined && comma === undefined) {
		throw new ExplainedError(
			`${label} must be a number, but is "${typed}"`,
			'Write it like 1234.5, 1.234,50 or 1,234.50.',
		);
	}
	if (dot === undefined || comma === undefined || dot === comma) return dot ?? comma;
	if (notation.decimalSeparator) return readings[notation.decimalSeparator];
	throw new ExplainedError(
		`${label} is "${typed}", which can mean ${dot} or ${comma}`,
		"Set the option 'Decimal Separator', or pass a number instead of text.",
		'ambiguous_value',
	);
}

export function readAmount(value: unknown, label: string, notation: Notation): number | undefined {
	const amount = readNumber(value, label, notation);
	if (amount === undefined || amount >= 0) return amount;
	throw new ExplainedError(`${label} cannot be negative, but is ${amount}`, 'Use 0 or more.');
}

export function readWholeNumber(
	value: unknown,
	label: string,
	notation: Notation,
	[min, max]: [number, number],
): number | undefined {
	const number = readNumber(value, label, notation);
	if (number === undefined) return undefined;
	if (Number.isInteger(number) && number >= min && number <= max) return number;
	const range = max === Infinity ? `of ${min} or more` : `from ${min} to ${max}`;
	throw new ExplainedError(
		`${label} must be a whole number ${range}, but is ${number}`,
		'Correct the value, or the expression that feeds it.',
	);
}

export const toCents = (amount: number): number => Math.round(amount * 100) / 100;

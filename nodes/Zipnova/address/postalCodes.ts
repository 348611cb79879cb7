import type { Country } from '../../../credentials/hosts';
import { excerpt, fold, foldedWords } from '../values/text';
import { MEXICAN_CAPITAL } from './regionNames';
import { knownRegion } from './regions';

const SHAPES = {
	ar: /^(?:cpa?)?(?<letter>[a-z])?(?<digits>\d{4})(?:[a-z]{3})?$/,
	// A spreadsheet drops the leading zero of Mexico City's codes. No code starts with two.
	mx: /^(?:cp)?(?<digits>\d{5}|[1-9]\d{3})$/,
};

export interface PostalCode {
	digits: string;
	/** The province's letter, which opens an Argentine CPA such as C1425ABC. */
	letter?: string;
}

/** The code in a text that may have words around it, as in "1425 CABA". Two numbers give none. */
export function readPostalCode(value: string, country: Country): PostalCode | undefined {
	if (country === 'cl') return undefined;
	const [number = '', other] = foldedWords(value).filter((word) => /\d/.test(word));
	const match = SHAPES[country].exec(fold(value)) ?? SHAPES[country].exec(other ? '' : number);
	const { digits, letter } = match?.groups ?? {};
	return digits ? { digits, letter } : undefined;
}

/** In any other state, a zero would turn a mistyped code into one of the capital's. */
const mayBeCapital = (state: string) =>
	(knownRegion(state, 'mx') ?? MEXICAN_CAPITAL) === MEXICAN_CAPITAL;

/**
 * The postal code as Zipnova's plugin sends it. One that cannot be read passes through, and from
 * node version 1.2 a text such as "no sé" is a blank.
 */
export function postalCode(
	value: string,
	country: Country,
	state = '',
	version = 1.1,
): string | undefined {
	if (country === 'cl') return undefined;
	const digits = readPostalCode(value, country)?.digits;
	if (!digits) return version < 1.2 || /[1-9]/.test(value) ? value : undefined;
	// Version 1 was released adding the zero in every state.
	const lostZero = country === 'mx' && (version === 1 || mayBeCapital(state));
	return lostZero ? digits.padStart(5, '0') : digits;
}

/** A code's usual dress, such as "CP" or the letters of a CPA, goes without saying. */
export function postalCodeWarnings(
	typed: string,
	sent: string | undefined,
	country: Country,
): string[] {
	if (country === 'cl' || SHAPES[country].test(fold(typed))) return [];
	const code = `The postal code "${excerpt(typed)}"`;
	if (!sent) return [`${code} is no code, so it was left out`];
	return [
		sent === typed
			? `${code} could not be read, and was sent as it is`
			: `${code} was sent as ${sent}`,
	];
}

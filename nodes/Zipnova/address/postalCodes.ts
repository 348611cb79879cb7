import type { Country } from '../../../credentials/hosts';
import { fold } from '../values/text';
import { MEXICAN_CAPITAL } from './regionNames';
import { knownRegion } from './regions';

const SHAPES = {
	ar: /^(?:cp)?(?<letter>[a-z])?(?<digits>\d{4})(?:[a-z]{3})?$/,
	// A spreadsheet drops the leading zero of Mexico City's codes. No code starts with two.
	mx: /^(?:cp)?(?<digits>\d{5}|[1-9]\d{3})$/,
};

export interface PostalCode {
	digits: string;
	/** The province's letter, which opens an Argentine CPA such as C1425ABC. */
	letter?: string;
}

export function readPostalCode(
	value: string,
	country: keyof typeof SHAPES,
	state = '',
): PostalCode | undefined {
	const { digits, letter } = SHAPES[country].exec(fold(value))?.groups ?? {};
	if (!digits) return undefined;
	if (country === 'ar') return { digits, letter };
	// In any other state, a zero would turn a mistyped code into one of the capital's.
	const mayBeCapital = (knownRegion(state, country) ?? MEXICAN_CAPITAL) === MEXICAN_CAPITAL;
	return { digits: mayBeCapital ? digits.padStart(5, '0') : digits };
}

/** The postal code as Zipnova's plugin sends it. One that cannot be read passes through. */
export function postalCode(value: string, country: Country, state?: string): string | undefined {
	return country === 'cl' ? undefined : (readPostalCode(value, country, state)?.digits ?? value);
}

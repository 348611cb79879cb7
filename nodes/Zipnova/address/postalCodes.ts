import type { Country } from '../../../credentials/hosts';
import { fold } from '../values/text';

/** The postal code as Zipnova's plugin sends it. One that cannot be read passes through. */
export function postalCode(value: string, country: Country): string | undefined {
	if (country === 'cl') return undefined;
	const code = fold(value).replace(/^cp/, '');
	if (country === 'ar') return /^[a-z]?(\d{4})(?:[a-z]{3})?$/.exec(code)?.[1] ?? value;
	// A spreadsheet drops the leading zero of Mexico City's codes. No code starts with two.
	return /^(?:\d{5}|[1-9]\d{3})$/.test(code) ? code.padStart(5, '0') : value;
}

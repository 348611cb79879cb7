import type { Country } from '../../../credentials/hosts';
import { ARGENTINE_CAPITAL, type Region, REGIONS } from './regionNames';
import { fold } from './text';

function index(regions: Region[]): Map<string, string> {
	return new Map(
		regions.flatMap((region) => region.map((alias): [string, string] => [fold(alias), region[0]])),
	);
}

const NAMES: Record<Country, Map<string, string>> = {
	ar: index(REGIONS.ar),
	cl: index(REGIONS.cl),
	mx: index(REGIONS.mx),
};

/** "Provincia de Salta", "Región del Maule", "V Región", "Córdoba Province". */
const TITLE = /\b(?:provincia|province|pcia|prov|regi[oó]n|estado|edo)\b\.?(?: del?\b)?/i;

/** The name that Zipnova's plugin sends for a region's code or alias. Others pass through. */
export function regionName(value: string, country: Country): string {
	const names = NAMES[country];
	const spaced = value.normalize('NFC').trim().replace(/\s+/g, ' ');
	const bare = spaced.replace(new RegExp(`^${country} ?[-_:]`, 'i'), '').replace(TITLE, '');
	return names.get(fold(value)) ?? names.get(fold(bare)) ?? value;
}

export function isArgentineCapital(cityOrState: string): boolean {
	return regionName(cityOrState, 'ar') === ARGENTINE_CAPITAL;
}

/** The postal code as Zipnova's plugin sends it. One that cannot be read passes through. */
export function postalCode(value: string, country: Country): string | undefined {
	if (country === 'cl') return undefined;
	const code = fold(value).replace(/^cp/, '');
	if (country === 'ar') return /^[a-z]?(\d{4})(?:[a-z]{3})?$/.exec(code)?.[1] ?? value;
	// A spreadsheet drops the leading zero of Mexico City's codes. No code starts with two.
	return /^(?:\d{5}|[1-9]\d{3})$/.test(code) ? code.padStart(5, '0') : value;
}

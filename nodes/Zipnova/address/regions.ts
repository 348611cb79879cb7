import type { Country } from '../../../credentials/hosts';
import { fold } from '../values/text';
import { ARGENTINE_CAPITAL, type Region, REGIONS } from './regionNames';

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

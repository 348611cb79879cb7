import type { Country } from '../../../credentials/hosts';
import { fold, foldedWords } from '../values/text';
import { ARGENTINE_CAPITAL, type Region, REGIONS } from './regionNames';

/** Words that come and go in a region's name: "Región de la Araucanía", "Córdoba Province". */
const OPTIONAL = new Set(
	'provincia province pcia prov region estado edo de del la las los y and general gral'.split(' '),
);

function essentials(name: string): string[] {
	const words = foldedWords(name);
	// Alone, "Y" is the code of Jujuy.
	return words.length > 1 ? words.filter((word) => !OPTIONAL.has(word)) : words;
}

function index(regions: Region[]): Map<string, string> {
	return new Map(
		regions.flatMap((region) =>
			region.flatMap((alias) =>
				[fold(alias), essentials(alias).join('')].map((key): [string, string] => [key, region[0]]),
			),
		),
	);
}

const NAMES: Record<Country, Map<string, string>> = {
	ar: index(REGIONS.ar),
	cl: index(REGIONS.cl),
	mx: index(REGIONS.mx),
};

/** The name that Zipnova's plugin sends for a region's code or alias, if it is one. */
export function knownRegion(value: string, country: Country): string | undefined {
	const find = (words: string[]) => NAMES[country].get(words.join(''));
	const words = essentials(
		value.trim().replace(new RegExp(`^${country} ?[-_:]| \\(${country}\\)$`, 'i'), ''),
	);
	// "V Región de Valparaíso" and "Maule (VII)" name their region twice, and both must agree.
	const twice = (at: number) => {
		const name = find(words.slice(0, at));
		return name === find(words.slice(at)) ? name : undefined;
	};
	return find(foldedWords(value)) ?? find(words) ?? twice(1) ?? twice(-1);
}

/** A name that the tables lack passes through. */
export function regionName(value: string, country: Country): string {
	return knownRegion(value, country) ?? value;
}

const ROMAN = 'I II III IV V VI VII VIII IX X XI XII XIII XIV XV XVI'.split(' ');

/**
 * Whether a state that the tables lack could stand for a region: "MCH" for Michoacán, or "13" for
 * Chile's thirteenth. It could stand for others too, so this alone proves nothing.
 */
export function isShortFor(state: string, region: string, country: Country): boolean {
	// "S/D" is sin dato.
	if (knownRegion(state, country) || state.includes('/')) return false;
	const short = essentials(state).join('');
	if (/^\d\d?$/.test(short)) {
		return country === 'cl' && knownRegion(ROMAN[Number(short) - 1] ?? '', country) === region;
	}
	if (!/^[a-z]{2,4}$/.test(short)) return false;
	const inOrder = new RegExp(`^${[...short].join('.*')}`);
	return [fold(region), essentials(region).join('')].some((name) => inOrder.test(name));
}

export function isArgentineCapital(cityOrState: string): boolean {
	return knownRegion(cityOrState, 'ar') === ARGENTINE_CAPITAL;
}

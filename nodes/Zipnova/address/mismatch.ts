import type { Country } from '../../../credentials/hosts';
import type { Finding } from '../values/findings';
import { comunaRegions } from './comunas';
import { postalCode, readPostalCode } from './postalCodes';
import { ARGENTINE_FIRST_DIGITS, MEXICAN_PREFIXES } from './postalZones';
import { ARGENTINE_CAPITAL, REGIONS } from './regionNames';
import { knownRegion, regionName } from './regions';

/** "CL_329", "R13", "318" and "ZZ", as against a name that the tables happen to lack. */
const CODE = /^(?:[a-z]{2}[-_:]\w{1,5}|[a-z]{0,3} ?\d+|[a-z]{1,3})$/i;

/** Chilean checkouts that list comunas keep their own number for each in the state. */
const COMUNA_CODE = /^(?:cl[-_:]?)?\d{2,}$/i;

/** The capital shares its first digit with the province around it, whose codes start at 1601. */
const CAPITAL_CODE = /^1[0-4]/;

export const CORRECT_ONE = "Correct 'State', 'City' or 'Postal Code': one of them is wrong.";

function byRegion<T>(table: Record<string, T>, country: Country): Array<[string, T]> {
	return Object.entries(table).map(([code, value]) => [regionName(code, country), value]);
}

const FIRST_DIGITS = new Map(byRegion(ARGENTINE_FIRST_DIGITS, 'ar'));
const PREFIXES = byRegion(MEXICAN_PREFIXES, 'mx');

/** What is wrong with a postal code or comuna, as the end of a sentence about it. */
type Check = (value: string, region: string) => string | undefined;

function belongs(owner: string | undefined, region: string): string | undefined {
	if (owner === region) return undefined;
	return owner ? `belongs to ${owner}, not to ${region}` : `does not belong to ${region}`;
}

const checkArgentina: Check = (zipcode, region) => {
	const code = readPostalCode(zipcode, 'ar');
	if (!code) return undefined;
	const byLetter = code.letter && belongs(knownRegion(code.letter, 'ar'), region);
	if (byLetter) return byLetter;
	if (CAPITAL_CODE.test(code.digits)) return belongs(ARGENTINE_CAPITAL, region);
	const fits = region !== ARGENTINE_CAPITAL && FIRST_DIGITS.get(region)?.includes(code.digits[0]);
	return fits ? undefined : belongs(undefined, region);
};

const checkMexico: Check = (zipcode, region) => {
	const digits = readPostalCode(zipcode, 'mx') && postalCode(zipcode, 'mx', region);
	if (!digits) return undefined;
	if (digits.length < 5) return `has four digits, and those of ${region} have five`;
	const prefix = Number(digits.slice(0, 2));
	return belongs(PREFIXES.find(([, [from, to]]) => from <= prefix && prefix <= to)?.[0], region);
};

const checkChile: Check = (city, region) => {
	const regions = comunaRegions(city);
	// Chilexpress's checkout stores Providencia as PROV.
	if (!regions.length) return /^[A-Z]{4}$/.test(city) ? 'is a code, not a name' : undefined;
	return regions.includes(region) ? undefined : belongs(regions[0], region);
};

const CHECKS: Record<Country, [field: 'city' | 'zipcode', label: string, Check]> = {
	ar: ['zipcode', 'postal code', checkArgentina],
	cl: ['city', 'comuna', checkChile],
	mx: ['zipcode', 'postal code', checkMexico],
};

/** The regions that a postal code fits. A Mexican one that lacks its zero proves none. */
export function regionsOfPostalCode(zipcode: string, country: Country): string[] {
	const digits = readPostalCode(zipcode, country)?.digits;
	if (!digits || (country === 'mx' && digits.length < 5)) return [];
	const [, , check] = CHECKS[country];
	return REGIONS[country].map(([name]) => name).filter((name) => !check(zipcode, name));
}

type Place = Partial<Record<'city' | 'state' | 'zipcode', string>>;

/** Why the parts of a place, as typed, cannot all be right. What the tables do not know passes. */
export function placeMismatch(place: Place, country: Country): string | undefined {
	const state = place.state?.trim() ?? '';
	const region = knownRegion(state, country);
	if (!region) {
		return CODE.test(state) ? `The state "${state}" is a code that names no region` : undefined;
	}
	const [field, label, check] = CHECKS[country];
	const value = place[field];
	const objection = value && check(value, region);
	return objection ? `The ${label} "${value}" ${objection}` : undefined;
}

/** The plain check, which corrects nothing: all that a raw request body gets. */
export function placeFindings(place: Place, country: Country): Array<Finding & { isFinal?: true }> {
	const evidence = placeMismatch(place, country);
	if (!evidence) return [];
	const code = 'place_mismatch';
	const state = place.state ?? '';
	// Up to 16, it is a region's number.
	if (country === 'cl' && COMUNA_CODE.test(state) && Number(state.replace(/\D/g, '')) > 16) {
		return [
			{
				code,
				evidence: `${evidence}. It looks like the store's own code for a comuna`,
				advice:
					"Only the store knows which comuna that is. Put the comuna's name in 'City' and its region in 'State'.",
				isFinal: true,
			},
		];
	}
	return [{ code, evidence, advice: CORRECT_ONE }];
}

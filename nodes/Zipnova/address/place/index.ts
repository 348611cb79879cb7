import type { Country } from '../../../../credentials/hosts';
import type { Finding } from '../../values/findings';
import { placeFindings } from '../mismatch';
import { postalCode, postalCodeWarnings } from '../postalCodes';
import { regionName } from '../regions';
import { comunaAsState, comunaInLines, regionOfComuna, shortComuna } from './byComuna';
import { capitalAsCity, capitalElsewhere, shortState } from './byPostalCode';
import type { Rule, TypedPlace } from './rule';

export type { TypedPlace };

export interface PlaceReading {
	city?: string;
	state?: string;
	zipcode?: string;
	/** To be added to the street's extras: it stood in the city's place, and is no city. */
	locality?: string;
	warnings: string[];
	/** Each is a `place_mismatch`. */
	findings: Finding[];
}

/** In order: each sees what those before it corrected. */
const RULES: Record<Country, Rule[]> = {
	ar: [capitalAsCity, shortState, capitalElsewhere],
	cl: [comunaInLines, comunaAsState, shortComuna, regionOfComuna],
	mx: [capitalAsCity, shortState],
};

/** What to send for a place, what that changes, and what is still at odds in it. */
export function readPlace(typed: TypedPlace, country: Country, version: number): PlaceReading {
	let place: TypedPlace & { locality?: string } = typed;
	const warnings: string[] = [];
	const findings: Finding[] = [];

	for (const rule of RULES[country]) {
		const result = rule(place, country);
		if (!result) continue;
		if ('warning' in result) {
			const { warning, ...corrected } = result;
			place = { ...place, ...corrected };
			warnings.push(warning);
		} else if (version < 1.2) {
			// These versions were released with the plain check alone, and ship what passes it.
			warnings.push(result.evidence);
		} else {
			findings.push({ code: 'place_mismatch', ...result });
		}
	}

	const { city, state, zipcode, locality } = place;
	const code = zipcode && postalCode(zipcode, country, state, version);
	return {
		city,
		state: state && regionName(state, country),
		zipcode: code,
		locality,
		warnings: [...warnings, ...(zipcode ? postalCodeWarnings(zipcode, code, country) : [])],
		findings: [...findings, ...placeFindings(place, country)],
	};
}

import type { Country } from '../../../../credentials/hosts';

/** Tidied texts. A blank one is undefined. */
export interface TypedPlace {
	city?: string;
	state?: string;
	zipcode?: string;
	street?: string;
	streetExtras?: string;
}

export interface Correction {
	city?: string;
	state?: string;
	/** What stood in the city's place and is no city. It still helps the courier. */
	locality?: string;
	warning: string;
}

export interface Conflict {
	evidence: string;
	advice: string;
}

/**
 * A rule corrects a place only where two of its parts agree and the third does not contradict them.
 * It gives nothing if it has nothing to say.
 */
export type Rule = (place: TypedPlace, country: Country) => Correction | Conflict | undefined;

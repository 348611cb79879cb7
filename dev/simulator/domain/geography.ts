import { ALIASES, COUNTRIES, PLACES, type Coordinates, type Place } from '../data/places';
import { withoutAccents } from '../format';
import { refused, requireFields } from '../http/errors';
import type { Party } from '../records';
import type { Country } from '../settings';

export interface PlaceQuery {
	id?: number;
	city?: string;
	state?: string;
	zipcode?: string;
	country?: string;
}

const KM_PER_DEGREE = 111;

function normalize(name: string): string {
	const plain = withoutAccents(name).trim().toLowerCase();
	return ALIASES.get(plain) ?? plain;
}

/** Part of a name is enough, which is how Rosario in Córdoba ends up as Villa Del Rosario. */
function matchNames(places: Place[], city: string, state: string): Place | undefined {
	const [wantedCity, wantedState] = [normalize(city), normalize(state)];
	const inState = places.filter((place) => place.state.name.toLowerCase() === wantedState);
	return (
		inState.find((place) => place.city.toLowerCase() === wantedCity) ??
		inState.find((place) => place.city.toLowerCase().includes(wantedCity))
	);
}

function matchZipcode(places: Place[], zipcode: string): Place | undefined {
	return places.find(
		({ zipcodes }) =>
			zipcodes?.[0].length === zipcode.length && zipcodes[0] <= zipcode && zipcode <= zipcodes[1],
	);
}

export function placesIn(country: Country): Place[] {
	return PLACES.filter((place) => place.country === country);
}

/** Names that match win without any check against the postal code, which is only a fallback. */
export function resolvePlace(country: Country, query: PlaceQuery): Place {
	const { id, city = '', state = '', zipcode = '' } = query;
	const places = placesIn(country);
	const place =
		id === undefined
			? (matchNames(places, city, state) ?? matchZipcode(places, zipcode))
			: places.find((candidate) => candidate.id === id);
	const isAbroad = query.country !== undefined && query.country.toLowerCase() !== country;
	if (!place || isAbroad) throw refused('Destino inexistente en base de datos');
	return place;
}

/** `prefix` is where the address sits in the request, such as `destination.`. */
export function resolveAddress(country: Country, address: PlaceQuery, prefix: string): Place {
	if (address.id === undefined) {
		requireFields(
			address,
			country === 'cl' ? ['city', 'state'] : ['city', 'state', 'zipcode'],
			prefix,
		);
	}
	return resolvePlace(country, address);
}

export function placeById(id: number): Place {
	const place = PLACES.find((candidate) => candidate.id === id);
	if (!place) throw new Error(`The simulator has no place ${id}`);
	return place;
}

export function sellerPlace(country: Country): Place {
	return placeById(COUNTRIES[country].sellerPlaceId);
}

/** Seeded records may name any town; an unknown one counts as the seller's own. */
export function placeOf(country: Country, { city, state }: Pick<Party, 'city' | 'state'>): Place {
	return matchNames(placesIn(country), city, state) ?? sellerPlace(country);
}

/** A flat-earth approximation, close enough for prices and search radii. */
export function distanceKm(from: Coordinates, to: Coordinates): number {
	const eastWestScale = Math.cos(((from.lat + to.lat) / 2) * (Math.PI / 180));
	return Math.hypot(from.lat - to.lat, (from.lng - to.lng) * eastWestScale) * KM_PER_DEGREE;
}

import type { Country } from '../../../credentials/hosts';
import { asJson, asText, type Json } from '../values/json';
import { fold } from '../values/text';
import { isArgentineCapital, regionName } from './regions';

/** Shipments spell a city or state as text, orders and origins as `{id, name}`. */
export const placeName = (value: unknown): string => asText(value) || asText(asJson(value).name);

export function resolvedPlace(destination: Json): Json {
	return {
		city: placeName(destination.city) || null,
		state: placeName(destination.state) || null,
		zipcode: destination.zipcode ?? null,
	};
}

/** Zipnova answers a wrong city and state pair with another town, and says nothing. */
export function placeWarnings(sent: Json, resolved: Json, country: Country): string[] {
	const [from, to] = [sent, resolved].map(({ city, state }) => ({
		city: placeName(city),
		state: placeName(state),
	}));
	if (!from.city || !to.city) return [];

	const region = (state: string) => fold(regionName(state, country));
	const sameState = !to.state || region(from.state) === region(to.state);
	// The capital is one locality, whichever of its names or barrios the buyer wrote.
	const inCapital = country === 'ar' && isArgentineCapital(to.state);
	if (sameState && (inCapital || fold(from.city) === fold(to.city))) return [];
	return [
		`Zipnova resolved "${from.city}, ${from.state}" to "${to.city}, ${to.state}". Check that it is the same place.`,
	];
}

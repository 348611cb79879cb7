import type { Country } from '../../../../credentials/hosts';
import { fold } from '../../values/text';
import { CORRECT_ONE, regionsOfPostalCode } from '../mismatch';
import { ARGENTINE_CAPITAL, MEXICAN_CAPITAL } from '../regionNames';
import { isShortFor, knownRegion } from '../regions';
import type { Rule } from './rule';

// Argentina and Mexico, where the postal code is the witness.

/** Each capital is a region of its own, inside one that has nearly the same name. */
const CAPITALS: Partial<Record<Country, { name: string; around: string; sharedName: string }>> = {
	ar: { name: ARGENTINE_CAPITAL, around: 'Buenos Aires', sharedName: 'buenosaires' },
	mx: { name: MEXICAN_CAPITAL, around: 'Estado de México', sharedName: 'mexico' },
};

/** In a city's place a lone "C" is no province's code. */
const isCapital = (city: string, country: Country) =>
	fold(city).length > 1 && knownRegion(city, country) === CAPITALS[country]?.name;

/** "CABA", "1425" and "Buenos Aires". */
export const capitalAsCity: Rule = ({ city = '', state, zipcode = '' }, country) => {
	const capital = CAPITALS[country];
	// Also with its barrio: "Palermo, CABA".
	const isNamed = [city, ...city.split(/[,(/-]/)].some((part) => isCapital(part, country));
	if (!capital || !(isNamed || [capital.sharedName, 'capital'].includes(fold(city))))
		return undefined;
	const isAround =
		!state ||
		knownRegion(state, country) === capital.around ||
		isShortFor(state, capital.around, country);
	if (!isAround || !regionsOfPostalCode(zipcode, country).includes(capital.name)) return undefined;
	const given = state ? `, not "${state}"` : '';
	return {
		state: capital.name,
		warning: `The city "${city}" and the postal code "${zipcode}" are in ${capital.name}, so that state was sent${given}`,
	};
};

/** "SF" and "2000". "CHI" could be two states, and the postal code tells which. */
export const shortState: Rule = ({ city = '', state = '', zipcode = '' }, country) => {
	if (knownRegion(state, country)) return undefined;
	const fitting = regionsOfPostalCode(zipcode, country).filter((one) =>
		isShortFor(state, one, country),
	);
	// Where several fit, a city such as San Luis names its own.
	const named = fitting.filter((one) => fold(one) === fold(city));
	const [region, other] = named.length ? named : fitting;
	if (!region || other) return undefined;
	if (isCapital(city, country) && region !== CAPITALS[country]?.name) return undefined;
	return {
		state: region,
		warning: `The state "${state}" was sent as ${region}, which fits the postal code "${zipcode}"`,
	};
};

/** Not in Mexico, where the capital's name also covers its suburbs in the next state. */
export const capitalElsewhere: Rule = ({ city = '', state = '' }, country) => {
	const region = knownRegion(state, country);
	// La Plata is the capital of the province.
	if (!region || !isCapital(city, country) || fold(city) === 'buenosairescapital') return undefined;
	if (region === ARGENTINE_CAPITAL) return undefined;
	return {
		evidence: `The city "${city}" is ${ARGENTINE_CAPITAL}, which is not in ${region}`,
		advice: CORRECT_ONE,
	};
};

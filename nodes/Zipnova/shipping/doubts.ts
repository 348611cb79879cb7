import type { Country } from '../../../credentials/hosts';
import { placeFindings } from '../address/mismatch';
import { placeWarnings } from '../address/places';
import type { Finding } from '../values/findings';
import { asText, type Json } from '../values/json';
import { readText, withoutNumberFormat } from '../values/text';
import type { Row } from './contents';

// The doubts that any sale can raise, wherever it came from.

export const MONEY: Record<Country, string> = { ar: 'ARS', cl: 'CLP', mx: 'MXN' };

const MOST_ROWS_NAMED = 3;

/** For a raw body, whose place is checked but never corrected. */
export function placeDoubts(place: Json, country: Country): Finding[] {
	const [city, state, zipcode] = [place.city, place.state, place.zipcode].map((value) =>
		readText(asText(value), "The destination in 'Body'"),
	);
	return placeFindings({ city, state, zipcode: zipcode && withoutNumberFormat(zipcode) }, country);
}

/** `currencies` pairs what holds an amount with the currency that it names. */
export function currencyDoubts(
	currencies: Array<[label: string, currency?: string]>,
	country: Country,
): Finding[] {
	const local = MONEY[country];
	const foreign = currencies.find(([, currency = local]) => currency !== local);
	if (!foreign) return [];
	return [
		{
			code: 'foreign_currency',
			evidence: `${foreign[0]} is in ${foreign[1]}, but Zipnova takes the amount as ${local}`,
			advice: `Give the amounts in ${local}. For a shipment or a return, a 'Declared Value' in ${local} is enough.`,
		},
	];
}

function listed(labels: string[]): string {
	const more = labels.length - MOST_ROWS_NAMED;
	return labels.slice(0, MOST_ROWS_NAMED).join(', ') + (more > 0 ? ` and ${more} more` : '');
}

export function weightDoubts(rows: Row[]): Finding[] {
	const labels = rows.filter((row) => row.hasDefaultWeight).map(({ label }) => label);
	if (!labels.length) return [];
	const evidence = `'Default Weight' stands in for the weight of ${listed(labels)}`;
	return [{ code: 'default_weight', evidence, advice: 'Give the real weight.' }];
}

function lightWarnings(rows: Row[]): string[] {
	const labels = rows.flatMap(({ label, tooLight }) =>
		tooLight ? `${label} (${tooLight} g)` : [],
	);
	if (!labels.length) return [];
	return [
		`The weight of ${listed(labels)} is lighter than an empty box of that size. If it is in kilograms, set the option 'Weight Unit' or correct the weight.`,
	];
}

export const rowWarnings = (rows: Row[]): string[] => [
	...rows.flatMap(({ warnings = [] }) => warnings).slice(0, MOST_ROWS_NAMED),
	...lightWarnings(rows),
];

export function townDoubts(sent: Json, resolved: Json, country: Country): Finding[] {
	return placeWarnings(sent, resolved, country).map((warning) => ({
		code: 'other_town',
		evidence: warning,
		advice: "If it is the same place, write it as Zipnova does. If not, correct 'City' or 'State'.",
	}));
}

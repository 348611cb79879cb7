import type { Country } from '../../../credentials/hosts';
import { placeMismatch } from '../address/mismatch';
import { placeWarnings } from '../address/places';
import type { Finding } from '../values/findings';
import { asText, type Json } from '../values/json';
import { readText, withoutNumberFormat } from '../values/text';
import type { Row } from './contents';

// The doubts that any sale can raise, wherever it came from.

export const MONEY: Record<Country, string> = { ar: 'ARS', cl: 'CLP', mx: 'MXN' };

const MOST_ROWS_NAMED = 3;

/** `place` has the values as they were typed: a postal code's letter tells its province. */
export function placeDoubts(place: Json, country: Country): Finding[] {
	const text = (key: string, label: string) => readText(asText(place[key]), label);
	const zipcode = text('zipcode', "'Postal Code'");
	const evidence = placeMismatch(
		{
			city: text('city', "'City'"),
			state: text('state', "'State'"),
			zipcode: zipcode && withoutNumberFormat(zipcode),
		},
		country,
	);
	const advice = "Correct 'State', 'City' or 'Postal Code': one of them is wrong.";
	return evidence ? [{ code: 'place_mismatch', evidence, advice }] : [];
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

export function weightDoubts(rows: Row[]): Finding[] {
	const labels = rows.filter((row) => row.hasDefaultWeight).map(({ label }) => label);
	if (!labels.length) return [];
	const more = labels.length - MOST_ROWS_NAMED;
	const named = labels.slice(0, MOST_ROWS_NAMED).join(', ') + (more > 0 ? ` and ${more} more` : '');
	return [
		{
			code: 'default_weight',
			evidence: `'Default Weight' stands in for the weight of ${named}`,
			advice: 'Give the real weight.',
		},
	];
}

export function townDoubts(sent: Json, resolved: Json, country: Country): Finding[] {
	return placeWarnings(sent, resolved, country).map((warning) => ({
		code: 'other_town',
		evidence: warning,
		advice: "If it is the same place, write it as Zipnova does. If not, correct 'City' or 'State'.",
	}));
}

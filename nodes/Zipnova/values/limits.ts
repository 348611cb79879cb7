import { ExplainedError, required } from './errors';
import { readText } from './text';

/** Zipnova's documented limits. Text limits count characters. */
export const MAX = {
	externalId: 30,
	source: 150,
	name: 100,
	document: 50,
	email: 150,
	phone: 50,
	street: 100,
	streetNumber: 10,
	streetExtras: 190,
	itemText: 190,
	packageText: 60,
	comment: 150,
	units: 1000,
	packages: 99,
	grams: 10_000_000,
	centimetres: 5000,
};

export const MIN_GRAMS = 10;

export function checkCount(count: number, what: 'units' | 'packages', label: string): void {
	if (count === 0) {
		throw new ExplainedError(
			`${label} has nothing to ship`,
			'Add at least one line.',
			'nothing_to_ship',
		);
	}
	if (count > MAX[what]) {
		throw new ExplainedError(
			`${label} has ${count} ${what}, and Zipnova takes at most ${MAX[what]}`,
			'Split the sale into several shipments, each with its own external ID.',
			'too_large',
		);
	}
}

/** `FA 0001/12` as an external ID may be written. */
export const withHyphens = (id: string): string =>
	id.replace(/^# ?/, '').replace(/(?<=\w)[ /._]+(?=\w)/g, '-');

const EXTERNAL_ID = /^[A-Za-z0-9-]+$/;
/** What `PED-{{ $json.number }}` and the like give when the key is missing. */
const WITHOUT_NUMBER =
	/^(?=-|.*-$|.*--)\D*$|undefined|(?:^|-)(?:null|NULL|NaN)(?:-|$)|[A-Z](?:null|NaN)$/;

export function lacksNumber(id: string, label = "'External ID'"): ExplainedError {
	return new ExplainedError(
		`${label} is "${id}", which lacks its number`,
		'Check the expression that feeds it: a key is probably misspelt or missing. Every such sale would have this one ID.',
	);
}

/** `2026-` has probably lost its number, but `1001-` may only lack a suffix, so older versions pass both. */
export function readExternalId(value: unknown, label: string, version: number): string {
	const id = required(readText(value, label, MAX.externalId), label);
	if (WITHOUT_NUMBER.test(id) || (id.endsWith('-') && version >= 1.2)) throw lacksNumber(id, label);
	if (EXTERNAL_ID.test(id)) return id;
	const offer = withHyphens(id);
	throw new ExplainedError(
		`${label} may hold only letters, digits and hyphens, but is "${id}"`,
		`${EXTERNAL_ID.test(offer) ? `Write it as "${offer}"` : 'Remove the other characters'}. The node does not, because two sales could end up with one ID.`,
	);
}

/** Zipnova's numeric IDs. Digits only, so one can never change the path that it goes into. */
export const looksLikeId = (text: string): boolean => /^\d{1,15}$/.test(text);

export function readId(value: unknown, label: string): number | undefined {
	const text = readText(value, label);
	if (text === undefined) return undefined;
	if (looksLikeId(text) && Number(text) > 0) return Number(text);
	throw new ExplainedError(
		`${label} must be a numeric ID, but is "${text}"`,
		'Use the number that Zipnova gave the record, not a reference or tracking number.',
	);
}

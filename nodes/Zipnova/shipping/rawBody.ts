import { ExplainedError } from '../values/errors';
import { checkWhole } from '../values/fillers';
import { asJson, asRows, asText, isJson, type Json, readJson, valueAt } from '../values/json';
import { checkCount, MAX, MIN_GRAMS, readExternalId } from '../values/limits';
import { readText } from '../values/text';
import { MEASURES } from '../values/units';

const LABEL = "'Body'";
const TEXT_LIMITS = {
	source: MAX.source,
	name: MAX.name,
	document: MAX.document,
	email: MAX.email,
	phone: MAX.phone,
	street: MAX.street,
	street_number: MAX.streetNumber,
	street_extras: MAX.streetExtras,
};
const ROW_TEXT_LIMITS = {
	sku: MAX.itemText,
	name: MAX.itemText,
	description: MAX.itemText,
	description_1: MAX.packageText,
	description_2: MAX.packageText,
	description_3: MAX.packageText,
};

const ON_THE_LABEL = ['name', 'street', 'street_number'];

const labelAt = (path: string, key: string) => `'${path ? `${path}.` : ''}${key}' in ${LABEL}`;

function checkTexts(record: Json, path: string, limits: Record<string, number>): void {
	for (const [key, max] of Object.entries(limits)) readText(record[key], labelAt(path, key), max);
}

function checkRow(row: Json, path: string): void {
	checkTexts(row, path, ROW_TEXT_LIMITS);
	for (const key of MEASURES) {
		const [min, max] = key === 'weight' ? [MIN_GRAMS, MAX.grams] : [1, MAX.centimetres];
		const value = Number(row[key] ?? min);
		if (Number.isInteger(value) && value >= min && value <= max) continue;
		throw new ExplainedError(
			`${labelAt(path, key)} must be a whole number from ${min} to ${max}`,
			'The API takes whole grams and centimetres.',
		);
	}
}

/** The API's own body. It is checked against the documented limits and otherwise left as it is. */
export function readRawBody(value: unknown, creates: boolean, version: number): Json {
	const body = readJson(value, LABEL);
	if (!isJson(body)) {
		throw new ExplainedError(`${LABEL} must be a JSON object`, "Give one of the API's requests.");
	}
	for (const path of ['', 'destination', 'delivery.recipient', 'delivery.address']) {
		const record = asJson(valueAt(body, path));
		checkTexts(record, path, TEXT_LIMITS);
		for (const key of creates ? ON_THE_LABEL : [])
			checkWhole(asText(record[key]), labelAt(path, key));
	}
	const key = body.packages ? 'packages' : 'items';
	const rows = asRows(body[key]);
	checkCount(rows.length, key === 'items' ? 'units' : 'packages', labelAt('', key));
	rows.forEach((row, index) => checkRow(row, `${key}[${index}]`));

	if (!creates) return body;
	const label = labelAt('', 'external_id');
	return { ...body, external_id: readExternalId(body.external_id, label, version) };
}

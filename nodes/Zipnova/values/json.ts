import { ExplainedError } from './errors';
import { fold, isBlank } from './text';

export type Json = Record<string, unknown>;

export function isJson(value: unknown): value is Json {
	return typeof value === 'object' && value !== null && !Array.isArray(value);
}

// Answers and store orders are loosely typed: these read what is there and never throw.
export const asJson = (value: unknown): Json => (isJson(value) ? value : {});
export const asRows = (value: unknown): Json[] =>
	Array.isArray(value) ? value.filter(isJson) : [];
export const asText = (value: unknown): string =>
	typeof value === 'string' || typeof value === 'number' ? String(value) : '';

/** A number from a program rather than a person, so a dot is always the decimal mark. */
export function asNumber(value: unknown): number | undefined {
	const text = asText(value).trim();
	return text !== '' && Number.isFinite(Number(text)) ? Number(text) : undefined;
}

export function firstFilled(...values: unknown[]): unknown {
	return values.find((value) => !isBlank(value));
}

/** Zipnova wants an absent key, not an empty one. */
export function withoutBlanks(record: Json): Json {
	return Object.fromEntries(Object.entries(record).filter(([, value]) => !isBlank(value)));
}

export function pick(record: Json, keys: readonly string[]): Json {
	return Object.fromEntries(keys.map((key) => [key, record[key] ?? null]));
}

export function valueAt(root: unknown, path: string): unknown {
	const step = (value: unknown, key: string) =>
		typeof value === 'object' && value !== null && Object.hasOwn(value, key)
			? (value as Json)[key]
			: undefined;
	return path
		.split(/[.[\]]+/)
		.filter(Boolean)
		.reduce(step, root);
}

/** Looks a row's cells up by any of several names, ignoring case, accents and separators. */
export function cellsOf(row: Json): (...names: string[]) => unknown {
	const filled = Object.entries(withoutBlanks(row));
	const cells = new Map(filled.map(([key, value]) => [fold(key), value]));
	return (...names) => firstFilled(...names.map((name) => cells.get(name)));
}

export function parseOrUndefined(text: string): unknown {
	try {
		return JSON.parse(text.trim());
	} catch {
		return undefined;
	}
}

const LONGEST_JSON = 5_000_000;
const MOST_ROWS = 5000;

/** A JSON parameter holds text when typed and a value when an expression fills it. */
export function readJson(value: unknown, label: string): unknown {
	if (typeof value !== 'string' || isBlank(value)) return value;
	if (value.length > LONGEST_JSON) {
		throw new ExplainedError(
			`${label} has ${value.length} characters, and the node reads at most ${LONGEST_JSON} of JSON`,
			'Pass one sale for each item.',
			'too_large',
		);
	}
	const parsed = parseOrUndefined(value);
	if (parsed !== undefined) return parsed;
	throw new ExplainedError(
		`${label} is not valid JSON`,
		'Check its quotes and commas, or fill it with an expression that gives an object or a list.',
	);
}

/** The filled rows of a list, each with its position as the user sees it. */
export function readRows(value: unknown, label: string): Array<{ row: Json; position: number }> {
	const parsed = readJson(value, label);
	const rows: unknown[] = Array.isArray(parsed) ? parsed : [parsed];
	if (rows.length > MOST_ROWS) {
		throw new ExplainedError(
			`${label} has ${rows.length} lines, and the node reads at most ${MOST_ROWS}`,
			'Split the sale into several shipments, each with its own external ID.',
			'too_large',
		);
	}
	return rows.flatMap((row, index) => {
		if (isBlank(row) || (isJson(row) && Object.values(row).every(isBlank))) return [];
		if (isJson(row)) return [{ row, position: index + 1 }];
		throw new ExplainedError(
			`Line ${index + 1} of ${label} is not an object`,
			'Give a list of objects, such as [{"sku": "MATE-01", "quantity": 2}].',
		);
	});
}

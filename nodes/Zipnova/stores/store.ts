import type { Line } from '../shipping/contents';
import type { SaleValues } from '../shipping/sale';
import { ExplainedError } from '../values/errors';
import { asNumber, asText, type Json } from '../values/json';
import { MAX, MIN_GRAMS } from '../values/limits';
import { readText } from '../values/text';
import { MEASURES, type Measures, roundUp } from '../values/units';

/** A custom field of an order: a note attribute, a meta key and the like. */
export interface Attribute {
	name: string;
	value: unknown;
}

/** Why an order should not be shipped. `detail` quotes the store's own evidence. */
export interface Hold {
	reason: 'cancelled' | 'pickup' | 'unpaid' | 'completed' | 'shippedByPlugin';
	detail: string;
}

export interface StoreOrder {
	/** The store's permanent ID for the order. */
	id: string;
	/** The number that the merchant sees. */
	number: string;
	country: string;
	values: SaleValues;
	/** A district kept apart from the city: the comuna or colonia, which Zipnova takes as the city. */
	district?: string;
	/** What remains to be shipped. */
	lines: StoreLine[];
	attributes: Attribute[];
	holds: Hold[];
	warnings: string[];
}

/** A line as the store gives it, in grams and centimetres. */
export interface StoreLine {
	quantity?: number;
	name: unknown;
	sku: unknown;
	productId: unknown;
	price?: number;
	measures: Measures;
}

export interface Store {
	name: string;
	/** Starts the external ID, and so keeps equal order IDs of different stores apart. */
	tag: string;
	/** Where `attributes` come from, for the message about a missing national ID. */
	attributeSources: string;
	recognises(order: Json): boolean;
	read(order: Json, country: string): StoreOrder;
}

export function holdsOf(checks: Array<[applies: unknown, Hold['reason'], detail: string]>): Hold[] {
	return checks.filter(([applies]) => applies).map(([, reason, detail]) => ({ reason, detail }));
}

export function sumOf(rows: Json[], key: string): number {
	return rows.reduce((sum, row) => sum + (asNumber(row[key]) ?? 0), 0);
}

function wholeMeasure(key: keyof Measures, value: number | undefined, label: string) {
	// Stores write 0 for a weight or size that nobody entered.
	if (value === undefined || value <= 0) return undefined;
	const [min, max, unit] =
		key === 'weight' ? [MIN_GRAMS, MAX.grams, 'g'] : [1, MAX.centimetres, 'cm'];
	if (value <= max) return Math.max(min, roundUp(value));
	throw new ExplainedError(
		`The ${key} of ${label} is ${value} ${unit}, and Zipnova takes at most ${max} ${unit}`,
		"Correct the product in the store, or set 'Items (JSON)' under 'Overrides'.",
	);
}

export function toLine(line: StoreLine, store: Store): Line {
	const label = `the order's line "${asText(line.name) || asText(line.sku)}"`;
	const { quantity, price, productId } = line;
	if (quantity === undefined || !Number.isInteger(quantity)) {
		throw new ExplainedError(
			`The quantity of ${label} is not a whole number`,
			"Say what to ship in 'Items (JSON)' under 'Overrides'.",
		);
	}
	const measures = MEASURES.map((key) => [key, wholeMeasure(key, line.measures[key], label)]);
	return {
		label,
		quantity,
		price,
		measures: Object.fromEntries(measures),
		sku: readText(line.sku, `The SKU of ${label}`, MAX.itemText),
		description: readText(line.name, `The name of ${label}`, MAX.itemText),
		productRef: productId ? `${store.tag}-${asText(productId)}` : undefined,
	};
}

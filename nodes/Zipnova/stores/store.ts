import type { Country } from '../../../credentials/hosts';
import type { SaleSource, SaleValues } from '../shipping/sale';
import type { Finding } from '../values/findings';
import { asNumber, asText, type Json } from '../values/json';
import type { Notation } from '../values/notation';
import type { Measures } from '../values/units';
import type { StoreKey } from './externalId';
import type { OrderFinding } from './reasons';

/** A reader only reads. Refusing, overrides, checkout fields and default sizes are shared. */
export interface Store {
	name: string;
	/** Gives the external ID its tag. Without one, the order's ID is used as it is. */
	key?: StoreKey;
	/** Where `attributes` come from, for the message about a missing national ID. */
	attributeSources: string;
	recognises(order: Json): boolean;
	read(order: Json, context: ReadContext): StoreOrder;
}

export interface ReadContext {
	country: Country;
	/** The node's. */
	version: number;
	/** The order and its wrappers in one, with whatever was fetched beside it. */
	envelope: Json;
	/** For values that a person typed. A store's own are dot-decimal whatever the options say. */
	notation: Notation;
}

export interface StoreOrder {
	/** The store's permanent ID for the order. */
	id: string;
	/** The number that the merchant sees. */
	number: string;
	/** Two letters, or empty where the order does not say. */
	country: string;
	values: SaleValues;
	/** Best first, as are the emails. */
	phones: unknown[];
	emails: unknown[];
	/** A barrio, comuna or colonia that the store keeps apart from the city. */
	district?: unknown;
	/** Cross streets and landmarks, which end the street extras. */
	directions?: unknown[];
	/** Which of the buyer's addresses is shipped to. Without it, the shipping one. */
	shipsTo?: Side | 'both';
	lines: StoreLine[];
	attributes: Attribute[];
	findings: OrderFinding[];
	/** Why its lines cannot be read. Unlike its findings, this stops a quote too. */
	gaps?: Finding[];
	warnings: string[];
	/** The names of the way to pay, where the order is placed and only waits for its payment. */
	awaitedPayment?: unknown[];
	/** The warehouses that hold its goods. */
	locations?: unknown[];
	/** The shipping methods that the buyer chose. Undefined where the order's shape has none. */
	rates?: StoreRate[];
	choice?: BuyersChoice;
}

export interface StoreRate {
	title?: unknown;
	/** The plugin, app or carrier that offered it. */
	app?: unknown;
	code?: unknown;
	/** The store itself says so, whatever the title. */
	isPickup?: boolean;
}

/** One of Zipnova's rates, chosen at checkout. */
export interface BuyersChoice {
	rate?: SaleSource['buyersChoice'];
	pointId?: unknown;
}

export type Side = 'shipping' | 'billing';

/** A custom field of an order: a note attribute, a meta key and the like. */
export interface Attribute {
	name: string;
	value: unknown;
	/** The address that it belongs to, where its name does not say. */
	side?: Side;
}

/** A line as the store gives it, in grams and centimetres. */
export interface StoreLine {
	/** The units that remain to be shipped. */
	quantity?: number;
	/** Further units, which the store holds back for now. */
	held?: number;
	/** Why the line does not go in this shipment, where the seller should be told. */
	leftOut?: string;
	/** The store says in so many words that it needs shipping. */
	isPhysical?: boolean;
	name: unknown;
	sku: unknown;
	productId?: unknown;
	price?: number;
	/** Asked only of a line that ships, since it refuses a measure that it cannot read. */
	measure?: () => Measures;
}

export function sumOf(rows: Json[], key: string): number {
	return rows.reduce((sum, row) => sum + (asNumber(row[key]) ?? 0), 0);
}

/** The sum of the rows' quantities for each key. */
export function totalsBy(rows: Json[], keyOf: (row: Json) => unknown): Map<string, number> {
	const totals = new Map<string, number>();
	for (const row of rows) {
		const key = asText(keyOf(row));
		totals.set(key, (totals.get(key) ?? 0) + (asNumber(row.quantity) ?? 0));
	}
	return totals;
}

import type { Stage } from '../shipping/stages';
import type { Json } from '../values/json';

// What Sync needs from each store. `raw` is always the order as the store gave it.

/** For n8n's HTTP Request. The path starts at the base of the store's API. */
export interface StoreRequest {
	method: 'POST' | 'PUT' | 'PATCH';
	path: string;
	body: Json;
}

/** The store's answers by the path that was read. What the store does not have is null. */
export type Answers = ReadonlyMap<string, unknown>;

/** What a store's list shows of an order, beyond what its reader gives. */
export interface Listing {
	/** Sync's marks. */
	words: string[];
	/** The holds' codes and shipments' IDs that the seller has released it from. */
	releases: string[];
	/**
	 * For the booked mark's digests. They are the store's own fields, so that a better reader changes no
	 * digest, and fulfilling the order must not change them either.
	 */
	goods: unknown[][];
	/** Absent from a row that lacks the recipient, and so says nothing sure about the delivery. */
	address?: unknown[][];
	paidAt?: unknown;
	wasPaid: boolean;
	/** It has a Zipnova tracking link, so its buyer has been told. */
	isTracked: boolean;
	isDelivered: boolean;
}

/** What Sync is about to do, for which the list may not be enough. */
export interface Needs {
	/** To buy, or to compare a shipment with the one that it would buy. */
	goods: boolean;
	tracking: boolean;
}

export interface MarkChange {
	from: string[];
	to: string[];
	/** All that waits for a person. */
	standing: string[];
	/** What this run has done or found. */
	news: string[];
}

/** A shipment that has left, as the buyer is to see it. */
export interface Parcel {
	stage: Stage;
	statusName: string;
	link: string;
	number: string;
	carrier: string;
	/** When it got its status, by Zipnova's clock. */
	at: string;
	/** The words before the link, where the store has no mail of its own. */
	notice: string;
}

export interface Tracking {
	requests: StoreRequest[];
	/** More has to be written once these are done. */
	goesOn?: boolean;
	/** Why the store cannot take it. */
	obstacle?: string;
}

export interface Shop {
	listing(raw: Json): Listing;
	/** Continues "To ship it, …". */
	howToRelease(value: string): string;
	/** The paths to read. */
	reads?(raw: Json, needs: Needs): string[];
	/** The order with those answers, as Create takes it. Null if the store no longer has it. */
	whole?(raw: Json, answers: Answers): unknown;
	mark(raw: Json, change: MarkChange): StoreRequest[];
	/** Only what the order lacks. The buyer is told once, and no event steps back. */
	track(raw: Json, parcel: Parcel, answers: Answers): Tracking;
}

/** The stages that stores show, in the order in which their events may follow each other. */
export const SHOWN_STAGES = [
	'in_transit',
	'out_for_delivery',
	'attempt_failed',
	'ready_for_pickup',
	'lost',
	'returned',
	'delivered',
] as const satisfies Stage[];

export type Events = Record<(typeof SHOWN_STAGES)[number], string>;

/** The stage's event, unless the store shows it or a later one. */
export function nextEvent(events: Events, stage: Stage, shown: unknown[]): string | undefined {
	const ahead = SHOWN_STAGES.slice(SHOWN_STAGES.findIndex((one) => one === stage));
	return ahead.some((one) => shown.includes(events[one])) ? undefined : events[ahead[0]];
}

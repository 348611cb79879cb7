import { getShipment } from '../../records/shipments';
import { idOf } from '../../shipping/sameSale';
import { FINAL_STATUSES } from '../../shipping/stages';
import type { Client } from '../../transport/client';
import { mapConcurrently } from '../../transport/concurrency';
import { hasStatus, unexpectedAnswer } from '../../transport/errors';
import { asText, type Json } from '../../values/json';
import { arrivalsAfter, highestOf, OPEN_STATUSES, openRows } from './lists';

/** What a poll leaves for the next one. */
export interface Snapshot {
	/** The last known status of each open shipment, by ID. */
	open: Record<string, string>;
	/** Tells a new shipment that has ended already from an old one. */
	highestId: number;
}

export interface Comparison {
	snapshot: Snapshot;
	/** Read in full, oldest first. */
	changed: Json[];
	/** Of shipments that could not be read. The next poll reads them again. */
	failures: unknown[];
	isCutShort: boolean;
}

/** In place of the status of a new shipment, until it has been read. */
const UNREAD = '';
const READS_PER_BATCH = 100;
// A status that Zipnova adds may be final, and each shipment in one costs a request in every poll.
const MAX_IN_UNKNOWN_STATUS = 200;

export async function firstSnapshot(client: Client, accountId: number): Promise<Snapshot> {
	const rows = await openRows(client, accountId);
	const { highestId } = await arrivalsAfter(client, accountId, Infinity);
	const open = Object.fromEntries(rows.map((row) => [idOf(row), asText(row.status)]));
	return { open, highestId: highestOf([highestId, ...rows.map(idOf)]) };
}

async function read(client: Client, id: number): Promise<{ shipment: Json } | { error: unknown }> {
	try {
		const shipment = await getShipment(client, id);
		const isWhole = idOf(shipment) === id && asText(shipment.status);
		return isWhole ? { shipment } : { error: unexpectedAnswer('a shipment') };
	} catch (error) {
		return { error };
	}
}

function withoutOldestUnknown(open: Map<number, string>): Snapshot['open'] {
	const unknown = [...open].filter(([, status]) => ![UNREAD, ...OPEN_STATUSES].includes(status));
	const dropped = new Set(
		unknown
			.sort(([a], [b]) => b - a)
			.slice(MAX_IN_UNKNOWN_STATUS)
			.map(([id]) => id),
	);
	return Object.fromEntries([...open].filter(([id]) => !dropped.has(id)));
}

/**
 * Rows can be stale and pages shift, so the lists only say which shipments to read: those whose row
 * is new, differs or is gone. What is still unread at the deadline waits for the next poll.
 */
export async function compare(
	client: Client,
	accountId: number,
	before: Snapshot,
	deadline: number,
): Promise<Comparison> {
	const rows = await openRows(client, accountId);
	// Asked last, so that it covers every ID up to the highest that this poll sees.
	const arrivals = await arrivalsAfter(client, accountId, before.highestId);

	const open = new Map(Object.entries(before.open).map(([id, status]) => [Number(id), status]));
	const listed = new Set(rows.map(idOf));
	for (const id of [...listed, ...arrivals.ids]) if (id > before.highestId) open.set(id, UNREAD);
	const differing = rows.filter((row) => row.status !== open.get(idOf(row))).map(idOf);
	const gone = [...open.keys()].filter((id) => !listed.has(id));
	const toRead = [...new Set([...differing, ...gone])].sort((a, b) => a - b);

	const changed: Json[] = [];
	const failures: unknown[] = [];
	async function settle(id: number): Promise<void> {
		const outcome = await read(client, id);
		if ('error' in outcome) {
			if (hasStatus(outcome.error, 404) && !listed.has(id)) open.delete(id);
			else failures.push(outcome.error);
			return;
		}
		const status = asText(outcome.shipment.status);
		const isFinal = FINAL_STATUSES.includes(status);
		// A shipment that has ended and is not being followed only had a stale row.
		if (open.has(id) ? open.get(id) !== status : !isFinal) changed.push(outcome.shipment);
		if (isFinal) open.delete(id);
		else open.set(id, status);
	}
	do {
		const batch = toRead.splice(0, READS_PER_BATCH);
		await mapConcurrently(batch.length, client.concurrency, async (at) => await settle(batch[at]));
	} while (toRead.length && Date.now() < deadline);

	const highestId = highestOf([before.highestId, arrivals.highestId, ...listed]);
	return {
		snapshot: { open: withoutOldestUnknown(open), highestId },
		changed: changed.sort((a, b) => idOf(a) - idOf(b)),
		failures,
		isCutShort: toRead.length > 0,
	};
}

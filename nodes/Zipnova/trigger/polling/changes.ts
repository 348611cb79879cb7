import { idOf } from '../../shipping/sameSale';
import { FINAL_STATUSES, OPEN_STATUSES } from '../../shipping/stages';
import { StoppedError } from '../../transport/brake';
import type { Client } from '../../transport/client';
import { hasStatus } from '../../transport/errors';
import { asText, type Json } from '../../values/json';
import { arrivalsAfter, highestOf, openRows } from './lists';
import { readInTurn, type Reads } from './reads';

/** What a poll leaves for the next one. */
export interface Snapshot {
	/** The last known status of each open shipment, by ID. */
	open: Record<string, string>;
	/** Tells a new shipment that has ended already from an old one. */
	highestId: number;
	/** In how many polls a shipment has been in no list and got a 404, by ID. */
	missing?: Record<string, number>;
	resumeAfter?: number;
}

export interface Comparison {
	snapshot: Snapshot;
	/** Read in full, oldest first. */
	changed: Json[];
	/** Of shipments that could not be read. The next poll reads them again. */
	failures: unknown[];
	/** What the poll had no time for. */
	unread: number[];
	/** Set when no shipment at all can be read. */
	obstacle?: unknown;
}

/** In place of the status of a new shipment, until it has been read. */
const UNREAD = '';
const POLLS_UNTIL_FORGOTTEN = 5;
// A status that Zipnova adds may be final, and each shipment in one costs a request in every poll.
const MAX_IN_UNKNOWN_STATUS = 200;

export async function firstSnapshot(client: Client, accountId: number): Promise<Snapshot> {
	const rows = await openRows(client, accountId);
	const { highestId } = await arrivalsAfter(client, accountId, Infinity);
	const open = Object.fromEntries(rows.map((row) => [idOf(row), asText(row.status)]));
	return { open, highestId: highestOf([highestId, ...rows.map(idOf)]) };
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

/** When every read failed, a shipment that needed none shows whether the fault is only theirs. */
async function obstacleTo(client: Client, reads: Reads, failures: unknown[], other?: number) {
	if (reads.shipments.size || !(reads.failures.size || reads.unread.length)) return undefined;
	if (reads.unread.length) return failures[0] ?? new StoppedError();
	if (other === undefined) return failures[0];
	const trial = await readInTurn(client, [other]);
	return trial.shipments.size ? undefined : (failures[0] ?? trial.failures.get(other));
}

/**
 * Rows can be stale and pages shift, so the lists only say which shipments to read: those whose row
 * is new, differs or is gone. What is still unread when the client is stopped waits for the next poll.
 */
export async function compare(
	client: Client,
	accountId: number,
	before: Snapshot,
): Promise<Comparison> {
	const rows = await openRows(client, accountId);
	// Asked last, so that it covers every ID up to the highest that this poll sees.
	const arrivals = await arrivalsAfter(client, accountId, before.highestId);

	const open = new Map(Object.entries(before.open).map(([id, status]) => [Number(id), status]));
	const listed = new Set(rows.map(idOf));
	for (const id of [...listed, ...arrivals.ids]) if (id > before.highestId) open.set(id, UNREAD);
	const differing = rows.filter((row) => row.status !== open.get(idOf(row))).map(idOf);
	const gone = [...open.keys()].filter((id) => !listed.has(id));
	const toRead = new Set([...differing, ...gone]);
	const reads = await readInTurn(client, [...toRead], before.resumeAfter);

	const changed: Json[] = [];
	for (const [id, shipment] of reads.shipments) {
		const status = asText(shipment.status);
		const isFinal = FINAL_STATUSES.includes(status);
		// A shipment that has ended and is not being followed only had a stale row.
		if (open.has(id) ? open.get(id) !== status : !isFinal) changed.push(shipment);
		if (isFinal) open.delete(id);
		else open.set(id, status);
	}

	const isMissing = (id: number) => hasStatus(reads.failures.get(id), 404) && !listed.has(id);
	const failures = [...reads.failures].filter(([id]) => !isMissing(id)).map(([, error]) => error);
	const other = [...listed].find((id) => !toRead.has(id));
	const obstacle = await obstacleTo(client, reads, failures, other);

	// One 404 can be a gateway's, and the last status of a shipment that is forgotten is never told.
	const missing: Record<string, number> = {};
	for (const id of gone.filter((one) => !reads.shipments.has(one))) {
		const polls = (before.missing?.[id] ?? 0) + (isMissing(id) && !obstacle ? 1 : 0);
		if (polls >= POLLS_UNTIL_FORGOTTEN) open.delete(id);
		else if (polls) missing[id] = polls;
	}

	const highestId = highestOf([before.highestId, arrivals.highestId, ...listed]);
	const { resumeAfter, unread } = reads;
	return {
		snapshot: {
			open: withoutOldestUnknown(open),
			highestId,
			...(Object.keys(missing).length > 0 && { missing }),
			...(resumeAfter && { resumeAfter }),
		},
		changed: changed.sort((a, b) => idOf(a) - idOf(b)),
		failures,
		unread,
		obstacle,
	};
}

import { getShipment } from '../../records/shipments';
import { idOf } from '../../shipping/sameSale';
import { StoppedError } from '../../transport/brake';
import type { Client } from '../../transport/client';
import { mapConcurrently } from '../../transport/concurrency';
import { unexpectedAnswer } from '../../transport/errors';
import { asText, type Json } from '../../values/json';

export interface Reads {
	shipments: Map<number, Json>;
	failures: Map<number, unknown>;
	/** What the poll had no time for. */
	unread: number[];
	/** Set when some are unread: the next poll begins after this ID. */
	resumeAfter?: number;
}

async function readWhole(client: Client, id: number): Promise<Json> {
	const shipment = await getShipment(client, id);
	if (idOf(shipment) === id && asText(shipment.status)) return shipment;
	throw unexpectedAnswer('a shipment');
}

/** Reads until the client is stopped: by ID, from where the last poll got to, so that each has a turn. */
export async function readInTurn(client: Client, ids: number[], after = 0): Promise<Reads> {
	const sorted = [...ids].sort((a, b) => a - b);
	const line = [...sorted.filter((id) => id > after), ...sorted.filter((id) => id <= after)];
	const [shipments, failures] = [new Map<number, Json>(), new Map<number, unknown>()];
	await mapConcurrently(line.length, client.concurrency, async (at) => {
		try {
			client.halt.check();
			shipments.set(line[at], await readWhole(client, line[at]));
		} catch (error) {
			if (!(error instanceof StoppedError)) failures.set(line[at], error);
		}
	});

	const isDone = (id: number) => shipments.has(id) || failures.has(id);
	const unread = line.filter((id) => !isDone(id));
	// If none was done, those that were begun hang, and must not be first again.
	const last = line.findLast(isDone) ?? line.slice(0, client.concurrency).at(-1);
	return { shipments, failures, unread, resumeAfter: unread.length ? last : undefined };
}

import { statusName } from '../data/statuses';
import { DAY_MS, timestamp } from '../format';
import type { Order, Shipment } from '../records';
import type { World } from '../world';
import { deliver } from './deliveries';

export interface TrackingEvent {
	occurred_at: string;
	created_at: string;
	status: { code: string; name: string; visible_name: string; substatus: string | null };
}

/** What Zipnova knows about a shipment but leaves out of its record. */
interface Backstage {
	events: TrackingEvent[];
	/** For the list's lag. Seeded shipments have none and are listed at once. */
	bookedAt?: number;
	order?: Order;
	/** For the list's stale rows. */
	before?: { status: string; until: number };
}

const backstage = new WeakMap<Shipment, Backstage>();

export function backstageOf(shipment: Shipment): Backstage {
	const known = backstage.get(shipment);
	if (known) return known;
	const fresh: Backstage = { events: [] };
	backstage.set(shipment, fresh);
	return fresh;
}

/** Moves the shipment to a status without telling any subscriber. */
export function recordStatus(
	shipment: Shipment,
	code: string,
	substatus: string | null = null,
): void {
	const name = statusName(code);
	const at = timestamp();
	backstageOf(shipment).events.push({
		occurred_at: at,
		created_at: at,
		status: { code, name, visible_name: name, substatus },
	});
	// A failed attempt shows in the history but is never the current status.
	if (code === 'delivery_attempt') return;
	shipment.status = code;
	shipment.status_name = name;
	shipment.substatus_code = substatus;
	if (code !== 'new' && code !== 'cancelled') shipment.carrier_tracking_id ??= `SIM${shipment.id}`;
}

export function backdate(shipment: Shipment, days: number): void {
	const then = Date.now() - days * DAY_MS;
	shipment.created_at = timestamp('+0000', then);
	for (const event of backstageOf(shipment).events)
		event.occurred_at = event.created_at = timestamp('+00:00', then);
}

/** The record changes before this returns; the promise is for the webhook answers. */
export async function changeStatus(
	world: World,
	shipment: Shipment,
	code: string,
	substatus?: string,
): Promise<void> {
	backstageOf(shipment).before = {
		status: shipment.status,
		until: Date.now() + world.settings.listStaleMs,
	};
	recordStatus(shipment, code, substatus);
	// In this payload `status` is the display name, the reverse of the shipment record.
	const data = {
		...reference(shipment),
		status: statusName(code),
		status_code: code,
		direction: 'forward',
	};
	await Promise.all([
		deliver(world, 'status', data, shipment.account_id),
		announceChange(world, shipment),
	]);
}

export function announceChange(world: World, shipment: Shipment): Promise<void> {
	return deliver(world, 'shipment', reference(shipment), shipment.account_id);
}

function reference({ account_id, id, external_id }: Shipment): object {
	return { account_id, shipment_id: id, external_id };
}

import type { Brake } from '../transport/brake';
import type { Client } from '../transport/client';
import { hasStatus } from '../transport/errors';
import { fetchRows } from '../transport/paging';
import type { ApiRequest } from '../transport/types';
import { asJson, asNumber, asText, type Json } from '../values/json';

export const shipmentsRequest = (query: Json): ApiRequest => ({
	path: '/shipments',
	query,
	tier: 'read',
});

export async function getShipment(client: Client, id: number, brake?: Brake): Promise<Json> {
	return await client.record({ path: `/shipments/${id}`, tier: 'read', brake });
}

export async function getShipmentIfAny(
	client: Client,
	id: number,
	brake?: Brake,
): Promise<Json | undefined> {
	return await getShipment(client, id, brake).catch((error: unknown) => {
		if (hasStatus(error, 403, 404)) return undefined;
		throw error;
	});
}

/** A shipment's events, each flat and with the same keys. */
export async function trackingOf(client: Client, id: number, sort?: string): Promise<Json[]> {
	const path = `/shipments/${id}/tracking`;
	const events = await fetchRows(client, { path, query: { sort }, tier: 'read' });
	return events.map((event) => {
		const status = asJson(event.status);
		return {
			shipment_id: id,
			occurred_at: event.occurred_at ?? event.created_at ?? null,
			status: status.code ?? null,
			status_name: status.name ?? null,
			visible_name: status.visible_name ?? null,
			substatus: status.substatus ?? null,
		};
	});
}

export function hasExternalId(shipment: Json, accountId: number, externalId: string): boolean {
	return (
		asText(shipment.external_id) === externalId &&
		(asNumber(shipment.account_id) ?? accountId) === accountId
	);
}

/** Compares the ID itself: Zipnova's filter is only reported to be exact. */
export async function shipmentsWithExternalId(
	client: Client,
	accountId: number,
	externalId: string,
	brake?: Brake,
): Promise<Json[]> {
	const request = shipmentsRequest({ account_id: accountId, external_id: externalId });
	const rows = await fetchRows(client, { ...request, brake });
	return rows.filter((row) => hasExternalId(row, accountId, externalId));
}

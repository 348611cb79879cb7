import { SaleShipments } from '../../records/saleShipments';
import {
	getShipmentIfAny,
	hasExternalId,
	shipmentsRequest,
	shipmentsWithExternalId,
} from '../../records/shipments';
import { idOf, live } from '../../shipping/sameSale';
import { storeOrderOf } from '../../stores/externalId';
import { isFor } from '../../sync/decide';
import type { Order } from '../../sync/order';
import { fetchPage } from '../../transport/paging';
import { openRows } from '../../trigger/polling/lists';
import { asText, type Json } from '../../values/json';
import type { Item } from '../item';
import { accountOf } from '../targets';

// What Sync asks Zipnova. Lists are hints, and only a full read leads to an act or a write.

type RowsByExternalId = Map<string, Json[]>;

/** The lists that were read, which the node keeps while the workflow reads from the store. */
export type Lists = Record<string, Json[] | undefined>;

async function allOpen(item: Item, account: number, lists: Lists): Promise<RowsByExternalId> {
	const key = `open ${item.client.identity} ${account}`;
	return await item.client.facts.once(key, async () => {
		const rows = (lists[key] ??= await openRows(item.client, account));
		const byExternalId: RowsByExternalId = new Map();
		// One that moved while the lists were read is in two of them.
		for (const row of new Map(rows.map((one) => [one.id, one])).values()) {
			const externalId = asText(row.external_id);
			byExternalId.set(externalId, [...(byExternalId.get(externalId) ?? []), row]);
		}
		return byExternalId;
	});
}

/** One set of lists serves every order of the run. */
export async function openShipments(
	item: Item,
	{ externalId }: Order,
	lists: Lists,
): Promise<Json[]> {
	if (!externalId) return [];
	return (await allOpen(item, await accountOf(item), lists)).get(externalId) ?? [];
}

/** With those that have ended, at one request an order. */
export async function listedShipments(
	item: Item,
	{ externalId }: Order,
	lists: Lists,
): Promise<Json[]> {
	if (!externalId) return [];
	const account = await accountOf(item);
	const key = `${item.client.identity} ${account} ${externalId}`;
	return (lists[key] ??= await shipmentsWithExternalId(item.client, account, externalId));
}

export async function wholeShipments(item: Item, { externalId, marks }: Order): Promise<Json[]> {
	if (!externalId) return [];
	const account = await accountOf(item);
	const found = await new SaleShipments(item.client, account, externalId).read();
	const id = marks.booked?.id;
	if (!id || found.some((shipment) => idOf(shipment) === id)) return found;
	// It may be slow to reach the list.
	const booked = await getShipmentIfAny(item.client, id);
	return booked && hasExternalId(booked, account, externalId) ? [...found, booked] : found;
}

/** Zipnova's own store app files a shipment under the order's number, with an external ID of its own. */
export async function isBookedByApp(item: Item, order: Order): Promise<boolean> {
	const account = await accountOf(item);
	// If the filter is ignored, the buyer's other orders must not pass for this one.
	const isCandidate = (row: Json) =>
		!storeOrderOf(asText(row.external_id)) &&
		!(Date.parse(asText(row.created_at)) < (order.createdAt ?? 0));
	for (const number of new Set([order.number, order.number.replace(/^#/, '')])) {
		const request = shipmentsRequest({ account_id: account, order_id: number });
		const { rows } = await fetchPage(item.client, request, 1);
		if (live(rows).some((row) => isCandidate(row) && isFor(order, row))) return true;
	}
	return false;
}

import { idOf } from '../shipping/sameSale';
import {
	CURRENT_STATUSES,
	FINAL_STATUSES,
	RETURN_SERVICES,
	type Stage,
	stageOfShipment,
} from '../shipping/stages';
import type { Client } from '../transport/client';
import { mapConcurrently } from '../transport/concurrency';
import { unexpectedAnswer } from '../transport/errors';
import { fetchRows } from '../transport/paging';
import { asText, type Json } from '../values/json';
import { getShipment, shipmentsRequest, trackingOf } from './shipments';

/** Instants in milliseconds, both included. */
export interface Period {
	from: number;
	to: number;
}

export interface Search {
	/** The filters that Zipnova applies. The others are applied here. */
	query: Json;
	/** Empty for every stage. */
	stages: Stage[];
	isOpenOnly: boolean;
	created?: Period;
	lastEvent?: Period;
	readsInFull: boolean;
}

function timeOf(timestamp: unknown): number {
	const time = Date.parse(asText(timestamp));
	if (Number.isNaN(time)) throw unexpectedAnswer('dated, so the filter cannot be applied');
	return time;
}

const isWithin = (period: Period | undefined, timestamp: unknown) =>
	!period || (timeOf(timestamp) >= period.from && timeOf(timestamp) <= period.to);

function hasWantedState({ stages, isOpenOnly }: Search, shipment: Json): boolean {
	if (isOpenOnly && FINAL_STATUSES.includes(asText(shipment.status))) return false;
	return !stages.length || stages.some((stage) => stage === stageOfShipment(shipment));
}

/** Zipnova's filter takes one status. A list for each spares reading the account's whole history. */
function queriesOf(search: Search): Json[] {
	const { query, stages, isOpenOnly } = search;
	const isNarrow = query.status || query.external_id || query.order_id;
	if (isNarrow || !(stages.length || isOpenOnly)) return [query];

	const statuses = CURRENT_STATUSES.filter((status) => hasWantedState(search, { status }));
	// A return shipment is in these two stages under almost any status.
	const wantsReturns = stages.includes('returning') || stages.includes('returned');
	const services = query.service_type ? [query.service_type] : RETURN_SERVICES;
	return [
		...statuses.map((status) => ({ ...query, status })),
		...(wantsReturns ? services.map((service) => ({ ...query, service_type: service })) : []),
	];
}

/** The order of Zipnova's list is unknown, so a row outside the dates never ends the reading. */
async function listedRows(client: Client, search: Search, limit: number): Promise<Json[]> {
	const queries = queriesOf(search);
	const keeps = (row: Json) =>
		hasWantedState(search, row) && isWithin(search.created, row.created_at);
	const lists = await mapConcurrently(
		queries.length,
		client.concurrency,
		async (at) => await fetchRows(client, shipmentsRequest(queries[at]), limit, keeps),
	);
	if (lists.length === 1) return lists[0];
	const distinct = new Map(lists.flat().map((row) => [idOf(row), row]));
	return [...distinct.values()].sort((a, b) => idOf(b) - idOf(a)).slice(0, limit);
}

async function lastEventAt(client: Client, row: Json): Promise<unknown> {
	const times = (await trackingOf(client, idOf(row))).map((event) => event.occurred_at);
	return times.sort((a, b) => timeOf(b) - timeOf(a)).at(0) ?? row.created_at;
}

export interface Found {
	shipment: Json;
	/** Only when the search goes by it. */
	lastEventAt?: unknown;
}

/** What a row cannot show takes a request for each. Gives nothing if the shipment does not pass. */
async function examine(client: Client, search: Search, row: Json): Promise<Found[]> {
	const at = search.lastEvent && (await lastEventAt(client, row));
	if (!isWithin(search.lastEvent, at)) return [];
	if (!search.readsInFull) return [{ shipment: row, lastEventAt: at }];

	// The list can be behind.
	const shipment = await getShipment(client, idOf(row));
	const { status = shipment.status } = search.query;
	const stillPasses = status === shipment.status && hasWantedState(search, shipment);
	return stillPasses ? [{ shipment: { ...row, ...shipment }, lastEventAt: at }] : [];
}

/** Up to `limit` shipments that pass every filter. */
export async function searchShipments(
	client: Client,
	search: Search,
	limit: number,
): Promise<Found[]> {
	const examined = new Set<number>();
	let found: Found[] = [];
	// While too few pass, it asks for a longer list.
	for (let asked = limit; found.length < limit; asked *= 4) {
		const rows = await listedRows(client, search, asked);
		const fresh = rows.filter((row) => !examined.has(idOf(row)));
		const passed = await mapConcurrently(fresh.length, client.concurrency, async (at) => {
			examined.add(idOf(fresh[at]));
			return await examine(client, search, fresh[at]);
		});
		found = found.concat(passed.flat());
		if (rows.length < asked) break;
	}
	return found.slice(0, limit);
}

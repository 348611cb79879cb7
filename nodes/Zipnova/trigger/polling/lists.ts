import { shipmentsRequest } from '../../records/shipments';
import { idOf } from '../../shipping/sameSale';
import { OPEN_STATUSES } from '../../shipping/stages';
import type { Client } from '../../transport/client';
import { mapConcurrently } from '../../transport/concurrency';
import { fetchPage, fetchRows } from '../../transport/paging';
import { asText, type Json } from '../../values/json';

/** The status filter takes one code. A shipment that moves meanwhile can be in two lists, or none. */
export async function openRows(client: Client, accountId: number): Promise<Json[]> {
	const lists = await mapConcurrently(OPEN_STATUSES.length, client.concurrency, async (at) => {
		const request = shipmentsRequest({ account_id: accountId, status: OPEN_STATUSES[at] });
		return await fetchRows(client, request);
	});
	return lists.flat().filter((row) => OPEN_STATUSES.includes(asText(row.status)));
}

export const highestOf = (ids: number[]): number => ids.reduce((a, b) => Math.max(a, b), 0);

export interface Arrivals {
	/** The IDs above the one that was given, as far as they could be found. */
	ids: number[];
	highestId: number;
}

/**
 * Finds the shipments that no open list ever showed, having ended between two polls. The list's order
 * is unknown, so its two ends are read first; unless they run by ID, nothing more is tried.
 */
export async function arrivalsAfter(
	client: Client,
	accountId: number,
	knownId: number,
): Promise<Arrivals> {
	const request = shipmentsRequest({ account_id: accountId });
	const idsOn = async (page: number) => (await fetchPage(client, request, page)).rows.map(idOf);
	const { rows, lastPage } = await fetchPage(client, request, 1);
	const [first, last] = [rows.map(idOf), lastPage > 1 ? await idsOn(lastPage) : []];

	const ends = [...new Set([...first, ...last])];
	const rises = ends.every((id, at) => !at || id > ends[at - 1]);
	const falls = ends.every((id, at) => !at || id < ends[at - 1]);
	if (!rises && !falls) return { ids: [], highestId: highestOf(ends) };

	const isNew = (id: number) => id > knownId;
	const ids = [...ends];
	let page = rises ? last : first;
	for (let step = 1; step < lastPage - 1 && page.length && page.every(isNew); step++) {
		page = await idsOn(rises ? lastPage - step : 1 + step);
		ids.push(...page);
	}
	return { ids: ids.filter(isNew), highestId: highestOf(ids) };
}

import { asJson, asNumber, asRows, type Json } from '../values/json';
import type { Client } from './client';
import { mapConcurrently } from './concurrency';
import { unexpectedAnswer } from './errors';
import type { ApiRequest } from './types';

// An empty page ends the list, so a wrong `last_page` costs one round at most.
const MAX_PAGES_PER_ROUND = 500;

export interface Page {
	rows: Json[];
	lastPage: number;
}

/** Builds the page's URL itself: the links in an answer can lose the filters or name another host. */
export async function fetchPage(client: Client, request: ApiRequest, page: number): Promise<Page> {
	const query = { ...request.query, page: page > 1 ? page : undefined };
	const { json } = await client.send({ ...request, query });
	// Routes answer with a paged envelope, a plain `{data}` or a bare list.
	const { data = json, meta } = asJson(json);
	if (!Array.isArray(data)) throw unexpectedAnswer('a list');
	return { rows: asRows(data), lastPage: asNumber(asJson(meta).last_page) ?? page };
}

/**
 * The first `limit` rows that it `keeps`. Later pages are fetched together, and one that fails fails
 * the list.
 */
export async function fetchRows(
	client: Client,
	request: ApiRequest,
	limit = Infinity,
	keeps: (row: Json) => boolean = () => true,
): Promise<Json[]> {
	// A record added meanwhile pushes rows onto the next page, where they show up again.
	const rows = new Map<unknown, Json>();
	let pages = [await fetchPage(client, request, 1)];

	for (let fetched = pages.length; ; fetched += pages.length) {
		for (const row of pages.flatMap((page) => page.rows)) {
			const key = row.id ?? row.code ?? row;
			if (!rows.has(key) && keeps(row)) rows.set(key, row);
		}
		const lastPage = pages.reduce((last, page) => Math.max(last, page.lastPage), 0);
		const needed = Math.ceil(((limit - rows.size) * fetched) / Math.max(rows.size, 1));
		const wanted = Math.min(lastPage - fetched, needed, MAX_PAGES_PER_ROUND);
		const hasRunDry = pages.some((page) => !page.rows.length);
		if (wanted <= 0 || hasRunDry) return [...rows.values()].slice(0, limit);

		const next = fetched + 1;
		pages = await mapConcurrently(
			wanted,
			client.concurrency,
			async (index) => await fetchPage(client, request, next + index),
		);
	}
}

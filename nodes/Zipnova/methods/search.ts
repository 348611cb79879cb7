import type {
	ILoadOptionsFunctions,
	INodeListSearchItems,
	INodeListSearchResult,
} from 'n8n-workflow';

import { resolveAccount } from '../records/accounts';
import { Client } from '../transport/client';
import { withNodeErrors } from '../transport/nodeError';
import { fetchPage } from '../transport/paging';
import type { ApiRequest } from '../transport/types';
import { asNumber, type Json } from '../values/json';
import { fold } from '../values/text';

export interface Search {
	client: Client;
	/** The node's account, resolved only when the list depends on it. */
	account: () => Promise<number>;
}

export interface Picker {
	request(search: Search): Promise<ApiRequest>;
	entry(row: Json): INodeListSearchItems;
	/** Rows that Zipnova itself can find for the typed text, wherever they are in the list. */
	find?(search: Search, text: string): Promise<Json[]>;
}

type ListSearch = (
	this: ILoadOptionsFunctions,
	filter?: string,
	paginationToken?: string,
) => Promise<INodeListSearchResult>;

// Zipnova's lists have no text search, so pages are read until one has a match.
const MAX_PAGES_PER_CALL = 10;

async function searchPages(
	picker: Picker,
	search: Search,
	text: string,
	firstPage: number,
): Promise<INodeListSearchResult> {
	const found = text && firstPage === 1 ? await picker.find?.(search, text) : [];
	if (found?.length) return { results: found.map(picker.entry) };

	const request = await picker.request(search);
	for (let page = firstPage; ; page++) {
		const { rows, lastPage } = await fetchPage(search.client, request, page);
		const results = rows
			.map(picker.entry)
			.filter(({ name, value }) => fold(`${name} ${value}`).includes(fold(text)));
		if (page >= lastPage || !rows.length) return { results };
		if (results.length || page - firstPage + 1 >= MAX_PAGES_PER_CALL) {
			return { results, paginationToken: String(page + 1) };
		}
	}
}

export function listSearchFor(picker: Picker): ListSearch {
	return async function (filter, paginationToken) {
		return await withNodeErrors(this.getNode(), async () => {
			const client = await Client.open(this);
			const account = async () =>
				await resolveAccount(client, this.getCurrentNodeParameter('accountId'));
			return await searchPages(
				picker,
				{ client, account },
				filter?.trim() ?? '',
				asNumber(paginationToken) ?? 1,
			);
		});
	};
}

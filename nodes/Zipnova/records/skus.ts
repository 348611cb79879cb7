import type { Client } from '../transport/client';
import { fetchRows } from '../transport/paging';
import type { ApiRequest } from '../transport/types';
import { asText, type Json } from '../values/json';

export const skusRequest = (query: Json): ApiRequest => ({ path: '/inventory/search', query });

/** Compares the code itself: whether Zipnova's filter is exact is not known. */
export async function findSku(
	client: Client,
	accountId: number,
	code: string,
): Promise<Json | undefined> {
	return await client.facts.once(`sku ${accountId} ${code}`, async () => {
		const rows = await fetchRows(client, skusRequest({ account_id: accountId, sku: code }));
		return rows.find((row) => asText(row.sku) === code);
	});
}

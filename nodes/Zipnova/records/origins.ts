import type { Client } from '../transport/client';
import { hasStatus } from '../transport/errors';
import { fetchRows } from '../transport/paging';
import type { ApiRequest } from '../transport/types';
import { ExplainedError } from '../values/errors';
import { asJson, asNumber, asRows, type Json } from '../values/json';
import { readId } from '../values/limits';
import { listNames } from './accounts';
import { readLocator } from './locator';

export const originsRequest = (accountId: number): ApiRequest => ({
	path: '/addresses',
	query: { account_id: accountId },
});

function dispatches(origin: Json, accountId: number): boolean {
	const use = asRows(origin.accounts).find(({ id }) => asNumber(id) === accountId);
	return origin.use_for_shipping !== false && asJson(use?.options).use_for_shipping !== false;
}

async function defaultOrigin(client: Client, accountId: number): Promise<number> {
	// Not every credential may read the settings; a single origin needs none.
	const settings = await client
		.record({ path: `/accounts/${accountId}/settings` })
		.catch((error: unknown): Json => {
			if (hasStatus(error, 403, 404)) return {};
			throw error;
		});
	const preferred = asNumber(settings.default_forward_address_id);
	if (preferred) return preferred;

	const all = await fetchRows(client, originsRequest(accountId));
	const origins = all.filter((origin) => dispatches(origin, accountId));
	if (origins.length === 1) return Number(origins[0].id);
	throw origins.length
		? new ExplainedError(
				`'Origin' is empty, and the account has several but no default: ${listNames(origins)}`,
				"Choose one in 'Origin', or set a default in Zipnova's panel.",
			)
		: new ExplainedError(
				'The account has no origin to ship from',
				"Add one in Zipnova's panel, or with this node's Origin > Create.",
			);
}

export function chosenOrigin(parameter: unknown): number | undefined {
	return readId(readLocator(parameter).value, "'Origin'");
}

/** The chosen origin, or the account's default or only one. */
export async function resolveOrigin(
	client: Client,
	accountId: number,
	parameter: unknown,
): Promise<number> {
	const chosen = chosenOrigin(parameter);
	const lookUp = async () => await defaultOrigin(client, accountId);
	return chosen ?? (await client.once(`origin ${accountId}`, lookUp));
}

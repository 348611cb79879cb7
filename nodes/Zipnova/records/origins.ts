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

const isDenial = (error: unknown) => hasStatus(error, 401, 403, 404);

async function onlyOrigin(client: Client, accountId: number, why = 'no default'): Promise<number> {
	const all = await fetchRows(client, { ...originsRequest(accountId), brake: client.cancellation });
	const origins = all.filter((origin) => dispatches(origin, accountId));
	if (origins.length === 1) return Number(origins[0].id);
	throw origins.length
		? new ExplainedError(
				`'Origin' is empty, and the account has several but ${why}: ${listNames(origins)}`,
				"Choose one in 'Origin', or set a default in Zipnova's panel.",
				'missing_value',
			)
		: new ExplainedError(
				'The account has no origin to ship from',
				"Add one in Zipnova's panel, or with this node's Origin > Create.",
				'missing_value',
			);
}

/** Undefined when the credential may not read the settings, which name the default. */
async function defaultOrigin(client: Client, accountId: number): Promise<number | undefined> {
	return await client.facts.lately(`default origin ${accountId}`, async () => {
		const path = `/accounts/${accountId}/settings`;
		const settings = await client
			.record({ path, brake: client.cancellation })
			.catch((error: unknown) => {
				// Only the API's own answer is worth remembering. A firewall's has no JSON, and may not last.
				if (isDenial(error) && Object.keys(error.body).length) return undefined;
				throw error;
			});
		if (!settings) return undefined;
		return asNumber(settings.default_forward_address_id) || (await onlyOrigin(client, accountId));
	});
}

export function chosenOrigin(parameter: unknown): number | undefined {
	return readId(readLocator(parameter).value, "'Origin'");
}

/** The account's default origin, or its only one. */
export async function usualOrigin(client: Client, accountId: number): Promise<number> {
	const lookUp = async () =>
		await onlyOrigin(client, accountId, 'no default that the credential may read').catch(
			(error: unknown) => {
				// A firewall's denial can look like the API's own, and must not fail later sales too.
				client.facts.forget();
				throw error;
			},
		);
	const only = async () => await client.facts.lately(`only origin ${accountId}`, lookUp);
	return await defaultOrigin(client, accountId).then(
		async (id) => id ?? (await only()),
		async (error: unknown) => {
			const id = isDenial(error) && (await only().catch(() => undefined));
			if (id) return id;
			throw error;
		},
	);
}

/** A quote may leave the origin out, and Zipnova then takes the default that could not be read. */
export async function originForQuote(
	client: Client,
	accountId: number,
): Promise<number | undefined> {
	const lookUp = async () => await onlyOrigin(client, accountId).catch(() => undefined);
	const id = await defaultOrigin(client, accountId).catch((error: unknown) => {
		if (isDenial(error)) return undefined;
		throw error;
	});
	return id ?? (await client.facts.lately(`quote origin ${accountId}`, lookUp));
}

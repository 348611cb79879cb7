import type { Client } from '../transport/client';
import { fetchRows } from '../transport/paging';
import { ExplainedError } from '../values/errors';
import { asText, type Json } from '../values/json';
import { readId } from '../values/limits';
import { readLocator } from './locator';

export const listNames = (records: Json[]): string =>
	records.map(({ id, name }) => `${asText(name)} (${asText(id)})`).join(', ');

async function onlyAccount(client: Client): Promise<number> {
	const accounts = await fetchRows(client, { path: '/accounts', brake: client.cancellation });
	if (accounts.length === 1) return Number(accounts[0].id);
	throw accounts.length
		? new ExplainedError(
				`'Account' is empty, and the credential has several: ${listNames(accounts)}`,
				"Choose one in 'Account'.",
				'missing_value',
			)
		: new ExplainedError(
				'The credential has no Zipnova account',
				"Check the credential's 'Country', or connect it as a user who has an account.",
				'credential',
			);
}

export function chosenAccount(parameter: unknown): number | undefined {
	return readId(readLocator(parameter).value, "'Account'");
}

/** The chosen account, or the credential's only one. */
export async function resolveAccount(client: Client, parameter: unknown): Promise<number> {
	const chosen = chosenAccount(parameter);
	return chosen ?? (await client.facts.lately('account', async () => await onlyAccount(client)));
}

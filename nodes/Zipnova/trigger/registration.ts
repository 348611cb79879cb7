import type { IHookFunctions } from 'n8n-workflow';

import { resolveAccount } from '../records/accounts';
import { Client } from '../transport/client';
import { ApiError, hasStatus } from '../transport/errors';
import { messageOf } from '../values/errors';
import { readList } from '../values/text';
import { checkManualSecret, generateSecret, urlWithSecret } from './secret';
import { TriggerState } from './state';
import { Subscriptions } from './subscriptions';

const topicsOf = (context: IHookFunctions) => [
	...new Set(readList(context.getNodeParameter('events'), "'Trigger On'")),
];

function explainRefusal(error: unknown): never {
	if (!hasStatus(error, 401, 403)) throw error;
	// Publishing shows only the message, so the remedy has to be in it.
	throw error.reworded(
		`Zipnova refused to register the webhook. Set 'Registration' to 'Manual' and paste the URL into Zipnova's panel, or use an API token credential. ${error.message}`,
		`No OAuth2 scope is known to cover webhooks. ${error.description}`,
	);
}

export async function isRegistered(context: IHookFunctions): Promise<boolean> {
	if (context.getNodeParameter('registration') === 'manual') {
		checkManualSecret(context.getNodeParameter('secret', ''));
		return true;
	}
	const { url, registration } = new TriggerState(context);
	if (registration?.url !== url) return false;

	const client = await Client.open(context);
	const accountId = await resolveAccount(client, context.getNodeParameter('accountId', ''));
	if (accountId !== registration.accountId) return false;

	const found = await new Subscriptions(client, accountId, [url]).list().catch(explainRefusal);
	const wanted = topicsOf(context).map((topic) => [topic, urlWithSecret(url, registration.secret)]);
	const summary = (pairs: unknown[][]) => pairs.map(String).sort().join('\n');
	return summary(found.map((row) => [row.topic, row.url])) === summary(wanted);
}

/** Replaces whatever the node had registered, so that publishing again makes no duplicates. */
export async function register(context: IHookFunctions): Promise<void> {
	if (context.getNodeParameter('registration') === 'manual') return;
	const state = new TriggerState(context);
	// Deliveries that Zipnova is still retrying carry the earlier secret.
	const secret = state.registration?.secret ?? generateSecret();
	await unregister(context).catch(explainRefusal);

	const client = await Client.open(context);
	const accountId = await resolveAccount(client, context.getNodeParameter('accountId', ''));
	const subscriptions = new Subscriptions(client, accountId, [state.url]);
	await subscriptions.removeAll().catch(explainRefusal);

	for (const topic of topicsOf(context)) {
		await subscriptions
			.add(topic, urlWithSecret(state.url, secret))
			.catch(async (error: unknown) => await rollBack(subscriptions, error));
	}
	state.registration = { url: state.url, secret, accountId };
}

async function rollBack(subscriptions: Subscriptions, error: unknown): Promise<never> {
	await subscriptions.removeAll().catch((cleanUpError: unknown) => {
		throw new ApiError(
			'refused',
			`Registering the webhook stopped halfway and could not be undone. ${messageOf(error)}`,
			`${messageOf(cleanUpError)}. Publishing again removes what was left.`,
		);
	});
	return explainRefusal(error);
}

export async function unregister(context: IHookFunctions): Promise<void> {
	const state = new TriggerState(context);
	const { registration } = state;
	// n8n also calls this after a registration that failed, and in manual mode.
	if (!registration) return;

	const client = await Client.open(context);
	await new Subscriptions(client, registration.accountId, [
		registration.url,
		state.url,
	]).removeAll();
	state.registration = undefined;
}

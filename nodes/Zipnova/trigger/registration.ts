import type { IHookFunctions } from 'n8n-workflow';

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

const isManual = (context: IHookFunctions) => context.getNodeParameter('registration') === 'manual';

function explainRefusal(error: unknown): never {
	if (!hasStatus(error, 401, 403)) throw error;
	// Publishing shows only the message, so the remedy has to be in it.
	throw error.reworded(
		`Zipnova refused to register the webhook. Set 'Registration' to 'Manual' and paste the URL into Zipnova's panel, or use an API token credential. ${error.message}`,
		`No OAuth2 scope is known to cover webhooks. ${error.description}`,
	);
}

export async function isRegistered(context: IHookFunctions): Promise<boolean> {
	if (isManual(context)) {
		checkManualSecret(context.getNodeParameter('secret', ''));
		return true;
	}
	const { url, registration } = new TriggerState(context);
	if (!registration?.accountId) return false;

	const subscriptions = await Subscriptions.ofNode(await Client.open(context), context);
	if (subscriptions.accountId !== registration.accountId) return false;

	const found = await subscriptions.list().catch(explainRefusal);
	const wanted = topicsOf(context).map((topic) => [topic, urlWithSecret(url, registration.secret)]);
	const summary = (pairs: unknown[][]) => pairs.map(String).sort().join('\n');
	return summary(found.map((row) => [row.topic, row.url])) === summary(wanted);
}

function warnOfLeftovers(context: IHookFunctions, error: unknown): void {
	context.logger.warn(
		`Zipnova Trigger may have left webhooks behind. Delete them in Zipnova's panel. ${messageOf(error)}`,
	);
}

/** Replaces whatever the node had registered, so that publishing again makes no duplicates. */
export async function register(context: IHookFunctions): Promise<void> {
	if (isManual(context)) return;
	const state = new TriggerState(context);
	const { secret = generateSecret(), accountId: earlierAccount } = state.registration ?? {};

	const client = await Client.open(context);
	const subscriptions = await Subscriptions.ofNode(client, context);
	await subscriptions.removeAll().catch(explainRefusal);
	for (const topic of topicsOf(context)) {
		await subscriptions
			.add(topic, urlWithSecret(state.url, secret))
			.catch(async (error: unknown) => await rollBack(subscriptions, error));
	}
	state.store({ secret, accountId: subscriptions.accountId });

	// A new credential may have no access to the account of the one before it.
	if (earlierAccount && earlierAccount !== subscriptions.accountId) {
		await new Subscriptions(client, earlierAccount, state.url)
			.removeAll()
			.catch((error: unknown) => warnOfLeftovers(context, error));
	}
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
	const storedAccount = registration?.accountId;

	// Stale static data can miss the node's account. But n8n also calls this after a registration
	// that Zipnova refused, and that refusal is the one to show.
	const clearChosenAccount = async () => {
		const chosen = await Subscriptions.ofNode(await Client.open(context), context);
		if (chosen.accountId !== storedAccount) await chosen.removeAll();
	};
	if (!isManual(context)) {
		await clearChosenAccount().catch((error: unknown) => warnOfLeftovers(context, error));
	}

	if (!storedAccount) return;
	await new Subscriptions(await Client.open(context), storedAccount, state.url).removeAll();
	state.store({ secret: registration.secret });
}

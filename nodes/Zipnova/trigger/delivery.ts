import type { IWebhookFunctions, IWebhookResponseData } from 'n8n-workflow';

import { resolveAccount } from '../records/accounts';
import { getShipment } from '../records/shipments';
import { Client } from '../transport/client';
import { messageOf } from '../values/errors';
import { asJson, asText } from '../values/json';
import { readList } from '../values/text';
import { readEvent, type ZipnovaEvent } from './event';
import { allows, eventItem, filterOf, stageOfEvent } from './output';
import { looksGenerated, matchesSecret } from './secret';
import { storedRegistrations } from './state';
import { Subscriptions } from './subscriptions';

// Zipnova is waiting for the answer, and tries again only an hour later.
const LOOK_UP_LIMIT_MS = 8000;
const ACKNOWLEDGED = { webhookResponse: { received: true } };

function refuse(context: IWebhookFunctions, status: number, message: string): IWebhookResponseData {
	context.getResponseObject().status(status).json({ message });
	return { noWebhookResponse: true };
}

function isWanted(context: IWebhookFunctions, { topic, statusCode }: ZipnovaEvent): boolean {
	const isChosen = readList(context.getNodeParameter('events', []), 'events').includes(topic);
	return isChosen && (topic !== 'status' || allows(filterOf(context).statuses, statusCode));
}

async function ask<T>(
	context: IWebhookFunctions,
	question: (client: Client) => Promise<T>,
): Promise<T> {
	const client = await Client.open(context, { timeoutMs: LOOK_UP_LIMIT_MS });
	return await client.halt.within(LOOK_UP_LIMIT_MS, question(client));
}

/** A read that fails does not cost the event: it goes out without the shipment, and says why. */
async function readShipment(context: IWebhookFunctions, id: number | undefined) {
	if (id === undefined || !context.getNodeParameter('includeShipment', true)) return {};
	try {
		return { shipment: await ask(context, async (client) => await getShipment(client, id)) };
	} catch (error) {
		return { warnings: [`The shipment could not be read: ${messageOf(error)}`] };
	}
}

/** The account that Zipnova itself has subscribed with this secret, if any. */
async function subscriberWith(context: IWebhookFunctions, given: unknown) {
	return await ask(context, async (client) => {
		const subscriptions = await Subscriptions.ofNode(client, context);
		const secrets = (await subscriptions.list()).map(({ url }) => asText(url).split('?secret=')[1]);
		return secrets.some((secret) => matchesSecret(given, secret)) ? subscriptions : undefined;
	});
}

/** The registration whose secret the delivery carries. A manual one has no stored account. */
async function authenticate(
	context: IWebhookFunctions,
): Promise<{ accountId?: number } | undefined> {
	const given = asJson(context.getQueryData()).secret;
	if (context.getNodeParameter('registration') === 'manual') {
		const secret = asText(context.getNodeParameter('secret', '')).trim();
		return matchesSecret(given, secret) ? {} : undefined;
	}
	const stored = storedRegistrations(context);
	const match = stored.find(({ secret }) => matchesSecret(given, secret));
	// A copy of the static data from before the first registration can be saved over it.
	const isForgotten = !stored.some(({ url }) => url === context.getNodeWebhookUrl('default'));
	if (match || !isForgotten || !looksGenerated(given)) return match;
	return await subscriberWith(context, given).catch(() => undefined);
}

/** The stored account can be stale, so only the node's own setting turns an event away. */
async function isForAnotherAccount(
	context: IWebhookFunctions,
	{ accountId }: ZipnovaEvent,
	storedAccount: number | undefined,
): Promise<boolean> {
	if (!accountId || accountId === storedAccount) return false;
	const chosenAccount = async (client: Client) =>
		await resolveAccount(client, context.getNodeParameter('accountId', ''));
	// When the account cannot be found out, an authentic event is better started than lost.
	return (await ask(context, chosenAccount).catch(() => accountId)) !== accountId;
}

export async function receive(context: IWebhookFunctions): Promise<IWebhookResponseData> {
	const registration = await authenticate(context);
	if (!registration) {
		return refuse(context, 401, 'The secret in the URL is missing or wrong');
	}

	const event = readEvent(context.getBodyData());
	if (typeof event === 'string') {
		return refuse(context, 400, `The body is not a Zipnova event: expected ${event}`);
	}
	// A trigger that reads nothing would otherwise let its credential expire.
	await ask(context, async (client) => await client.renewIfDue()).catch(() => undefined);
	if (!isWanted(context, event)) return ACKNOWLEDGED;
	if (await isForAnotherAccount(context, event, registration.accountId)) return ACKNOWLEDGED;

	const found = await readShipment(context, event.shipmentId);
	const stage = stageOfEvent(event, found.shipment);
	if (event.topic === 'status' && !allows(filterOf(context).stages, stage)) return ACKNOWLEDGED;
	return { ...ACKNOWLEDGED, workflowData: [[eventItem(context, event, found)]] };
}

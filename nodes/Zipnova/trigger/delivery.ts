import type { IWebhookFunctions, IWebhookResponseData } from 'n8n-workflow';

import { resolveAccount } from '../records/accounts';
import { getShipment } from '../records/shipments';
import { Client } from '../transport/client';
import { messageOf } from '../values/errors';
import { asJson, asText } from '../values/json';
import { readList } from '../values/text';
import { readEvent, type ZipnovaEvent } from './event';
import { allows, eventItem, filterOf, stageOfEvent } from './output';
import { matchesSecret } from './secret';
import { storedRegistrations } from './state';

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

/** The registration whose secret the delivery carries. A manual one has no stored account. */
function authenticate(context: IWebhookFunctions): { accountId?: number } | undefined {
	const registrations: Array<{ secret: string; accountId?: number }> =
		context.getNodeParameter('registration') === 'manual'
			? [{ secret: asText(context.getNodeParameter('secret', '')).trim() }]
			: storedRegistrations(context);
	const given = asJson(context.getQueryData()).secret;
	return registrations.find(({ secret }) => matchesSecret(given, secret));
}

export async function receive(context: IWebhookFunctions): Promise<IWebhookResponseData> {
	const registration = authenticate(context);
	if (!registration) {
		return refuse(context, 401, 'The secret in the URL is missing or wrong');
	}

	const event = readEvent(context.getBodyData());
	if (typeof event === 'string') {
		return refuse(context, 400, `The body is not a Zipnova event: expected ${event}`);
	}
	if (!isWanted(context, event)) return ACKNOWLEDGED;

	const chosenAccount = async (client: Client) =>
		await resolveAccount(client, context.getNodeParameter('accountId', ''));
	// When the account cannot be found out, an authentic event is better started than lost.
	const accountId =
		registration.accountId ?? (await ask(context, chosenAccount).catch(() => undefined));
	if (accountId && event.accountId && event.accountId !== accountId) return ACKNOWLEDGED;

	const found = await readShipment(context, event.shipmentId);
	const stage = stageOfEvent(event, found.shipment);
	if (event.topic === 'status' && !allows(filterOf(context).stages, stage)) return ACKNOWLEDGED;
	return { ...ACKNOWLEDGED, workflowData: [[eventItem(context, event, found)]] };
}

import type { IDataObject, IWebhookFunctions, IWebhookResponseData } from 'n8n-workflow';

import { resolveAccount } from '../records/accounts';
import { getShipment } from '../records/shipments';
import { shipmentView } from '../records/views';
import { Client } from '../transport/client';
import { messageOf } from '../values/errors';
import { asJson, asText, type Json } from '../values/json';
import { readList } from '../values/text';
import { readEvent, type ZipnovaEvent } from './event';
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
	const chosen = (name: string) => readList(context.getNodeParameter(name, []), name);
	const statuses = topic === 'status' ? chosen('statuses') : [];
	return chosen('events').includes(topic) && (!statuses.length || statuses.includes(statusCode));
}

async function ask<T>(
	context: IWebhookFunctions,
	question: (client: Client) => Promise<T>,
): Promise<T> {
	const client = await Client.open(context, { timeoutMs: LOOK_UP_LIMIT_MS });
	return await client.halt.within(LOOK_UP_LIMIT_MS, question(client));
}

/** A read that fails does not cost the event: it goes out without the shipment, and says why. */
async function shipmentFields(context: IWebhookFunctions, id: number): Promise<Json> {
	try {
		const shipment = await ask(context, async (client) => await getShipment(client, id));
		return {
			shipment: context.getNodeParameter('simplify', true) ? shipmentView(shipment) : shipment,
		};
	} catch (error) {
		return { shipment: null, warnings: [`The shipment could not be read: ${messageOf(error)}`] };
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

	const { shipmentId } = event;
	const readsShipment =
		shipmentId !== undefined && context.getNodeParameter('includeShipment', true);
	const json = {
		event_key: event.key,
		...event.body,
		...(readsShipment && (await shipmentFields(context, shipmentId))),
	};
	return { ...ACKNOWLEDGED, workflowData: [[{ json: json as IDataObject }]] };
}

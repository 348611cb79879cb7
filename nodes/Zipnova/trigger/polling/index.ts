import type { INodeExecutionData, IPollFunctions } from 'n8n-workflow';

import { resolveAccount } from '../../records/accounts';
import { getShipment, shipmentsRequest } from '../../records/shipments';
import { STATUSES } from '../../shipping/codes';
import { idOf } from '../../shipping/sameSale';
import { Client } from '../../transport/client';
import { fetchPage } from '../../transport/paging';
import { messageOf } from '../../values/errors';
import { asText, type Json } from '../../values/json';
import { statusEventOf } from '../event';
import { allows, eventItem, type Filter, filterOf, stageOfEvent } from '../output';
import { compare, firstSnapshot, type Snapshot } from './changes';

/** The trigger's static data, under `watch`. */
interface Watch extends Snapshot {
	/** The host and account. Another one starts afresh. */
	source: string;
	filter: Filter;
}

// For hosts that do not say how long a poll may take.
const DEFAULT_BUDGET_MS = 300_000;

/** n8n starts a poll on time even while the last one runs, and gives both the same static data. */
const inUse = new WeakSet<Json>();

function matches({ statuses, stages }: Filter, shipment: Json): boolean {
	const stage = stageOfEvent(statusEventOf(shipment), shipment);
	return allows(statuses, asText(shipment.status)) && allows(stages, stage);
}

async function connect(context: IPollFunctions): Promise<[Client, number]> {
	const client = await Client.open(context);
	return [client, await resolveAccount(client, context.getNodeParameter('accountId', ''))];
}

/** One shipment that the filter lets through, for a test in the editor. */
async function sample(context: IPollFunctions): Promise<Json[]> {
	const [client, accountId] = await connect(context);
	const filter = filterOf(context);
	const fitting = Object.keys(STATUSES).filter((status) =>
		['standard', 'return'].some((service_type) => matches(filter, { status, service_type })),
	);
	for (const status of [undefined, ...fitting]) {
		const { rows } = await fetchPage(
			client,
			shipmentsRequest({ account_id: accountId, status }),
			1,
		);
		const row = rows.find((one) => matches(filter, one));
		if (row) return [await getShipment(client, idOf(row))];
	}
	return [];
}

/** Stores nothing until the end, so a poll that fails is simply done again. */
async function changes(context: IPollFunctions, data: Json): Promise<Json[]> {
	// Half, because a batch of reads that has begun is finished.
	const deadline = Date.now() + (context.getPollBudgetMs?.() ?? DEFAULT_BUDGET_MS) / 2;
	const [client, accountId] = await connect(context);
	const settings = { source: `${client.host} ${accountId}`, filter: filterOf(context) };
	const before = data.watch as Watch | undefined;
	if (before?.source !== settings.source) {
		data.watch = { ...settings, ...(await firstSnapshot(client, accountId)) };
		return [];
	}

	const { snapshot, changed, failures, isCutShort } = await compare(
		client,
		accountId,
		before,
		deadline,
	);
	// n8n saves static data only after a poll that reports, so what the earlier filter kept back
	// can turn up again, however old, when a wider one is published.
	const wanted = changed.filter(
		(one) => matches(settings.filter, one) && matches(before.filter, one),
	);
	data.watch = { ...settings, ...snapshot, ...(isCutShort && { filter: before.filter }) };

	// Not thrown: one shipment that cannot be read would hold up all others, and publishing too.
	if (failures.length) {
		context.logger.warn(
			`Zipnova Polling Trigger will read ${failures.length} shipments again. ${messageOf(failures[0])}`,
		);
	}
	return wanted;
}

async function changesUnlessRunning(context: IPollFunctions): Promise<Json[]> {
	const data = context.getWorkflowStaticData('node');
	if (inUse.has(data)) return [];
	inUse.add(data);
	return await changes(context, data).finally(() => inUse.delete(data));
}

export async function poll(context: IPollFunctions): Promise<INodeExecutionData[]> {
	const find = context.getMode() === 'manual' ? sample : changesUnlessRunning;
	const shipments = await find(context);
	return shipments.map((shipment) => eventItem(context, statusEventOf(shipment), { shipment }));
}

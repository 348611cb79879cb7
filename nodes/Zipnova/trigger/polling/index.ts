import type { INodeExecutionData, IPollFunctions } from 'n8n-workflow';

import { resolveAccount } from '../../records/accounts';
import { getShipment, shipmentsRequest } from '../../records/shipments';
import { STATUSES } from '../../shipping/codes';
import { idOf } from '../../shipping/sameSale';
import { StoppedError } from '../../transport/brake';
import { Client } from '../../transport/client';
import { fetchPage } from '../../transport/paging';
import { ExplainedError, messageOf } from '../../values/errors';
import { asText, type Json } from '../../values/json';
import { statusEventOf } from '../event';
import { allows, eventItem, type Filter, filterOf, stageOfEvent } from '../output';
import { compare, type Comparison, firstSnapshot, type Snapshot } from './changes';
import { SilentPolls } from './silentPolls';

/** The trigger's static data, under `watch`. */
interface Watch extends Snapshot {
	/** The host and account. Another one starts afresh. */
	source: string;
	filter: Filter;
	/** After a change of filter, the shipments that `filter` is still for. Without it, all. */
	backlog?: number[];
}

// For hosts that do not say how long a poll may take.
const DEFAULT_BUDGET_MS = 300_000;
// The rest is for building the items, and for a busy process.
const BUDGET_SHARE = 0.9;

const silentPolls = new SilentPolls<Watch>();

/** n8n starts a poll on time even while the last one runs, and gives both the same static data. */
const inUse = new WeakSet<Json>();

function matches({ statuses, stages }: Filter, shipment: Json): boolean {
	const stage = stageOfEvent(statusEventOf(shipment), shipment);
	return allows(statuses, asText(shipment.status)) && allows(stages, stage);
}

const accountOf = async (context: IPollFunctions, client: Client) =>
	await resolveAccount(client, context.getNodeParameter('accountId', ''));

/** One shipment that the filter lets through, for a test in the editor. */
async function sample(context: IPollFunctions): Promise<Json[]> {
	const client = await Client.open(context);
	const accountId = await accountOf(context, client);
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

/**
 * n8n saves static data only after a poll that reports, so what the earlier filter kept back can turn
 * up again, however old, when a wider one is published. It holds until each shipment has been read.
 */
function applyFilters(before: Watch, filter: Filter, { changed, unread }: Comparison) {
	const backlog = before.backlog && new Set(before.backlog);
	const isOld = (id: number) => backlog?.has(id) ?? true;
	const wanted = changed.filter(
		(one) => matches(filter, one) && (!isOld(idOf(one)) || matches(before.filter, one)),
	);
	const left = JSON.stringify(filter) === JSON.stringify(before.filter) ? [] : unread.filter(isOld);
	return { wanted, next: left.length ? { filter: before.filter, backlog: left } : { filter } };
}

/** Stores nothing until the lists and reads are over, so a poll whose list fails is simply done again. */
async function changes(context: IPollFunctions, client: Client, data: Json): Promise<Json[]> {
	const accountId = await accountOf(context, client);
	const [source, filter] = [`${client.host} ${accountId}`, filterOf(context)];
	const key = JSON.stringify([context.getWorkflow().id, context.getNode().name, source, filter]);
	const stored = data.watch as Watch | undefined;
	// With durable cursors n8n saves nothing from the poll at publishing. Its later ones say `update`.
	const isNew = !stored && context.getActivationMode() !== 'update';
	const before = isNew ? undefined : silentPolls.recall(key, stored);
	const save = (watch: Watch, items: Json[]) => {
		data.watch = watch;
		if (items.length) silentPolls.forget(key);
		else silentPolls.keep(key, stored, watch);
		return items;
	};
	if (before?.source !== source) {
		return save({ source, filter, ...(await firstSnapshot(client, accountId)) }, []);
	}

	const comparison = await compare(client, accountId, before);
	const { snapshot, failures, obstacle } = comparison;
	const { wanted, next } = applyFilters(before, filter, comparison);
	save({ source, ...next, ...snapshot }, wanted);
	if (obstacle) throw obstacle;

	// Not thrown: one shipment that cannot be read would hold up all others, and publishing too.
	if (failures.length) {
		context.logger.warn(
			`Zipnova Polling Trigger will read ${failures.length} shipments again. ${messageOf(failures[0])}`,
		);
	}
	return wanted;
}

/** One deadline for every request and wait, since n8n can drop a late poll with all that it has read. */
async function changesInTime(context: IPollFunctions, data: Json): Promise<Json[]> {
	const ms = (context.getPollBudgetMs?.() ?? DEFAULT_BUDGET_MS) * BUDGET_SHARE;
	const deadline = Date.now() + ms;
	const client = await Client.open(context);
	const task = async () => await changes(context, client, data);
	return await client.stopAfter(deadline - Date.now(), task).catch((error: unknown) => {
		if (!(error instanceof StoppedError)) throw error;
		throw new ExplainedError(
			`The poll read no shipment in its ${Math.round(ms / 1000)} seconds`,
			"Zipnova is slow, or its rate limit is used up. The next poll covers these changes. If it keeps happening under n8n's durable scheduler, give polls more time.",
			'unanswered',
		);
	});
}

async function changesUnlessRunning(context: IPollFunctions): Promise<Json[]> {
	const data = context.getWorkflowStaticData('node');
	if (inUse.has(data)) return [];
	inUse.add(data);
	return await changesInTime(context, data).finally(() => inUse.delete(data));
}

export async function poll(context: IPollFunctions): Promise<INodeExecutionData[]> {
	const find = context.getMode() === 'manual' ? sample : changesUnlessRunning;
	const shipments = await find(context);
	return shipments.map((shipment) => eventItem(context, statusEventOf(shipment), { shipment }));
}

import { mayHaveEnded } from '../../sync/decide';
import { digest } from '../../sync/marks';
import { isFinished } from '../../sync/order';
import { ApiError, hasStatus } from '../../transport/errors';
import { type ErrorCode, kindOf } from '../../values/errorCodes';
import { errorCodeOf } from '../../values/errors';
import { attempt, type Finding, findingsIn, Refusal } from '../../values/findings';
import { asJson, asText, type Json } from '../../values/json';
import { buyAll } from '../booking/batch';
import type { Item } from '../item';
import type { Operation } from '../operation';
import type { Run } from '../run';
import { create } from '../shipment/create';
import { fields, options, type RunSettings, runSettingsOf } from './form';
import { Job, UNREAD, unreadItem } from './job';
import { listedShipments, type Lists, openShipments } from './lookUps';

type Jobs = Map<number, Job>;

const UNREADABLE: ErrorCode[] = ['not_an_order', 'unsupported_store', 'too_large'];

/** Whether a purchase failed over its order, as against the network or the credential. */
function isAboutOrder(error: unknown): boolean {
	if (error instanceof ApiError) return hasStatus(error, 400, 422) && error.kind === 'refused';
	const code = errorCodeOf(error);
	return error instanceof Refusal || (kindOf(code) === 'fix' && code !== 'credential');
}

async function readOrders(run: Run): Promise<Jobs> {
	const jobs: Jobs = new Map();
	await run.forEach((item) => {
		const faults: Finding[] = [];
		const job = attempt(faults, () => new Job(item));
		if (job) jobs.set(item.index, job);
		else if (UNREADABLE.includes(faults[0].code)) run.results[item.index] = unreadItem(faults[0]);
		else throw new Refusal(faults);
	});

	// A list that shifts between its pages shows an order twice. The later row is the fresher one.
	const keyOf = ({ order }: Job) => `${order.externalId} ${order.id}`;
	const latest = new Map(run.pending().map(({ index }) => [keyOf(jobs.get(index)!), index]));
	for (const [index, job] of jobs) {
		if (latest.get(keyOf(job)) !== index) run.results[index] = [];
		else if (isFinished(job.order)) run.results[index] = job.outputItem({});
	}
	return jobs;
}

/** `step` gives the order's item, or nothing to leave it open. */
async function eachJob(
	run: Run,
	jobs: Jobs,
	step: (job: Job, item: Item) => Promise<Json | undefined> | Json | undefined,
): Promise<void> {
	await run.forEach(async (item) => {
		run.results[item.index] = await step(jobs.get(item.index)!, item);
	});
}

/** Leaves open only the most urgent jobs. Equals draw lots, which hold for both passes of an execution. */
function postponeBeyond(limit: number, run: Run, jobs: Jobs): void {
	const lot = run.context.getExecutionId();
	const later = run
		.pending()
		.map(({ index }) => ({ index, job: jobs.get(index)! }))
		.map((one) => ({ ...one, rank: `${one.job.urgency} ${digest(lot, one.job.order.id)}` }))
		.sort((a, b) => a.rank.localeCompare(b.rank))
		.slice(limit);
	for (const { index, job } of later) {
		run.results[index] = job.isSettled
			? job.outputItem(job.decision)
			: job.postponedItem("The order waits for a later run, because of 'Orders per Run'");
	}
}

/** Finishes, from Zipnova's lists alone, the orders that need nothing or must wait. */
async function sift(run: Run, jobs: Jobs, { answers, limit }: RunSettings, lists: Lists) {
	const idleItem = (job: Job) =>
		job.isSettled && !(answers && job.mayHaveMoved) ? job.outputItem(job.decision) : undefined;

	await eachJob(run, jobs, async (job, item) => {
		job.facts.shipments = await openShipments(item, job.order, lists);
		return mayHaveEnded(job.facts) ? undefined : idleItem(job);
	});
	// From here on each order costs requests of its own.
	postponeBeyond(limit, run, jobs);
	await eachJob(run, jobs, async (job, item) => {
		if (!mayHaveEnded(job.facts)) return undefined;
		job.facts.shipments = await listedShipments(item, job.order, lists);
		return idleItem(job);
	});
}

/** Replaces the whole output by the paths to read, if there are any. Nothing has been done yet. */
function askStore(run: Run, jobs: Jobs): boolean {
	const asked = new Map<string, number>();
	for (const { index } of run.pending()) {
		for (const path of jobs.get(index)!.reads) asked.set(path, index);
	}
	if (!asked.size) return false;

	// What has failed is tried again with the answers.
	run.failures.clear();
	const reads = run.context.getInputData().map((): Json[] => []);
	for (const [path, index] of asked) reads[index].push({ store_read: path });
	reads.forEach((paths, index) => (run.results[index] = paths));
	return true;
}

/** The item of an order that is not whole, or that turns out to need nothing. */
function withWholeOrder(job: Job, { answers }: RunSettings): Json | undefined {
	if (!answers && job.order.isPartial) {
		return job.postponedItem(
			"The order came without its recipient. Switch on 'Read From Store', or give the whole order.",
		);
	}
	if (answers && !job.complete(answers)) {
		// It leaves no mark, so a store that never answers is told in every run.
		const lacking = job.reads.filter((path) => !answers.get(path));
		const message = `The store did not give ${lacking.join(', ')}. The order waits for the next run.`;
		return job.postponedItem(UNREAD, [{ code: 'store_not_read', message }]);
	}
	return job.isSettled ? job.outputItem(job.decision) : undefined;
}

async function buy(run: Run, jobs: Jobs): Promise<void> {
	const items = run.pending();
	for (const item of items) item.released = jobs.get(item.index)!.released;
	run.tolerates = isAboutOrder;
	await buyAll(run, create.prepare);
	for (const { index } of items) {
		const job = jobs.get(index)!;
		const [created, failure] = [run.results[index], run.failures.get(index)];
		if (created) job.bought(asJson(created));
		else if (isAboutOrder(failure)) job.facts.refusals = findingsIn(failure);
		else continue;
		run.failures.delete(index);
		run.results[index] = job.finishedItem();
	}
}

export const sync: Operation = {
	name: 'Sync',
	value: 'sync',
	action: 'Sync store orders',
	description:
		"Compare a store's orders with their shipments. It buys what is missing, which spends money, cancels what was called off, and gives the requests that update the store.",
	fields,
	options,

	async runAll(run) {
		const jobs = await readOrders(run);
		const [first] = run.pending();
		if (!first) return;
		const settings = runSettingsOf(first);

		const kept = run.context.getContext('node');
		const lists: Lists = (settings.isAnswered && kept.lists) || {};
		delete kept.lists;
		await sift(run, jobs, settings, lists);
		if (settings.answers && !settings.isAnswered && askStore(run, jobs)) {
			kept.lists = lists;
			return;
		}

		await eachJob(run, jobs, async (job) => withWholeOrder(job, settings) ?? (await job.work()));
		await buy(run, jobs);
	},

	listDone(results) {
		const done = results
			.map(asJson)
			.filter(({ action = 'none', dry_run: isDryRun }) => action !== 'none' && !isDryRun)
			.map(
				(one) =>
					`${asText(one.external_id)} (${asText(one.action)}, ID ${asText(asJson(one.shipment).id)})`,
			);
		return done.length
			? `Before the node stopped: ${done.join('; ')}. The next run marks them in the store.`
			: '';
	},
};

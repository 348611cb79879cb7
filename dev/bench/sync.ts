import { setImmediate } from 'node:timers/promises';

import { digest } from '../../nodes/Zipnova/sync/marks';
import type { Stack } from '../host/stack';
import { type Simulator, startSimulator } from '../simulator';
import { publishSync } from '../stores/example';
import { openWooCommerce, type Shop, SHOPS } from '../stores/shops';
import { LATENCY_MS } from './measure';
import { report, s } from './report';

const IN_TRANSIT = 1000;
const MOST_IDLE_REQUESTS = 120;
const NEW_ORDERS = 100;
/** More than the example's 'Orders per Run'. */
const BACKLOG = 250;
const MOST_RUNS = 5;

interface Rig {
	shop: Shop;
	simulator: Simulator;
	/** One run of the store's example, in seconds. The logs of requests then hold only that run. */
	run(): Promise<number>;
}

interface WooRecord {
	order: { meta_data: Array<{ key: string; value: unknown }> };
}

async function withRig<T>(stack: Stack, shop: Shop, work: (rig: Rig) => Promise<T>): Promise<T> {
	const simulator = await startSimulator({ redirectUris: [stack.redirectUri] });
	const sync = await publishSync(stack, shop, await stack.connectOAuth2(simulator.url));
	simulator.settings.latencyMs = LATENCY_MS;
	const run = async () => {
		simulator.requests.length = shop.store.requests.length = 0;
		const startedAt = performance.now();
		const failure = await sync.run();
		if (failure) throw new Error(`The run failed at ${failure}`);
		return (performance.now() - startedAt) / 1000;
	};
	const result = await work({ shop, simulator, run });
	shop.store.close();
	await simulator.close();
	return result;
}

/** Sync takes the first order to the status. The result adds the others as copies, which saves hours. */
async function firstOrder({ shop, simulator, run }: Rig, status: string, ids: number[]) {
	const { order } = shop.sell(ids[0]).record as WooRecord;
	await run();
	const [shipment] = simulator.state.shipments.slice(-1);
	await simulator.setStatus(shipment.id, status);
	await run();

	return async () => {
		for (const id of ids.slice(1)) {
			const { destination } = shipment;
			const copy = simulator.addShipment({ external_id: `WC-${id}`, status, destination });
			const text = JSON.stringify({ ...order, id, number: String(id) })
				.replace(/(?<=booked-)\d+/, String(copy.id))
				.replace(/(?<=done-)\w+/, digest(String(id), false));
			shop.sell(id, JSON.parse(text));
			// Lets this process notice that n8n has closed an idle connection, before it is used again.
			await setImmediate();
		}
	};
}

const idsFrom = (first: number, count: number) =>
	Array.from({ length: count }, (_, at) => first + at);

async function idleRun(rig: Rig, finished: number) {
	const copiers = [
		await firstOrder(rig, 'in_transit', idsFrom(1, IN_TRANSIT)),
		await firstOrder(rig, 'delivered', idsFrom(IN_TRANSIT + 1, finished)),
	];
	for (const copy of copiers) await copy();
	const seconds = await rig.run();
	const { requests } = rig.shop.store;
	const writes = requests.filter((name) => !name.startsWith('GET')).length;
	return {
		seconds,
		writes,
		pages: requests.length - writes,
		requests: rig.simulator.requests.length,
	};
}

async function idle(stack: Stack): Promise<void> {
	const beside = async (finished: number) =>
		await withRig(stack, await openWooCommerce(), async (rig) => await idleRun(rig, finished));
	const [small, large] = [await beside(1000), await beside(10_000)];
	report(
		'Sync, idle over 1,000 in transit',
		`${small.requests} requests to Zipnova, ${small.writes} writes to the store, ${s(small.seconds)}`,
		small.requests / MOST_IDLE_REQUESTS,
		`<= ${MOST_IDLE_REQUESTS} and no write`,
		small.requests <= MOST_IDLE_REQUESTS && !small.writes,
	);
	const growth = large.requests / small.requests;
	report(
		'Sync, history',
		`${small.requests} requests to Zipnova beside 1,000 finished, ${large.requests} beside 10,000 ` +
			`(the store's list: ${small.pages} then ${large.pages} pages; ${s(large.seconds)})`,
		growth,
		'<= 1.2x',
		growth <= 1.2 && !large.writes,
	);
}

/** Runs until every order is marked. Both sides' rate limits are on. */
async function newOrders(
	{ shop, simulator, run }: Rig,
	name: string,
	count: number,
	isBacklog: boolean,
) {
	const sales = idsFrom(1, count).map((id) => shop.sell(id));
	const marked = () => sales.filter((one) => one.remarks().includes('zipnova-booked')).length;
	const times: number[] = [];
	let limited = 0;
	while (marked() < count && times.length < (isBacklog ? MOST_RUNS : 1)) {
		times.push(await run());
		limited += simulator.requests.filter(({ status }) => status === 429).length;
	}
	limited += shop.store.limited;

	const bought = simulator.state.shipments.length;
	report(
		`Sync, ${count} new orders in ${name}`,
		`${bought} bought, ${marked()} marked, ${limited} turned away, in ${times.map(s).join(' and ')}`,
		bought / count,
		isBacklog ? 'each once, in several runs' : 'each once, in one run',
		bought === count && marked() === count && !limited && times.length > Number(isBacklog),
	);
}

/** The store examples themselves, in published workflows. */
export async function syncScenario(stack: Stack): Promise<void> {
	await idle(stack);
	for (const [name, open] of Object.entries(SHOPS)) {
		await withRig(
			stack,
			await open(),
			async (rig) => await newOrders(rig, name, NEW_ORDERS, false),
		);
	}
	const backlog = async (rig: Rig) => await newOrders(rig, 'WooCommerce', BACKLOG, true);
	await withRig(stack, await openWooCommerce(), backlog);
}

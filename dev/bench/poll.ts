import { setImmediate } from 'node:timers/promises';

import type { Stack } from '../host/stack';
import { chain, node, withCredential } from '../host/workflows';
import { waitFor } from '../processes';
import { type Simulator, startSimulator } from '../simulator';
import { LATENCY_MS } from './measure';
import { report, s } from './report';

const OPEN = 1000;
const CHANGED = 20;
const ROUNDS = 5;
const OPEN_STATUSES = ['ready_to_ship', 'received_by_carrier', 'in_transit', 'out_for_delivery'];

interface Cost {
	requests: number;
	seconds: number;
	bytes: number;
}

const median = (values: number[]) => values.sort((a, b) => a - b)[Math.floor(values.length / 2)];

/** Publishing polls at once, which spares the wait for n8n's shortest interval of a minute. */
async function pollOnce({ api }: Stack, simulator: Simulator, workflow: string): Promise<Cost> {
	const earlier = (await api.finishedExecutions(workflow)).length;
	await api.unpublish(workflow);
	await waitFor('unpublishing', async () => {
		const { status } = await api.rest(`/workflows/${workflow}/publication-status`);
		return status !== 'in_progress';
	});
	const open = simulator.state.shipments.filter(({ status }) => OPEN_STATUSES.includes(status));
	for (const { id } of open.slice(0, CHANGED)) await simulator.setStatus(id, 'delivered');
	simulator.requests.length = 0;

	await api.publish(workflow);
	const { id } = await waitFor('the poll', async () =>
		(await api.finishedExecutions(workflow)).at(-1 - earlier),
	);
	const execution = await api.execution(id);
	const reported = execution.output('Poll').length;
	if (reported !== CHANGED) throw new Error(`The poll reported ${reported} of ${CHANGED} changes`);

	const { staticData } = await api.rest(`/workflows/${workflow}`);
	return {
		requests: simulator.requests.length,
		seconds: (execution.result.runData.Poll[0].startTime - simulator.requests[0].at) / 1000,
		bytes: Buffer.byteLength(JSON.stringify(staticData)),
	};
}

async function costBeside(stack: Stack, finished: number): Promise<Cost> {
	const simulator = await startSimulator({ redirectUris: [stack.redirectUri] });
	const credential = await stack.connectOAuth2(simulator.url);
	simulator.settings.latencyMs = LATENCY_MS;
	for (let count = 0; count < finished; count++) {
		simulator.addShipment({ status: 'delivered' });
		// Lets this process notice that n8n has closed an idle connection, before it is used again.
		await setImmediate();
	}
	// Each round delivers some, and the middle one starts with the stated number.
	for (let at = 0; at < OPEN + CHANGED * Math.floor(ROUNDS / 2); at++)
		simulator.addShipment({ status: OPEN_STATUSES[at % OPEN_STATUSES.length] });

	const pollTimes = { item: [{ mode: 'everyMonth' }] };
	const trigger = node('Poll', 'n8n-nodes-zipnova.zipnovaPollingTrigger', 1, { pollTimes });
	const workflow = await stack.api.createWorkflow(
		withCredential(chain('Poll', [trigger]), credential),
	);
	await stack.api.publish(workflow);
	const costs: Cost[] = [];
	while (costs.length < ROUNDS) costs.push(await pollOnce(stack, simulator, workflow));
	await stack.api.unpublish(workflow);
	await simulator.close();

	const medianOf = (key: keyof Cost) => median(costs.map((cost) => cost[key]));
	return { requests: medianOf('requests'), seconds: medianOf('seconds'), bytes: medianOf('bytes') };
}

/** One poll of 1,000 open shipments, 20 of which have changed, as the finished ones grow tenfold. */
export async function pollScenario(stack: Stack): Promise<void> {
	const [small, large] = [await costBeside(stack, 1000), await costBeside(stack, 10_000)];
	const rows: Array<[string, keyof Cost, (value: number) => string]> = [
		['Poll, requests', 'requests', String],
		['Poll, time', 'seconds', s],
		['Poll, state', 'bytes', (bytes) => `${(bytes / 1000).toFixed(1)} kB`],
	];
	for (const [name, key, show] of rows) {
		const ratio = large[key] / small[key];
		const figures = `${show(small[key])} beside 1,000 finished, ${show(large[key])} beside 10,000`;
		report(name, figures, ratio, '<= 1.2x', ratio <= 1.2);
	}
}

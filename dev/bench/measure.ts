import { randomUUID } from 'node:crypto';
import { readFileSync } from 'node:fs';

import type { IDataObject } from 'n8n-workflow';

import type { Stack } from '../host/stack';
import { chain, node, webhookTrigger } from '../host/workflows';
import { API_KEY, type Settings, startSimulator } from '../simulator';
import { sales, type Subject } from './subjects';

export interface Work {
	items: number;
	/** The request that does the work, and how many successes finish it. */
	route: string;
	needed?: number;
	storedShipments?: number;
	settings?: Partial<Settings>;
	/** Runs the workflow once before the run that is measured. */
	warm?: boolean;
	/** Keeps asking n8n whether it is alive, to see how long it stands still. */
	probes?: boolean;
}

export interface Measurement {
	seconds: number;
	failed: number;
	limited: number;
	longestBlockMs: number;
	/** The subject's first output item. */
	first: IDataObject;
}

export const LATENCY_MS = 200;

const setNode = (name: string, expression: string) =>
	node(name, 'n8n-nodes-base.set', 3.4, { mode: 'raw', jsonOutput: `={{ ${expression} }}` });

/** `/healthz` does no work, so its slowest answer is the longest block of n8n's event loop. */
async function slowestAnswer({ api }: Stack, during: Promise<unknown>): Promise<number> {
	let [isOver, slowest] = [false, 0];
	void Promise.allSettled([during]).then(() => (isOver = true));
	while (!isOver) {
		const askedAt = performance.now();
		await (await api.fetch('/healthz')).text();
		slowest = Math.max(slowest, performance.now() - askedAt);
	}
	return slowest;
}

/** Runs the subject in a published workflow, against a simulator of its own with unused limits. */
export async function measure(stack: Stack, subject: Subject, work: Work): Promise<Measurement> {
	await stack.api.untilReady();
	const simulator = await startSimulator({ redirectUris: [stack.redirectUri] });
	const credentials = {
		oAuth2: await stack.connectOAuth2(simulator.url),
		basic: await stack.api.createCredential('httpBasicAuth', 'Basic', {
			user: API_KEY.token,
			password: API_KEY.secret,
		}),
	};
	Object.assign(simulator.settings, { latencyMs: LATENCY_MS, ...work.settings });
	for (let count = work.storedShipments ?? 0; count > 0; count--) simulator.addShipment();

	const path = randomUUID();
	const workflow = chain('Benchmark', [
		webhookTrigger('Input', path, 'lastNode'),
		setNode('Began', '{ at: Date.now(), items: $json.body.items }'),
		node('Items', 'n8n-nodes-base.splitOut', 1, { fieldToSplitOut: 'items' }),
		subject(simulator.url, credentials),
		node('One', 'n8n-nodes-base.limit', 1),
		setNode('Took', "{ ms: Date.now() - $('Began').first().json.at, first: $json }"),
	]);
	const settings = { saveDataSuccessExecution: 'none' };
	await stack.api.publish(await stack.api.createWorkflow({ ...workflow, settings }));

	const body = JSON.stringify({ items: sales(work.items) });
	const run = async () => {
		simulator.requests.length = 0;
		const response = await stack.api.fetch(`/webhook/${path}`, { method: 'POST', body });
		if (!response.ok) throw new Error(`The workflow stopped: ${await response.text()}`);
		return (await response.json()) as { ms: number; first: IDataObject };
	};
	if (work.warm) await run();
	const running = run();
	const longestBlockMs = work.probes ? await slowestAnswer(stack, running) : NaN;
	const { ms, first } = await running;
	await simulator.close();

	const { requests } = simulator;
	const succeeded = requests.filter(
		({ method, path, status = 500 }) => `${method} ${path}` === work.route && status < 300,
	);
	return {
		longestBlockMs,
		first,
		seconds: ms / 1000,
		failed: (work.needed ?? work.items) - succeeded.length,
		limited: requests.filter(({ status }) => status === 429).length,
	};
}

/** Takes turns between the subjects, so that drift hits all alike, and gives each one's median. */
export async function medians(
	stack: Stack,
	subjects: Subject[],
	work: Work,
	rounds: number,
): Promise<number[]> {
	const times = subjects.map((): number[] => []);
	for (let round = 0; round < rounds; round++) {
		for (const [index, subject] of subjects.entries()) {
			const { seconds, failed } = await measure(stack, subject, work);
			if (failed) throw new Error(`${failed} requests of ${work.route} failed`);
			times[index].push(seconds);
		}
	}
	return times.map((list) => list.sort((a, b) => a - b)[Math.floor(rounds / 2)]);
}

/** The most memory that the n8n process has held since it started. Linux only. */
export function peakMegabytes({ pid }: Stack): number {
	return Number(/VmHWM:\s+(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1]) / 1024;
}

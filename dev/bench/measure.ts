import { randomUUID } from 'node:crypto';
import { readFileSync } from 'node:fs';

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
}

export interface Measurement {
	seconds: number;
	failed: number;
	limited: number;
}

export const LATENCY_MS = 200;

const setNode = (name: string, expression: string) =>
	node(name, 'n8n-nodes-base.set', 3.4, { mode: 'raw', jsonOutput: `={{ ${expression} }}` });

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
		setNode('Took', "{ ms: Date.now() - $('Began').first().json.at }"),
	]);
	const settings = { saveDataSuccessExecution: 'none' };
	await stack.api.publish(await stack.api.createWorkflow({ ...workflow, settings }));

	const body = JSON.stringify({ items: sales(work.items) });
	const run = async () => {
		simulator.requests.length = 0;
		const response = await stack.api.fetch(`/webhook/${path}`, { method: 'POST', body });
		if (!response.ok) throw new Error(`The workflow stopped: ${await response.text()}`);
		return (await response.json()) as { ms: number };
	};
	if (work.warm) await run();
	const { ms } = await run();
	await simulator.close();

	const { requests } = simulator;
	const succeeded = requests.filter(
		({ method, path, status = 500 }) => `${method} ${path}` === work.route && status < 300,
	);
	return {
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

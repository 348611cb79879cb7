import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';

import type { INode, INodeParameters } from 'n8n-workflow';

import type { Stack } from '../host/stack';
import { chain, node, webhookTrigger } from '../host/workflows';
import { report } from './report';
import { ourCreate, sales, SENDER_GIVEN } from './subjects';

const ITEMS = 10_000;
const ROUNDS = 3;
const TARGET_MS = 250;
const PROBE_PAUSE_MS = 5;

/** Ways for every item to end without a request, by the code that it ends with. */
const BATCHES: Record<string, INodeParameters> = {
	place_mismatch: { zipcode: '9410' },
	conflicting_rows: { externalId: 'SALE-1' },
};

/** `/healthz` does no work, so the longest gap between its answers bounds the longest block. */
async function longestSilence({ api }: Stack, during: Promise<unknown>): Promise<number> {
	let [isOver, longest, heardAt] = [false, 0, performance.now()];
	void Promise.allSettled([during]).then(() => (isOver = true));
	while (!isOver) {
		// After a block of seconds n8n drops the idle connection, which ends the gap too.
		await api.fetch('/healthz').then(
			async (response) => await response.text(),
			() => undefined,
		);
		longest = Math.max(longest, performance.now() - heardAt);
		heardAt = performance.now();
		await sleep(PROBE_PAUSE_MS);
	}
	return longest;
}

/** The median. The workflow has no expression of its own, as one that sees the whole batch blocks too. */
async function longestBlock(stack: Stack, subject: INode, expected: string): Promise<number> {
	const { api } = stack;
	const path = randomUUID();
	const workflow = chain('Freeze', [
		webhookTrigger('Input', path, 'lastNode'),
		node('Items', 'n8n-nodes-base.splitOut', 1, { fieldToSplitOut: 'body.items' }),
		subject,
		node('Last', 'n8n-nodes-base.limit', 1, { keep: 'lastItems' }),
	]);
	const settings = { saveDataSuccessExecution: 'none' };
	await api.publish(await api.createWorkflow({ ...workflow, settings }));

	const run = async (body: string) => {
		const answer = await (await api.fetch(`/webhook/${path}`, { method: 'POST', body })).text();
		if (!answer.includes(expected)) throw new Error(`Expected ${expected}, got ${answer}`);
	};
	// A small batch first: a large one that is not held would buy for hours.
	await run(JSON.stringify({ items: sales(20) }));

	const body = JSON.stringify({ items: sales(ITEMS) });
	const blocks: number[] = [];
	for (let round = 0; round < ROUNDS; round++) {
		await api.untilReady();
		const running = run(body);
		blocks.push(await longestSilence(stack, running));
		await running;
	}
	return Math.round(blocks.sort((a, b) => a - b)[Math.floor(ROUNDS / 2)]);
}

export async function freezeScenario(stack: Stack): Promise<void> {
	const oAuth2 = await stack.connectOAuth2();
	const floor = await longestBlock(stack, node('Subject', 'n8n-nodes-base.noOp', 1), 'SALE-');
	for (const [code, parameters] of Object.entries(BATCHES)) {
		const create: INode = {
			...ourCreate({ ...SENDER_GIVEN, ...parameters })(stack.simulator.url, {
				oAuth2,
				basic: oAuth2,
			}),
			// Version 1 holds nothing.
			typeVersion: 1.2,
			onError: 'continueRegularOutput',
		};
		const ms = await longestBlock(stack, create, `"code":"${code}"`);
		report(
			`Longest block, 10,000 creates held as ${code}`,
			`${ms} ms (No Operation ${floor} ms)`,
			ms / TARGET_MS,
			`<= ${TARGET_MS} ms`,
			ms <= TARGET_MS,
		);
	}
}

import type { INodeParameters } from 'n8n-workflow';

import type { Stack } from '../host/stack';
import { node } from '../host/workflows';
import { measure } from './measure';
import { report } from './report';
import { ourCreate, SENDER_GIVEN, type Subject } from './subjects';

const ITEMS = 10_000;
const ROUNDS = 3;
const TARGET_MS = 250;

/** Ways for every item to end without a request, by the code that it ends with. */
const BATCHES: Record<string, INodeParameters> = {
	place_mismatch: { zipcode: '9410' },
	conflicting_rows: { externalId: 'SALE-1' },
};

async function longestBlock(stack: Stack, subject: Subject, code?: string): Promise<number> {
	const blocks: number[] = [];
	for (let round = 0; round < ROUNDS; round++) {
		const work = { items: ITEMS, route: 'none', probes: true };
		const { longestBlockMs, first } = await measure(stack, subject, work);
		if (code && !JSON.stringify(first).includes(code))
			throw new Error(`Expected ${code}, got ${JSON.stringify(first)}`);
		blocks.push(longestBlockMs);
	}
	return Math.round(blocks.sort((a, b) => a - b)[Math.floor(ROUNDS / 2)]);
}

export async function freezeScenario(stack: Stack): Promise<void> {
	// The workflow around the subject blocks too.
	const floor = await longestBlock(stack, () => node('Subject', 'n8n-nodes-base.noOp', 1));
	for (const [code, parameters] of Object.entries(BATCHES)) {
		const create = ourCreate({ ...SENDER_GIVEN, ...parameters });
		const subject: Subject = (...given) => ({
			...create(...given),
			onError: 'continueRegularOutput',
		});
		const ms = await longestBlock(stack, subject, code);
		const figures = `${ms} ms (No Operation ${floor} ms)`;
		report(
			`Longest block, 10,000 creates held as ${code}`,
			figures,
			ms / TARGET_MS,
			`<= ${TARGET_MS} ms`,
			ms <= TARGET_MS,
		);
	}
}

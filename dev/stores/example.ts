// An example workflow, set up for a stand-in as a seller sets it up for a store.
import { randomUUID } from 'node:crypto';

import type { AssignmentCollectionValue, INode } from 'n8n-workflow';

import type { Credential, N8nApi } from '../host/api';
import type { Stack } from '../host/stack';
import {
	credentialsOf,
	readExample,
	webhookTrigger,
	withCredential,
	type WorkflowJson,
} from '../host/workflows';
import { waitFor } from '../processes';
import type { Shop } from './shops';

const LONGEST_RUN_MS = 10 * 60_000;
export const SCHEDULE = 'Every ten minutes';

/** `settings` are values for the node Settings. */
export async function aimedExample(
	api: N8nApi,
	shop: Shop,
	settings: Record<string, string> = {},
): Promise<WorkflowJson> {
	const { type, data } = shop.credential;
	const credential = await api.createCredential(type, 'Store', data);
	const values: typeof settings = { store_url: shop.url, ship_from: '2026-01-01', ...settings };
	const example = readExample(shop.example);
	for (const one of example.nodes) {
		if (one.credentials) one.credentials = credentialsOf(credential);
		if (one.name !== 'Settings') continue;
		const { assignments } = one.parameters.assignments as AssignmentCollectionValue;
		for (const field of assignments) field.value = values[field.name] ?? field.value;
	}
	const hosts = JSON.stringify(example).match(/https?:\/\/[^/:"]+/g);
	if (hosts?.join() !== 'http://127.0.0.1') throw new Error(`The example would call ${hosts}`);
	return example;
}

/** Publishes the shop's example with a webhook in place of its schedule, so that a run starts when asked. */
export async function publishSync(
	{ api }: Pick<Stack, 'api'>,
	shop: Shop,
	zipnova: Credential,
	settings?: Record<string, string>,
	change = (one: INode) => one,
) {
	const example = withCredential(await aimedExample(api, shop, settings), zipnova);
	const path = randomUUID();
	const swap = (one: INode) =>
		one.name === SCHEDULE ? webhookTrigger(SCHEDULE, path) : change(one);
	const id = await api.createWorkflow({
		...example,
		nodes: example.nodes.map(swap),
		settings: { ...example.settings, saveDataSuccessExecution: 'all' },
	});
	await api.publish(id);

	return {
		/** One whole run. Gives where it failed and why, if it did. */
		async run(): Promise<string | undefined> {
			const earlier = (await api.finishedExecutions(id)).length;
			await api.fetch(`/webhook/${path}`, { method: 'POST' });
			const finished = async () => (await api.finishedExecutions(id)).at(-1 - earlier);
			const execution = await waitFor('the run', finished, LONGEST_RUN_MS);
			if (execution.status === 'success') return undefined;
			const { result } = await api.execution(execution.id);
			return `${result.lastNodeExecuted}: ${result.error?.message}`;
		},
	};
}

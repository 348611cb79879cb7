import { setTimeout as delay } from 'node:timers/promises';

import { chain, node, withCredential, zipnovaNode } from '../../dev/host/workflows';
import { waitFor } from '../../dev/processes';
import { quote } from '../support/sales';

const LIFE_MS = 10_000;

export const refreshesAt = (simulator) =>
	simulator.requests.filter(({ body }) => body?.grant_type === 'refresh_token');

/** Quotes every second, with tokens that expire together after ten, and checks that no run fails. */
export async function outliveThreeLifetimes({ api, simulator }, credential) {
	const schedule = node('Every second', 'n8n-nodes-base.scheduleTrigger', 1.2, {
		rule: { interval: [{ field: 'seconds', secondsInterval: 1 }] },
	});
	const workflow = chain('Scheduled', [schedule, zipnovaNode('Quote', quote())]);
	const id = await api.createWorkflow(withCredential(workflow, credential));
	await api.publish(id);
	await waitFor('the first runs', async () => (await api.finishedExecutions(id)).length > 1);

	// Only now, as a cold n8n can take a whole lifetime to begin.
	Object.assign(simulator.settings, { accessTokenLifeMs: LIFE_MS, refreshTokenLifeMs: LIFE_MS });
	simulator.expireAccessTokens();
	const first = await waitFor('the first short token', () => refreshesAt(simulator)[0]);
	await delay(3 * LIFE_MS);
	const before = (await api.finishedExecutions(id)).length;
	await waitFor('more runs', async () => (await api.finishedExecutions(id)).length > before + 1);
	await api.unpublish(id);

	const executions = await api.finishedExecutions(id);
	expect(executions.filter(({ status }) => status !== 'success')).toEqual([]);
	const renewals = refreshesAt(simulator).filter(({ status }) => status);
	expect(renewals.filter(({ status }) => status !== 200)).toEqual([]);
	expect(renewals.length).toBeGreaterThan(3);
	expect(renewals.length).toBeLessThanOrEqual(1 + (Date.now() - first.at) / (LIFE_MS / 2));
}

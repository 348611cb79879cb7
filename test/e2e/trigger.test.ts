import { chain, credentialsOf, node, withCredential } from '../../dev/host/workflows';
import { waitFor } from '../../dev/processes';
import { useN8n } from './n8n';

const n8n = useN8n();
const listen = (parameters, settings) =>
	chain('Listen', [node('Trigger', 'n8n-nodes-zipnova.zipnovaTrigger', 1, parameters, settings)]);
const noSubscriptions = () =>
	waitFor('the subscriptions to go', () => !n8n.sim.state.webhooks.length);
const staticDataOf = async (workflow) => (await n8n.api.rest(`/workflows/${workflow}`)).staticData;

/** Unlike the editor, the public API imports static data too. */
async function importWhole({ name, nodes, connections, staticData }) {
	const key = { label: 'Import', scopes: ['workflow:create'], expiresAt: null };
	const { rawApiKey } = await n8n.api.rest('/api-keys', key);
	const response = await n8n.api.fetch('/api/v1/workflows', {
		method: 'POST',
		headers: { 'content-type': 'application/json', 'x-n8n-api-key': rawApiKey },
		body: JSON.stringify({ name, nodes, connections, staticData, settings: {} }),
	});
	expect(response.status).toBe(200);
	return (await response.json()).id;
}

/** What n8n answers to each delivery of one new event. */
async function answers(shipment = n8n.sim.addShipment()) {
	const before = n8n.sim.deliveries.length;
	await n8n.sim.setStatus(shipment.id, 'delivered');
	return n8n.sim.deliveries.slice(before).map(({ status }) => status);
}

test('a published trigger runs once for each change, across a restart, and cleans up', async () => {
	const { id } = n8n.sim.addShipment();
	const workflow = await n8n.publish(listen({ statuses: ['in_transit', 'delivered'] }));
	const [{ url }] = n8n.sim.state.webhooks;

	await n8n.sim.setStatus(id, 'ready_to_ship');
	await n8n.sim.setStatus(id, 'in_transit');
	const first = await n8n.execution(workflow, 1);
	expect(first.output('Trigger')).toMatchObject([
		{ data: { status_code: 'in_transit' }, shipment: { id } },
	]);
	expect(JSON.stringify(first.result)).not.toContain(new URL(url).searchParams.get('secret'));
	expect((await n8n.post(`${url}x`, n8n.sim.deliveries[1].body)).status).toBe(401);
	expect((await n8n.post(url, { nonsense: true })).status).toBe(400);

	await n8n.stack.restart();
	n8n.sim.expireAccessTokens();
	await n8n.sim.setStatus(id, 'delivered');
	expect((await n8n.execution(workflow, 2)).output('Trigger')).toMatchObject([
		{ shipment: { status: 'delivered' } },
	]);
	expect(n8n.sim.deliveries.map(({ status }) => status)).toEqual([200, 200, 200]);

	await n8n.api.publish(workflow);
	expect(n8n.sim.state.webhooks).toHaveLength(1);
	await n8n.api.unpublish(workflow);
	await noSubscriptions();
});

test('listening for a test event leaves the production subscription working', async () => {
	const { id } = n8n.sim.addShipment();
	const workflow = await n8n.publish(listen({}));
	await n8n.api.rest(`/workflows/${workflow}/run`, {
		destinationNode: { nodeName: 'Trigger', mode: 'inclusive' },
	});
	expect(n8n.sim.state.webhooks.map(({ url }) => new URL(url).pathname.split('/')[1])).toEqual([
		'webhook',
		'webhook-test',
	]);

	await n8n.sim.setStatus(id, 'in_transit');
	await waitFor('the test subscription to go', () => n8n.sim.state.webhooks.length === 1);
	await n8n.sim.setStatus(id, 'delivered');

	expect(n8n.sim.deliveries.map(({ status }) => status)).toEqual([200, 200, 200]);
	await n8n.execution(workflow, 3);
	await n8n.api.unpublish(workflow);
	await noSubscriptions();
});

test('a refused registration points to manual mode, which works', async () => {
	n8n.sim.settings.oauthWebhooks = false;
	const refused = await n8n.api.createWorkflow(withCredential(listen({}), n8n.credential));
	await expect(n8n.api.publish(refused)).rejects.toThrow(/Set 'Registration' to 'Manual'/);

	const secret = '0123456789abcdef0123456789abcdef';
	const workflow = await n8n.publish(
		listen({ registration: 'manual', secret }, { webhookId: 'by-hand' }),
	);
	n8n.sim.addWebhook({
		topic: 'status',
		url: `${n8n.api.url}/webhook/by-hand/webhook?secret=${secret}`,
	});
	await n8n.sim.setStatus(n8n.sim.addShipment().id, 'delivered');

	expect((await n8n.execution(workflow)).output('Trigger')).toMatchObject([
		{ shipment: { status: 'delivered' } },
	]);
});

test('renaming a published trigger keeps its events coming', async () => {
	const workflow = await n8n.publish(listen({}));
	await n8n.api.editNodes(workflow, ([trigger]) => [{ ...trigger, name: 'Renamed' }]);
	await n8n.api.publish(workflow);
	await n8n.sim.setStatus(n8n.sim.addShipment().id, 'delivered');

	expect(n8n.sim.deliveries.map(({ status }) => status)).toEqual([200]);
	expect((await n8n.execution(workflow)).output('Renamed')).toHaveLength(1);
	await n8n.api.unpublish(workflow);
	await noSubscriptions();
});

test('a poller reports a change, and saving its stale static data locks no trigger out', async () => {
	// n8n polls once a minute at most, but at the second that it is told.
	const cronExpression = `${(new Date().getSeconds() + 12) % 60} * * * * *`;
	const poller = node('Poller', 'n8n-nodes-zipnova.zipnovaPollingTrigger', 1, {
		pollTimes: { item: [{ mode: 'custom', cronExpression }] },
	});
	const { nodes, ...rest } = listen({ statuses: ['lost'] });
	const { id } = n8n.sim.addShipment();
	const workflow = await n8n.publish({ ...rest, nodes: [...nodes, poller] });
	await n8n.api.editNodes(workflow, ([trigger, unchanged]) => {
		const edited = { ...trigger, parameters: { statuses: ['delivered'] } };
		return [edited, unchanged, { ...edited, id: 'added', name: 'Added', webhookId: 'added' }];
	});
	await n8n.api.publish(workflow);
	expect(await staticDataOf(workflow)).toHaveProperty('node:Added');

	await n8n.sim.setStatus(id, 'in_transit');
	const polled = async () => (await n8n.api.finishedExecutions(workflow)).length;
	await waitFor('the poll', polled, 130_000);
	expect((await n8n.execution(workflow)).output('Poller')).toMatchObject([
		{ stage: 'in_transit', shipment: { id } },
	]);
	expect(await staticDataOf(workflow)).not.toHaveProperty('node:Added');

	expect(await answers()).toEqual([200, 200]);
	await n8n.api.unpublish(workflow);
	await noSubscriptions();
});

test('a credential for another account can be published, though the old one is dead', async () => {
	const workflow = await n8n.publish(listen({}));
	n8n.stack.resetSimulator();
	const credential = await n8n.stack.connectOAuth2();
	n8n.sim.state.accounts.pop();
	const { id: account_id } = n8n.sim.addAccount();
	await n8n.api.editNodes(workflow, ([one]) => [
		{ ...one, credentials: credentialsOf(credential) },
	]);
	await n8n.api.publish(workflow);

	expect(await answers(n8n.sim.addShipment({ account_id }))).toEqual([200]);
	await n8n.execution(workflow);
	await n8n.api.unpublish(workflow);
	await noSubscriptions();
});

test('at a new URL, a moved workflow and an imported one subscribe it and leave the old one alone', async () => {
	const hosts = () => n8n.sim.state.webhooks.map(({ url }) => new URL(url).hostname);
	const original = await n8n.publish(listen({}));
	const exported = await n8n.api.rest(`/workflows/${original}`);
	const [subscription] = n8n.sim.state.webhooks;
	// This n8n is about to play staging, while production's subscription lives on.
	await n8n.api.unpublish(original);
	await noSubscriptions();
	n8n.sim.addWebhook(subscription);
	const moved = await n8n.publish(listen({}));
	await n8n.stack.restart({ N8N_WEBHOOK_URL: n8n.api.url.replace('127.0.0.1', 'localhost') });

	const imported = await importWhole(exported);
	expect(JSON.stringify(await staticDataOf(imported))).toContain(subscription.url.split('=')[1]);
	await n8n.api.publish(imported);
	expect(hosts()).toEqual(['127.0.0.1', '127.0.0.1', 'localhost']);
	await n8n.api.unpublish(imported);
	await waitFor("staging's subscription to go", () => hosts().length === 2);
	expect(n8n.sim.state.webhooks[0]).toEqual(subscription);

	await n8n.api.unpublish(moved);
	await waitFor(
		'unpublishing',
		async () => (await n8n.post(n8n.sim.state.webhooks[1].url, {})).status === 404,
	);
	await n8n.api.publish(moved);
	expect(hosts()).toEqual(['127.0.0.1', '127.0.0.1', 'localhost']);
	// The old name still reaches this n8n, and must not report the event a second time.
	expect(await answers()).toEqual([404, 401, 200]);
	await n8n.execution(moved);
});

import { chain, node, withCredential } from '../../dev/host/workflows';
import { waitFor } from '../../dev/processes';
import { useN8n } from './n8n';

const n8n = useN8n();
const listen = (parameters, settings) =>
	chain('Listen', [node('Trigger', 'n8n-nodes-zipnova.zipnovaTrigger', 1, parameters, settings)]);
const noSubscriptions = () =>
	waitFor('the subscriptions to go', () => !n8n.sim.state.webhooks.length);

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
	const { nodes, versionId } = await n8n.api.rest(`/workflows/${workflow}`);
	const body = JSON.stringify({
		versionId,
		nodes: [{ ...nodes[0], name: 'Renamed' }],
		connections: {},
	});
	await n8n.api.fetch(`/rest/workflows/${workflow}`, { method: 'PATCH', body });
	await n8n.api.publish(workflow);
	await n8n.sim.setStatus(n8n.sim.addShipment().id, 'delivered');

	expect(n8n.sim.deliveries.map(({ status }) => status)).toEqual([200]);
	expect((await n8n.execution(workflow)).output('Renamed')).toHaveLength(1);
	await n8n.api.unpublish(workflow);
	await noSubscriptions();
});

import { once } from 'node:events';

import express from 'express';

import { credentialsOf, node, readExample, withCredential } from '../../dev/host/workflows';
import shopify from '../../examples/data/shopify-order.json';
import tiendanube from '../../examples/data/tiendanube-order.json';
import woo from '../../examples/data/woocommerce-order.json';
import { changed, useN8n } from './n8n';

const n8n = useN8n();
const shipped = () => n8n.sim.state.shipments.map((one) => one.external_id);

/** Runs an example with its store trigger replaced by the event that the trigger would output. */
function feed(example, event) {
	const workflow = readExample(example);
	const [{ name }] = workflow.nodes;
	const { nodes, connections } = changed(workflow, name, () =>
		node(name, 'n8n-nodes-base.set', 3.4, { mode: 'raw', jsonOutput: JSON.stringify(event) }),
	);
	const fed = {
		...workflow,
		nodes: [node('Feed', 'n8n-nodes-base.manualTrigger', 1), ...nodes],
		connections: { ...connections, Feed: { main: [[{ node: name, type: 'main', index: 0 }]] } },
	};
	return n8n.api.run(withCredential(fed, n8n.credential));
}

test('a paid Shopify order, delivered twice, gets the cheapest shipment once', async () => {
	const [first] = (await feed('shopify-to-shipment', shopify)).output('Create shipment');
	const [second] = (await feed('shopify-to-shipment', shopify)).output('Create shipment');

	expect(first).toMatchObject({ already_existed: false, chosen_rate: { carrier_id: 901 } });
	expect(second).toMatchObject({ id: first.id, already_existed: true });
	expect(shipped()).toEqual(['SH-5500000001069']);
});

test('a WooCommerce order ships once it is paid', async () => {
	expect(
		(await feed('woocommerce-to-shipment', { ...woo, status: 'pending', date_paid: null })).status,
	).toBe('success');
	expect(shipped()).toEqual([]);

	await feed('woocommerce-to-shipment', woo);
	expect(shipped()).toEqual(['WC-727']);
});

test("Tiendanube's notice fetches the order and ships it", async () => {
	const store = express()
		.get('/v1/1001/orders/450789469', (_request, response) => void response.json(tiendanube))
		.listen(0, '127.0.0.1');
	await once(store, 'listening');
	const token = await n8n.api.createCredential('httpHeaderAuth', 'Store', {
		name: 'Authentication',
		value: 'bearer x',
	});
	const example = changed(readExample('tiendanube-to-shipment'), 'Fetch order', (one) => ({
		...one,
		credentials: credentialsOf(token),
		parameters: {
			...one.parameters,
			url: one.parameters.url.replace(
				/https:\/\/[^/]+/,
				`http://127.0.0.1:${store.address().port}`,
			),
		},
	}));

	const workflow = await n8n.publish(example);
	await n8n.post('/webhook/tiendanube-order-paid', {
		store_id: 1001,
		event: 'order/paid',
		id: tiendanube.id,
	});
	await n8n.execution(workflow).finally(() => store.close());
	expect(shipped()).toEqual(['TN-450789469']);
});

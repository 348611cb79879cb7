import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

import express from 'express';
import { NodeHelpers } from 'n8n-workflow';
import { PDFDocument } from 'pdf-lib';

import { credentialsOf, node, readExample, withCredential } from '../../dev/host/workflows';
import { ROOT } from '../../dev/paths';
import shopify from '../../examples/data/shopify-order.json';
import tiendanube from '../../examples/data/tiendanube-order.json';
import woo from '../../examples/data/woocommerce-order.json';
import { MATE } from '../support/sales';
import { useN8n } from './n8n';

const n8n = useN8n();
const EXAMPLES = readdirSync(join(ROOT, 'examples')).flatMap(
	(file) => /^(.+)\.json$/.exec(file)?.[1] ?? [],
);
const CSV = readFileSync(join(ROOT, 'examples/data/orders.csv'), 'utf8');
const shipped = () => n8n.sim.state.shipments.map((one) => one.external_id);

function changed(workflow, name, change) {
	return {
		...workflow,
		nodes: workflow.nodes.map((one) => (one.name === name ? change(one) : one)),
	};
}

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

test.each(EXAMPLES)('%s has a note, and only nodes and parameters that n8n knows', async (name) => {
	const types = await (await n8n.api.fetch('/types/nodes.json')).json();
	const { nodes } = readExample(name);

	expect(nodes.map(({ type }) => type)).toContain('n8n-nodes-base.stickyNote');
	for (const one of nodes) {
		const type = types.find(
			({ name, version }) => name === one.type && [version].flat().includes(one.typeVersion),
		);
		const parameters = NodeHelpers.getNodeParameters(
			type.properties,
			one.parameters,
			true,
			false,
			one,
			type,
		);

		expect(parameters).toMatchObject(one.parameters);
		expect(
			NodeHelpers.getNodeParametersIssues(type.properties, { ...one, parameters }, type),
		).toBeNull();
	}
});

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

const semicolons = CSV.replace(/,(?! )/g, ';')
	.replace(/(\d)\.(\d)/g, '$1,$2')
	.replace('41000', '41.000')
	.replaceAll('\n', '\r\n');

test.each([
	['commas', Buffer.from(CSV)],
	["Excel's semicolons and code page", Buffer.from(`${semicolons};;;;;;;;;;;;;;;;\r\n`, 'latin1')],
	[
		'a byte-order mark and capital headings',
		Buffer.from(`\ufeff${semicolons.replace(/^.*/, (line) => line.toUpperCase())}`),
	],
])('a CSV with %s ships its good orders and sets the bad row aside', async (name, file) => {
	const webhookId = name.replace(/\W/g, '');
	const workflow = await n8n.publish(
		changed(readExample('csv-to-shipments'), 'Upload', (one) => ({ ...one, webhookId })),
	);
	const form = new FormData();
	form.set('field-0', new Blob([file], { type: 'text/csv' }), 'orders.csv');
	await fetch(`${n8n.api.url}/form/${webhookId}`, { method: 'POST', body: form });
	const execution = await n8n.execution(workflow);

	expect(execution.result.error).toBeUndefined();
	expect(execution.output('Rows to fix')).toMatchObject([
		{ order: 'CSV-2', error: { message: expect.stringContaining('no street number') } },
	]);
	const bodies = n8n.sent('/v2/shipments').flatMap(({ body }) => (body?.external_id ? [body] : []));
	expect(bodies.sort((a, b) => a.external_id.localeCompare(b.external_id))).toMatchObject([
		{
			external_id: 'CSV-1',
			declared_value: 22201,
			destination: { street: 'Av. Colón', street_extras: '2° B' },
			items: [{}, {}, { length: 19 }],
		},
		{ external_id: 'CSV-3', declared_value: 41000 },
	]);
});

test("the checkout webhook answers with the buyer's rates, or with the reason", async () => {
	await n8n.publish(readExample('checkout-rates'));
	const cart = { city: 'Rosario', state: 'Santa Fe', zipcode: 2000, items: [MATE] };
	const [rate] = await (await n8n.post('/webhook/rates', cart)).json();
	const refused = await n8n.post('/webhook/rates', { ...cart, city: '' });

	expect(rate).toMatchObject({
		price_incl_tax: expect.any(Number),
		resolved_destination: { city: 'Rosario' },
	});
	expect(rate).not.toHaveProperty('seller_price_incl_tax');
	expect([refused.status, await refused.json()]).toEqual([
		422,
		{ message: "'City' is empty [item 0]" },
	]);
});

test('a ready label is downloaded', async () => {
	const workflow = await n8n.publish(readExample('label-ready'));
	await n8n.sim.setStatus(n8n.sim.addShipment({ status: 'new' }).id, 'documentation_ready');
	const label = await n8n.api.download((await n8n.execution(workflow)).file('Download label'));

	expect((await PDFDocument.load(label.toString('base64'))).getPageCount()).toBe(1);
});

test('a delivery problem writes one message, though it is delivered twice', async () => {
	const workflow = await n8n.publish(
		changed(readExample('delivery-problem'), 'Send email', (one) => ({ ...one, disabled: true })),
	);
	await n8n.sim.setStatus(n8n.sim.addShipment({ external_id: 'ORD-9' }).id, 'not_delivered');
	expect((await n8n.execution(workflow)).output('Write message')).toMatchObject([
		{ subject: 'Shipment ORD-9: No Entregado' },
	]);

	const [{ url, body }] = n8n.sim.deliveries;
	await n8n.post(url, body);
	expect((await n8n.execution(workflow, 2)).output('Write message')).toEqual([]);
});

test('polling reports each status once', async () => {
	const [moving, waiting] = [n8n.sim.addShipment(), n8n.sim.addShipment()];
	const example = withCredential(readExample('poll-statuses'), n8n.credential);
	const workflow = await n8n.api.createWorkflow(example);
	async function poll(count) {
		await n8n.api.rest(`/workflows/${workflow}/run`, {
			triggerToStartFrom: { name: example.nodes[0].name },
		});
		return (await n8n.execution(workflow, count)).output('Drop repeats').map(({ id }) => id);
	}

	expect(await poll(1)).toEqual([waiting.id, moving.id]);
	await n8n.sim.setStatus(moving.id, 'out_for_delivery');
	expect(await poll(2)).toEqual([moving.id]);
});

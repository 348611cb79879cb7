import { readFileSync } from 'node:fs';
import { join } from 'node:path';

import { credentialsOf } from '../../dev/host/workflows';
import { ROOT } from '../../dev/paths';
import { waitFor } from '../../dev/processes';
import { SHOPS } from '../../dev/stores/shops';

const STORE_NODES = /\.(httpRequest|wooCommerce|wooCommerceTrigger)$/;
const isWrite = (request) =>
	/^(PUT|PATCH|POST(?!.*(webhooks|access_token))|fulfillment)/.test(request);

/** Each store's tag, its request that mails the buyer, and its webhook. */
const EVENTS = {
	WooCommerce: (_n8n, store) => ({
		tag: 'WC',
		notice: /to the buyer/,
		announce: ({ order }) => store.deliver('order.updated', order),
	}),
	Shopify: (n8n) => ({
		tag: 'SH',
		notice: /fulfillmentCreate/,
		announce: ({ id }) => n8n.post('/webhook/shopify-order', { admin_graphql_api_id: id }),
	}),
	Tiendanube: (n8n) => ({
		tag: 'TN',
		notice: /PATCH/,
		announce: ({ id, store_id }) =>
			n8n.post('/webhook/tiendanube-order-paid', { store_id, event: 'order/paid', id }),
	}),
};

/** A sale is the stand-in's own record here, since webhooks carry copies of it. */
async function open(n8n, name) {
	const opened = await SHOPS[name]();
	const sales = new Map();
	return {
		...opened,
		...EVENTS[name](n8n, opened.store),
		sell(id, changes = {}, refunds = undefined) {
			const sold = opened.sell(id, changes);
			sales.set(sold.record, sold);
			return Object.assign(sold.record, refunds && { refunds });
		},
		cancel: (sale) => sales.get(sale).set('cancelled'),
		shows: (sale) => sales.get(sale).shows(),
		events: (sale) => sales.get(sale).events?.(),
	};
}

/** The example as a builder sets it up, except that it does not wait between tries. */
function setUp(shop, credential, { settings = {}, polls = false }) {
	const values = { store_url: shop.url, ...settings };
	const example = JSON.parse(
		readFileSync(join(ROOT, 'test', 'sync', 'released', `${shop.example}.json`), 'utf8'),
	);
	for (const one of example.nodes) {
		if (STORE_NODES.test(one.type)) one.credentials = credentialsOf(credential);
		if (one.retryOnFail) one.waitBetweenTries = 100;
		if (one.name === 'Wait') one.parameters.amount = 0.1;
		if (one.name === 'Poll Zipnova') one.disabled = !polls;
		if (one.name === 'Zipnova webhook') one.disabled = polls;
		for (const field of one.name === 'Store' ? one.parameters.assignments.assignments : []) {
			field.value = values[field.name] ?? field.value;
		}
	}
	// No example may run with a real store's address in it.
	const addresses = JSON.stringify(example).match(/https?:\/\/[^/:"]+/g);
	expect(addresses).toEqual(['http://127.0.0.1']);
	return example;
}

/** For each test, a new stand-in, and `start` to publish its example. */
export function useShop(n8n, name) {
	let workflow;
	const executions = async (filter) => {
		const query = new URLSearchParams({
			filter: JSON.stringify({ workflowId: workflow, ...filter }),
			limit: '100',
		});
		return (await n8n.api.rest(`/executions?${query}`)).results;
	};

	const shop = {
		async start(choices = {}) {
			const { type, data } = shop.credential;
			const example = setUp(shop, await n8n.api.createCredential(type, 'Store', data), choices);
			workflow = await n8n.publish(example);
			return workflow;
		},

		/** Waits for the deliveries, and then for all that they started. */
		async after(...deliveries) {
			await Promise.all(deliveries);
			await waitFor('n8n to be idle', async () =>
				(await executions()).every(({ status }) => !['new', 'running'].includes(status)),
			);
		},

		/** A sale whose shipment is bought already. */
		booked(id, shipment = {}, changes = {}) {
			const overrides = { external_id: `${shop.tag}-${id}`, ...shipment };
			return { sale: shop.sell(id, changes), shipment: n8n.sim.addShipment(overrides) };
		},

		async move({ id }, ...statuses) {
			for (const status of statuses) await shop.after(n8n.sim.setStatus(id, status));
		},

		/** Where and why executions failed, oldest first. A try that is repeated does not count. */
		async failures() {
			const failed = await executions({ status: ['error'] });
			const outer = failed.filter(({ mode }) => mode !== 'integrated').reverse();
			const whole = await Promise.all(outer.map(({ id }) => n8n.api.execution(id)));
			return whole.map(({ result }) => `${result.lastNodeExecuted}: ${result.error.message}`);
		},

		writes: () => shop.store.requests.filter(isWrite),
		notices: () => shop.store.mails.filter((mail) => mail.includes('/track/')),
	};

	beforeEach(async () => void Object.assign(shop, await open(n8n, name)));
	afterEach(async () => {
		await n8n.api.unpublish(workflow);
		// The next test needs the webhook's path, and an empty simulator.
		await waitFor('the triggers to be gone', async () => {
			const { status } = await n8n.api.rest(`/workflows/${workflow}/publication-status`);
			return status !== 'in_progress';
		});
		shop.store.close();
	});
	return shop;
}

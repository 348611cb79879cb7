import { credentialsOf, readExample } from '../../dev/host/workflows';
import { waitFor } from '../../dev/processes';

const STORE_NODES = /\.(httpRequest|wooCommerce|wooCommerceTrigger)$/;
const isWrite = (request) =>
	/^(PUT|PATCH|POST(?!.*(webhooks|access_token))|fulfillment)/.test(request);

/** The example as a builder sets it up, except that it does not wait between tries. */
function setUp(shop, credential, { settings = {}, polls = false }) {
	const values = { store_url: shop.url, ...settings };
	const example = readExample(shop.example);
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
export function useShop(n8n, open) {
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

	beforeEach(async () => void Object.assign(shop, await open(n8n)));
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

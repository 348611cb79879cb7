import { Stack } from '../../dev/host/stack';
import {
	chain,
	itemSource,
	manualTrigger,
	webhookTrigger,
	withCredential,
	zipnovaNode,
} from '../../dev/host/workflows';
import { waitFor } from '../../dev/processes';
import { API_KEY, startSimulator } from '../../dev/simulator';
import { create, CREATE, createOrder, quote, TOKEN } from '../support/sales';
import { useN8n } from './n8n';

// The faults that only real n8n shows: its store, its Retry button, its timeouts and its guards.

const n8n = useN8n();
const latest = (parameters, settings) =>
	zipnovaNode('Create', parameters, { typeVersion: 1.1, ...settings });
const CONTINUE = { onError: 'continueRegularOutput' };
const ids = (count) => Array.from({ length: count }, (_, n) => `S-${n}`);
const ordered = () =>
	n8n
		.sent('/v2/orders')
		.map(({ body }) => body.external_id)
		.sort();

test('200 sales, each delivered twice at once and again after a restart, make 200 orders', async () => {
	const order = latest(createOrder({ externalId: '={{ $json.body.id }}' }), CONTINUE);
	await n8n.publish(chain('Orders', [webhookTrigger('Sale', 'order', 'lastNode'), order]));
	async function deliver(copies) {
		const sales = ids(200).flatMap((id) => Array(copies).fill({ id }));
		const codes = [];
		while (sales.length) {
			const answers = sales
				.splice(0, 20)
				.map(async (sale) => (await n8n.post('/webhook/order', sale)).json());
			codes.push(...(await Promise.all(answers)).map(({ error }) => error?.code ?? 'sent'));
		}
		return codes.sort();
	}

	expect(await deliver(2)).toEqual([
		...Array(200).fill('already_sent'),
		...Array(200).fill('sent'),
	]);
	await n8n.stack.restart();
	await waitFor('the webhook', async () => (await n8n.post('/webhook/order', { id: 'S-0' })).ok);
	expect(await deliver(1)).toEqual(Array(200).fill('already_sent'));
	expect(ordered()).toEqual(ids(200).sort());
}, 600_000);

test('orders made before an execution timed out are not sent again, and the rest are', async () => {
	const split = itemSource([])[1];
	const nodes = [
		webhookTrigger('Sales', 'batch'),
		{ ...split, parameters: { fieldToSplitOut: 'body.items' } },
		latest(createOrder({ options: { concurrency: 2 } }), CONTINUE),
	];
	const workflow = await n8n.publish({
		...chain('Timeout', nodes),
		settings: { executionTimeout: 8 },
	});
	const batch = { items: ids(10).map((id) => ({ id })) };
	const slow = n8n.sim.intercept(({ path }) =>
		path === '/v2/orders' && ordered().length > 4 ? { delayMs: 9000 } : undefined,
	);
	await n8n.post('/webhook/batch', batch);
	expect((await n8n.execution(workflow)).status).toBe('canceled');
	await waitFor('the orders under way', () => n8n.sim.state.orders.length === 6);

	slow();
	// The node gives its claims back just after the execution is reported as ended.
	await waitFor('the other orders', async () => {
		await n8n.post('/webhook/batch', batch);
		await new Promise((resolve) => setTimeout(resolve, 1500));
		return ordered().length >= 10;
	});
	expect(ordered()).toEqual(ids(10));
});

test("n8n's Retry button looks and then sends a shipment whose outcome was unknown", async () => {
	const workflow = await n8n.publish(
		chain('Retry', [webhookTrigger('Sale', 'retry'), latest(create())]),
	);
	n8n.sim.failNext(CREATE, { drop: true });
	await n8n.post('/webhook/retry', {});
	expect((await n8n.execution(workflow)).result.error.message).toContain('outcome is unknown');

	const [{ id }] = await n8n.api.finishedExecutions(workflow);
	await n8n.api.rest(`/executions/${id}/retry`, {});
	expect((await n8n.execution(workflow, 2)).output('Create')).toMatchObject([
		{ already_existed: false },
	]);
	expect(n8n.sim.state.shipments).toHaveLength(1);
});

test('a credential with expressions ships each item for its own seller', async () => {
	const sellers = [n8n.sim, await startSimulator(), await startSimulator()];
	n8n.credential = await n8n.api.createCredential('zipnovaApi', 'Each seller', {
		apiToken: '={{ $json.token }}',
		apiSecret: API_KEY.secret,
		baseUrl: '={{ $json.url }}',
	});
	const items = sellers.map(({ url }, n) => ({ id: `S-${n}`, url, token: API_KEY.token }));
	const execution = await n8n.run(
		...itemSource([...items, { ...items[0], id: 'S-3', token: 'another-seller' }]),
		latest(create(), CONTINUE),
	);
	await Promise.all(sellers.slice(1).map((seller) => seller.close()));

	expect(sellers.map(({ state }) => state.shipments.map((one) => one.external_id))).toEqual(
		ids(3).map((id) => [id]),
	);
	expect(execution.output('Create')[3].error.code).toBe('credential');
});

test('a token route that hangs fails at the timeout, and its late token is stored', async () => {
	n8n.sim.expireAccessTokens();
	n8n.sim.failNext(TOKEN, { delayMs: 8000, after: true });
	const impatient = await n8n.run(latest(quote({ options: { timeout: 2 } })));
	expect(impatient.result.error.message).toContain('did not answer the request for a new token');

	expect((await n8n.run(latest(quote()))).status).toBe('success');
	expect(n8n.sim.requests.filter(({ body }) => body?.grant_type === 'refresh_token')).toHaveLength(
		1,
	);
});

test("n8n's SSRF protection is named, with its advice, and the outcome is known", async () => {
	const stack = await Stack.start(process.env.ZIPNOVA_TARBALL, {
		N8N_SSRF_PROTECTION_ENABLED: 'true',
	});
	try {
		const order = latest(createOrder({ accountId: '40417', originId: '70215' }), CONTINUE);
		const execution = await stack.api.run(
			withCredential(chain('SSRF', [manualTrigger(), order]), await stack.createApiToken()),
		);

		expect(execution.output('Create')[0].error).toMatchObject({
			code: 'unreachable',
			message: expect.stringContaining('SSRF protection'),
			description: expect.stringContaining('allowlist'),
		});
		expect(stack.simulator.requests).toEqual([]);
	} finally {
		await stack.stop();
	}
});

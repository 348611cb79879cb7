import { startQueueServers } from '../../dev/host/queue';
import { Stack } from '../../dev/host/stack';
import { chain, webhookTrigger, withCredential, zipnovaNode } from '../../dev/host/workflows';
import { waitFor } from '../../dev/processes';
import { YEAR_MS } from '../../dev/simulator';
import { outliveThreeLifetimes, refreshesAt } from '../e2e/renewalRig';
import { create, createOrder, quote, TOKEN } from '../support/sales';

const SALES = 100;
let servers, stack;

beforeAll(async () => {
	servers = await startQueueServers();
	stack = await Stack.start(process.env.ZIPNOVA_TARBALL, servers.env);
	await stack.addWorker();
	await stack.addWorker();
}, 400_000);

afterAll(async () => {
	await stack?.stop();
	await servers?.stop();
});

async function post(path, id) {
	const request = {
		method: 'POST',
		headers: { 'content-type': 'application/json' },
		body: JSON.stringify({ id }),
	};
	return (await fetch(`${stack.api.url}/webhook/${path}`, request)).json();
}

test(`${SALES} sales, each delivered twice at once to two workers, across an expiry`, async () => {
	const { api, simulator } = stack;
	const ship = zipnovaNode('Create', create({ externalId: '={{ $json.body.id }}' }));
	const workflow = chain('Ship', [webhookTrigger('Sale', 'sale', 'lastNode'), ship]);
	await api.publish(
		await api.createWorkflow(withCredential(workflow, await stack.connectOAuth2())),
	);

	const deliver = (id) => post('sale', id);
	simulator.settings.latencyMs = 200;
	simulator.intercept(
		() => void (simulator.requests.length === 300 && simulator.expireAccessTokens()),
	);

	const ids = Array.from({ length: SALES }, (_, n) => `SALE-${n}`);
	const answers = [];
	// A few sales at a time, so that both workers are free and a sale's two deliveries really race.
	for (let from = 0; from < SALES; from += 5) {
		answers.push(
			...(await Promise.all(ids.slice(from, from + 5).flatMap((id) => [deliver(id), deliver(id)]))),
		);
	}

	const { shipments } = simulator.state;
	const live = shipments.filter(({ status }) => status !== 'cancelled');
	const refreshes = () => refreshesAt(simulator);
	console.log(
		`${live.length} live, ${shipments.length - live.length} raced and cancelled, ${refreshes().length} refresh, ${simulator.requests.filter(({ status }) => status === 429).length} of 429`,
	);

	expect(live.map((one) => one.external_id).sort()).toEqual([...ids].sort());
	expect(answers.map(({ id }) => id)).toEqual(
		ids.flatMap((sale) => Array(2).fill(live.find((one) => one.external_id === sale).id)),
	);
	expect(shipments.length).toBeGreaterThan(SALES);
	expect(refreshes().length).toBeGreaterThan(0);

	simulator.expireAccessTokens();
	expect(await deliver('AFTER')).toMatchObject({ external_id: 'AFTER', already_existed: false });
}, 900_000);

test('200 orders, each delivered twice at once to two workers and again after a restart', async () => {
	const { api, simulator } = stack;
	stack.resetSimulator();
	const settings = { typeVersion: 1.1, onError: 'continueRegularOutput' };
	const order = zipnovaNode(
		'Create',
		createOrder({ externalId: '={{ $json.body.id }}' }),
		settings,
	);
	const workflow = chain('Order', [webhookTrigger('Sale', 'order', 'lastNode'), order]);
	await api.publish(
		await api.createWorkflow(withCredential(workflow, await stack.connectOAuth2())),
	);

	const sent = () =>
		simulator.requests
			.filter(({ path }) => path === '/v2/orders')
			.map(({ body }) => body.external_id);
	async function deliver(sales, atOnce) {
		const before = sent().length;
		for (let from = 0; from < sales.length; from += atOnce) {
			await Promise.all(sales.slice(from, from + atOnce).map((id) => post('order', id)));
		}
		return sent().length - before;
	}

	const sales = Array.from({ length: 200 }, (_, n) => `SALE-${n}`);
	const first = await deliver(
		sales.flatMap((id) => [id, id]),
		10,
	);
	await Promise.all(stack.workers.splice(0).map((worker) => worker.stop()));
	await stack.restart();
	await stack.addWorker();
	await stack.addWorker();
	await waitFor('the webhook', async () => (await post('order', sales[0])).error);
	const later = await deliver(sales, 10);
	console.log(`${first + later} orders from 200 sales, ${later} of them after the restart`);

	// A worker that stalls in the middle of a claim can let a repeat through: docs/duplicates.md.
	expect(new Set(sent())).toEqual(new Set(sales));
	expect(first + later).toBeLessThanOrEqual(202);
}, 900_000);

describe('renewal on two workers', () => {
	beforeEach(() => stack.replaceSimulator());

	test('a scheduled workflow outlives three lifetimes', async () => {
		await outliveThreeLifetimes(stack, await stack.connectOAuth2());

		// A process looks the account up once for each token, so a repeat shows that both took part.
		const tokens = stack.simulator.requests
			.filter(({ path, status }) => path === '/v2/accounts' && status === 200)
			.map(({ headers }) => headers.authorization);
		expect(tokens.length - new Set(tokens).size).toBeGreaterThan(2);
	});

	test.each([
		['half gone', 0.6 * YEAR_MS],
		['expired', YEAR_MS],
	])("a token that is %s, and a refresh that outlasts n8n's lock", async (name, ageMs) => {
		const { api, simulator } = stack;
		Object.assign(simulator.settings, { issuedTokenAgeMs: ageMs, refreshTokenLifeMs: 2 * YEAR_MS });
		const credential = await stack.connectOAuth2();
		simulator.settings.issuedTokenAgeMs = 0;
		const path = name.replace(' ', '-');
		const nodes = [webhookTrigger('Ask', path, 'lastNode'), zipnovaNode('Quote', quote())];
		await api.publish(await api.createWorkflow(withCredential(chain('Quote', nodes), credential)));

		// The old pair is spent at once, and the new one arrives 4 s after the lock is given up on.
		simulator.failNext(TOKEN, { after: true, delayMs: 14_000 });
		const answers = await Promise.all(Array.from({ length: 20 }, (_, n) => post(path, n)));

		expect(answers).toMatchObject(Array(20).fill({ carrier_id: expect.any(Number) }));
		expect(refreshesAt(simulator).map(({ status }) => status)).toEqual([200, 400]);
	});
});

import { startQueueServers } from '../../dev/host/queue';
import { Stack } from '../../dev/host/stack';
import { chain, webhookTrigger, withCredential, zipnovaNode } from '../../dev/host/workflows';
import { create } from '../support/sales';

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

test(`${SALES} sales, each delivered twice at once to two workers, across an expiry`, async () => {
	const { api, simulator } = stack;
	const ship = zipnovaNode('Create', create({ externalId: '={{ $json.body.id }}' }));
	const workflow = chain('Ship', [webhookTrigger('Sale', 'sale', 'lastNode'), ship]);
	await api.publish(
		await api.createWorkflow(withCredential(workflow, await stack.connectOAuth2())),
	);

	async function deliver(id) {
		const request = {
			method: 'POST',
			headers: { 'content-type': 'application/json' },
			body: JSON.stringify({ id }),
		};
		return (await fetch(`${api.url}/webhook/sale`, request)).json();
	}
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
	const refreshes = () =>
		simulator.requests.filter(({ body }) => body?.grant_type === 'refresh_token');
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

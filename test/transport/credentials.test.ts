import { ACCOUNT_ID, ORIGIN_ID, startSimulator } from '../../dev/simulator';
import { setClockSpeed, sleep } from '../support/clock';
import { create, CREATE, LIST, quote, QUOTE } from '../support/sales';
import { apiToken, useZipnova } from '../support/zipnova';

const z = useZipnova();
const SETTINGS = `GET /v2/accounts/${ACCOUNT_ID}/settings`;
const LOOK_UPS = ['GET /v2/accounts', SETTINGS];

async function routesOf(parameters) {
	const before = z.sim.requests.length;
	await z.output(parameters);
	return z.sim.requests.slice(before).map(({ method, path }) => `${method} ${path}`);
}

test("each item spends the balance of its own credential's seller", async () => {
	const other = await startSimulator();
	z.credential = {
		...apiToken(),
		forItem: ({ baseUrl, apiSecret }) => ({ baseUrl, ...(apiSecret && { apiSecret }) }),
	};
	const errors = await z.errors(create(), [
		{ id: 'A', baseUrl: 'not a URL' },
		{ id: 'B', baseUrl: z.sim.url },
		{ id: 'C', baseUrl: other.url },
		{ id: 'D', baseUrl: z.sim.url, apiSecret: 'a-wrong-secret' },
	]);
	await other.close();

	expect(errors.map((error) => error?.code)).toEqual([
		'credential',
		undefined,
		undefined,
		'credential',
	]);
	expect([z.sim, other].map(({ state }) => state.shipments.map((one) => one.external_id))).toEqual([
		['B'],
		['C'],
	]);
});

describe('the account and the default origin', () => {
	beforeEach(() => z.output(quote()));

	test('are not asked for again: a quote takes one request, and a shipment three', async () => {
		expect(await routesOf(quote())).toEqual([QUOTE]);
		expect(await routesOf(create())).toEqual([LIST, CREATE, LIST]);
	});

	test('are asked for again after five minutes', async () => {
		setClockSpeed(10_000);
		await sleep(301_000);
		setClockSpeed(1);
		expect(await routesOf(quote())).toEqual([...LOOK_UPS, QUOTE]);
	});

	test.each([
		['is connected again', () => ({ oauthTokenData: z.sim.issueTokens() })],
		['is edited', () => ({ clientId: 'another' })],
	])('are asked for again when the credential %s', async (_name, change) => {
		Object.assign(z.credential.data, change());
		expect(await routesOf(quote())).toEqual([...LOOK_UPS, QUOTE]);
	});

	test('do not cost a sale when the origin has gone', async () => {
		const [gone, next] = z.sim.state.origins;
		gone.use_for_shipping = false;
		z.sim.state.accounts[0].default_forward_address_id = next.id;
		await z.output(create());

		expect(z.sent(CREATE).map(({ body }) => body.origin_id)).toEqual([gone.id, next.id]);
		expect(z.live()).toHaveLength(1);
	});

	test('are forgotten after a refusal, which is not repeated if they were right', async () => {
		z.sim.failNext(CREATE, { status: 403 });
		await z.refusal(create());

		expect(z.sent(CREATE)).toHaveLength(1);
		expect(await routesOf(quote())).toEqual([...LOOK_UPS, QUOTE]);
	});
});

describe.each([
	[403, 'Forbidden'],
	[403, 'Unauthenticated'],
	[401, 'Unauthenticated'],
])('when the settings answer %i %s', (status, message) => {
	beforeEach(() => z.sim.failNext(SETTINGS, { status, body: { message } }, 9));

	test('a quote leaves the origin to Zipnova, and a shipment asks for one', async () => {
		await z.output(quote());
		expect(z.lastBody(QUOTE)).not.toHaveProperty('origin_id');
		expect(await routesOf(quote())).toEqual([QUOTE]);
		expect(await z.refusal(create())).toMatch(/'Origin' is empty/);
	});

	test('the only origin is used', async () => {
		z.sim.state.origins.length = 1;
		await z.output(create());
		expect(z.lastBody(CREATE).origin_id).toBe(ORIGIN_ID);
	});
});

import { ALL_SCOPES } from '../../dev/simulator';
import { setClockSpeed, sleep } from '../support/clock';
import { create, createOrder, quote, QUOTE, shipment, TOKEN } from '../support/sales';
import { apiToken, byId, CONTINUE, oAuth2, times, useZipnova } from '../support/zipnova';

const z = useZipnova();
const SALES = times(20, (n) => ({ id: `S-${n}` }));
const GIVEN = { accountId: byId(40417), originId: byId(70215) };
const FIRST = { shipmentId: byId(700101) };

describe.each([401, 403])('when an expired token gets %i', (status) => {
	beforeEach(() => (z.sim.settings.expiredTokenStatus = status));

	test('20 items cause one refresh, and the rotated token serves the next expiry', async () => {
		z.sim.settings.latencyMs = 20;
		z.sim.intercept(() => void (z.sim.requests.length === 30 && z.sim.expireAccessTokens()));
		await z.output(create(), SALES);
		expect(z.sim.state.shipments).toHaveLength(20);
		expect(z.sent(TOKEN)).toHaveLength(1);

		z.sim.expireAccessTokens();
		await z.output(quote());
		expect(z.sent(TOKEN).map((request) => request.status)).toEqual([200, 200]);
	});

	test('simultaneous executions share one refresh, even without the accounts scope', async () => {
		z.credential = oAuth2(z.sim, ['shipments.quote']);
		z.sim.expireAccessTokens();
		await Promise.all(times(10, () => z.output(quote(GIVEN))));

		expect(z.sent(TOKEN)).toHaveLength(1);
	});

	test('a dead refresh token is tried once, and says to reconnect', async () => {
		setClockSpeed(20);
		z.sim.expireAccessTokens();
		z.sim.revokeRefreshTokens();
		const output = await z.output(
			quote({ ...GIVEN, options: { concurrency: 4 } }),
			SALES,
			CONTINUE,
		);

		expect(output.map(({ error }) => error.message)).toEqual(
			times(20, () => expect.stringContaining('reconnect the credential')),
		);
		expect(z.sent(TOKEN)).toHaveLength(1);
	});
});

describe('when the token has expired', () => {
	beforeEach(() => {
		setClockSpeed(50);
		z.sim.expireAccessTokens();
	});
	const HTML = '<html><body>Request blocked</body></html>';

	test.each([
		[
			401,
			{ error: 'invalid_request', hint: 'Token has been revoked' },
			/reconnect the.*been revoked/,
		],
		[401, undefined, /reconnect the credential/],
		[
			401,
			{ error: 'invalid_client', hint: 'Check the secret' },
			/'Client Secret'.*Check the secret/,
		],
		[403, HTML, /firewall.*HTTP 403.*allow this server's IP address/],
		[202, undefined, /firewall.*HTTP 202/],
		[404, HTML, /token route.*HTTP 404.*'Base URL'/],
	])(
		'a %i with %j from the token route is explained, and not repeated',
		async (status, body, told) => {
			z.sim.failNext(TOKEN, { status, body }, 5);
			const [error] = await z.errors(create(GIVEN));

			expect(`${error.message} | ${error.description}`).toMatch(told);
			expect(/reconnect/i.test(error.message + error.description)).toBe(
				/reconnect/.test(told.source),
			);
			expect(error).toMatchObject({ http_code: null, outcome_unknown: false });
			expect(z.sent(TOKEN)).toHaveLength(1);
		},
	);

	test('a secret that the token route echoes is hidden', async () => {
		const hint = `Unknown secret ${z.credential.data.clientSecret}`;
		z.sim.failNext(TOKEN, { status: 401, body: { error: 'invalid_client', hint } });
		expect(await z.refusal(quote())).toContain('Unknown secret ***');
	});

	test.each([
		[8, { status: 429, body: { message: 'Too Many Attempts.' } }],
		[60, { status: 429, body: { error: 'Too Many Attempts.' } }],
		[5, { status: 500 }],
		[5, { drop: true }],
	])('a token route that is busy for %i seconds with %j costs no item', async (seconds, fault) => {
		z.sim.intercept(
			({ path, at }) =>
				path === '/oauth/token' && at < z.sent(TOKEN)[0].at + seconds * 1000 && fault,
		);
		await Promise.all(times(3, () => z.output(quote(GIVEN), SALES.slice(0, 4))));

		// Fewer than one for each item: all executions back off together.
		expect(z.sent(TOKEN).length).toBeLessThan(12);
	});

	test.each([
		[503, 'unreachable', 'did not answer the request for a new token'],
		[429, 'rate_limited', 'too many requests for a new token'],
	])('a lasting %i is not blamed on the credential', async (status, code, told) => {
		const mend = z.sim.intercept(({ path }) => path === '/oauth/token' && { status });
		expect(await z.errors(quote(GIVEN))).toMatchObject([
			{ code, message: expect.stringContaining(told) },
		]);
		expect(z.sent(QUOTE)).toHaveLength(1);

		mend();
		await z.output(quote());
	});

	test.each([
		["past n8n's lock", 10_000, 25_000],
		['with no lock', 0, 3000],
	])(
		'the pair that a slow worker stores is found, %s',
		async (_name, lockWaitMs, storedAfterMs) => {
			setClockSpeed(10);
			z.sim.revokeRefreshTokens();
			z.sim.intercept(({ path }) => {
				if (path !== '/oauth/token') return undefined;
				sleep(storedAfterMs).then(() => (z.credential.data.oauthTokenData = z.sim.issueTokens()));
				return { delayMs: lockWaitMs / 10 };
			});
			await z.output(quote(GIVEN), SALES);

			expect(z.sent(TOKEN).map(({ status }) => status)).toEqual([400]);
		},
	);
});

test('a token that another worker has refreshed is picked up without a refresh', async () => {
	z.credential = oAuth2(z.sim, ['shipments.quote']);
	z.sim.intercept(() => {
		if (z.sim.requests.length !== 2) return;
		z.sim.expireAccessTokens();
		z.credential.data.oauthTokenData = z.sim.issueTokens(['shipments.quote']);
	});
	await z.output(quote(GIVEN), SALES);

	expect(z.sent(QUOTE).map(({ status }) => status)).toContain(403);
	expect(z.sent(TOKEN)).toEqual([]);
});

test('a route that turns a working token away causes no refresh', async () => {
	z.sim.failNext(QUOTE, { status: 403, body: { message: 'Unauthenticated' } }, 10);

	expect(await z.refusal(quote())).toMatch(/did not accept the credential/);
	expect(z.sent(TOKEN)).toEqual([]);
});

test('a foreign account and a missing scope cause no refresh', async () => {
	expect(await z.refusal(quote({ ...GIVEN, accountId: byId(1) }))).toMatch(
		/403.*'Country'.*account.*scope/,
	);

	z.credential = oAuth2(
		z.sim,
		ALL_SCOPES.filter((scope) => scope !== 'shipments.quote'),
	);
	expect(await z.refusal(quote())).toMatch(
		/lacks a scope.*'Quote Shipments' \(shipments.quote\).*403/,
	);
	expect(z.sent(QUOTE)).toHaveLength(2);
	expect(z.sent(TOKEN)).toEqual([]);
});

test.each([
	['accounts.show', { resource: 'account', operation: 'getAll' }],
	['addresses.show', { resource: 'origin', operation: 'getAll' }],
	['stocks.read', { resource: 'warehouse', operation: 'getAll' }],
	['orders.create', createOrder(GIVEN)],
	['shipments.create', create(GIVEN)],
	['shipments.show', create(GIVEN)],
	['shipments.update', shipment('cancel', FIRST)],
	['shipment_documentation.download', shipment('downloadDocument', FIRST)],
])('a missing %s is named', async (missing, parameters) => {
	z.sim.addShipment();
	z.credential = oAuth2(
		z.sim,
		ALL_SCOPES.filter((scope) => scope !== missing),
	);

	expect(await z.refusal(parameters)).toContain(`(${missing})`);
});

test.each([
	['apiToken', 'API Token'],
	['apiSecret', 'API Secret'],
])(
	'an expression that leaves %s empty fails its item, and nothing is sent',
	async (field, label) => {
		z.credential = apiToken({ baseUrl: z.sim.url });
		z.credential.forItem = ({ value }) => ({ [field]: value });
		const items = [{}, { value: ' ' }, { value: z.credential.data[field] }];
		const empty = { code: 'credential', message: expect.stringContaining(`'${label}' is empty`) };

		expect(await z.errors(quote(GIVEN), items)).toMatchObject([empty, empty, undefined]);
		expect(z.sim.requests).toHaveLength(1);
	},
);

test('an API token works, and a wrong one is reported once', async () => {
	z.credential = apiToken({ baseUrl: z.sim.url });
	await z.output(quote(GIVEN));

	z.credential.data.apiSecret = 'a-wrong-secret';
	expect(await z.refusal(quote(GIVEN))).toMatch(/did not accept the credential.*'Country'/);
	expect(z.sent(QUOTE).map(({ status }) => status)).toEqual([200, 403]);
});

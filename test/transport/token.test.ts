import { ALL_SCOPES } from '../../dev/simulator';
import { setClockSpeed } from '../support/clock';
import { create, quote, QUOTE, TOKEN } from '../support/sales';
import { apiToken, byId, CONTINUE, oAuth2, times, useZipnova } from '../support/zipnova';

const z = useZipnova();
const SALES = times(20, (n) => ({ id: `S-${n}` }));
const GIVEN = { accountId: byId(40417), originId: byId(70215) };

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

test.each([{ error: 'invalid_request' }, undefined])(
	'a 401 from the token route (%j) says to reconnect',
	async (body) => {
		z.sim.expireAccessTokens();
		z.sim.failNext(TOKEN, { status: 401, body }, 5);
		expect(await z.refusal(quote())).toContain('reconnect the credential');
	},
);

test('an outage of the token route is retried, and not blamed on the credential', async () => {
	setClockSpeed(10);
	z.sim.expireAccessTokens();
	z.sim.failNext(TOKEN, { status: 503 }, 4);

	expect(await z.refusal(quote())).toContain('did not answer the request for a new one');
	await z.output(quote());
	expect(z.sent(TOKEN).at(-1).status).toBe(200);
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
	expect(await z.refusal(quote())).toMatch(/403.*scope/);
	expect(z.sent(QUOTE)).toHaveLength(2);
	expect(z.sent(TOKEN)).toEqual([]);
});

test('an API token works, and a wrong one is reported once', async () => {
	z.credential = apiToken({ baseUrl: z.sim.url });
	await z.output(quote(GIVEN));

	z.credential.data.apiSecret = 'a-wrong-secret';
	expect(await z.refusal(quote(GIVEN))).toMatch(/did not accept the credential.*'Country'/);
	expect(z.sent(QUOTE).map(({ status }) => status)).toEqual([200, 403]);
});

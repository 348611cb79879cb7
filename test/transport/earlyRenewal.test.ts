import fc from 'fast-check';
import { ExecuteContext } from 'n8n-core';

import { ACCOUNT_ID, CLIENT, ORIGIN_ID, YEAR_MS } from '../../dev/simulator';
import { lifeOf } from '../../nodes/Zipnova/transport/tokenLife';
import { setClockSpeed, skipTime, until } from '../support/clock';
import { NODE_TYPES } from '../support/engine';
import { create, quote, QUOTE, TOKEN } from '../support/sales';
import { byId, times, useZipnova } from '../support/zipnova';

const z = useZipnova();
const GIVEN = { accountId: byId(ACCOUNT_ID), originId: byId(ORIGIN_ID) };
const HOUR_MS = 3_600_000;
const skipDays = (days) => skipTime(days * 24 * HOUR_MS);
const log = () => z.sim.requests.map(({ method, path, status }) => `${method} ${path} ${status}`);
const [QUOTED, RENEWED] = [`${QUOTE} 200`, `${TOKEN} 200`];

afterEach(() => jest.restoreAllMocks());

test('a connection that is used on days 180, 200, 364, 367 and 560 is renewed twice', async () => {
	for (const days of [180, 20, 164, 3, 193]) {
		skipDays(days);
		await z.output(quote(GIVEN));
	}
	expect(log()).toEqual([QUOTED, RENEWED, QUOTED, QUOTED, QUOTED, RENEWED, QUOTED]);
});

test('a connection that nothing uses for a year has to be connected again', async () => {
	setClockSpeed(20);
	skipDays(366);
	const { error, hints } = await z.run(quote(GIVEN));

	expect(error.message).toContain('reconnect the credential');
	expect(hints).toEqual([]);
});

test('ten executions of five items share one renewal, and no request is refused', async () => {
	skipDays(200);
	z.sim.settings.latencyMs = 20;
	const sales = (run) => times(5, (n) => ({ id: `S-${run}-${n}` }));
	await Promise.all(times(10, (run) => z.output(create(GIVEN), sales(run))));

	expect(z.sim.state.shipments).toHaveLength(50);
	expect(z.sent(TOKEN)).toHaveLength(1);
	expect(z.sim.requests.filter(({ status }) => status >= 400)).toEqual([]);
});

test('a renewal in the middle of a batch loses no sale, and doubles none', async () => {
	z.sim.settings.latencyMs = 20;
	z.sim.intercept(() => void (z.sim.requests.length === 30 && skipTime(2000)));
	z.sim.settings.issuedTokenAgeMs = YEAR_MS / 2 - 1999;
	z.credential.data.oauthTokenData = z.sim.issueTokens();
	z.sim.settings.issuedTokenAgeMs = 0;
	await z.output(
		create(GIVEN),
		times(20, (n) => ({ id: `S-${n}` })),
	);

	expect(z.sim.state.shipments).toHaveLength(20);
	expect(z.sent(TOKEN)).toHaveLength(1);
});

describe('a token that does not state its life', () => {
	beforeEach(() => {
		z.sim.settings.opaqueTokens = true;
		z.credential.data.oauthTokenData = z.sim.issueTokens();
	});

	test('goes by what n8n noted', async () => {
		z.credential.data.oauthTokenData.n8n_expires_at = String(Date.now() + YEAR_MS);
		for (const days of [180, 20, 0]) {
			skipDays(days);
			await z.output(quote(GIVEN));
		}
		expect(log()).toEqual([QUOTED, RENEWED, QUOTED, QUOTED]);
	});

	test('is otherwise used until it is refused', async () => {
		skipDays(364);
		await z.output(quote(GIVEN));
		expect(log()).toEqual([QUOTED]);
	});
});

test('any stored value gives no life, or one that ends on a real date after it begins', () => {
	const value = fc.oneof(fc.jsonValue(), fc.double());
	const claims = fc.record({ iat: value, exp: value }).map(JSON.stringify);
	const jwt = claims.map((text) => `a.${Buffer.from(text).toString('base64url')}.c`);
	const tokens = fc.record({
		access_token: fc.oneof(jwt, value),
		n8n_expires_at: value,
		expires_in: value,
	});
	fc.assert(
		fc.property(tokens, (stored) => {
			const life = lifeOf(stored);
			return (
				!life || (life.issuedAt < life.expiresAt && Boolean(new Date(life.expiresAt).toISOString()))
			);
		}),
		{ seed: 16, numRuns: 500 },
	);
});

test('an n8n that cannot refresh goes on with the old token', async () => {
	const type = NODE_TYPES['n8n-nodes-zipnova.zipnova'];
	const { execute } = type;
	jest.spyOn(type, 'execute').mockImplementation(function () {
		delete this.helpers.refreshOAuth2Token;
		return execute.call(this);
	});
	skipDays(200);

	expect((await z.run(quote(GIVEN))).hints).toEqual([]);
	expect(log()).toEqual([QUOTED]);
});

test('a clock that runs ahead does not make every run renew', async () => {
	z.sim.settings.issuedTokenAgeMs = 0.6 * YEAR_MS;
	z.credential.data.oauthTokenData = z.sim.issueTokens();
	for (let run = 0; run < 3; run++) await z.output(quote(GIVEN));

	expect(log()).toEqual([RENEWED, QUOTED, QUOTED, QUOTED]);
});

describe('a renewal that fails', () => {
	beforeEach(() => skipDays(200));

	test.each([
		['a changed secret', () => (z.credential.data.clientSecret = 'old-secret'), /'Client Secret'/],
		['a revoked refresh token', () => z.sim.revokeRefreshTokens(), /reconnect the credential/],
		['an outage', () => z.sim.failNext(TOKEN, { status: 503 }, 9), /did not answer/],
		['no new token', () => z.sim.failNext(TOKEN, { status: 200, body: {} }, 9), /did not answer/],
	])('for %s stops nothing, is told, and waits an hour', async (_name, cause, told) => {
		const warn = jest.fn();
		jest.spyOn(ExecuteContext.prototype, 'logger', 'get').mockReturnValue({ warn, debug() {} });
		cause();
		for (let run = 0; run < 2; run++) {
			const { error, hints } = await z.run(quote(GIVEN), [{}, {}]);
			expect(error).toBeUndefined();
			expect(hints).toMatchObject([{ type: 'warning', message: expect.stringMatching(told) }]);
		}
		expect(warn.mock.calls).toEqual([
			[expect.stringMatching(/could not be renewed.*expires on 20/)],
		]);
		expect(z.sent(TOKEN)).toHaveLength(1);

		skipTime(HOUR_MS);
		await z.output(quote(GIVEN));
		expect(z.sent(TOKEN)).toHaveLength(2);
	});

	test('is tried at once when the secret is corrected', async () => {
		z.credential.data.clientSecret = 'old-secret';
		await z.output(quote(GIVEN));
		z.credential.data.clientSecret = CLIENT.secret;

		expect((await z.run(quote(GIVEN))).hints).toEqual([]);
		expect(z.sent(TOKEN).map(({ status }) => status)).toEqual([401, 200]);
	});

	test("keeps the server's words as text in the hint", async () => {
		const body = { error: 'invalid_client', hint: '<b>Ask</b> R&D' };
		z.sim.failNext(TOKEN, { status: 401, body });
		const { hints } = await z.run(quote(GIVEN));

		expect(hints[0].message).toContain('&lt;b&gt;Ask&lt;/b&gt; R&amp;D');
	});

	test('does not put off the renewal of a token that is then refused', async () => {
		z.sim.failNext(TOKEN, { status: 503 });
		await z.output(quote(GIVEN));
		z.sim.expireAccessTokens();
		await z.output(quote(GIVEN));

		expect(z.sent(TOKEN).map(({ status }) => status)).toEqual([503, 200]);
	});
});

test('a slow renewal holds up no run for long, and its token is stored', async () => {
	skipDays(200);
	const old = z.credential.data.oauthTokenData;
	z.sim.failNext(TOKEN, { delayMs: 3000 });
	await z.output(quote({ ...GIVEN, options: { timeout: 2 } }));
	expect(z.sent(QUOTE)[0].headers.authorization).toBe(`Bearer ${old.access_token}`);

	await until(() => z.credential.data.oauthTokenData !== old);
	await z.output(quote(GIVEN));
	expect(log()).toEqual([RENEWED, QUOTED, QUOTED]);
});

test('a request that a slow renewal has cut off waits for it, and asks for no other', async () => {
	skipDays(200);
	z.sim.failNext(TOKEN, { after: true, delayMs: 2000 });
	await z.output(quote({ ...GIVEN, options: { timeout: 4 } }));

	expect(z.sent(QUOTE).map(({ status }) => status)).toEqual([403, 200]);
	expect(z.sent(TOKEN)).toHaveLength(1);
});

import { CLIENT, type Tokens, YEAR_MS } from '../../dev/simulator';
import { call, QUOTE, sim, type Answer, type Problem } from './client';

const CALLBACK = 'http://localhost/callback';

beforeEach(() => sim.settings.redirectUris.push(CALLBACK));

function consentUrl(overrides: Record<string, string> = {}): string {
	const query = {
		response_type: 'code',
		client_id: CLIENT.id,
		redirect_uri: CALLBACK,
		scope: 'accounts.show shipments.show',
		state: 'abc',
		...overrides,
	};
	return `${sim.url}/oauth/authorize?${new URLSearchParams(query)}`;
}

async function decide(decision: string): Promise<Record<string, string>> {
	const response = await fetch(consentUrl(), {
		method: 'POST',
		body: new URLSearchParams({ decision }),
		redirect: 'manual',
	});
	return Object.fromEntries(new URL(response.headers.get('location') ?? '').searchParams);
}

function requestTokens(fields: Record<string, string>): Promise<Response> {
	const body = new URLSearchParams({
		client_id: CLIENT.id,
		client_secret: CLIENT.secret,
		...fields,
	});
	return fetch(`${sim.url}/oauth/token`, { method: 'POST', body });
}

function callWith(
	{ access_token }: Tokens,
	route: string = 'GET /accounts',
): Promise<Answer<Problem>> {
	return call(route, undefined, { authorization: `Bearer ${access_token}` });
}

test('asks for consent and reports a refusal', async () => {
	expect(await (await fetch(consentUrl())).text()).toMatch(/>Authorize<.*>Deny</s);
	expect(await decide('deny')).toEqual({ error: 'access_denied', state: 'abc' });
});

test.each<Record<string, string>>([
	{ client_id: 'other' },
	{ redirect_uri: `${CALLBACK}/other` },
	{ scope: 'accounts.show,shipments.show' },
	{ scope: '*' },
])('refuses consent with %j', async (overrides) => {
	expect((await fetch(consentUrl(overrides))).status).toBe(400);
});

test('a code works once and grants only its scopes', async () => {
	const { code } = await decide('approve');
	const exchange = { grant_type: 'authorization_code', code, redirect_uri: CALLBACK };
	expect((await requestTokens({ ...exchange, client_secret: 'wrong' })).status).toBe(401);
	const tokens = (await (await requestTokens(exchange)).json()) as Tokens;

	expect(await (await requestTokens(exchange)).json()).toMatchObject({ error: 'invalid_grant' });
	expect((await callWith(tokens)).status).toBe(200);
	expect(await callWith(tokens, 'GET /addresses')).toMatchObject({
		status: 403,
		body: { message: 'Invalid scope(s) provided.' },
	});
});

test('a refresh revokes both previous tokens', async () => {
	const old = sim.issueTokens();
	const refresh = { grant_type: 'refresh_token', refresh_token: old.refresh_token };
	const fresh = (await (await requestTokens(refresh)).json()) as Tokens;

	expect((await callWith(fresh)).status).toBe(200);
	expect(await callWith(old)).toMatchObject({ status: 403, body: { message: 'Unauthenticated' } });
	expect((await requestTokens(refresh)).status).toBe(400);
});

test.each([
	[0.9, 1, 200, 200],
	[1.1, 1, 403, 400],
	[1.1, 2, 403, 200],
])(
	'after %d years, with a refresh token that lasts %d, a call gets %i and a refresh %i',
	async (age, life, ...statuses) => {
		sim.settings.issuedTokenAgeMs = age * YEAR_MS;
		sim.settings.refreshTokenLifeMs = life * YEAR_MS;
		const tokens = sim.issueTokens();
		const refresh = { grant_type: 'refresh_token', refresh_token: tokens.refresh_token };

		expect([(await callWith(tokens)).status, (await requestTokens(refresh)).status]).toEqual(
			statuses,
		);
	},
);

test('settings decide what bearer tokens get', async () => {
	const tokens = sim.issueTokens();
	Object.assign(sim.settings, { oauthWebhooks: false, expiredTokenStatus: 401 });
	expect((await callWith(tokens, 'GET /accounts/40417/webhooks')).status).toBe(403);
	sim.expireAccessTokens();
	expect((await callWith(tokens)).status).toBe(401);
});

test('bad credentials and foreign accounts both get 403', async () => {
	const unauthenticated = await call('GET /accounts', undefined, { authorization: '' });
	const foreign = await call('POST /shipments/quote', { ...QUOTE, account_id: 1 });
	expect([unauthenticated.status, foreign.status]).toEqual([403, 403]);
	expect(foreign.body.message).not.toBe(unauthenticated.body.message);
});

import { readFileSync } from 'node:fs';
import { join } from 'node:path';

import { credentialsOf, itemSource, node, zipnovaNode } from '../../dev/host/workflows';
import { ROOT } from '../../dev/paths';
import { ALL_SCOPES, API_KEY, CLIENT } from '../../dev/simulator';
import { create, createOrder, quote, shipment } from '../support/sales';
import { useN8n } from './n8n';
import { outliveThreeLifetimes, refreshesAt } from './renewalRig';

const n8n = useN8n();
const refreshes = () => refreshesAt(n8n.sim);

// Only builds the URL; nothing is sent to it.
async function authorizeUrl(data) {
	const client = { clientId: CLIENT.id, clientSecret: CLIENT.secret };
	const credential = await n8n.api.createCredential('zipnovaOAuth2Api', 'Unconnected', {
		...client,
		...data,
	});
	return new URL(await n8n.api.authorizeUrl(credential));
}

test.each([
	[{}, 'https://api.zipnova.com.ar'],
	[{ scopes: [] }, 'https://api.zipnova.com.ar'],
	[{ country: 'cl' }, 'https://api.zipnova.cl'],
	[{ country: 'mx' }, 'https://api.zipnova.com.mx'],
	[{ country: 'mx', baseUrl: 'https://gateway.example.com/v2/' }, 'https://gateway.example.com'],
])('a credential with %j authorizes at %s, with all 13 scopes', async (data, host) => {
	const { origin, pathname, searchParams } = await authorizeUrl(data);

	expect(origin + pathname).toBe(`${host}/oauth/authorize`);
	expect(searchParams.get('scope').split(' ').sort()).toEqual([...ALL_SCOPES].sort());
	expect(searchParams.get('redirect_uri')).toBe(n8n.stack.redirectUri);
});

test('only the chosen scopes are asked for', async () => {
	const { searchParams } = await authorizeUrl({ scopes: ['shipments.quote', 'accounts.show'] });
	expect(searchParams.get('scope')).toBe('shipments.quote accounts.show');
});

test.each([{ baseUrl: 'http://gateway.example.com' }, { country: 'example.com' }])(
	'%j gives no URL',
	async (data) => {
		await expect(authorizeUrl(data)).rejects.toThrow(/n8n answered/);
	},
);

test('the code is exchanged with the client ID and secret in the body', () => {
	const [exchange] = n8n.sent('/oauth/token');

	expect(exchange.body).toMatchObject({
		grant_type: 'authorization_code',
		client_id: CLIENT.id,
		client_secret: CLIENT.secret,
	});
	expect(exchange.headers.authorization).toBeUndefined();
});

test('a denial and a wrong secret show the words that the manual explains', async () => {
	const manual = readFileSync(join(ROOT, 'docs', 'credentials.md'), 'utf8');
	for (const [decision, clientSecret, words] of [
		['deny', CLIENT.secret, 'Insufficient parameters for OAuth2 callback'],
		['approve', 'wrong', 'Client authentication failed'],
	]) {
		const url = await authorizeUrl({ clientSecret, baseUrl: n8n.sim.url });
		const body = new URLSearchParams({ decision });
		const consent = await fetch(url, { method: 'POST', body, redirect: 'manual' });
		const page = await n8n.api.fetch(consent.headers.get('location'));

		expect(await page.text()).toContain(words);
		expect(manual).toContain(words);
	}
});

test('a scheduled workflow outlives three lifetimes, and then Quote and Order > Create run', async () => {
	await outliveThreeLifetimes(n8n.stack, n8n.credential);
	const execution = await n8n.run(
		zipnovaNode('Quote', quote(), { typeVersion: 1.2 }),
		zipnovaNode('Order', createOrder(), { typeVersion: 1.2, executeOnce: true }),
	);

	expect(execution.output('Quote')[0].carrier_id).toEqual(expect.any(Number));
	expect(execution.output('Order')).toMatchObject([{ external_id: 'ORD-1' }]);
	expect(n8n.sim.state.orders).toHaveLength(1);
});

test.each([401, 403])(
	'an expiry with %i costs one refresh, in an action and then in a picker',
	async (status) => {
		n8n.sim.settings.expiredTokenStatus = status;
		n8n.sim.intercept(() => void (n8n.sim.requests.length === 25 && n8n.sim.expireAccessTokens()));
		const sales = Array.from({ length: 20 }, (_, n) => ({ id: `S${status}-${n}` }));
		const execution = await n8n.run(...itemSource(sales), zipnovaNode('Create', create()));

		expect(execution.output('Create').map((one) => one.external_id)).toEqual(
			sales.map(({ id }) => id),
		);
		expect(n8n.sim.state.shipments).toHaveLength(20);
		expect(refreshes()).toHaveLength(1);

		n8n.sim.expireAccessTokens();
		const { results } = await n8n.api.rest('/dynamic-node-parameters/resource-locator-results', {
			nodeTypeAndVersion: { name: 'n8n-nodes-zipnova.zipnova', version: 1 },
			path: 'parameters.originId',
			methodName: 'searchOrigins',
			currentNodeParameters: { authentication: 'oAuth2', ...quote() },
			credentials: credentialsOf(n8n.credential),
		});
		expect(results.map(({ value }) => value)).toEqual(['70215', '70216']);
		expect(refreshes().map((request) => request.status)).toEqual([200, 200]);
	},
);

test('a dead refresh token says to reconnect, and reconnecting works', async () => {
	n8n.sim.expireAccessTokens();
	n8n.sim.revokeRefreshTokens();
	expect((await n8n.run(zipnovaNode('Quote', quote()))).result.error.message).toContain(
		'reconnect the credential',
	);

	await n8n.api.connect(n8n.credential);
	expect((await n8n.run(zipnovaNode('Quote', quote()))).status).toBe('success');
});

test('Retry On Fail does not send an order again', async () => {
	n8n.sim.failNext('POST /v2/orders', { drop: true, after: true });
	const retry = { retryOnFail: true, maxTries: 3, waitBetweenTries: 10 };
	const { result } = await n8n.run(zipnovaNode('Order', { ...create(), resource: 'order' }, retry));

	expect(result.error.message).toContain('outcome is unknown');
	expect(n8n.sim.state.orders).toHaveLength(1);
});

test("both credentials work in the node and in n8n's HTTP Request node", async () => {
	for (const credential of [n8n.credential, await n8n.stack.createApiToken()]) {
		n8n.credential = credential;
		const parameters = {
			url: `${n8n.sim.url}/v2/accounts`,
			authentication: 'predefinedCredentialType',
			nodeCredentialType: credential.type,
			sendHeaders: true,
			headerParameters: { parameters: [{ name: 'Accept', value: 'application/json' }] },
		};
		const http = node('HTTP', 'n8n-nodes-base.httpRequest', 4.2, parameters, {
			credentials: credentialsOf(credential),
		});
		const execution = await n8n.run(http, zipnovaNode('Quote', quote()));

		expect(execution.output('HTTP')).toMatchObject([{ data: [{ id: 40417 }] }]);
		expect(execution.output('Quote')[0].carrier_id).toEqual(expect.any(Number));
	}
});

test("the API token's test tells a good secret from a bad one and from the firewall", async () => {
	const credential = await n8n.stack.createApiToken();
	const check = (apiSecret) =>
		n8n.api.rest('/credentials/test', {
			credentials: {
				...credential,
				data: { country: 'ar', apiToken: API_KEY.token, apiSecret, baseUrl: n8n.sim.url },
			},
		});

	expect(await check(API_KEY.secret)).toMatchObject({ status: 'OK' });
	expect(await check('wrong')).toMatchObject({
		status: 'Error',
		message: expect.stringContaining('the country'),
	});
	n8n.sim.failNext('GET /v2/accounts', { status: 202 });
	expect(await check(API_KEY.secret)).toMatchObject({
		status: 'Error',
		message: expect.stringContaining('firewall'),
	});
});

test("a seller's token that Create has dropped is called empty, and the advised expression works", async () => {
	async function shipAndRead(apiToken) {
		const data = { apiToken, apiSecret: API_KEY.secret, baseUrl: n8n.sim.url };
		n8n.credential = await n8n.api.createCredential('zipnovaApi', 'Each seller', data);
		const shipmentId = { __rl: true, mode: 'id', value: '={{ $json.id }}' };
		return await n8n.run(
			...itemSource(['A', 'B'].map((id) => ({ id, token: API_KEY.token }))),
			zipnovaNode('Create', create()),
			zipnovaNode('Get', shipment('get', { shipmentId })),
		);
	}

	const dropped = await shipAndRead('={{ $json.token }}');
	expect(dropped.result.error.message).toContain("'API Token' is empty");
	const advised = await shipAndRead("={{ $('Items').item.json.token }}");
	expect(advised.output('Get').map((one) => one.external_id)).toEqual(['A', 'B']);
});

import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { createServer as createSecureServer } from 'node:https';
import tls from 'node:tls';
import { join } from 'node:path';

import { scratchFolder } from '../../dev/paths';
import { ACCOUNT_ID, ORIGIN_ID } from '../../dev/simulator';
import { setClockSpeed, sleep, until } from '../support/clock';
import { heldFor, NOTHING_HELD } from '../support/held';
import { createOrder, quote, shipment, TOKEN } from '../support/sales';
import { store } from '../support/store';
import { apiToken, byId, useZipnova } from '../support/zipnova';

const z = useZipnova();
const GIVEN = { accountId: byId(ACCOUNT_ID), originId: byId(ORIGIN_ID) };
const ONE_SECOND = { ...GIVEN, options: { timeout: 1 } };
const servers = [];

async function listen(server) {
	servers.push(server);
	await once(server.listen(0, '127.0.0.1'), 'listening');
	return `127.0.0.1:${server.address().port}`;
}

function selfSigned() {
	const folder = scratchFolder();
	const [key, cert] = ['key', 'cert'].map((name) => join(folder.path, name));
	const subject =
		'-addext subjectAltName=IP:127.0.0.1 -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=127.0.0.1';
	execFileSync('openssl', ['req', ...subject.split(' '), '-keyout', key, '-out', cert], {
		stdio: 'ignore',
	});
	const pair = { key: readFileSync(key), cert: readFileSync(cert) };
	folder.remove();
	return pair;
}

afterEach(() => {
	for (const server of servers.splice(0)) server.close().closeAllConnections();
	delete process.env.HTTPS_PROXY;
	jest.restoreAllMocks();
});

test.each([0, 1, 2, 3, 5, 8])(
	'a place under the limit is given back when a neighbour fails %i items later',
	async (good) => {
		const { id } = z.sim.addShipment();
		const get = shipment('get', { shipmentId: byId('={{ $json.id }}') });
		await z.output(get, [{ id }]);
		await z.refusal(get, [...Array(good + 1).fill({ id }), { id: '' }, { id }]);

		await sleep(150);
		expect(heldFor(z.sim.url)).toEqual(NOTHING_HELD);
	},
);

test('an answer that trickles for ever times out, and its connection is closed', async () => {
	let isClosed = false;
	const host = await listen(
		createServer((_request, response) => {
			const drip = setInterval(() => response.write(' '), 100);
			response.on('close', () => {
				clearInterval(drip);
				isClosed = true;
			});
		}),
	);
	z.credential = apiToken({ baseUrl: `http://${host}` });

	expect(await z.errors(createOrder(ONE_SECOND))).toMatchObject([
		{ code: 'outcome_unknown', message: expect.stringContaining('before the timeout') },
	]);
	await until(() => isClosed);
});

describe('a token route that hangs', () => {
	let answer;
	beforeEach(async () => {
		const gate = new Promise((resolve) => (answer = resolve));
		const host = await listen(
			createServer(async (request, response) => {
				request.resume();
				await gate;
				response.setHeader('content-type', 'application/json');
				response.end(JSON.stringify({ ...z.sim.issueTokens(), isLate: true }));
			}),
		);
		z.credential.data.accessTokenUrl = `http://${host}/oauth/token`;
		z.sim.expireAccessTokens();
	});

	test('is waited for until the timeout, and its late token is stored', async () => {
		expect(await z.refusal(quote(ONE_SECOND))).toContain(
			'did not answer the request for a new token',
		);

		answer();
		await until(() => z.credential.data.oauthTokenData.isLate);
		await z.output(quote());
	});

	test('does not hold up the credential once it is reconnected', async () => {
		await z.refusal(quote(ONE_SECOND));
		z.credential.data.oauthTokenData = z.sim.issueTokens();

		await z.output(quote());
		answer();
		await until(() => z.credential.data.oauthTokenData.isLate);
	});
});

test('a route that alone turns the token away fails only its own request', async () => {
	const [turnedAway, other] = [z.sim.addShipment().id, z.sim.addShipment().id];
	z.sim.failNext(
		`GET /v2/shipments/${turnedAway}`,
		{ status: 403, body: { message: 'Unauthenticated' } },
		9,
	);
	const get = shipment('get', { shipmentId: byId('={{ $json.id }}'), options: { concurrency: 1 } });

	expect(await z.errors(get, [{ id: turnedAway }, { id: other }])).toMatchObject([
		{ code: 'credential' },
		undefined,
	]);
	expect(z.sent(`GET /v2/shipments/${turnedAway}`)).toHaveLength(1);
	expect(z.sent(TOKEN)).toEqual([]);
});

describe('an order that never left', () => {
	async function neverSent(cause) {
		setClockSpeed(20);
		const [error] = await z.errors(createOrder(GIVEN));
		expect(error).toMatchObject({ code: 'unreachable', outcome_unknown: false });
		expect(`${error.message} | ${error.description}`).toMatch(cause);
		expect(store.keys()).toEqual([]);
	}

	test('for an untrusted certificate says so', async () => {
		const server = createSecureServer(selfSigned());
		z.credential = apiToken({ baseUrl: `https://${await listen(server)}` });

		await neverSent(/certificate is not trusted.*NODE_EXTRA_CA_CERTS/);
	});

	// Older hosts do not show which connection a 503 came by, so there its outcome is unknown.
	const statuses = process.env.ZIPNOVA_TEST_CORE ? [403, 407] : [403, 407, 503];
	test.each(statuses)("for a proxy's %i to CONNECT names the proxy", async (status) => {
		const proxy = createServer().on('connect', (_request, socket) =>
			socket.end(`HTTP/1.1 ${status} No\r\nContent-Length: 0\r\n\r\n`),
		);
		process.env.HTTPS_PROXY = `http://${await listen(proxy)}`;
		z.credential = apiToken({ baseUrl: z.sim.url.replace('http:', 'https:') });

		await neverSent(new RegExp(`proxy.* did not let n8n through.*${status}`));
	});
});

test('a 503 that came over TLS may have been carried out', async () => {
	const pair = selfSigned();
	const { connect } = tls;
	jest
		.spyOn(tls, 'connect')
		.mockImplementation((options) => connect({ ...options, ca: pair.cert }));
	const server = createSecureServer(pair, (_request, response) => response.writeHead(503).end());
	z.credential = apiToken({ baseUrl: `https://${await listen(server)}` });

	expect(await z.errors(createOrder(GIVEN))).toMatchObject([
		{ code: 'outcome_unknown', http_code: 503 },
	]);
});

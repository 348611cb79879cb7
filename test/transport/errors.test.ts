import nock from 'nock';

import { API_KEY, startSimulator } from '../../dev/simulator';
import { setClockSpeed } from '../support/clock';
import { create, CREATE, quote, QUOTE } from '../support/sales';
import { apiToken, CONTINUE, useZipnova } from '../support/zipnova';

const z = useZipnova();
const ACCOUNTS = { resource: 'account', operation: 'getAll' };

// Zipnova's hosts are named below; this keeps every request on the machine.
nock.disableNetConnect();
nock.enableNetConnect('127.0.0.1');
afterAll(() => nock.restore());
beforeEach(() => setClockSpeed(50));

test.each([
	[{ country: 'ar' }, 'https://api.zipnova.com.ar'],
	[{ country: 'cl' }, 'https://api.zipnova.cl'],
	[{ country: 'mx' }, 'https://api.zipnova.com.mx'],
	[{ baseUrl: ' https://gateway.example.com/zipnova/v2/ ' }, 'https://gateway.example.com/zipnova'],
])('a credential with %j asks %s for JSON', async (data, host) => {
	nock(host, { reqheaders: { accept: 'application/json' } })
		.get('/v2/accounts')
		.basicAuth({ user: API_KEY.token, pass: API_KEY.secret })
		.reply(200, { data: [{ id: 5 }] });
	z.credential = apiToken(data);

	expect(await z.output(ACCOUNTS)).toMatchObject([{ id: 5 }]);
});

test.each([
	[{ country: 'example.com/' }, /'Country' is not one/],
	[{ baseUrl: 'http://gateway.example.com' }, /must start with https/],
	[{ baseUrl: 'http://127.0.0.1.example.com' }, /must start with https/],
	[{ baseUrl: 'http://localhost@example.com' }, /must start with https/],
])('a credential with %j is refused', async (data, message) => {
	z.credential = apiToken(data);
	expect(await z.refusal(ACCOUNTS)).toMatch(message);
});

test.each([
	[
		400,
		{ status: 'error', message: 'Validation Error', errors: ['First.', 'Second.'] },
		/Validation Error; First\.; Second\./,
	],
	[
		422,
		{ message: 'Invalid', errors: { 'destination.city': ['Too odd.'] } },
		/destination\.city: Too odd\./,
	],
	[400, { error: 'Cuenta inactiva' }, /Cuenta inactiva/],
	[406, undefined, /refused the request \(HTTP 406\) \[item 0\]/],
	[404, '<html><b>Gone</b></html>', /no such record \(HTTP 404\) \[item 0\]/],
	[200, '<html></html>', /answer is not a JSON object/],
	[202, undefined, /firewall.*allow this server's IP address/],
])('a %i with %j is explained and not repeated', async (status, body, message) => {
	z.sim.failNext(QUOTE, { status, body });

	expect(await z.refusal(quote())).toMatch(message);
	expect(z.sent(QUOTE)).toHaveLength(1);
});

test("the firewall's challenge to a create is a plain failure", async () => {
	z.sim.failNext(CREATE, { status: 202, headers: { 'x-amzn-waf-action': 'challenge' } });
	const [{ error }] = await z.output(create(), [{}], CONTINUE);

	expect(error).toMatchObject({
		message: expect.stringContaining('firewall'),
		http_code: 202,
		outcome_unknown: false,
	});
});

test.each([{ status: 500 }, { drop: true }])(
	'a quote is retried after %j, three times at most',
	async (fault) => {
		z.sim.failNext(QUOTE, fault, 3);
		await z.output(quote());

		z.sim.failNext(QUOTE, fault, 4);
		expect(await z.refusal(quote())).toMatch(/Try again later/);
		expect(z.sent(QUOTE)).toHaveLength(8);
	},
);

test('a redirect is not followed', async () => {
	const elsewhere = await startSimulator();
	z.sim.failNext('GET /v2/accounts', {
		status: 302,
		headers: { location: `${elsewhere.url}/v2/accounts` },
	});
	const refusal = await z.refusal(ACCOUNTS);
	await elsewhere.close();

	expect(refusal).toMatch(/redirect/);
	expect(elsewhere.requests).toEqual([]);
});

test('a server that is down is named as such', async () => {
	const gone = await startSimulator();
	await gone.close();
	z.credential = apiToken({ baseUrl: gone.url });

	expect(await z.refusal(ACCOUNTS)).toMatch(/could not be reached.*ECONNREFUSED/);
});

test('no secret is saved with a failed execution, even one that the server echoes', async () => {
	const { access_token, refresh_token } = z.credential.data.oauthTokenData;
	z.sim.failNext(QUOTE, { status: 400, body: { message: `Bad token ${access_token}` } });
	const echoed = await z.run(quote());
	z.sim.failNext(QUOTE, { drop: true }, 4);
	const dropped = await z.run(quote());

	expect(echoed.error.message).toContain('Bad token ***');
	expect(dropped.error.message).toContain('connection to Zipnova was lost');
	for (const secret of [access_token, refresh_token, z.credential.data.clientSecret]) {
		expect(echoed.saved + dropped.saved).not.toContain(secret);
	}
});

import execa from 'execa';

import { API_KEY, startSimulator } from '../dev/simulator';

let sim;
beforeEach(async () => (sim = await startSimulator()));
afterEach(() => sim.close());

const check = (env) =>
	execa('tsx', ['dev/liveCheck/index.ts'], {
		preferLocal: true,
		reject: false,
		all: true,
		extendEnv: false,
		env: { PATH: process.env.PATH, ZIPNOVA_COUNTRY: 'ar', ZIPNOVA_BASE_URL: sim.url, ...env },
	});

test('every assumption holds on the simulator; it only reads and quotes, and prints nothing private', async () => {
	const { destination, external_id } = sim.addShipment({ status: 'delivered' });
	sim.addShipment();
	const { exitCode, all } = await check({
		ZIPNOVA_API_TOKEN: API_KEY.token,
		ZIPNOVA_API_SECRET: API_KEY.secret,
	});

	expect(all.split('\n').map((line) => line.split(' ')[0])).toEqual(Array(19).fill('held'));
	expect(exitCode).toBe(0);
	expect(
		new Set(sim.requests.filter(({ method }) => method !== 'GET').map(({ path }) => path)),
	).toEqual(new Set(['/v2/shipments/quote']));
	for (const hidden of [
		API_KEY.token,
		API_KEY.secret,
		destination.name,
		external_id,
		sim.state.accounts[0].name,
	]) {
		expect(all).not.toContain(hidden);
	}
});

test('tells an assumption that failed from one that could not be tried', async () => {
	sim.settings.oauthWebhooks = false;
	const { exitCode, all } = await check({ ZIPNOVA_ACCESS_TOKEN: sim.issueTokens().access_token });

	expect(all).toMatch(/FAILED +This credential may list webhooks \(HTTP 403\)/);
	expect(all).toMatch(/skipped +A label .*no delivered shipment/);
	expect(exitCode).toBe(1);
});

test('with no credentials it says which to set, and sends nothing', async () => {
	expect(await check({})).toMatchObject({
		exitCode: 1,
		all: expect.stringContaining('ZIPNOVA_API_TOKEN'),
	});
	expect(sim.requests).toEqual([]);
});

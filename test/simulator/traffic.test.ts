import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { isLoopbackUrl } from '../../dev/simulator/domain/deliveries';
import { call, SHIPMENT, sim, until } from './client';

afterEach(() => jest.restoreAllMocks());

test('errors are HTML without the Accept header', async () => {
	expect((await call('GET /shipments/1', undefined, { accept: '*/*' })).body).toContain('<html>');
	expect((await call('GET /nothing')).status).toBe(404);
	expect((await call('DELETE /shipments')).status).toBe(405);
});

test('going over a limit blocks that tier for longer than the window', async () => {
	sim.settings.rateLimits = { high: 1, medium: 5, low: 5 };
	const start = Date.now();
	const clock = jest.spyOn(Date, 'now').mockReturnValue(start);

	expect((await call('POST /shipments', SHIPMENT)).headers.get('x-ratelimit-remaining')).toBe('0');
	const blocked = await call('POST /shipments', SHIPMENT);
	expect([blocked.status, blocked.headers.get('retry-after')]).toEqual([429, '180']);
	expect((await call('GET /shipments')).status).toBe(200);

	clock.mockReturnValue(start + 179_000);
	expect((await call('POST /shipments', SHIPMENT)).headers.get('retry-after')).toBe('1');
	clock.mockReturnValue(start + 180_000);
	expect((await call('POST /shipments', SHIPMENT)).status).toBe(201);
});

test('a fault strikes before or after the handler', async () => {
	sim.failNext('POST /v2/shipments', {
		status: 202,
		headers: { 'x-amzn-waf-action': 'challenge' },
	});
	sim.failNext('POST /v2/shipments', { after: true, drop: true });

	expect(await call('POST /shipments', SHIPMENT)).toMatchObject({ status: 202, body: '' });
	expect(sim.state.shipments).toHaveLength(0);
	await expect(call('POST /shipments', SHIPMENT)).rejects.toThrow();
	expect(sim.state.shipments).toHaveLength(1);
	await call('POST /shipments', SHIPMENT);
	expect(sim.requests.map(({ status }) => status)).toEqual([202, undefined, 201]);
});

test('a delay alone only slows a request', async () => {
	const remove = sim.intercept(() => ({ delayMs: 200 }));
	const answers = await Promise.all([call('GET /accounts'), call('GET /accounts')]);
	remove();
	expect(answers.map(({ status }) => status)).toEqual([200, 200]);
	expect(sim.peakInFlight).toBe(2);
});

test('a reset abandons the requests in flight', async () => {
	sim.settings.latencyMs = 60_000;
	const pending = call('POST /shipments', SHIPMENT);
	await until(() => sim.requests.length === 1);
	sim.reset();
	await expect(pending).rejects.toThrow();
	expect([sim.requests, sim.state.shipments, sim.settings.latencyMs]).toEqual([[], [], 0]);
});

test('a status change reaches every subscription, duplicates included', async () => {
	const receiver = createServer((_, response) => response.end());
	await once(receiver.listen(0, '127.0.0.1'), 'listening');
	const url = `http://127.0.0.1:${(receiver.address() as AddressInfo).port}/hook`;
	for (const topic of ['status', 'status', 'shipment', 'stock']) {
		await call('POST /accounts/40417/webhooks', { topic, url });
	}
	await sim.setStatus(sim.addShipment().id, 'delivered');
	receiver.close();

	expect(sim.deliveries.map(({ status }) => status)).toEqual([200, 200, 200]);
	expect(sim.deliveries[0].body).toMatchObject({
		data: { status: 'Entregado', status_code: 'delivered' },
	});
	expect((await call(`DELETE /accounts/40417/webhooks/${sim.state.webhooks[0].id}`)).status).toBe(
		204,
	);
});

test.each([
	['http://localhost:5678/hook', true],
	['http://[::1]/hook', true],
	['https://hooks.example.com/hook', false],
	['http://127.0.0.1.example.com/hook', false],
	['not a url', false],
])('%s counts as loopback: %s', (url, expected) => {
	expect(isLoopbackUrl(url)).toBe(expected);
});

import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { ALL_SCOPES } from './data/identity';
import { deliver } from './domain/deliveries';
import { changeStatus } from './domain/lifecycle';
import { addAccount, addOrigin, addShipment, addWebhook, seedWorld } from './domain/seeding';
import { createApp } from './http/app';
import type { Settings } from './settings';
import type { Simulator } from './simulator';
import { createWorld, type World } from './world';

export { ACCOUNT_ID, ALL_SCOPES, API_KEY, CLIENT, ORIGIN_ID } from './data/identity';
export type { Tokens } from './domain/grants';
export type { ShipmentOverrides } from './domain/seeding';
export type { Fault, FaultRule, LoggedRequest } from './http/faults';
export type * from './records';
export { type Settings, YEAR_MS } from './settings';
export type { Simulator } from './simulator';

type Controls = Omit<Simulator, keyof World>;

/** Starts a stateful stand-in for the Zipnova API on a free loopback port. */
export async function startSimulator(settings: Partial<Settings> = {}): Promise<Simulator> {
	const world = seedWorld(createWorld(settings));
	const server = createServer(createApp(world));
	// Only clients close idle connections, so a reset socket is always a fault that a test asked for.
	server.keepAliveTimeout = 0;
	await once(server.listen(0, '127.0.0.1'), 'listening');

	const controls: Controls = {
		url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
		issueTokens: (scopes = ALL_SCOPES) => world.grants.issueTokens(scopes),
		expireAccessTokens: () => world.grants.expireAccessTokens(),
		revokeRefreshTokens: () => world.grants.revokeRefreshTokens(),
		addAccount: (overrides) => addAccount(world, overrides),
		addOrigin: (overrides) => addOrigin(world, overrides),
		addShipment: (overrides) => addShipment(world, overrides),
		addWebhook: (overrides) => addWebhook(world, overrides),
		async setStatus(shipmentId, code) {
			const shipment = world.state.shipments.find(({ id }) => id === shipmentId);
			if (!shipment) throw new Error(`The simulator has no shipment ${shipmentId}`);
			await changeStatus(world, shipment, code);
		},
		emit: (topic, data) => deliver(world, topic, data),
		intercept: (rule) => world.faults.intercept(rule),
		failNext: (route, fault, times = 1) => world.faults.failNext(route, fault, times),
		reset(freshSettings = {}) {
			abandonWork(world);
			Object.assign(world, seedWorld(createWorld(freshSettings)));
		},
		async close() {
			abandonWork(world);
			const closed = new Promise((resolve) => server.close(resolve));
			server.closeAllConnections();
			await closed;
		},
	};
	// The caller holds the very object that the routes read, which is what makes every field live.
	return Object.assign(world, controls);
}

function abandonWork(world: World): void {
	world.background.cancelAll();
	for (const response of world.inFlight) response.destroy();
}

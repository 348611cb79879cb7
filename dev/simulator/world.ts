import type { ServerResponse } from 'node:http';
import { Background } from './background';
import { ACCOUNT_ID, ORIGIN_ID } from './data/identity';
import type { Delivery } from './domain/deliveries';
import { Grants } from './domain/grants';
import { Faults, type LoggedRequest } from './http/faults';
import { RateLimiter } from './http/rate-limiter';
import type { State } from './records';
import { defaultSettings, type Settings } from './settings';

/** Everything that one simulator remembers. */
export interface World {
	settings: Settings;
	state: State;
	requests: LoggedRequest[];
	deliveries: Delivery[];
	inFlight: Set<ServerResponse>;
	peakInFlight: number;
	grants: Grants;
	faults: Faults;
	rateLimiter: RateLimiter;
	background: Background;
	/** The ranges are far apart, so an id of the wrong kind finds nothing. */
	nextId: Record<
		'account' | 'origin' | 'shipment' | 'parcel' | 'order' | 'detail' | 'webhook',
		number
	>;
}

export function createWorld(overrides: Partial<Settings>): World {
	const settings = { ...defaultSettings(), ...overrides };
	return {
		settings,
		state: {
			accounts: [],
			origins: [],
			shipments: [],
			orders: [],
			webhooks: [],
			skus: [],
			warehouses: [],
		},
		requests: [],
		deliveries: [],
		inFlight: new Set(),
		peakInFlight: 0,
		grants: new Grants(settings),
		faults: new Faults(),
		rateLimiter: new RateLimiter(),
		background: new Background(),
		nextId: {
			account: ACCOUNT_ID,
			origin: ORIGIN_ID,
			shipment: 700_101,
			parcel: 4_100_001,
			order: 61_000_001,
			detail: 63_000_001,
			webhook: 3301,
		},
	};
}

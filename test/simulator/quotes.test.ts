import { call, PARCEL, QUOTE, sim } from './client';

interface Option {
	selectable: boolean;
	carrier: { id: number; rating: number };
	amounts: { price: number; seller_price: number };
	delivery_time: { max: number };
	pickup_points?: Array<{ point_id: number }>;
}

interface Quote {
	destination: { city: string; zipcode: string };
	packages: Array<{ weight: number }>;
	all_results: Option[];
}

async function quote(overrides: object = {}): Promise<Quote> {
	return (await call<Quote>('POST /shipments/quote', { ...QUOTE, ...overrides })).body;
}

test('each way of choosing has its own winner, behind rates that cannot be booked', async () => {
	const options = (await quote()).all_results;
	const bookable = options.filter(
		({ selectable, pickup_points }) => selectable && pickup_points?.length !== 0,
	);
	const lowest = (value: (option: Option) => number): number =>
		bookable.toSorted((a, b) => value(a) - value(b))[0].carrier.id;

	expect(options.slice(0, 2)).toMatchObject([{ selectable: false }, { pickup_points: [] }]);
	expect(lowest(({ amounts }) => amounts.seller_price)).toBe(901);
	expect(lowest(({ amounts }) => amounts.price)).toBe(902);
	expect(lowest(({ delivery_time }) => delivery_time.max)).toBe(903);
	expect(lowest(({ carrier }) => -carrier.rating)).toBe(904);
});

test.each([
	['ar', { city: 'Rosario', state: 'Córdoba', zipcode: '2000' }, 'Villa Del Rosario'],
	['ar', { city: 'Palermo', state: 'CABA', zipcode: '1414' }, 'Capital Federal'],
	['cl', { city: 'Ñuñoa', state: 'RM' }, 'Nunoa'],
	['mx', { city: 'Roma Norte', state: 'CDMX', zipcode: '06700' }, 'Roma Norte'],
] as const)('in %s, %j is understood as %s', async (country, destination, city) => {
	sim.settings.country = country;
	expect((await quote({ destination })).destination.city).toBe(city);
});

test.each([
	[{ destination: { zipcode: '5000' } }, 'destination.city'],
	[{ destination: { city: 'Nada', state: 'Nada', zipcode: '0001' } }, 'Destino inexistente'],
	[
		{ destination: { city: 'Tolhuin', state: 'Tierra del Fuego', zipcode: '9412' } },
		'No hay tarifarios',
	],
	[{ items: [{ ...PARCEL, quantity: 2 }] }, 'items.0.quantity'],
	[{ items: [{ ...PARCEL, weight: 10.5 }] }, 'items.0.weight'],
	[{ items: [{ sku: 'UNKNOWN' }] }, 'items.0.weight'],
	[{ items: undefined, packages: [PARCEL] }, 'packages.0.classification_id'],
	[{ packages: [{ sku: 'MATE-01' }] }, 'together'],
])('refuses %j', async (overrides, reason) => {
	const { status, body } = await call('POST /shipments/quote', { ...QUOTE, ...overrides });
	expect([status, JSON.stringify(body)]).toEqual([400, expect.stringContaining(reason)]);
});

test('takes all three forms of package', async () => {
	const packages = [
		{ ...PARCEL, classification_id: 1 },
		{ sku: 'MATE-01' },
		{ container_id: 31, items: [{ sku: 'MATE-01-XL' }] },
	];
	expect(
		(await quote({ items: undefined, packages })).packages.map(({ weight }) => weight),
	).toEqual([1500, 450, 700]);
});

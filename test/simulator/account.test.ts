import { ACCOUNT_ID, type Origin, type Sku } from '../../dev/simulator';
import { BUYER, call, CORDOBA, PARCEL, sim, STREET, type Page } from './client';

test.each([
	'/accounts/40417',
	'/accounts/40417/billing',
	'/accounts/40417/settings',
	'/addresses/70215',
	'/inventory/58101',
	'/inventory/58101/movements',
	'/warehouses',
	'/warehouses/ej-1',
	'/locations?lat=-32.95&lng=-60.65',
	'/shipments/700101/tracking',
	'/shipments/700101/dropoff_locations',
	'/shipments/700101/document.pdf',
])('GET %s answers from the seeded data', async (path) => {
	sim.addShipment();
	expect((await call(`GET ${path}`)).status).toBe(200);
});

test('an origin is written in one shape and read in another', async () => {
	const { body } = await call<Origin>('POST /addresses', {
		account_id: ACCOUNT_ID,
		...BUYER,
		...STREET,
		...CORDOBA,
		street_extras: 'Local 1',
		hours: { open: '09:00', close: '17:00' },
		options: { automatic_status_change: false, pickup_days: [1], dropoff_only: true },
	});
	const update = await call(`PUT /addresses/${body.id}`, {
		account_id: ACCOUNT_ID,
		hours: { close: '18:00' },
	});
	expect(update.body).toMatchObject({
		city: { name: 'Cordoba' },
		dropoff_only: true,
		hours: { open: '09:00', close: '18:00' },
		accounts: [{ options: { automatic_status_change: false, pickup_days: ['1'] } }],
	});
});

test('the SKU filter matches loosely', async () => {
	const { body } = await call<Page<Sku>>('GET /inventory/search?sku=MATE-01');
	expect([body.data.map(({ sku }) => sku), body.meta.per_page]).toEqual([
		['MATE-01-XL', 'MATE-01'],
		'40',
	]);
});

test('locations leave out counters that cannot take the load', async () => {
	const search = { city: 'Rosario', state: 'Santa Fe', packages: [{ ...PARCEL, weight: 30_000 }] };
	expect((await call('POST /locations/search', search)).body).toHaveLength(2);
});

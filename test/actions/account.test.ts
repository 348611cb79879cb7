import { ACCOUNT_ID, ORIGIN_ID } from '../../dev/simulator';
import { byId, useZipnova } from '../support/zipnova';

const z = useZipnova();
const run = (resource, operation, parameters = {}) =>
	z.output({ resource, operation, ...parameters });

test('accounts and their balance', async () => {
	z.sim.state.accounts[0].available = 1234;
	expect(await run('account', 'get')).toMatchObject([{ id: ACCOUNT_ID, city: 'Rosario' }]);
	expect(await run('account', 'getBalance')).toMatchObject([
		{ account_id: ACCOUNT_ID, available: 1234 },
	]);

	const other = z.sim.addAccount();
	expect(await run('account', 'getAll')).toMatchObject([{ id: ACCOUNT_ID }, { id: other.id }]);
});

describe('origins', () => {
	const form = {
		name: 'North',
		document: '30-00000000-0',
		phone: '3415550100',
		email: 'north@example.com',
		street: 'Mitre',
		streetNumber: '45',
		streetExtras: 'Galpón 2',
		city: 'Rosario',
		state: 'S',
		zipcode: 'S2000ABC',
		opensAt: '9:00',
		closesAt: '17:30',
	};

	test('are read and listed', async () => {
		expect(await run('origin', 'get')).toMatchObject([{ id: ORIGIN_ID, city: 'Rosario' }]);
		expect(await run('origin', 'getAll', { limit: 1 })).toHaveLength(1);
	});

	test('are created with what Zipnova requires', async () => {
		const additionalFields = {
			preparationTime: 12,
			logisticTypes: 'crossdock, carrier_pickup',
			defaultLogisticType: 'crossdock',
		};
		const [created] = await run('origin', 'create', { ...form, additionalFields });

		expect(created.id).toBe(z.sim.state.origins.at(-1).id);
		expect(z.lastBody('POST /v2/addresses')).toMatchObject({
			state: 'Santa Fe',
			zipcode: '2000',
			hours: { open: '09:00', close: '17:30' },
			logistic_types: ['crossdock', 'carrier_pickup'],
			options: {
				automatic_status_change: false,
				dropoff_only: false,
				pickup_days: ['1', '2', '3', '4', '5'],
				use_preparation_time: true,
				preparation_time: 12,
			},
		});
	});

	test.each([
		[{ zipcode: '' }, /'Postal Code' is empty/],
		[{ opensAt: '25:00' }, /'Opens At \(HH:MM\)' must be a time of day/],
		[{ additionalFields: { logisticTypes: 'crossdock' } }, /needs a 'Default Logistic Type'/],
	])('are not created from %j', async (change, message) => {
		expect(
			await z.refusal({ resource: 'origin', operation: 'create', ...form, ...change }),
		).toMatch(message);
	});

	test('are updated with only what changes', async () => {
		const output = await run('origin', 'update', {
			originId: byId(ORIGIN_ID),
			updateFields: { name: 'South', dropoffOnly: false },
		});

		expect(z.lastBody(`PUT /v2/addresses/${ORIGIN_ID}`)).toEqual({
			account_id: ACCOUNT_ID,
			name: 'South',
			options: { dropoff_only: false },
		});
		expect(output).toMatchObject([{ id: ORIGIN_ID, name: 'South' }]);
	});
});

describe('stock', () => {
	const byCode = (value) => ({ skuId: { __rl: true, mode: 'sku', value } });

	test('is found by exact code, even a numeric one, or by ID', async () => {
		expect(await run('stock', 'get', byCode('MATE-01'))).toMatchObject([
			{ id: 58101, weight: 450 },
		]);
		expect(await run('stock', 'get', byCode('204410'))).toMatchObject([{ id: 58102 }]);
		expect(await run('stock', 'get', { skuId: byId(58103) })).toMatchObject([{ sku: 'TERMO-1L' }]);
		expect(await z.refusal({ resource: 'stock', operation: 'get', ...byCode('MATE') })).toMatch(
			/No SKU has the code/,
		);
	});

	test('is listed, with its movements', async () => {
		expect(
			await run('stock', 'getAll', { filters: { sku: 'MATE', classificationId: '1' } }),
		).toHaveLength(2);

		await run('stock', 'getMovements', {
			...byCode('MATE-01'),
			filters: { dateFrom: '25/01/2026', dateTo: '2026-02-28', warehouse: 'ej-1' },
		});
		expect(z.sent('GET /v2/inventory/58101/movements')[0].query).toEqual({
			date_from: '2026-01-25',
			date_to: '2026-02-28',
			warehouse: 'ej-1',
		});
	});
});

test('warehouses are read by code, and a code stays in its path segment', async () => {
	const get = (value) => ({
		resource: 'warehouse',
		operation: 'get',
		warehouseCode: { __rl: true, mode: 'code', value },
	});
	expect((await run('warehouse', 'getAll')).map(({ code }) => code)).toEqual(['wh-ejem-1', 'ej-1']);
	expect(await z.output(get('ej-1'))).toMatchObject([{ code: 'ej-1', type: 'system' }]);

	expect(await z.refusal(get('..'))).toMatch(/'Warehouse' cannot be/);
	await z.refusal(get('a?b#c'));
	expect(z.sim.requests.at(-1).path).toBe('/v2/warehouses/a%3Fb%23c');
});

test('drop-off points are sought by city or by coordinates', async () => {
	const found = await run('dropoffPoint', 'getAll', {
		city: 'Rosario',
		state: 'S',
		filters: { carrierId: '901', totalWeight: '1,5 kg' },
	});
	await run('dropoffPoint', 'getAll', {
		searchBy: 'coordinates',
		latitude: '-32,950',
		longitude: '-60.65',
		filters: { radius: '5000' },
	});

	expect(found[0].carrier.id).toBe(901);
	expect(z.sim.requests.map(({ query }) => query)).toEqual([
		{ city: 'Rosario', state: 'Santa Fe', carrier_id: '901', total_weight: '1500' },
		{ lat: '-32.95', lng: '-60.65', radius: '5000' },
	]);
});

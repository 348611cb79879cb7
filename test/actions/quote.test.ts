import { ACCOUNT_ID, ORIGIN_ID } from '../../dev/simulator';
import { create, CREATE, lines, MATE, quote, QUOTE, shipment } from '../support/sales';
import { byId, useZipnova } from '../support/zipnova';

const z = useZipnova();
const UNIT = {
	sku: 'CUP-1',
	description: 'Steel mate',
	weight: 450,
	length: 14,
	width: 11,
	height: 12,
};

test('sends one element per unit, with the only account and its default origin', async () => {
	await z.output(quote(lines({ ...MATE, quantity: 2 })));

	expect(z.lastBody(QUOTE)).toEqual({
		account_id: ACCOUNT_ID,
		origin_id: ORIGIN_ID,
		source: 'n8n',
		declared_value: 19000,
		destination: { city: 'Córdoba', state: 'Cordoba', zipcode: '5000' },
		items: [UNIT, UNIT],
	});
});

test('outputs each bookable rate, linked to its input', async () => {
	const { items } = await z.run(quote(), [{}, {}]);
	const rates = items.filter(({ pairedItem }) => pairedItem.item === 1).map(({ json }) => json);

	expect(rates).toHaveLength(items.length / 2);
	expect(rates.map((rate) => rate.carrier_id)).not.toContain(905);
	expect(
		rates.filter((rate) => rate.service_type === 'pickup_point').map((rate) => rate.carrier_id),
	).toEqual([901, 904]);
	expect(rates[0].resolved_destination).toEqual({
		id: 50002,
		city: 'Cordoba',
		state: 'Cordoba',
		zipcode: '5000',
	});
});

test.each([true, false])('a rate feeds Create as it is (Simplify %s)', async (simplify) => {
	const options = { allowedCarriers: '904', serviceType: 'standard_delivery' };
	await z.output([quote({ simplify, options }), create({ rateChoice: 'specific' })]);

	expect(z.lastBody(CREATE)).toMatchObject({
		carrier_id: 904,
		service_type: 'standard_delivery',
		logistic_type: 'carrier_pickup',
	});
});

test('reaches every documented setting', async () => {
	const options = {
		source: 'my-store',
		typePackaging: 'none',
		serviceType: 'standard_delivery',
		logisticType: 'crossdock',
		avoidRules: true,
		includeDropoffPoints: true,
		destinationId: '50002',
	};
	const item = [
		{ ...UNIT, weight: '450', additionalFields: { classificationId: '6', mustKeepVertical: true } },
	];
	await z.output(
		quote({
			options,
			sort: { sortBy: 'time' },
			contents: 'items',
			items: { item },
			declaredValue: '0',
			street: 'Mitre 45',
			originId: byId(70216),
		}),
	);

	expect(z.lastBody(QUOTE)).toEqual({
		account_id: ACCOUNT_ID,
		origin_id: 70216,
		source: 'my-store',
		declared_value: 0,
		type_packaging: 'none',
		service_type: 'standard_delivery',
		logistic_type: 'crossdock',
		sort_by: 'time',
		avoid_rules: true,
		include_dropoff_points: 1,
		destination: { id: 50002, zipcode: '5000', street: 'Mitre', street_number: '45' },
		items: [{ ...UNIT, classification_id: 6, must_keep_vertical: true }],
	});
});

test('takes packages in their three forms', async () => {
	const size = { weight: 900, length: 20, width: 20, height: 10 };
	const packagesJson = JSON.stringify([
		{ ...size, quantity: 2, description: 'Box', description_2: 'Fragile' },
		{ sku: 'MATE-01' },
		{ container_id: 31, items: [{ sku: 'MATE-01', quantity: 2 }] },
	]);
	await z.output(quote({ contents: 'packagesJson', packagesJson, declaredValue: '100' }));

	const explicit = {
		...size,
		classification_id: 1,
		description_1: 'Box',
		description_2: 'Fragile',
	};
	expect(z.lastBody(QUOTE).packages).toEqual([
		explicit,
		explicit,
		{ sku: 'MATE-01', description_1: 'Package' },
		{ container_id: 31, items: [{ sku: 'MATE-01' }, { sku: 'MATE-01' }], description_1: 'Package' },
	]);
});

test('takes a package typed into the form', async () => {
	const row = {
		weight: '1,5 kg',
		length: '20',
		width: '20',
		height: '10',
		additionalFields: { description3: 'Gift' },
	};
	await z.output(
		quote({ contents: 'packages', packages: { package: [row] }, declaredValue: '100' }),
	);

	expect(z.lastBody(QUOTE).packages).toMatchObject([
		{ weight: 1500, length: 20, description_3: 'Gift' },
	]);
});

test('leaves a raw body as it is, adding only who ships', async () => {
	const body = {
		declared_value: 5,
		destination: { city: 'Rosario', state: 'S', zipcode: '2000' },
		items: [UNIT],
	};
	await z.output(shipment('quote', { inputSource: 'json', body: JSON.stringify(body) }));

	expect(z.lastBody(QUOTE)).toEqual({
		...body,
		account_id: ACCOUNT_ID,
		origin_id: ORIGIN_ID,
		source: 'n8n',
	});
});

test('warns when Zipnova resolves another town, and not for its own spelling', async () => {
	const [moved] = await z.output(quote({ city: 'Rosario', zipcode: '2000' }));
	const [same] = await z.output(quote({ city: 'CÓRDOBA', state: 'X' }));
	const [capital] = await z.output(quote({ city: 'Palermo', state: 'CABA', zipcode: 'C1425ABC' }));

	expect(moved.warnings).toEqual([expect.stringContaining('"Villa Del Rosario, Cordoba"')]);
	expect([same.warnings, capital.warnings]).toEqual([undefined, undefined]);
});

describe('no rate is an explained error', () => {
	test('when Zipnova has none', async () => {
		const refusal = await z.refusal(quote({ city: 'Tolhuin', state: 'V', zipcode: '9412' }));
		expect(refusal).toMatch(/No hay tarifarios.*There is no rate.*Check the destination/);
	});

	test.each([
		[{ results: {}, all_results: [] }, /no bookable rate/],
		[
			{ all_results: [{ selectable: false, impediments: ['Too heavy'] }] },
			/no bookable rate.*Too heavy/,
		],
	])('when none is bookable: %j', async (body, message) => {
		z.sim.failNext(QUOTE, { status: 200, body });
		expect(await z.refusal(quote())).toMatch(message);
	});
});

describe('account and origin', () => {
	test('are looked up once for a whole batch', async () => {
		await z.output(quote(), [{}, {}, {}, {}]);
		expect(z.sim.requests.filter(({ method }) => method === 'GET').map(({ path }) => path)).toEqual(
			['/v2/accounts', `/v2/accounts/${ACCOUNT_ID}/settings`],
		);
	});

	test('several accounts are listed, never guessed', async () => {
		const { id } = z.sim.addAccount({ name: 'Outlet' });
		expect(await z.refusal(quote())).toMatch(
			new RegExp(`'Account'.*${ACCOUNT_ID}.*Outlet \\(${id}\\)`),
		);
	});

	test('with no default, several origins are listed and a single usable one is taken', async () => {
		z.sim.state.accounts[0].default_forward_address_id = null;
		expect(await z.refusal(quote())).toMatch(/'Origin'.*70215.*70216/);

		z.sim.state.origins.shift();
		await z.output(quote());
		expect(z.lastBody(QUOTE).origin_id).toBe(70216);
	});
});

import { ACCOUNT_ID, ORIGIN_ID } from '../../dev/simulator';
import { create, CREATE, lines, MATE, QUOTE, shipment } from '../support/sales';
import { useZipnova } from '../support/zipnova';

const z = useZipnova();
const RECIPIENT = {
	name: 'Persona Ejemplo',
	document: '30111222',
	email: 'persona@example.com',
	phone: '3515550100',
};

test('creates a home delivery', async () => {
	const [created] = await z.output(create({ street: 'Calle 7 1234 2° B', zipcode: 'X5000ABC' }));

	expect(z.lastBody(CREATE)).toEqual({
		account_id: ACCOUNT_ID,
		origin_id: ORIGIN_ID,
		source: 'n8n',
		external_id: 'ORD-1',
		declared_value: 9500,
		service_type: 'standard_delivery',
		destination: {
			...RECIPIENT,
			street: 'Calle 7',
			street_number: '1234',
			street_extras: '2° B',
			city: 'Córdoba',
			state: 'Cordoba',
			zipcode: '5000',
			country: 'AR',
		},
		items: [
			{ sku: 'CUP-1', description: 'Steel mate', weight: 450, length: 14, width: 11, height: 12 },
		],
	});
	expect(created).toMatchObject({ id: z.live()[0].id, status: 'new', already_existed: false });
	expect(created.warnings).toBeUndefined();
});

test('sends a pickup point without an address', async () => {
	await z.output(
		create({ deliveryType: 'pickupPoint', pointId: '500021', city: '', state: '', zipcode: '' }),
	);

	expect(z.lastBody(CREATE).service_type).toBe('pickup_point');
	expect(z.lastBody(CREATE).destination).toEqual({ ...RECIPIENT, point_id: 500021 });
});

test('a raw body is sent untouched, and is guarded too', async () => {
	await z.output(create({ options: { processImmediately: true, sortBy: 'time' } }));
	const first = z.lastBody(CREATE);
	expect(first).toMatchObject({ process_immediately: 1, sort_by: 'time' });

	const body = {
		...first,
		external_id: 'RAW-1',
		destination: { ...first.destination, street: 'Mitre 45', state: 'X' },
	};
	const output = await z.output(shipment('create', { inputSource: 'json', body: '={{ $json }}' }), [
		body,
		body,
	]);

	expect(
		z
			.sent(CREATE)
			.slice(1)
			.map((request) => request.body),
	).toEqual([body]);
	expect(output.map((one) => one.already_existed)).toEqual([false, true]);
});

test.each([
	[
		'cl',
		{ city: 'Providencia', state: 'CL-RM', zipcode: '7500000' },
		{ state: 'RM (Metropolitana)', zipcode: undefined },
	],
	[
		'mx',
		{ city: 'Roma Norte', state: 'CDMX', zipcode: '={{ 6700 }}' },
		{ state: 'Distrito Federal', zipcode: '06700' },
	],
])('ships in %s', async (country, place, expected) => {
	z.moveTo(country);
	const [created] = await z.output(create(place));

	const { state, zipcode } = z.lastBody(CREATE).destination;
	expect({ state, zipcode }).toEqual(expected);
	expect(created.warnings).toBeUndefined();
});

test('reports the town that Zipnova made of a wrong pair', async () => {
	const [created] = await z.output(create({ city: 'Rosario', zipcode: '2000' }));

	expect(created.resolved_destination.city).toBe('Villa Del Rosario');
	expect(created.warnings).toEqual([expect.stringContaining('resolved "Rosario, Cordoba"')]);
});

describe('bad input is refused before anything is sent', () => {
	test.each([
		[{ externalId: 'ORD_1' }, /'External ID' may hold only letters, digits and hyphens/],
		[{ externalId: 'A'.repeat(31) }, /'External ID' has 31 characters.*at most 30/],
		[{ recipientName: 'x'.repeat(101) }, /'Recipient Name' has 101 characters/],
		[{ recipientDocument: '={{ $json.missing }}' }, /'Recipient Document' is empty/],
		[{ recipientPhone: '5.49351E+12' }, /'Recipient Phone' has lost digits/],
		[{ recipientName: '={{ ({ first: "A" }) }}' }, /'Recipient Name' must be text/],
		[{ recipientEmail: 'none' }, /'Recipient Email' is not an email/],
		[{ streetNumber: '12345678901' }, /'Street Number' has 11 characters/],
		[{ streetExtras: 'x'.repeat(191) }, /'Street Extras' has 191 characters/],
		[{ street: 'Calle 7' }, /'Street' has no street number.*Send Missing Street Number as S\/N/],
		[{ street: 'Calle 7', streetNumber: '0' }, /'Street' has no street number/],
		[{ street: 'Mitre 45 esq. Belgrano 1200' }, /unclear.*45 and 1200/],
		[{ zipcode: '' }, /'Postal Code' is empty/],
		[{ declaredValue: '-1' }, /'Declared Value' cannot be negative/],
		[{ accountId: { __rl: true, mode: 'id', value: '1/../2' } }, /'Account' must be a numeric ID/],
		[{ itemsJson: '[{' }, /'Items \(JSON\)' is not valid JSON/],
		[lines(), /'Items \(JSON\)' has nothing to ship/],
		[lines({ ...MATE, price: '' }), /'Declared Value' is empty/],
		[lines({ ...MATE, quantity: 0 }), /'Quantity' in line 1/],
		[lines({ ...MATE, quantity: 1e12 }), /'Quantity' in line 1.*1 to 1000/],
		[lines({ ...MATE, quantity: 600 }, { ...MATE, quantity: 401 }), /has 1001 units.*at most 1000/],
		[lines(MATE, { ...MATE, weight: 1.5 }), /'Weight' in line 2 .* is 1.5 g.*'Weight Unit'/],
		[lines({ ...MATE, height: 5001 }), /'Height' in line 1 .* 5001 cm/],
		[lines({ weight: 100, price: 1 }), /no length, width, height.*'Default Length'/],
		[
			{ contents: 'packagesJson', packagesJson: JSON.stringify([{ ...MATE, quantity: 100 }]) },
			/100 packages.*at most 99/,
		],
		[{ rateChoice: 'specific', serviceType: 'pickup_point' }, /no 'Pickup Point ID'/],
		[
			{ inputSource: 'json', body: '{"external_id":"a b","items":[{}]}' },
			/'external_id' in 'Body' may hold only/,
		],
		[{ inputSource: 'json', body: '{"items":[{"weight":1.5}]}' }, /'items\[0\].weight' in 'Body'/],
	])('%j', async (parameters, message) => {
		const refusal = await z.refusal(create(parameters));

		expect(refusal).toMatch(message);
		expect(refusal).toContain('[item 0]');
		expect(z.sim.requests).toEqual([]);
	});
});

test('the option sends a line with no number whole, as S/N, and says so', async () => {
	const [created] = await z.output(
		create({ street: 'Mitre y 25 de Mayo', options: { allowMissingStreetNumber: true } }),
	);

	expect(z.lastBody(CREATE).destination).toMatchObject({
		street: 'Mitre y 25 de Mayo',
		street_number: 'S/N',
	});
	expect(created.warnings).toEqual([expect.stringContaining('S/N')]);
});

describe('values from sheets and forms', () => {
	test('give the same request as clean ones', async () => {
		await z.output(
			create({
				...lines({ ...MATE, sku: '204', weight: 4030, quantity: 2 }),
				declaredValue: '1234.5',
			}),
		);
		const clean = z.lastBody(CREATE);

		const row = {
			SKU: 204,
			' Description': ' Steel\u00a0 mate',
			QUANTITY: '2',
			Peso: '4,03',
			Length: '140',
			Width: 101,
			Height: '12 cm',
			price: '',
		};
		await z.output(
			create({
				...lines({}, null, row, { sku: ' ', weight: '' }),
				recipientDocument: '={{ 30111222 }}',
				city: '\u00a0Córdoba ',
				zipcode: '={{ 5000 }}',
				streetNumber: ' ',
				declaredValue: '$ 1.234,50',
				options: { weightUnit: 'kg', sizeUnit: 'mm', allowDuplicate: true },
			}),
		);
		expect(z.sent(CREATE).map(({ body }) => body)).toEqual([clean, clean]);
	});

	test("codes lose a spreadsheet's number format, and nothing else", async () => {
		await z.output(
			create({
				recipientDocument: '30.111.222',
				recipientPhone: '+54 351 555-0100',
				street: 'Mitre',
				streetNumber: '1250.0',
				zipcode: '5,000.00',
			}),
		);

		expect(z.lastBody(CREATE).destination).toMatchObject({
			document: '30111222',
			phone: '+54 351 555-0100',
			street_number: '1250',
			zipcode: '5000',
		});
	});

	test('an ambiguous number names both readings, and the option settles it', async () => {
		expect(await z.refusal(create({ declaredValue: '1.500' }))).toMatch(
			/1\.5 or 1500.*'Decimal Separator'/,
		);

		await z.output(create({ declaredValue: '1.500', options: { decimalSeparator: 'comma' } }));
		expect(z.lastBody(CREATE).declared_value).toBe(1500);
	});

	test('default sizes are grams and centimetres whatever the unit options say', async () => {
		const options = {
			weightUnit: 'kg',
			defaultWeight: 300,
			defaultLength: 5,
			defaultWidth: 6,
			defaultHeight: 7,
		};
		await z.output(create({ ...lines({ description: 'Hat', height: 9, price: 1 }), options }));

		expect(z.lastBody(CREATE).items).toEqual([
			{ description: 'Hat', weight: 300, length: 5, width: 6, height: 9 },
		]);
	});
});

describe('rate choice', () => {
	test.each([
		['cheapest', {}, 901, 'standard_delivery'],
		['fastest', {}, 903, 'express_delivery'],
		['bestRated', {}, 904, 'standard_delivery'],
		['cheapest', { excludedCarriers: 'correo ficticio' }, 902, 'standard_delivery'],
		['fastest', { allowedCarriers: '904' }, 904, 'standard_delivery'],
	])('%s with %j books carrier %i', async (rateChoice, options, carrier, service) => {
		const [created] = await z.output(
			create({ rateChoice, options: { ...options, typePackaging: 'none' } }),
		);

		const booking = { carrier_id: carrier, service_type: service };
		expect(z.lastBody(CREATE)).toMatchObject(booking);
		expect(created.chosen_rate).toMatchObject(booking);
		const { items, declared_value, type_packaging } = z.lastBody(CREATE);
		expect(z.lastBody(QUOTE)).toMatchObject({ items, declared_value, type_packaging });
	});

	test("keeps only the carrier that serves the buyer's pickup point", async () => {
		await z.output(
			create({ rateChoice: 'cheapest', deliveryType: 'pickupPoint', pointId: '500023' }),
		);
		expect(z.lastBody(CREATE)).toMatchObject({ carrier_id: 904, service_type: 'pickup_point' });
	});

	test('says which rule removed what', async () => {
		const options = { excludedCarriers: '901', allowedCarriers: '901,904', maxPrice: '1' };
		const refusal = await z.refusal(create({ rateChoice: 'cheapest', options }));

		expect(refusal).toMatch(/Home delivery removed Correo Ficticio pickup_point/);
		expect(refusal).toMatch(/'Allowed Carriers' removed Expreso Ejemplo/);
		expect(refusal).toMatch(/'Excluded Carriers' removed Correo Ficticio standard_delivery/);
		expect(refusal).toMatch(/'Maximum Price' removed Transporte Modelo/);
		expect(z.sent(CREATE)).toEqual([]);
	});

	test('the latest delivery date includes that whole day', async () => {
		const rate = (id, price, date) => ({
			selectable: true,
			logistic_type: 'carrier_pickup',
			carrier: { id },
			service_type: { code: 'standard_delivery' },
			amounts: { price_incl_tax: price },
			delivery_time: { estimated_delivery: date },
		});
		const all_results = [
			rate(901, 1, '2030-03-26T03:00:00+00:00'),
			rate(902, 2, null),
			rate(904, 3, '2030-03-26T02:00:00+00:00'),
		];
		z.sim.failNext(QUOTE, { status: 200, body: { all_results } });
		await z.output(create({ rateChoice: 'cheapest', options: { latestDelivery: '25/03/2030' } }));

		expect(z.lastBody(CREATE).carrier_id).toBe(904);
	});
});

test('a package with only a SKU takes the default sizes, as an item does', async () => {
	const options = { defaultWeight: 700, defaultLength: 30, defaultWidth: 20, defaultHeight: 10 };
	const packagesJson = JSON.stringify([{ sku: 'NOT-LISTED', price: 1 }]);
	await z.output(create({ contents: 'packagesJson', packagesJson, options }));

	expect(z.lastBody(CREATE).packages).toMatchObject([
		{ sku: 'NOT-LISTED', weight: 700, length: 30, width: 20, height: 10 },
	]);
});

test.each([
	['auto', 'auto'],
	['', 70216],
	[null, 70216],
])("a raw body's origin_id of %j is sent as %j", async (given, sent) => {
	const [{ request }] = await z.output(create({ options: { dryRun: true } }));
	const body = JSON.stringify({ ...request, origin_id: given });
	await z.output(create({ inputSource: 'json', body, originId: '70216' }));

	expect(z.lastBody(CREATE).origin_id).toBe(sent);
});

test.each([
	['a street', { street: '={{ $json.text }}' }],
	['a city', { city: '={{ $json.text }}' }],
	['street extras', { streetExtras: '={{ $json.text }}' }],
	['a declared value', { declaredValue: '={{ $json.text }}' }],
	['JSON text', { itemsJson: '={{ $json.text.repeat(7) }}' }],
	['100,000 packages', { contents: 'packagesJson', packagesJson: '={{ $json.boxes }}' }],
	[
		'4,000 packages',
		{ contents: 'packagesJson', packagesJson: '={{ $json.boxes.slice(0, 4000) }}' },
	],
])('%s of a huge size is refused by its limit, and not echoed', async (_name, parameters) => {
	const box = { container_id: 31, items: [{ ...MATE, quantity: 1000 }] };
	const huge = JSON.stringify(parameters).includes('boxes')
		? { boxes: Array(100_000).fill(box) }
		: { text: 'Calle 1 '.repeat(100_000) };
	const [error] = await z.errors(create(parameters), [huge]);

	expect(error).toMatchObject({ code: 'too_large', message: expect.stringMatching(/^.{1,250}$/) });
	expect(error.message).toMatch(/at most \d+/);
});

test('a description in place of the number goes to the extras when S/N is allowed', async () => {
	const door = { street: 'Los Aromos', streetNumber: 'casa azul de rejas', streetExtras: 'timbre' };
	await z.output(create({ ...door, options: { allowMissingStreetNumber: true } }));

	expect(z.lastBody(CREATE).destination).toMatchObject({
		street_number: 'S/N',
		street_extras: 'casa azul de rejas, timbre',
	});
});

describe("a firewall's 403 on the settings", () => {
	const SETTINGS = `GET /v2/accounts/${ACCOUNT_ID}/settings`;
	beforeEach(() => z.sim.failNext(SETTINGS, { status: 403, body: '<html>Blocked</html>' }));

	test('fails only the sale that met it', async () => {
		expect(await z.refusal(create())).toContain('HTTP 403');
		await z.output(create());
		expect(z.lastBody(CREATE).origin_id).toBe(ORIGIN_ID);
	});

	test('fails only that sale when it is JSON, too', async () => {
		await z.refusal(create());
		z.sim.failNext(SETTINGS, { status: 403, body: { message: 'Forbidden' } });
		expect(await z.refusal(create())).toContain('no default that the credential may read');
		await z.output(create());
		expect(z.lastBody(CREATE).origin_id).toBe(ORIGIN_ID);
	});

	test('stops no account that has one origin', async () => {
		z.sim.state.origins.length = 1;
		await z.output(create());
		expect(z.lastBody(CREATE).origin_id).toBe(ORIGIN_ID);
	});
});

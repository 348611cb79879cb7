import { readFileSync } from 'node:fs';
import { join } from 'node:path';

import { ROOT } from '../../../dev/paths';
import { ACCOUNT_ID, ORIGIN_ID } from '../../../dev/simulator';
import shopify from '../../../examples/data/shopify-order.json';
import { ERROR_CODES } from '../../../nodes/Zipnova/values/errorCodes';
import { create, CREATE, createOrder, lines, MATE, ORDER, quote, QUOTE } from '../../support/sales';
import { store } from '../../support/store';
import { byId, CONTINUE, useZipnova, V1_1 } from '../../support/zipnova';

const z = useZipnova();
const paid = () => [...z.sent(CREATE), ...z.sent(ORDER)];
const codes = async (...args) => (await z.errors(...args)).map((error) => error?.code);
const SIZES = { defaultWeight: 500, defaultLength: 10, defaultWidth: 10, defaultHeight: 10 };
const STORE_ORDER = { inputSource: 'storeOrder', options: SIZES };
const PER_ROW = {
	contents: 'itemsJson',
	itemsJson: '={{ [$json.line] }}',
	street: "={{ $json.street ?? 'Av. Colón 1250' }}",
	city: "={{ $json.city ?? 'Córdoba' }}",
};
const TELEVISION = { ...MATE, sku: 'TV-1', description: 'Television' };
const USHUAIA = { zipcode: '9410' };
const WRONG_TOWN = { city: 'Rosario', state: 'Córdoba', zipcode: '2000' };

describe('the rule', () => {
	test('version 1.1 holds before any request, with the evidence and the way out', async () => {
		const [error] = await z.errors(create(USHUAIA));

		expect(error).toMatchObject({
			code: 'place_mismatch',
			message: expect.stringContaining('9410'),
			description: expect.stringContaining("'Hold For' and untick 'Place Mismatch'"),
		});
		expect(z.sim.requests).toEqual([]);
	});

	test.each([
		['version 1', {}, {}],
		['an empty list', { holdFor: [] }, V1_1],
		['a list of others', { holdFor: ['test_order'] }, V1_1],
	])('with %s it ships and warns', async (_name, options, version) => {
		const [result] = await z.output(create({ ...USHUAIA, options }), [{}], version);
		expect(result).toMatchObject({
			id: z.live()[0].id,
			warnings: [expect.stringContaining('9410')],
		});
	});

	test.each([
		['version 1 holds when asked to', ['place_mismatch'], 1, 'place_mismatch'],
		[
			'an expression that gives nothing keeps the holds',
			'={{ $json.none }}',
			1.1,
			'place_mismatch',
		],
		['a word that is no hold is refused', "={{ ['place'] }}", 1.1, 'invalid_value'],
	])('%s', async (_name, holdFor, typeVersion, code) => {
		expect(
			await codes(create({ ...USHUAIA, options: { holdFor } }), [{}], { typeVersion }),
		).toEqual([code]);
		expect(paid()).toEqual([]);
	});

	test('under Stop Workflow a held last item keeps the first from being bought', async () => {
		const parameters = create({ zipcode: '={{ $json.zip }}' });
		const { error } = await z.run(parameters, [{ zip: 5000 }, { id: 'B', zip: 9410 }], V1_1);

		expect(error.context).toMatchObject({ code: 'place_mismatch', itemIndex: 1 });
		expect(paid()).toEqual([]);
	});

	test('a raw body is checked too, and a quote only warns', async () => {
		const [{ request }] = await z.output(create({ ...USHUAIA, options: { dryRun: true } }));
		const raw = create({ inputSource: 'json', body: JSON.stringify(request) });

		expect(await codes(raw)).toEqual(['place_mismatch']);
		expect((await z.output(quote(USHUAIA), [{}], V1_1))[0].warnings.join()).toContain('9410');
	});
});

describe.each([
	['shipments', create],
	['orders', createOrder],
])('rows of one order, as %s', (_name, make) => {
	test.each([
		['goods', { line: TELEVISION }, /TV-1/],
		['quantity', { line: { ...MATE, quantity: 2 } }, /number of units/],
		['door', { line: MATE, street: 'Av. Colón 1252' }, /street_number/],
		['town', { line: MATE, city: 'Nueva Córdoba' }, /different city/],
		['buyer', { line: MATE, name: 'Otra Compradora' }, /different name/],
	])('that differ in the %s are all held, and others ship', async (_what, row, evidence) => {
		const rows = [{ line: MATE }, { id: 'OTHER', line: MATE }, row, { line: MATE }];
		const errors = await z.errors(make(PER_ROW), rows);

		expect(errors.map((error) => error?.code)).toEqual([
			'conflicting_rows',
			undefined,
			'conflicting_rows',
			'conflicting_rows',
		]);
		expect(errors[0].message).toMatch(evidence);
		expect(paid().map(({ body }) => body.external_id)).toEqual(['OTHER']);
	});

	test('do not ship without the one that could not be read', async () => {
		const rows = [{ line: MATE }, { line: { ...TELEVISION, weight: 'heavy' } }];
		expect(await codes(make(PER_ROW), rows)).toEqual(['conflicting_rows', 'invalid_value']);
		expect(paid()).toEqual([]);
	});

	test('do not ship without it as raw bodies either', async () => {
		const [{ request }] = await z.output(make({ options: { dryRun: true } }));
		const rows = [request, { ...request, items: [] }];
		expect(await codes(make({ inputSource: 'json', body: '={{ $json }}' }), rows)).toEqual([
			'conflicting_rows',
			'nothing_to_ship',
		]);
	});

	test("are not held for another account's bad row", async () => {
		const rows = [
			{ line: MATE, account: ACCOUNT_ID },
			{ line: { weight: 'heavy' }, account: 1 },
		];
		expect(
			await codes(make({ ...PER_ROW, accountId: byId('={{ $json.account }}') }), rows),
		).toEqual([undefined, 'invalid_value']);
	});

	test('that are the same are a repeat', async () => {
		expect(await codes(make(PER_ROW), [{ line: MATE }, { line: MATE }])).toEqual([
			undefined,
			undefined,
		]);
		expect(paid()).toHaveLength(1);
	});

	test('ship the first in version 1, and both say so', async () => {
		const output = await z.output(make(PER_ROW), [{ line: MATE }, { line: TELEVISION }]);

		expect(output.map(({ warnings }) => warnings.join())).toEqual(
			Array(2).fill(expect.stringContaining('only one of them can ship')),
		);
		expect(paid()).toMatchObject([{ body: { items: [{ sku: MATE.sku }] } }]);
	});

	test('in two accounts are two sales', async () => {
		const { id } = z.sim.addAccount();
		const origin = z.sim.addOrigin({ accounts: [{ id, name: 'Otra', options: {} }] });
		const sender = {
			accountId: byId('={{ $json.account }}'),
			originId: byId('={{ $json.origin }}'),
		};
		const output = await z.output(
			make({ ...PER_ROW, ...sender }),
			[
				{ line: MATE, account: ACCOUNT_ID, origin: ORIGIN_ID },
				{ line: TELEVISION, account: id, origin: origin.id },
			],
			V1_1,
		);

		expect(output.map((one) => one.already_existed)).toEqual([false, false]);
		expect(
			paid()
				.map(({ body }) => body.account_id)
				.sort(),
		).toEqual([ACCOUNT_ID, id].sort());
	});
});

test('rows that are meant as second shipments do not conflict', async () => {
	const parameters = create({ ...PER_ROW, options: { allowDuplicate: true } });
	await z.output(parameters, [{ line: MATE }, { line: TELEVISION }], V1_1);
	expect(z.live()).toHaveLength(2);
});

describe('foreign_currency', () => {
	const RAW_IN_DOLLARS = {
		external_id: 'A-1',
		currency: 'USD',
		total_amount: 9,
		items: [{ ...MATE, qty: 1 }],
	};

	test.each([
		'USD 100',
		'€100',
		'US$ 100',
		'U$S 100',
		'100 EUR',
		'R$ 100',
		'MXN 100',
		'100 dólares',
	])('holds a declared value of %s', async (declaredValue) => {
		expect(await codes(create({ declaredValue }))).toEqual(['foreign_currency']);
	});

	test.each(['ARS 100', '$ 100', 'AR$100', '100 pesos', 100])(
		'passes %s',
		async (declaredValue) => {
			await z.output(create({ declaredValue, ...lines({ ...MATE, price: 'USD 9' }) }), [{}], V1_1);
			expect(z.lastBody(CREATE).declared_value).toBe(100);
		},
	);

	test.each([
		["a line's price", create(lines({ ...MATE, price: 'USD 9' }))],
		["an order's currency", createOrder({ currency: 'usd' })],
		["an order's total", createOrder({ totalAmount: '€ 20' })],
		[
			"a raw order's currency",
			createOrder({ inputSource: 'json', body: JSON.stringify(RAW_IN_DOLLARS) }),
		],
		["a store's currency", create(STORE_ORDER)],
		[
			'a return',
			{ resource: 'return', operation: 'create', shipmentId: byId(1), declaredValue: 'USD 9' },
		],
	])('holds %s', async (_name, parameters) => {
		expect(await codes(parameters, [{ ...shopify, currency: 'USD' }])).toEqual([
			'foreign_currency',
		]);
	});
});

test('default_weight warns, and holds when asked to', async () => {
	const sale = lines(MATE, { description: 'Grill', price: 1 });
	const held = create({ ...sale, options: { ...SIZES, holdFor: ['default_weight'] } });

	expect(await z.errors(held)).toMatchObject([
		{ code: 'default_weight', message: expect.stringContaining('line 2') },
	]);
	expect(await z.output(create({ ...sale, options: SIZES }), [{}], V1_1)).toMatchObject([
		{ warnings: [expect.stringContaining("'Default Weight'")] },
	]);
});

test('other_town makes Create quote first, and books the same as without it', async () => {
	const options = { holdFor: ['other_town'] };
	expect(await z.errors(create({ ...WRONG_TOWN, options }))).toMatchObject([
		{ code: 'other_town', message: expect.stringMatching(/Villa Del Rosario/i) },
	]);
	expect(paid()).toEqual([]);

	await z.output(create({ options }), [{ id: 'A' }], V1_1);
	await z.output(create(), [{ id: 'B' }], V1_1);
	expect(z.sent(QUOTE)).toHaveLength(2);
	expect({ ...paid()[0].body, external_id: 'B' }).toEqual(paid()[1].body);
});

test("cancelled_before holds a store's order, but not fields", async () => {
	for (const [parameters, code] of [
		[create(STORE_ORDER), 'cancelled_before'],
		[create({ externalId: 'A' }), undefined],
	]) {
		const [{ id }] = await z.output(parameters, [shopify], V1_1);
		await z.sim.setStatus(id, 'cancelled');
		expect(await codes(parameters, [shopify])).toEqual([code]);
	}
	expect(z.live().map((one) => one.external_id)).toEqual(['A']);
});

describe.each(['cancelled', 'expired'])("a store's order whose shipment is %s", (status) => {
	const again = (options) =>
		codes(create({ ...STORE_ORDER, options: { ...SIZES, ...options } }), [shopify]);
	beforeEach(
		async () =>
			await z.sim.setStatus((await z.output(create(STORE_ORDER), [shopify]))[0].id, status),
	);

	test.each([{}, { dryRun: true }])('is held with the options %j', async (options) => {
		expect(await again(options)).toEqual(['cancelled_before']);
		expect(paid()).toHaveLength(1);
	});

	test('ships as a deliberate second shipment', async () => {
		expect(await again({ allowDuplicate: true })).toEqual([undefined]);
		expect(paid()).toHaveLength(2);
	});
});

describe('error.code', () => {
	test.each([
		['missing_value', { recipientPhone: '={{ $json.none }}' }],
		['no_street_number', { street: 'Av. Colón' }],
		['ambiguous_value', { declaredValue: '1.500' }],
		['too_large', { recipientName: 'x'.repeat(101) }],
		['no_rate', { rateChoice: 'cheapest', options: { maxPrice: '1' } }],
		['no_rate', { rateChoice: 'specific', serviceType: 'standard_delivery', carrierId: '1' }],
		['refused', { originId: byId(1) }],
	])('is %s for %j', async (code, parameters) => {
		expect(await codes(create(parameters))).toEqual([code]);
	});

	test("comes with a sheet's row", async () => {
		const order = {
			...shopify,
			shipping_address: { ...shopify.shipping_address, address1: 'Mitre' },
		};
		expect(await z.errors(create(STORE_ORDER), [{ order, rows: [7], sheet: {} }])).toMatchObject([
			{ code: 'no_street_number', message: expect.stringContaining('(row 7)') },
		]);
	});

	test('has one row in the manual for each', () => {
		const manual = readFileSync(join(ROOT, 'docs', 'troubleshooting.md'), 'utf8');
		const listed = [...manual.matchAll(/^\| `(\w+)`/gm)].map(([, code]) => code);
		expect(listed.sort()).toEqual([...ERROR_CODES].sort());
	});
});

describe('a dry run', () => {
	const dry = (parameters) => ({ ...parameters, options: { ...parameters.options, dryRun: true } });
	const posts = () =>
		z.sim.requests.filter(({ method, path }) => method !== 'GET' && !path.endsWith('/quote'));
	const back = () => ({
		resource: 'return',
		operation: 'create',
		shipmentId: byId(z.sim.addShipment({ status: 'delivered' }).id),
	});

	test.each([
		['a shipment', () => create()],
		['the cheapest shipment', () => create({ rateChoice: 'cheapest' })],
		['a pickup point', () => create({ deliveryType: 'pickupPoint', pointId: '500021' })],
		['a second shipment', () => create({ options: { allowDuplicate: true } })],
		['an order', () => createOrder({ createdAt: '2026-03-25' })],
		['a return', back],
	])('of %s buys nothing, shows the request and leaves the way open', async (_name, make) => {
		const parameters = make();
		const [rehearsal] = await z.output(dry(parameters), [{}], V1_1);
		expect(posts()).toEqual([]);
		expect(store.keys()).toEqual([]);

		// Once more in the same execution as the real one, whose context it shares.
		const [real] = await z.output(
			[dry(parameters), { ...parameters, externalId: 'ORD-1' }],
			[{}],
			V1_1,
		);
		expect(real.already_existed).toBe(false);
		expect(posts().map(({ body }) => body)).toEqual([rehearsal.request]);
		expect(rehearsal).toMatchObject({
			dry_run: true,
			already_existed: false,
			resolved_destination: { city: expect.any(String) },
			warnings: [],
		});
	});

	test("gives the chosen rate's cost, or the rates on offer", async () => {
		const [chosen] = await z.output(dry(create({ rateChoice: 'cheapest' })));
		const [open] = await z.output(dry(create()));
		const [{ price_incl_tax: charged }] = await z.output(create({ rateChoice: 'cheapest' }));

		expect(chosen).toMatchObject({ cost_incl_tax: charged, chosen_rate: { carrier_id: 901 } });
		expect(open.cost_incl_tax).toBeNull();
		expect(open.rates.map((rate) => rate.carrier_id).sort()).toEqual([901, 902, 903, 904]);
	});

	test.each([
		['shipment', create],
		['order', createOrder],
	])('prices a raw %s', async (_name, make) => {
		const [{ request, chosen_rate: rate }] = await z.output(
			dry(make({ rateChoice: 'fastest', ...lines({ ...MATE, quantity: 3 }) })),
		);
		const raw = make({ inputSource: 'json', body: JSON.stringify(request) });
		expect(await z.output(dry(raw))).toMatchObject([
			{ request, cost_incl_tax: rate.seller_price_incl_tax },
		]);
	});

	test.each([{ city: '' }, { city: 'Rosario', state: 'Santa Fe', zipcode: '2000' }])(
		'to a pickup point with %j says that the cost is not known',
		async (town) => {
			const point = create({ deliveryType: 'pickupPoint', pointId: '500021', ...town });
			expect(await z.output(dry(point))).toMatchObject([
				{
					rates: [],
					cost_incl_tax: null,
					warnings: [expect.stringContaining('cost is not known')],
				},
			]);
		},
	);

	test('whose expression gives nothing does not buy', async () => {
		expect(await codes(create({ options: { dryRun: '={{ $json.none }}' } }))).toEqual([
			'missing_value',
		]);
		expect(posts()).toEqual([]);
	});

	test('sees what exists, what repeats in its batch and what is held', async () => {
		const [{ id }] = await z.output(create());
		const parameters = dry(create({ zipcode: '={{ $json.zip ?? 5000 }}' }));
		const items = [{}, { id: 'B' }, { id: 'B' }, { id: 'C', zip: 9410 }];

		expect(await z.output(parameters, items, { ...V1_1, ...CONTINUE })).toMatchObject([
			{ dry_run: true, id, already_existed: true, request: null, cost_incl_tax: 0 },
			{ dry_run: true, external_id: 'B', already_existed: false },
			{ dry_run: true, external_id: 'B', already_existed: true, cost_incl_tax: 0 },
			{ error: { code: 'place_mismatch' } },
		]);
	});

	test('sees an order that was sent, and leaves it remembered', async () => {
		await z.output(createOrder(), [{}], V1_1);
		expect(await codes(dry(createOrder()))).toEqual(['already_sent']);
		expect(await codes(createOrder())).toEqual(['already_sent']);
	});

	test('that stops does not say that it created anything', async () => {
		const parameters = dry(
			create({ rateChoice: 'cheapest', options: { concurrency: 1, maxPrice: '={{ $json.max }}' } }),
		);
		expect(await z.refusal(parameters, [{}, { id: 'B', max: 1 }])).toContain(
			'No other item created anything',
		);
	});
});

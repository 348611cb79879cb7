import api from './fixtures/woocommerce-api.json';
import recorded from './fixtures/woocommerce-orders.json';
import { read, shopify, shopifyLine, verdict, woo, wooLine } from './orders';

const fetched = (order, changes = {}) => ({
	...api,
	products: [api.products, api.variations],
	refunds: [],
	order,
	...changes,
});
const skus = ({ items }) => items.map(({ sku }) => sku);
const weights = ({ items }) => items.map(({ weight }) => weight);

describe('WooCommerce with its products', () => {
	test('variations have their own measures', () => {
		const { items, warnings } = read(fetched(recorded.variations));
		expect(items.map(({ weight, height }) => [weight, height])).toEqual([
			[200, 2],
			[280, 4],
			[280, 4],
		]);
		expect(warnings).toEqual([]);
	});

	test('a virtual variation is left out although it has a weight', () => {
		const line_items = [wooLine(1, { product_id: 18, variation_id: 21 })];
		expect(verdict(fetched(woo({ line_items })))).toBe('nothing_to_ship');
	});

	test('a line with no product is named, whatever the failed fetch left', () => {
		const products = [{}, { error: { message: '404' } }, null, { body: api.products }];
		const mixed = read(fetched(recorded['mixed-virtual'], { products }));
		const variations = read(fetched(recorded.variations, { products }));

		expect(skus(mixed)).toEqual(['PDF-01', 'MATE-01']);
		expect(mixed.warnings).toEqual([
			expect.stringMatching(/"Recetario PDF" is not among the products/),
		]);
		expect(weights(variations)).toEqual([200, 200, 200]);
		expect(variations.warnings[1]).toMatch(/"Remera - XL".*parent product's weight/);
	});

	test('without products, the lines that a flat rate does not list are named', () => {
		expect(read(recorded['mixed-virtual']).warnings).toEqual([
			expect.stringMatching(/"Curso online de cebado".*may be virtual/),
			expect.stringMatching(/"Recetario PDF".*may be virtual/),
		]);
	});

	test('refunded units are left out once, and a refund that was not fetched is told', () => {
		const order = recorded['refunded-line'];
		const oneMate = { quantity: -1, meta_data: [{ key: '_refunded_item_id', value: '62' }] };
		const refunds = [
			api.refunds,
			{ id: 47, line_items: [oneMate] },
			{ id: 47, line_items: [oneMate] },
		];

		expect(read(fetched(order, { refunds }))).toMatchObject({
			items: [{ sku: 'MATE-01' }],
			declared_value: 10000,
			warnings: [],
		});
		expect(read(fetched(order, { refunds: [{}] })).warnings).toEqual([
			expect.stringMatching(/has a refund/),
		]);
	});

	test.each([
		['g', 'mm', [29, 9]],
		['lbs', 'in', [12928, 229]],
		['oz', 'cm', [808, 90]],
	])('%s and %s are converted', (weight_unit, dimension_unit, expected) => {
		const grill = read(fetched(recorded['refunded-line'], { weight_unit, dimension_unit }))
			.items[2];
		expect([grill.weight, grill.length]).toEqual(expected);
	});

	test.each([
		[{ weight_unit: undefined }, /weight_unit is missing/],
		[{ dimension_unit: { error: 'timeout' } }, /dimension_unit is missing/],
		[{ weight_unit: 'stone' }, /weight_unit is "stone"/],
		[{ products: [{ id: 12, weight: '1,500' }] }, /"1,500", which is not a number/],
	])('nothing is guessed for %j', (changes, message) => {
		expect(() => read(fetched(recorded['classic-plain'], changes))).toThrow(message);
	});
});

describe('a bundle is counted once, at its whole price', () => {
	const child = (id, needsShipping, total = '0') =>
		wooLine(id, { bundled_by: 1, total, meta: { _bundled_item_needs_shipping: needsShipping } });
	const box = wooLine(1, { meta: { _bundle_weight: '1.2', _bundle_cart_key: 'k' } });
	const free = (id, changes) => wooLine(id, { total: '0', ...changes });
	const inWpc = (id) => free(id, { meta: { _woosb_parent_id: '1' } });

	test.each([
		[[box, child(2, 'no', '500'), child(3, 'no')], ['P1'], 9500],
		[[box, child(2, 'no'), child(3, 'yes', '500')], ['P1', 'P3'], 9500],
		[[box, wooLine(2, { total: '0', meta: { _bundled_by: 'k' } })], ['P1'], 9000],
		[
			[wooLine(1), child(2, 'yes'), child(3, 'yes'), child(4, 'yes'), wooLine(5)],
			['P2', 'P3', 'P4', 'P5'],
			18000,
		],
		[[wooLine(1), inWpc(2), wooLine(3, { product_id: 1 }), inWpc(4)], ['P2', 'P4'], 18000],
		[
			[wooLine(1), free(2, { composite_parent: 1 }), free(3, { composite_parent: 1 })],
			['P2', 'P3'],
			9000,
		],
		[
			[
				wooLine(1, { meta: { _composite_cart_key: 'k' } }),
				free(2, { meta: { _composite_parent: 'k' } }),
			],
			['P2'],
			9000,
		],
		[
			[
				wooLine(1, { meta: { _mnm_cart_key: 'k' } }),
				free(2, { meta: { _mnm_container: 'k', _mnm_item_needs_shipping: 'no' } }),
			],
			['P1'],
			9000,
		],
	])('order %#', (line_items, expected, value) => {
		const body = read(woo({ line_items }));
		expect([skus(body), body.declared_value]).toEqual([expected, value]);
	});

	test('a box weighs what the bundle says', () => {
		const order = woo({ line_items: [box, child(2, 'no')] });
		expect(weights(read(fetched(order, { products: [{ id: 1, weight: '0.1' }] })))).toEqual([1200]);
	});

	test('the contents travel when the bundle itself is virtual', () => {
		const order = woo({ line_items: [wooLine(1), inWpc(2)] });
		const body = read(fetched(order, { products: [{ id: 1, virtual: true }, { id: 2 }] }));
		expect([skus(body), body.declared_value]).toEqual([['P2'], 9000]);
	});

	test('a refunded bundle takes its contents with it', () => {
		const order = woo({ line_items: [wooLine(1), inWpc(2), wooLine(3)] });
		const line = { quantity: -1, meta_data: [{ key: '_refunded_item_id', value: '1' }] };
		expect(skus(read({ order, refunds: [{ id: 9, line_items: [line] }] }))).toEqual(['P3']);
	});
});

describe('Shopify', () => {
	const three = { quantity: 3, current_quantity: 3, fulfillable_quantity: 1 };

	test('units that were fulfilled or refunded are not taken for held ones', () => {
		const order = shopify({
			line_items: [shopifyLine(1, three), shopifyLine(2, three), shopifyLine(3, three)],
			refunds: [{ refund_line_items: [{ line_item_id: 1, quantity: 2 }] }],
			fulfillments: [
				{ status: 'success', line_items: [{ id: 2, quantity: 2 }] },
				{ status: 'cancelled', line_items: [{ id: 3, quantity: 2 }] },
			],
		});
		const body = read(order);

		expect(skus(body)).toEqual(['P1', 'P2', 'P3']);
		expect(body.warnings).toEqual([expect.stringMatching(/"Product 3" has 2 on hold/)]);
	});

	test("only known services' lines are left out", () => {
		const by = (...services) =>
			shopify({
				line_items: services.map((one, at) => shopifyLine(at, { fulfillment_service: one })),
			});

		expect(skus(read(by('buy_with_prime', 'mi-deposito')))).toEqual(['P1']);
		expect(() => read(by('amazon_fulfillment'))).toThrow(
			/nothing left to ship: "amazon_fulfillment"/,
		);
	});
});

test('a name of any length is cut to whole characters that fit 190 UTF-16 units, with a warning', () => {
	const { items, warnings } = read(
		woo({ line_items: [wooLine(1, { name: '😀'.repeat(500_000) })] }),
	);
	expect(items[0].description).toBe(`${'😀'.repeat(94)}…`);
	expect(warnings).toEqual([expect.stringMatching(/^.{0,200}shortened to 190/u)]);
});

test('goods that a coupon made free go uninsured, with a warning unless a value is given', () => {
	const order = woo({ line_items: [wooLine(1, { total: '0.00' })] });
	expect(read(order)).toMatchObject({
		declared_value: 0,
		warnings: [expect.stringMatching(/uninsured/)],
	});
	expect(read(order, { overrides: { declaredValue: 5 } }).warnings).toEqual([]);
});

test('a huge order is refused by its size', () => {
	expect(() => read(woo({ line_items: [wooLine(1, { quantity: 1e9 })] }))).toThrow(/at most 1000/);
	expect(verdict(woo({ line_items: Array(100_000).fill(wooLine(1)) }))).toBe('too_large');
});

test('a line with a negative price is no unit, in any store', () => {
	const orders = [
		woo({ line_items: [wooLine(1), wooLine(2, { total: '-2000' })] }),
		shopify({ line_items: [shopifyLine(1), shopifyLine(2, { price: '-2000' })] }),
	];
	for (const order of orders) {
		expect(read(order)).toMatchObject({
			items: [{ sku: 'P1' }],
			declared_value: 9000,
			warnings: [expect.stringMatching(/"Product 2" was left out/)],
		});
	}
});

describe('a plain order', () => {
	const plain = (items, changes) => ({
		external_id: 'P-1',
		recipient: { name: 'Ana', document: '30111222', email: 'a@example.com', phone: '3415550100' },
		destination: { street: 'Mitre 45', city: 'Rosario', state: 'Santa Fe', zipcode: '2000' },
		items: items.map((item) => ({ description: 'Box', price: 10, weight: 16, ...item })),
		...changes,
	});

	test.each([
		[plain([{ length: 40 }]), [16, 40]],
		[plain([{ length: 400 }], { weight_unit: 'KG', dimension_unit: 'mm' }), [16000, 40]],
		[{ order: plain([{ length: 40 }]), weight_unit: 'kg' }, [16000, 40]],
		[plain([{ weight_unit: 'g', dimensions: { length: 40 } }], { weight_unit: 'kg' }), [16, 40]],
	])('has the units that it states (%#)', (order, expected) => {
		const [{ weight, length }] = read(order).items;
		expect([weight, length]).toEqual(expected);
	});

	test("'Ready Statuses' overrules a sheet's own status, but not its payment column", () => {
		const verdicts = [true, undefined].map((is_status) => {
			const sheet_holds = [{ reason: 'unpaid', detail: 'x', status: 'Pendiente', is_status }];
			return verdict(plain([{}], { sheet_holds }), { readyStatuses: ['pendiente'] });
		});
		expect(verdicts).toEqual(['ships', 'unpaid']);
	});

	test('is refused for a unit that is unknown', () => {
		expect(() => read(plain([{}], { weight_unit: 'arroba' }))).toThrow(/"arroba"/);
	});

	test("lists all of its lines' faults", () => {
		expect(() => read(plain([{ price: 'ten' }, { quantity: 'two' }]))).toThrow(/line 1.*line 2/);
		expect(() => read(plain([{ weight: 'a' }, { length: 'b' }]))).toThrow(/line 1.*line 2/);
	});
});

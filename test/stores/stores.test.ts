import shopify from '../../examples/data/shopify-order.json';
import tiendanube from '../../examples/data/tiendanube-order.json';
import woo from '../../examples/data/woocommerce-order.json';
import { valueAt } from '../../nodes/Zipnova/values/json';
import { CREATE, ORDER, QUOTE, shipment } from '../support/sales';
import { CONTINUE, useZipnova, V1_1, V1_2 } from '../support/zipnova';
import hard from './fixtures/hard-orders.json';
import api from './fixtures/woocommerce-api.json';
import recorded from './fixtures/woocommerce-orders.json';
import * as a from './orders';

const z = useZipnova();
const fromStore = (parameters = {}, operation = 'create') =>
	shipment(operation, { inputSource: 'storeOrder', ...parameters });
const SIZES = { defaultWeight: 300, defaultLength: 5, defaultWidth: 6, defaultHeight: 7 };
const [LINE] = shopify.line_items;
const shopifyTo = (address) => ({
	...shopify,
	shipping_address: { ...shopify.shipping_address, ...address },
});

async function sent(order, parameters) {
	await z.output(fromStore(parameters), [order]);
	return z.lastBody(CREATE);
}

test('a Shopify order ships with nothing set, its sizes left to the catalogue', async () => {
	const unit = { sku: 'MATE-01', description: 'Mate de acero', weight: 450 };
	const body = await sent(shopify);

	expect(body).toMatchObject({ external_id: 'SH-5500000001069', declared_value: 19000 });
	expect(body.items).toEqual([unit, unit]);
	expect(body.destination).toEqual({
		name: 'Persona Ejemplo',
		document: '30111222',
		email: 'persona@example.com',
		phone: '3515550100',
		street: 'Av. 9 de Julio',
		street_number: '1250',
		street_extras: 'Piso 2 B',
		city: 'Córdoba',
		state: 'Cordoba',
		zipcode: '5000',
		country: 'AR',
	});
});

test('a WooCommerce order under a webhook body ships to its shipping address', async () => {
	const body = await sent({ headers: {}, body: woo }, { options: SIZES });

	expect(body).toMatchObject({
		external_id: 'WC-727',
		declared_value: 19000,
		items: [{ weight: 300, height: 7 }, {}],
	});
	expect(body.destination).toMatchObject({
		name: 'Persona Ejemplo',
		phone: '3415550100',
		street: 'Calle 50',
		street_number: '612',
		state: 'Buenos Aires',
	});
});

test('with no shipping address, WooCommerce ships to the billing one, all of it', async () => {
	const { destination } = await sent({
		...woo,
		shipping: { address_1: '', state: 'C', country: 'AR' },
	});
	expect(destination).toMatchObject({
		name: 'Cliente Muestra',
		street: 'Mitre',
		city: 'Rosario',
		zipcode: '2000',
	});
});

test("WooCommerce keeps the pickup point that the buyer chose in Zipnova's plugin", async () => {
	const choice = {
		key: 'zippin_shipping_info',
		value: 'a:2:{s:10:"carrier_id";s:3:"901";s:8:"point_id";s:6:"500041";}',
	};
	const body = await sent(
		{ ...woo, meta_data: [...woo.meta_data, choice] },
		{ rateChoice: 'cheapest' },
	);

	expect(body).toMatchObject({ service_type: 'pickup_point', destination: { point_id: 500041 } });
});

test('a Tiendanube order is dot-decimal and in kilograms, whatever the options say', async () => {
	const products = [{ ...tiendanube.products[0], weight: '4.030', price: '1.500', depth: '14.20' }];
	const body = await sent(
		{ ...tiendanube, products },
		{ options: { ...SIZES, decimalSeparator: 'comma', weightUnit: 'lb' } },
	);

	expect(body).toMatchObject({
		external_id: 'TN-450789469',
		declared_value: 3,
		items: [{ weight: 4030, length: 15, width: 11, height: 12 }, {}],
	});
	expect(body.destination).toMatchObject({
		street: 'Av. Santa Fe',
		street_number: '3253',
		street_extras: '4 A, Palermo',
		city: 'Capital Federal',
	});
});

test('only what remains is shipped and declared', async () => {
	const line = (id, changes) => ({ ...LINE, id, name: `L${id}`, price: '100.10', ...changes });
	const line_items = [
		line(1, { quantity: 3, current_quantity: 3, fulfillable_quantity: 1, grams: 2 }),
		line(2, { current_quantity: 0 }),
		line(3, { requires_shipping: false }),
		line(4, { fulfillment_status: 'fulfilled', fulfillable_quantity: undefined }),
		line(5, { current_quantity: undefined, fulfillable_quantity: undefined, grams: 0 }),
	];
	const refunds = [{ refund_line_items: [{ line_item_id: 5, quantity: 1 }] }];
	const body = await sent(
		{ ...shopify, financial_status: 'partially_refunded', line_items, refunds },
		{ options: SIZES },
	);

	expect(body.items.map(({ description, weight }) => [description, weight])).toEqual([
		['L1', 10],
		['L5', 300],
	]);
	expect(body.declared_value).toBe(200.2);
});

test.each([
	[{ ...shopify, financial_status: 'pending' }, /#1069 is not paid.*'Ship Unpaid Orders'/],
	[{ ...shopify, cancelled_at: '2026-03-03' }, /is cancelled/],
	[{ ...shopify, shipping_address: null }, /store pickup.*no shipping address/],
	[
		{ ...shopify, line_items: [{ ...LINE, fulfillment_status: 'fulfilled' }] },
		/nothing left to ship/,
	],
	[
		{ ...shopify, line_items: [{ ...LINE, sku: '', grams: 0 }] },
		/"Mate de acero".*'Default Weight', 'Default Length'/,
	],
	[{ ...shopify, email: '' }, /'Recipient Email' is empty.*'Fallback Email'/],
	[
		{
			...shopify,
			note_attributes: [
				{ name: 'Tipo de documento', value: 'DNI' },
				{ name: 'ruta', value: '1234567' },
			],
		},
		/No national ID.*note_attributes.*'Document Field'/,
	],
	[shopifyTo({ country_code: 'UY' }), /goes to UY, but the credential's country is AR/],
	[{ ...woo, status: 'pending', date_paid: null }, /is not paid/],
	[{ ...woo, date_paid: null }, /is not paid.*no date_paid/],
	[{ ...woo, shipping: { ...woo.shipping, address_1: '-' } }, /'Street' is empty/],
	[{ ...woo, status: 'refunded' }, /is cancelled or refunded/],
	[{ ...woo, status: 'completed' }, /already marked as fulfilled.*'Ship Completed Orders'/],
	[{ ...woo, shipping_lines: [{ method_id: 'local_pickup' }] }, /store pickup/],
	[
		{ ...woo, meta_data: [{ key: 'zippin_shipment', value: 'a:1:{}' }] },
		/already shipped by Zipnova's plugin/,
	],
	[{ ...tiendanube, payment_status: 'pending' }, /is not paid/],
	[{ ...tiendanube, status: 'cancelled' }, /is cancelled/],
	[{ ...tiendanube, shipping_pickup_type: 'pickup' }, /store pickup/],
	[
		{ body: { store_id: 1, event: 'order/paid', id: 5 } },
		/only a notice with an ID.*Fetch the order/,
	],
	[{ customer: 'A', total: 5 }, /not a Shopify, WooCommerce or Tiendanube order/],
])('refuses order %#', async (order, message) => {
	expect(await z.refusal(fromStore(), [order])).toMatch(message);
	expect(z.sent(CREATE)).toEqual([]);
});

test('options ship unpaid and completed orders, but never a cancelled one', async () => {
	const options = { shipUnpaid: true, shipCompleted: true };
	await z.output(fromStore({ options }), [
		{ ...shopify, financial_status: 'pending' },
		{ ...woo, status: 'completed' },
	]);

	expect(z.live()).toHaveLength(2);
	expect(
		await z.refusal(fromStore({ options }), [{ ...tiendanube, payment_status: 'voided' }]),
	).toMatch(/cancelled/);
});

test('an unpaid order with no national ID can still be quoted', async () => {
	await z.output(fromStore({}, 'quote'), [
		{ ...shopify, financial_status: 'pending', note_attributes: [] },
	]);
	expect(z.lastBody(QUOTE).destination).toMatchObject({ street_number: '1250', zipcode: '5000' });
});

test.each([
	[
		{
			...woo,
			meta_data: [
				{ key: '_wc_billing/shop/dni', value: '11111111' },
				{ key: '_wc_shipping/shop/dni', value: '22222222' },
			],
		},
		{},
		'22222222',
	],
	[
		{ ...shopify, note_attributes: [{ name: 'D.N.I.', value: 22333444 }] },
		{ fallbackDocument: '1' },
		'22333444',
	],
	[
		{ ...shopify, note_attributes: [{ name: 'Nro cliente', value: '55' }] },
		{ documentField: 'nro cliente' },
		'55',
	],
	[shopifyTo({ company: '44555666' }), { documentField: 'shipping_address.company' }, '44555666'],
	[
		{ ...tiendanube, customer: undefined, contact_identification: '66777888', contact_phone: '1' },
		{},
		'66777888',
	],
	[{ ...shopify, note_attributes: [] }, { fallbackDocument: '99999999' }, '99999999'],
])('finds the national ID of order %#', async (order, options, document) => {
	expect((await sent(order, { options })).destination.document).toBe(document);
});

test('a prefix and overrides replace what was derived', async () => {
	const overrides = {
		street: 'Mitre 45',
		recipientPhone: '1',
		declaredValue: '0',
		city: '',
		itemsJson: '[{"sku":"TERMO-1L"}]',
	};
	const body = await sent(tiendanube, { overrides, options: { externalIdPrefix: 'OUTLET' } });

	expect(body).toMatchObject({
		external_id: 'OUTLET-TN-450789469',
		declared_value: 0,
		items: [{ sku: 'TERMO-1L' }],
	});
	expect(body.destination).toMatchObject({
		street: 'Mitre',
		street_number: '45',
		phone: '1',
		city: 'Capital Federal',
	});
});

test.each([
	[
		'cl',
		{
			address1: 'Los Aromos \u2060360',
			address2: 'Depto 4 \u2060Providencia',
			city: 'Santiago',
			province_code: 'RM',
		},
		{ street: 'Los Aromos', street_number: '360', street_extras: 'Depto 4', city: 'Providencia' },
	],
	[
		'mx',
		{
			address1: 'Orizaba \u2060101',
			address2: '\u2060Roma Norte',
			city: 'Ciudad de México',
			province_code: 'DF',
			zip: '06700',
		},
		{ street_number: '101', city: 'Roma Norte', state: 'Distrito Federal' },
	],
	[
		'mx',
		{
			address1: 'Orizaba 101',
			address2: 'Int. 4, Col. Roma Norte',
			city: 'CDMX',
			province_code: 'DF',
			zip: '06700',
		},
		{ city: 'Roma Norte' },
	],
])('in %s the district becomes the city (%#)', async (country, address, expected) => {
	z.moveTo(country);
	expect(
		(await sent(shopifyTo({ ...address, country_code: country.toUpperCase() }))).destination,
	).toMatchObject(expected);
});

test.each([
	[
		'cl',
		'Los Aromos 2 \u2060360',
		{ city: 'Providencia', province_code: 'RM' },
		['Los Aromos 2', '360'],
	],
	[
		'mx',
		'Los Pinos 2 \u2060172',
		{ city: 'Roma Norte', province_code: 'DF', zip: '06700' },
		['Los Pinos 2', '172'],
	],
])(
	"in %s Shopify's separator settles the number of %j",
	async (country, address1, place, expected) => {
		z.moveTo(country);
		const { destination } = await sent(
			shopifyTo({ ...place, address1, address2: '', country_code: country.toUpperCase() }),
		);

		expect([destination.street, destination.street_number]).toEqual(expected);
	},
);

test.each([shopify, woo, tiendanube])('order %# also becomes a Zipnova order', async (order) => {
	await z.output({ ...fromStore(), resource: 'order' }, [order]);

	expect(z.lastBody(ORDER)).toMatchObject({
		created_at: '2026-03-02T13:10:05+00:00',
		total_amount: 23200,
		paid_amount: 23200,
		shipping_paid_amount: 4200,
		items: [{ sku: 'MATE-01', qty: 2, unit_price: 9500, weight: 450, length: 14 }],
	});
});

/** Runs the orders as one batch, each with an ID of its own, and gives each one's item and request. */
async function batch(orders, { country = 'ar', options = {}, version = V1_1, firstId = 1 } = {}) {
	z.moveTo(country);
	const output = await z.output(
		fromStore({ storeOrder: '={{ $json.input }}', options: { ...a.SIZES, ...options } }),
		orders.map((order, at) => ({ input: order.order ? order : { ...order, id: firstId + at } })),
		{ ...version, ...CONTINUE },
	);
	const bodies = z.sent(CREATE).map(({ body }) => body);
	expect(bodies).toHaveLength(output.filter(({ error }) => !error).length);
	return output.map((item) => ({
		...item,
		body: bodies.find(({ external_id }) => external_id === item.external_id),
	}));
}

const DOUBTFUL = [
	[a.woo({ status: 'delivered' }), 'shipped_elsewhere', /status is "delivered"/],
	[a.woo({ meta: { _wc_shipment_tracking_items: [{}] } }), 'shipped_elsewhere', /tracking_items/],
	[a.tiendanube({ shipping_status: 'partially_fulfilled' }), 'shipped_elsewhere', /in part/],
	[a.woo({ status: 'invoiced' }), 'unknown_status', /"invoiced"/],
	[a.woo({ meta: { has_sub_order: '1' } }), 'split_order', /sub-orders/],
	[a.shopify({ test: true }), 'test_order', /test order/],
	[a.woo({ meta: { is_production_mode: 'no' } }), 'test_order', /is_production_mode/],
	[recorded['virtual-only'], 'no_shipping_method', /no shipping method/],
	[recorded['plugin-express-paid'], 'booked_by_app', /will book it too/],
];

test('version 1.1 holds a doubtful order, and version 1 ships it with a warning', async () => {
	const orders = DOUBTFUL.map(([order]) => order);
	const held = await batch(orders);
	const shipped = await batch(orders, { version: {} });

	DOUBTFUL.forEach(([, code, evidence], at) => {
		expect(held[at].error).toMatchObject({ code, message: expect.stringMatching(evidence) });
		expect(shipped[at].warnings).toContainEqual(expect.stringMatching(evidence));
	});
});

test.each([{}, V1_1])(
	'what is plainly wrong never ships, whatever the options (%j)',
	async (version) => {
		const wrong = [
			[a.woo({ status: 'checkout-draft', date_paid: null }), 'unpaid'],
			[a.tiendanube({ payment_status: 'abandoned' }), 'unpaid'],
			[a.shopify({ notes: { 'Checkout-Method': 'pickup' } }), 'pickup'],
			[a.tiendanube({ fulfillments: [{ shipping: { type: 'pickup' } }] }), 'pickup'],
			[recorded['local-pickup'], 'pickup'],
			[recorded['plugin-express-completed'], 'already_shipped'],
			[a.shopify({ line_items: [a.shopifyLine(1, { fulfillable_quantity: 0 })] }), 'on_hold'],
			[a.tiendanube({ to: { address: 'No informado' } }), 'missing_value'],
			[{ ...api, order: recorded['virtual-only'] }, 'nothing_to_ship'],
			[{ order_items: [] }, 'unsupported_store'],
		];
		const options = { shipUnpaid: true, shipCompleted: true, holdFor: [] };
		const items = await batch(
			wrong.map(([order]) => order),
			{ options, version },
		);

		expect(items.map(({ error }) => error?.code)).toEqual(wrong.map(([, code]) => code));
	},
);

test("'Ready Statuses' ships a store's own status", async () => {
	const options = { readyStatuses: 'a-empacar, Invoiced' };
	const [ready, other] = await batch([a.woo({ status: 'invoiced' }), a.woo({ status: 'x' })], {
		options,
	});

	expect([ready.body.external_id, other.error.code]).toEqual(['WC-1', 'unknown_status']);
	expect(ready.warnings.join()).not.toMatch(/status/);
});

test("a waived order of Zipnova's plugin is booked as the buyer chose", async () => {
	const [{ body }] = await batch([recorded['plugin-express-paid']], { options: { holdFor: [] } });

	expect(body).toMatchObject({
		carrier_id: 903,
		service_type: 'express_delivery',
		logistic_type: 'carrier_pickup',
	});
});

test('a Chilean order with a code for its region, or in dollars, is held', async () => {
	const country = 'cl';
	const orders = [
		a.woo({ country, address: { city: 'LOS LAGOS', state: '357' } }),
		a.woo({ country, address: { state: '45' }, meta: { _shipping_comuna: 'cargando' } }),
		a.woo({ country, currency: 'USD' }),
		a.shopify({ country, currency: 'USD' }),
	];
	const codes = (await batch(orders, { country })).map(({ error }) => error.code);

	expect(codes).toEqual([
		'place_mismatch',
		'place_mismatch',
		'foreign_currency',
		'foreign_currency',
	]);
});

test('an edit or a cancellation after shipping leaves the shipment as it was', async () => {
	const order = a.woo();
	const again = [
		{ ...order, line_items: [a.wooLine(1), a.wooLine(2)] },
		a.woo({ to: { address_1: 'Otra 9' } }),
		{ ...order, status: 'cancelled' },
	];
	const run = (one) => z.output(fromStore({ options: a.SIZES }), [one], { ...V1_1, ...CONTINUE });
	const items = [];
	for (const one of [order, ...again]) items.push(...(await run(one)));

	expect(items.map((item) => item.error?.code ?? item.already_existed)).toEqual([
		false,
		true,
		true,
		'cancelled',
	]);
	expect(items[2].warnings.join()).toMatch(/street/);
	expect([z.sent(CREATE).length, z.live().length]).toEqual([1, 1]);
});

test('the orders of a running WooCommerce store ship with their real weights and text', async () => {
	const names = [
		'classic-plain',
		'block-other-address',
		'escaped-text',
		'coupon-tax',
		'refunded-line',
		'cash-on-delivery',
	];
	const whole = { ...recorded['refunded-line'], id: 1, refunds: [] };
	const [plain, other, escaped, coupon, refunded, cash, grill] = await batch([
		...names.map((name) => ({ ...api, order: recorded[name] })),
		{ ...api, order: whole, refunds: [] },
	]);

	expect(plain.body).toMatchObject({
		declared_value: 20000,
		destination: { document: '30123456', street_number: '1234', street_extras: 'Piso 4 B' },
		items: [{ weight: 350, length: 12, width: 12, height: 14 }, {}],
	});
	expect(other.body.destination).toMatchObject({
		name: "Bruno D'Alessandro",
		document: '28999111',
	});
	expect(escaped.body).toMatchObject({
		destination: { street_extras: 'Local "A" & B' },
		items: [{ description: `Mate & Bombilla D'Oro "XL"` }],
	});
	expect(coupon.body.declared_value).toBe(25981.49);
	expect(refunded.body.items.map(({ sku }) => sku)).toEqual(['MATE-01', 'MATE-01']);
	expect(cash.error.code).toBe('unpaid');
	expect(grill.body.items[2]).toMatchObject({ weight: 28500, length: 90, width: 55, height: 40 });
});

test('what an order keeps in unusual places is found', async () => {
	const filler = { name: 'No informado No informado', phone: 'No informado' };
	const held = a.shopifyLine(2, { fulfillable_quantity: 0 });
	const amazon = a.shopifyLine(3, { fulfillment_service: 'amazon_fulfillment' });
	const [company, contact, phone, lines] = await batch([
		a.woo({ address: { first_name: '', last_name: '', company: 'Ejemplo SRL' } }),
		a.tiendanube({ to: filler }),
		a.shopify({ to: { phone: '' }, shipping_lines: [{ phone: '3415550188' }] }),
		a.shopify({ line_items: [a.shopifyLine(1), held, amazon] }),
	]);
	const [invoiced] = await batch(
		[
			a.woo({
				country: 'mx',
				address: { address_2: 'Col. Americana' },
				to: { address_1: '' },
				meta: { _billing_colonia_factura: 'Zona Industrial' },
			}),
		],
		{ country: 'mx', firstId: 5 },
	);

	expect(company.body.destination.name).toBe('Ejemplo SRL');
	expect(contact.body.destination).toMatchObject({ name: 'Persona Ejemplo', phone: '3415550100' });
	expect(phone.body.destination.phone).toBe('3415550188');
	expect(lines.body).toMatchObject({ items: [{ sku: 'P1' }], declared_value: 9000 });
	expect(lines.warnings.join()).toMatch(/"Product 2" has 1 on hold.*"Product 3" was left out/);
	expect(invoiced.body.destination.city).toBe('Americana');
});

// Invented orders in the shape of real ones. The expected results are model-labelled.
test.each(hard)('$name', async ({ country, parameters, input, expect: { sent = {}, refused } }) => {
	z.moveTo(country);
	const [error] = await z.errors(parameters, [input], V1_2);
	const bodies = z.sent(CREATE).map(({ body }) => body);

	if (refused) expect(`${error?.message} ${error?.description}`).toMatch(new RegExp(refused, 'i'));
	else expect(error).toBeUndefined();
	expect(bodies).toHaveLength(refused ? 0 : 1);
	for (const [path, value] of Object.entries(sent)) expect(valueAt(bodies[0], path)).toBe(value);
});

const outcomes = (items) => items.map(({ error }) => error?.code ?? 'ships');
const by = (method_title) => a.woo({ shipping_lines: [{ method_id: 'flat_rate', method_title }] });

test("'Ship Cash on Delivery' ships no other unpaid order", async () => {
	const unpaid = (status, payment_method) => a.woo({ status, payment_method, date_paid: null });
	const pending = (name, financial_status = 'pending') =>
		a.shopify({ financial_status, payment_gateway_names: [name] });
	const orders = [
		[recorded['cash-on-delivery'], 'ships'],
		[pending('Cash on Delivery (COD)'), 'ships'],
		[a.tiendanube({ payment_status: 'pending', gateway_name: 'Pago contra entrega' }), 'ships'],
		[unpaid('pending', 'cod'), 'unpaid'],
		[unpaid('on-hold', 'bacs'), 'unpaid'],
		[unpaid('processing', 'bacs'), 'unpaid'],
		[unpaid('cancelled', 'cod'), 'cancelled'],
		[pending('Bank Deposit'), 'unpaid'],
		[pending('Cash on Delivery (COD)', 'expired'), 'unpaid'],
		[a.tiendanube({ payment_status: 'pending', gateway_name: 'Efectivo' }), 'unpaid'],
		[a.tiendanube({ payment_status: 'abandoned', gateway_name: 'Contra entrega' }), 'unpaid'],
	];
	const inputs = orders.map(([order]) => order);
	const on = await batch(inputs, { options: { shipCashOnDelivery: true }, version: V1_2 });
	const off = await batch(inputs.slice(0, 3), { version: V1_2 });

	expect(outcomes(on)).toEqual(orders.map(([, outcome]) => outcome));
	expect(outcomes(off)).toEqual(['unpaid', 'unpaid', 'unpaid']);
});

test("'Shipping Methods' ships only the methods that it names", async () => {
	const orders = [
		[by('ENVIO ESTANDAR (3 días)'), 'ships'],
		[a.shopify({ shipping_lines: [{ title: 'A domicilio', source: 'OCA' }] }), 'ships'],
		[a.tiendanube({ shipping_option: 'OCA e-Pak' }), 'ships'],
		[by('Moto local'), 'other_method'],
		[by('Envío en moto, tarifa estándar'), 'other_method'],
		[a.woo({ shipping_lines: [] }), 'other_method'],
		[a.woo({ shipping_lines: undefined }), 'missing_value'],
	];
	const items = await batch(
		orders.map(([order]) => order),
		{ options: { shippingMethods: 'Envío estándar, oca' }, version: V1_2 },
	);

	expect(outcomes(items)).toEqual(orders.map(([, outcome]) => outcome));
});

test("a carrier's branch is held by version 1.2, and older versions warn", async () => {
	const orders = [
		by('Envío a sucursal Correo Argentino'),
		a.woo({ meta: { sucursal_oca_destino: '57' } }),
	];
	const held = await batch(orders, { version: V1_2 });
	const warned = await batch(orders);
	const pointed = await z.output(
		fromStore({ overrides: { pointId: 500041 }, options: a.SIZES, rateChoice: 'cheapest' }),
		[{ ...woo, meta_data: orders[1].meta_data }],
		V1_2,
	);

	expect(outcomes(held)).toEqual(['carrier_branch', 'carrier_branch']);
	for (const { warnings } of warned) expect(warnings.join()).toMatch(/carrier's branch/);
	expect(z.lastBody(CREATE).destination.point_id).toBe(500041);
	expect(String(pointed[0].warnings)).not.toMatch(/branch/);
});

test('fallbacks fill only what the order lacks, with a warning', async () => {
	const options = { fallbackPhone: '1155550100', fallbackEmail: 'orders@example.com' };
	const [whole, bare] = await batch([a.shopify(), a.shopify({ email: '', to: { phone: null } })], {
		options,
		version: V1_2,
	});

	expect(whole.body.destination).toMatchObject({
		phone: '3415550100',
		email: 'persona@example.com',
	});
	expect(bare.body.destination).toMatchObject({ phone: '1155550100', email: 'orders@example.com' });
	expect(String(whole.warnings)).not.toMatch(/Fallback/);
	expect(bare.warnings.join()).toMatch(/'Fallback Email'.*'Fallback Phone'/);
});

test('a contact that is none is held by version 1.2, and stays refused in older versions', async () => {
	const orders = [
		a.shopify({ to: { phone: '-' } }),
		a.woo({ meta: { _billing_dni: '-' } }),
		a.shopify({ notes: { DNI: 'no tengo' } }),
	];

	expect(outcomes(await batch(orders, { version: V1_2 }))).toEqual(Array(3).fill('bad_contact'));
	expect(outcomes(await batch(orders))).toEqual(Array(3).fill('missing_value'));
});

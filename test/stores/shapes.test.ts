import jumpseller from '../../examples/data/jumpseller-order.json';
import graphql from '../../examples/data/shopify-order-graphql.json';
import tiendanube from '../../examples/data/tiendanube-order-2025-03.json';
import vtex from '../../examples/data/vtex-order.json';
import recorded from './fixtures/woocommerce-orders.json';
import { read, saleOf, shopify, tiendanube as oldTiendanube, verdict, woo } from './orders';

const CL = { country: 'cl' };
const CASH = { ...CL, shipCashOnDelivery: true };

/** A copy with the values at some paths replaced. */
function changed(order, changes) {
	const copy = structuredClone(order);
	for (const [path, value] of Object.entries(changes)) {
		const keys = path.split('.');
		const parent = keys.slice(0, -1).reduce((record, key) => record[key], copy);
		if (value === undefined) delete parent[keys.at(-1)];
		else parent[keys.at(-1)] = value;
	}
	return copy;
}

describe('Shopify GraphQL', () => {
	const { order } = graphql.data;

	test('reads as the webhook does, from nodes or edges', () => {
		const edges = order.lineItems.nodes.map((node) => ({ node }));
		for (const input of [graphql, { body: graphql }, { ...order, lineItems: { edges } }]) {
			expect(read(input, CL)).toMatchObject({
				external_id: read(shopify({ id: 5000000001 })).external_id,
				declared_value: 31980,
				destination: { document: '11111111-1', street_number: '360', city: 'Providencia' },
				items: [{ sku: 'TET-1', weight: 850 }, {}],
			});
		}
	});

	test.each([
		[{ displayFinancialStatus: 'PENDING' }, 'unpaid'],
		[{ cancelledAt: '2026-12-02' }, 'cancelled'],
		[{ cancelledAt: undefined }, 'not_an_order'],
		[{ test: true }, 'test_order'],
		[{ 'lineItems.pageInfo.hasNextPage': true }, 'not_an_order'],
		[{ 'lineItems.nodes.0.currentQuantity': 0 }, 'nothing_to_ship'],
		[{ 'lineItems.nodes.0.unfulfilledQuantity': 0 }, 'nothing_to_ship'],
		[{ 'lineItems.nodes.0.variant': null }, 'ships'],
		[{ 'fulfillmentOrders.nodes.0.status': 'ON_HOLD' }, 'on_hold'],
		[{ 'fulfillmentOrders.nodes.0.deliveryMethod.methodType': 'PICK_UP' }, 'pickup'],
		[{ 'fulfillmentOrders.nodes.0.deliveryMethod.methodType': 'PICKUP_POINT' }, 'carrier_branch'],
		[{ 'fulfillmentOrders.nodes.0.deliveryMethod.methodType': 'LOCAL' }, 'own_delivery'],
		[{ 'fulfillmentOrders.nodes.0.deliveryMethod.methodType': 'RETAIL' }, 'nothing_to_ship'],
		[{ 'fulfillmentOrders.nodes.0.deliveryMethod.methodType': 'NONE' }, 'nothing_to_ship'],
		[{ 'fulfillmentOrders.nodes.1': { deliveryMethod: { methodType: 'NONE' } } }, 'ships'],
		[
			{ 'fulfillmentOrders.nodes.1': { deliveryMethod: { methodType: 'RETAIL' } } },
			'ambiguous_value',
		],
		[
			{ 'fulfillmentOrders.nodes.1': { deliveryMethod: { methodType: 'PICK_UP' } } },
			'ambiguous_value',
		],
		[{ 'fulfillmentOrders.nodes.0.status': 'CLOSED' }, 'nothing_to_ship'],
		[{ 'fulfillmentOrders.nodes': [] }, 'not_ready'],
		[{ 'fulfillmentOrders.pageInfo': { hasNextPage: true } }, 'not_an_order'],
		[{ fulfillmentOrders: undefined }, 'ships'],
		[{ 'shippingLines.nodes.0.source': 'Zipnova' }, 'booked_by_app'],
	])('with %j: %s', (changes, expected) => {
		expect(verdict(changed(order, changes), CL)).toBe(expected);
	});

	test('older versions ship an order whose fulfillment orders are hidden', () => {
		const hidden = changed(order, { 'fulfillmentOrders.nodes': [] });
		expect(verdict(hidden, { ...CL, version: 1.1 })).toBe('ships');
	});

	test('cash on delivery is told by the gateway', () => {
		const changes = {
			displayFinancialStatus: 'PENDING',
			paymentGatewayNames: ['cash_on_delivery'],
		};
		expect(verdict(changed(order, changes), CASH)).toBe('ships');
	});

	describe("with its fulfillment orders' lines", () => {
		const [line] = order.lineItems.nodes;
		const part = (
			id,
			{ methodType = 'SHIPPING', name = 'Bodega', status = 'OPEN', left = 2 } = {},
		) => ({
			status,
			assignedLocation: { name },
			deliveryMethod: { methodType },
			lineItems: { nodes: [{ remainingQuantity: left, lineItem: { id } }] },
		});
		const having = (...nodes) =>
			changed(order, {
				'lineItems.nodes': ['A', 'B'].map((id) => ({ ...line, id, sku: id, name: id })),
				fulfillmentOrders: { nodes },
			});

		test.each([
			[[], 'AA', /"B" was left out: no open fulfillment order/],
			[[part('B', { status: 'CLOSED' })], 'AA', /"B" was left out/],
			[[part('B', { methodType: 'PICK_UP' })], 'AA', /"B" was left out: it is for store pickup/],
			[[part('B', { methodType: 'RETAIL' })], 'AA', /"B" was left out: it is handed over/],
			[[part('B', { name: 'Printful' })], 'AA', /"Printful" fulfils it/],
			[[part('B', { status: 'ON_HOLD' })], 'AA', /"B" has 2 on hold/],
			[[part('B', { left: 1 })], 'AAB', /"B" was left out/],
			[[part('B', { name: 'Tienda' })], 'AABB', /several locations/],
			[[part('B')], 'AABB', /^$/],
		])('only open ones ship (%#)', (others, skus, warning) => {
			const { items, warnings } = read(having(part('A'), ...others), CL);
			expect(items.map(({ sku }) => sku).join('')).toBe(skus);
			expect(warnings.join()).toMatch(warning);
		});

		test.each([
			[{ status: 'ON_HOLD' }, 'on_hold'],
			[{ methodType: 'PICK_UP' }, 'pickup'],
			[{ methodType: 'LOCAL' }, 'own_delivery'],
			[{ name: 'Printful' }, 'nothing_to_ship'],
		])('an only one with %j: %s', (changes, expected) => {
			expect(verdict(having(part('A', changes)), CL)).toBe(expected);
		});
	});

	test("a failed query is told in Shopify's words", () => {
		expect(() => read({ errors: [{ message: 'Throttled' }] })).toThrow(
			/no order in it: "Throttled"/,
		);
	});
});

describe("Tiendanube's fulfillment orders", () => {
	const [point] = tiendanube.fulfillments;
	const home = { ...point, shipping: { type: 'ship', consumer_cost: { value: 100 } } };
	const inStore = changed(point, { 'shipping.carrier.code': 'locale', 'shipping.extras': {} });
	const sent = { ...home, status: 'DISPATCHED', tracking_info: { code: 'A1' } };
	const having = (...fulfillments) => ({ ...tiendanube, fulfillments });

	test("a carrier's point is shipped to, with the rate that the buyer chose", () => {
		expect(read(tiendanube)).toMatchObject({
			external_id: 'TN-1900000001',
			destination: { point_id: 5231, document: '30111222' },
			buyersChoice: { carrier_id: 208, service_type: 'pickup_point' },
			doubts: [],
		});
	});

	test('a home delivery takes its address and cost from the fulfillment order', () => {
		const body = read(having(home));
		expect(body).toMatchObject({
			destination: {
				street: 'Los Tilos',
				street_number: '450',
				street_extras: 'Centro',
				zipcode: '5000',
			},
			items: [{ sku: 'PAV-1', description: 'Pava', weight: 850, length: 23 }, {}],
			declared_value: 51999.8,
		});
		expect(body.payment().shipping_paid_amount).toBe(100);
	});

	test.each([
		[sent, /has been dispatched/],
		[inStore, /store pickup/],
	])('only the part that is waiting goes (%#)', (other, warning) => {
		const shipping_status = other === sent ? 'partially_fulfilled' : 'unpacked';
		expect(read({ ...having(other, home), shipping_status })).toMatchObject({
			items: [{}, {}],
			doubts: [],
			warnings: [expect.stringMatching(warning)],
		});
	});

	test('two locations make one shipment, with a warning', () => {
		const body = read(having(home, changed(home, { 'assigned_location.location_id': 'B' })));
		expect([body.items.length, body.warnings]).toEqual([4, [expect.stringMatching(/locations/)]]);
	});

	test.each([
		[having(inStore), 'pickup'],
		[having(sent), 'already_shipped'],
		[having(changed(home, { tracking_info: { code: 'A1' } })), 'shipped_elsewhere'],
		[having(changed(home, { status: 'LOST' })), 'unknown_status'],
		[having(changed(home, { 'shipping.type': 'non-shippable' })), 'nothing_to_ship'],
		[having(changed(point, { 'shipping.option.reference': 'OCA-1' })), 'missing_value'],
		[having(changed(point, { 'shipping.carrier.name': 'Zipnova' })), 'booked_by_app'],
		[having(home, changed(home, { 'destination.number': '1' })), 'ambiguous_value'],
		[having(home, point), 'ambiguous_value'],
		[having(), 'not_ready'],
		[having(point.id), 'not_ready'],
		[oldTiendanube({ fulfillments: [point.id] }), 'ships'],
		[oldTiendanube({ fulfillments: [{ destination: { zipcode: '2000' } }] }), 'ships'],
		[oldTiendanube({ fulfillments: [{ status: 'DISPATCHED' }] }), 'already_shipped'],
		[
			oldTiendanube({ fulfillments: [{ status: 'DISPATCHED' }, { status: 'PACKED' }] }),
			'shipped_elsewhere',
		],
		[oldTiendanube({ shipping_pickup_type: 'pickup', shipping: 'api_5' }), 'missing_value'],
		[
			oldTiendanube({ shipping_pickup_type: 'pickup', fulfillments: [{ status: 'PACKED' }] }),
			'pickup',
		],
	])('order %#', (order, expected) => {
		expect(verdict(order)).toBe(expected);
	});
});

describe('VTEX', () => {
	const [item] = vtex.items;
	const [row] = vtex.shippingData.logisticsInfo;
	const twoLines = (second) =>
		changed(vtex, {
			items: [item, { ...item, refId: 'B' }],
			'shippingData.logisticsInfo': [row, { ...row, itemIndex: 1, ...second }],
		});

	test('prices are hundredths, and the comuna is the neighborhood', () => {
		const body = read(vtex, CL);
		expect(body).toMatchObject({
			external_id: 'VT-1500000000001-01',
			declared_value: 31980,
			destination: {
				name: 'Ana Ejemplo',
				document: '11111111-1',
				street_number: '360',
				city: 'Viña del Mar',
			},
			items: [{ sku: 'TET-1', weight: 850, length: 23, width: 20, height: 18 }, {}],
			warnings: [],
		});
		expect(body.payment()).toMatchObject({
			created_at: '2026-12-01T14:05:00+00:00',
			total_amount: 36970,
			shipping_paid_amount: 4990,
		});
	});

	test('measures of 1 are no measures, unless the unit is given', () => {
		const dimension = { weight: 1, length: 1, width: 1, height: 1 };
		const order = changed(vtex, { 'items.0.additionalInfo': { dimension } });
		expect(read(order, CL)).toMatchObject({
			items: [{ weight: 500, length: 20 }, {}],
			warnings: [expect.stringMatching(/weight_unit/)],
		});
		expect(read({ order, weight_unit: 'kg' }, CL).items[0].weight).toBe(1000);
	});

	test("'Ready Statuses' vouches for a wait, but not for the buyer's time to cancel", () => {
		const named = (status) => verdict({ ...vtex, status }, { ...CL, readyStatuses: [status] });
		expect([named('ready-for-invoicing'), named('window-to-cancel')]).toEqual(['ships', 'on_hold']);
	});

	test('cash on delivery is told by the payment system', () => {
		const paying = (paymentSystemName) => {
			const paymentData = { transactions: [{ payments: [{ paymentSystemName }] }] };
			return verdict({ ...vtex, status: 'payment-pending', paymentData }, CASH);
		};
		expect([paying('Pago contra entrega'), paying('Visa')]).toEqual(['ships', 'unpaid']);
	});

	test('two warehouses make one shipment, with a warning', () => {
		const order = changed(twoLines({ deliveryIds: [{ warehouseId: '2' }] }), {
			'shippingData.logisticsInfo.0.deliveryIds': [{ warehouseId: '1' }],
		});
		expect(read(order, CL).warnings).toEqual([expect.stringMatching(/several locations/)]);
	});

	test('lines that are picked up or invoiced are left out', () => {
		const packages = [{ type: 'Output', items: [{ itemIndex: 0, quantity: 1 }] }];
		const mixed = twoLines({ deliveryChannel: 'pickup-in-point', addressId: 'p' });
		expect(read({ ...mixed, packageAttachment: { packages } }, CL)).toMatchObject({
			items: [{ sku: 'TET-1' }],
			doubts: ['shipped_elsewhere'],
		});
		expect(verdict(twoLines({ addressId: 'a2' }), CL)).toBe('ambiguous_value');
	});

	test.each([
		[{ status: 'payment-pending' }, 'unpaid'],
		[{ status: 'window-to-cancel' }, 'on_hold'],
		[{ status: 'cancellation-requested' }, 'cancelled'],
		[{ status: 'invoiced' }, 'already_shipped'],
		[{ status: 'order-creation-error' }, 'unpaid'],
		[{ status: 'waiting-ffmt-authorization' }, 'on_hold'],
		[{ 'shippingData.logisticsInfo.0.selectedDeliveryChannel': 'pickup-in-point' }, 'pickup'],
		[{ 'shippingData.address.addressType': 'pickup' }, 'pickup'],
		[
			{ 'shippingData.address.addressType': 'pickup', 'shippingData.logisticsInfo': undefined },
			'pickup',
		],
		[{ 'shippingData.logisticsInfo.0.selectedSla': 'Sucursal Chilexpress' }, 'carrier_branch'],
		[{ status: 'novel' }, 'unknown_status'],
		[{ 'shippingData.logisticsInfo.0.deliveryChannel': 'pickup-in-point' }, 'pickup'],
		[{ 'shippingData.address.country': 'ARG' }, 'wrong_country'],
	])('with %j: %s', (changes, expected) => {
		expect(verdict(changed(vtex, changes), CL)).toBe(expected);
	});
});

describe('Jumpseller', () => {
	test('the comuna is the municipality, and a weight needs its unit', () => {
		const body = read({ body: jumpseller }, CL);
		expect(body).toMatchObject({
			external_id: 'JS-1057',
			declared_value: 31980,
			destination: {
				name: 'Ana Ejemplo',
				document: '11.111.111-1',
				phone: '+56900000001',
				street_number: '360',
				city: 'Providencia',
				state: 'RM (Metropolitana)',
			},
			items: [{ weight: 500 }, {}],
			warnings: [expect.stringMatching(/no unit/)],
		});
		expect(body.payment().created_at).toBe('2026-12-01T14:05:00+00:00');
		expect(read({ ...jumpseller, weight_unit: 'kg' }, CL)).toMatchObject({
			items: [{ weight: 850 }, {}],
			warnings: [],
		});
	});

	test("cash on delivery is told by the payment method's name", () => {
		const paying = (payment_method_name) =>
			verdict({ ...jumpseller.order, status_enum: 'pending_payment', payment_method_name }, CASH);
		expect([paying('Pago al recibir'), paying('Transferencia')]).toEqual(['ships', 'unpaid']);
	});

	test.each([
		[{ status_enum: undefined, shipment_status_enum: undefined }, 'ships'],
		[{ 'shipping_address.street_number': null, 'shipping_address.address': 'Lira 5' }, 'ships'],
		[{ status_enum: 'pending_payment' }, 'unpaid'],
		[{ status_enum: 'canceled' }, 'cancelled'],
		[{ shipment_status_enum: 'in_transit' }, 'already_shipped'],
		[{ tracking_number: 'A1' }, 'shipped_elsewhere'],
		[{ shipping_option: 'store_pickup' }, 'pickup'],
		[{ shipping_branch: { id: 7, name: 'Centro' } }, 'carrier_branch'],
		[{ shipping_branch: { id: null, name: null } }, 'ships'],
		[{ 'products.0.type': 'gift_card' }, 'nothing_to_ship'],
		[{ shipping_required: false }, 'nothing_to_ship'],
	])('with %j: %s', (changes, expected) => {
		expect(verdict(changed(jumpseller.order, changes), CL)).toBe(expected);
	});
});

test.each([
	[{ id: 2, status: 'paid', order_items: [] }, 'unsupported_store'],
	[{ shipment: { logistic: { mode: 'me1' }, destination: {} }, orders: [] }, 'unsupported_store'],
	[{ body: { topic: 'orders_v2', resource: '/orders/2' } }, 'unsupported_store'],
	[{ OrderId: '1500000000001-01', State: 'ready-for-handling' }, 'not_an_order'],
	[{ data: { order: null } }, 'not_an_order'],
	[woo({ id: null }), 'not_an_order'],

	[{ body: JSON.stringify(woo()) }, 'ships'],
])('input %# is told apart', (input, expected) => {
	expect(verdict(input)).toBe(expected);
});

test.each([
	[{ id: 5, store_id: 1, products: [], shipping_option: 'Envío' }, /Tiendanube checkout or draft/],
	[oldTiendanube({ store_id: 1, shipping_address: 'Mitre' }), /Tiendanube checkout or draft/],
	[{ data: { orders: { nodes: [graphql.data.order] } } }, /list of orders/],
	[{ orders: [shopify()] }, /list of orders/],
	[[woo()], /list of orders/],
	[{ error: { code: 'missing_column', message: 'No street' } }, /no order in it: "No street"/],
])('input %# is called what it is', (input, message) => {
	expect(() => read(input)).toThrow(message);
});

test('an order that cannot ship still tells which it is', () => {
	const order = woo({
		status: 'cancelled',
		number: 'A-12',
		address: { address_2: 'x'.repeat(3000) },
	});
	const sale = saleOf({ order, products: [{ id: 1, weight: '2' }] });

	expect(sale.order).toMatchObject({
		store: 'woocommerce',
		id: '7001',
		number: 'A-12',
		raw: order,
	});
	expect([sale.externalId, sale.findings[0].code]).toEqual(['WC-7001', 'cancelled']);
});

test('an order with any one value lost or of the wrong kind ships, or is refused with a reason', () => {
	const pathsOf = (value, prefix) =>
		Object.entries(value).flatMap(([key, entry]) => [
			prefix + key,
			...(entry && typeof entry === 'object' ? pathsOf(entry, `${prefix}${key}.`) : []),
		]);
	const JUNK = [null, undefined, '', -1, true, [], [null], {}, 'x'.repeat(3000)];
	let seed = 7;
	const pick = (list) => list[(seed = (seed * 48271) % 2147483647) % list.length];
	const samples = [
		[graphql, CL],
		[vtex, CL],
		[jumpseller, CL],
		[tiendanube],
		[shopify()],
		[recorded.variations],
	];

	for (const [order, settings] of samples) {
		const paths = pathsOf(order, '');
		for (let round = 0; round < 60; round++) {
			const changes = { [pick(paths)]: pick(JUNK) };
			expect([changes, verdict(changed(order, changes), settings)]).toEqual([
				changes,
				expect.any(String),
			]);
		}
	}
});

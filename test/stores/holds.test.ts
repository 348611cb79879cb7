import { read, shopify, shopifyLine, tiendanube, verdict, woo, wooLine } from './orders';

const WAIVED = { shipUnpaid: true, shipCompleted: true };

test.each([
	// Status, as it is, with both switches on, and named as ready.
	['processing', 'ships', 'ships', 'ships'],
	['on-hold', 'unpaid', 'ships', 'unpaid'],
	['completed', 'already_shipped', 'ships', 'already_shipped'],
	['cancelled', 'cancelled', 'cancelled', 'cancelled'],
	['failed', 'unpaid', 'unpaid', 'unpaid'],
	['checkout-draft', 'unpaid', 'unpaid', 'unpaid'],
	['delivered', 'shipped_elsewhere', 'shipped_elsewhere', 'ships'],
	['wc-in_preparation', 'shipped_elsewhere', 'shipped_elsewhere', 'ships'],
	['invoiced', 'unknown_status', 'unknown_status', 'ships'],
])('WooCommerce status %s', (status, ...expected) => {
	const readyStatuses = ['other', `wc-${status.replace('wc-', '').toUpperCase()}`];
	const verdicts = [{}, WAIVED, { readyStatuses }].map((one) => verdict(woo({ status }), one));
	expect(verdicts).toEqual(expected);
});

test.each([
	[shopify({ financial_status: 'authorized' }), 'ships'],
	[shopify({ financial_status: 'expired' }), 'unpaid'],
	[shopify({ financial_status: 'disputed' }), 'unknown_status'],
	[shopify({ fulfillment_status: 'on_hold' }), 'on_hold'],
	[shopify({ payment_gateway_names: ['bogus'] }), 'test_order'],
	[tiendanube({ payment_status: 'pending' }), 'ships'],
	[tiendanube({ payment_status: 'abandoned' }), 'unpaid'],
	[tiendanube({ shipping_status: 'shipped' }), 'ships'],
	[tiendanube({ shipping_status: 'shipped', shipping_tracking_number: 'A1' }), 'shipped_elsewhere'],
	[tiendanube({ shipping_status: 'returned' }), 'unknown_status'],
	[woo({ status: 'completed', meta: { _tracking_number: 'A1' } }), 'shipped_elsewhere'],
])('with both switches on, order %#', (order, expected) => {
	expect(verdict(order, WAIVED)).toBe(expected);
});

test('a ready status vouches neither for payment nor against tracking', () => {
	const ready = { readyStatuses: ['invoiced'] };
	expect(verdict(woo({ status: 'invoiced', date_paid: null }), ready)).toBe('unpaid');
	expect(verdict(woo({ status: 'invoiced', meta: { tracking_code: '1A' } }), ready)).toBe(
		'shipped_elsewhere',
	);
});

test.each([
	['_wc_shipment_tracking_items', [{ tracking_number: '1' }], 'shipped_elsewhere'],
	['_wc_shipment_tracking_items', [], 'ships'],
	['_wc_shipment_tracking_items', 'a:0:{}', 'ships'],
	['transportOrderNumbers', ['7120'], 'shipped_elsewhere'],
	['_aftership_tracking_number', '', 'ships'],
	['Número de seguimiento', '360000', 'shipped_elsewhere'],
	['_order_andreani_numero_de_envio', '360000012345670', 'shipped_elsewhere'],
	['starken_orden_flete', '222333444', 'shipped_elsewhere'],
	['Guía', '8055241528', 'shipped_elsewhere'],
	['Guía', 'Talles 2026', 'ships'],
	['Número de envío', '123', 'ships'],
	['_fulfillment_status', 'partially_fulfilled', 'shipped_elsewhere'],
	['_fulfillment_status', 'unfulfilled', 'ships'],
	['_affiliate_tracking_code', 'ana', 'ships'],
	['_tracking_consent', 'yes', 'ships'],
	['is_production_mode', 'no', 'test_order'],
	['is_production_mode', false, 'test_order'],
	['is_production_mode', 'yes', 'ships'],
	['is_production_mode', '', 'ships'],
	['_wcpay_mode', 'test', 'test_order'],
	['_wcpay_mode', 'prod', 'ships'],
	['has_sub_order', true, 'split_order'],
	['has_sub_order', '0', 'ships'],
	['zippin_shipping_info', 'a:4:{s:10:"carrier_id";N;}', 'booked_by_app'],
	['Checkout-Method', 'pickup', 'pickup'],
	['Checkout-Method', 'delivery', 'ships'],
	['delivery_type', 'Store Pickup', 'pickup'],
	['Tipo de entrega', 'Retiro en tienda', 'pickup'],
	['Barrio', 'Retiro', 'ships'],
	['_order_andreani_created', '1', 'shipped_elsewhere'],
	['_order_andreani_created', '0', 'ships'],
	['_enviopack_shipment_id', '77', 'shipped_elsewhere'],
	['_andreani_service_label', 'Estándar', 'ships'],
	['_invoice_created', '1', 'ships'],
	['_andreani_sucursal_nombre', 'Centro', 'carrier_branch'],
	['_andreani_sucursal_nombre', '', 'ships'],
	['_correoargentino_chosen_branch', 'B0107', 'carrier_branch'],
	['sucursal_oca_destino', 57, 'carrier_branch'],
	['sucursal_oca_origen', 57, 'ships'],
	['isPudoSelected', 'pudoShipping', 'carrier_branch'],
	['isPudoSelected', 'normalShipping', 'ships'],
	['Sucursal', 'Centro', 'ships'],
])('the field %s with %j: %s, in any store', (name, value, expected) => {
	const fields = { [name]: value };
	const orders = [woo({ meta: fields }), shopify({ notes: fields }), tiendanube({ extra: fields })];
	expect(orders.map((order) => verdict(order))).toEqual(Array(3).fill(expected));
});

test.each([
	[woo({ shipping_lines: [{ method_id: 'zippin' }] }), 'booked_by_app'],
	[shopify({ shipping_lines: [{ source: 'Zipnova Envíos' }] }), 'booked_by_app'],
	[shopify({ shipping_lines: [{ title: 'Por Zipnova', source: 'shopify' }] }), 'ships'],
	[tiendanube({ shipping_carrier_name: 'Zippin' }), 'booked_by_app'],
	[woo({ shipping_lines: [{ method_id: 'local_pickup_plus' }] }), 'pickup'],
	[woo({ shipping_lines: [{ method_title: 'Retiro en el local' }] }), 'pickup'],
	[woo({ shipping_lines: [{ method_title: 'Retira por nuestro taller' }] }), 'pickup'],
	[woo({ shipping_lines: [{ method_title: 'Retiro, Recoleta y Palermo' }] }), 'ships'],
	[woo({ shipping_lines: [] }), 'no_shipping_method'],
	[shopify({ shipping_lines: [{ is_removed: true }] }), 'no_shipping_method'],
	[woo({ shipping_lines: undefined }), 'ships'],
	[
		shopify({ shipping_address: null, line_items: [shopifyLine(1, { requires_shipping: false })] }),
		'nothing_to_ship',
	],
	[shopify({ to: { country_code: 'UY' } }), 'wrong_country'],
])('the shipping method of order %#', (order, expected) => {
	expect(verdict(order)).toBe(expected);
});

test.each([
	[{ tracking_number: 'A1' }, 'shipped_elsewhere'],
	[{ _vi_wot_order_item_tracking_data: '[{"tracking_number":"EJ1234567"}]' }, 'shipped_elsewhere'],
	[{ _vi_wot_order_item_tracking_data: '[{"tracking_number":""}]' }, 'ships'],
	[{ Mode: 'Test', Número: '10' }, 'ships'],
])("a WooCommerce line's or shipping line's meta %j: %s", (meta, expected) => {
	const lines = [wooLine(1, { meta })];
	const orders = [woo({ line_items: lines }), woo({ shipping_lines: lines })];
	expect(orders.map((order) => verdict(order))).toEqual([expected, expected]);
});

test("an app's pickup that has a point is a carrier's", () => {
	const order = shopify({ notes: { 'Checkout-Method': 'pickup' } });
	expect(read(order, { overrides: { pointId: 7 } }).destination.point_id).toBe(7);
});

test('a quote has no doubts', () => {
	expect(verdict(shopify({ test: true, financial_status: 'expired' }), { purpose: 'quote' })).toBe(
		'ships',
	);
});

test("the buyer's rate goes with the buyer's place, and is dropped with it", () => {
	const rate = { carrier_id: 901, service_type: 'pickup_point', logistic_type: 'carrier_dropoff' };
	const orders = [
		woo({ meta: { zippin_shipping_info: { ...rate, carrier_id: '901', point_id: '500041' } } }),
		shopify({ shipping_lines: [{ code: 'zn-901-pickup_point-carrier_dropoff-500041' }] }),
	];
	for (const order of orders) {
		expect(read(order)).toMatchObject({ buyersChoice: rate, destination: { point_id: 500041 } });
		expect(read(order, { overrides: { pointId: 9 } }).buyersChoice).toBeUndefined();
		expect(read(order, { overrides: { street: 'Mitre 4' } }).buyersChoice).toBeUndefined();
	}
});

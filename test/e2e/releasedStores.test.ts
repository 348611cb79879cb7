// The store examples of version 0.2.0, as users imported them. Those files never change, so only what
// depends on the nodes is tested. Most tests swap in the webhook trigger, which can repeat its events.
import { waitFor } from '../../dev/processes';
import { publishSync } from '../../dev/stores/example';
import { product } from '../../dev/stores/shops';
import { useN8n } from './n8n';
import { useShop } from './releasedRig';

const n8n = useN8n();
const bought = () => n8n.sim.state.shipments.map((one) => one.external_id);
const UNTOUCHED = { link: undefined, number: undefined, isDelivered: false };
const trackingOf = (shipment) => ({
	link: shipment.tracking,
	number: shipment.carrier_tracking_id,
});

/** Sends Zipnova's events so far once more, newest first. */
async function repeatBackwards(shop) {
	for (const { url, body } of [...n8n.sim.deliveries].reverse()) {
		await shop.after(n8n.post(url, body));
	}
}

/** Two deliveries of one status, which have both read the store before either writes. */
async function race(shop, shipment, status, write) {
	shop.store.pairUp(write);
	await shop.after(n8n.sim.setStatus(shipment.id, status), n8n.sim.setStatus(shipment.id, status));
}

describe.each(['WooCommerce', 'Shopify', 'Tiendanube'])('%s', (name) => {
	const shop = useShop(n8n, name);

	test('every event twice and out of order: one shipment, one notice, no step back', async () => {
		await shop.start();
		const sale = shop.sell(801);
		const paid = structuredClone(sale);
		await shop.after(shop.announce(sale), shop.announce(sale));
		expect(bought()).toEqual([`${shop.tag}-801`]);
		expect(shop.writes()).toEqual([]);

		const [shipment] = n8n.sim.state.shipments;
		await shop.move(shipment, 'received_by_carrier', 'received_by_carrier');
		expect(shop.shows(sale)).toEqual({ ...trackingOf(shipment), isDelivered: false });
		await shop.after(shop.announce(sale));
		await shop.move(shipment, 'out_for_delivery', 'in_transit', 'delivered');
		const written = shop.writes();

		await repeatBackwards(shop);
		await shop.move(shipment, 'in_transit');
		await shop.after(shop.announce(sale), shop.announce(paid));
		expect(shop.writes()).toEqual(written);
		expect(shop.shows(sale)).toEqual({ ...trackingOf(shipment), isDelivered: true });
		expect(shop.notices()).toHaveLength(1);
		expect(bought()).toHaveLength(1);
		expect(await shop.failures()).toEqual([]);
		if (shop.events(sale)) {
			expect(shop.events(sale).map((event) => event.toLowerCase())).toEqual([
				'in_transit',
				'out_for_delivery',
				'delivered',
			]);
		}
	});

	test('Sync takes over its orders, with no second shipment or notice', async () => {
		const released = await shop.start();
		const sales = [806, 807, 808].map((id) => shop.sell(id));
		for (const sale of sales) await shop.after(shop.announce(sale));
		const { shipments } = n8n.sim.state;
		await shop.move(shipments[1], 'in_transit');
		await shop.move(shipments[2], 'delivered');
		await n8n.api.unpublish(released);

		const sync = await publishSync(n8n.stack, shop, n8n.credential);
		expect(await sync.run()).toBeUndefined();
		expect(shop.notices()).toHaveLength(2);
		for (const { id } of shipments.slice(0, 2)) await n8n.sim.setStatus(id, 'delivered');
		expect([await sync.run(), await sync.run()]).toEqual([undefined, undefined]);
		expect(sales.map(shop.shows)).toEqual(
			shipments.map((one) => ({ ...trackingOf(one), isDelivered: true })),
		);
		expect([bought().length, shop.notices().length]).toEqual([3, 3]);
	});

	test('a late number, a lost answer, a reshipment and a return', async () => {
		await shop.start();
		const { sale, shipment } = shop.booked(802, {
			status: 'in_transit',
			carrier_tracking_id: null,
		});
		const event = { shipment_id: shipment.id, external_id: shipment.external_id };
		shop.store.loseAnswer(shop.notice);
		await shop.after(n8n.sim.emit('status', { ...event, status_code: 'in_transit' }));
		expect(shop.shows(sale).number).toBe(shipment.delivery_id);

		await shop.move(shipment, 'in_transit');
		expect(shop.shows(sale).number).toBe(`SIM${shipment.id}`);
		expect(shop.notices()).toHaveLength(1);

		const [next, back] = [{}, { service_type: 'return_origin' }].map((kind) =>
			n8n.sim.addShipment({ external_id: shipment.external_id, ...kind }),
		);
		await shop.move(next, 'in_transit');
		const written = shop.writes();
		await shop.move(shipment, 'reshipped');
		await shop.move(back, 'in_transit', 'delivered');
		expect(shop.shows(sale)).toEqual({ ...trackingOf(next), isDelivered: false });
		expect(shop.writes()).toEqual(written);
		expect(await shop.failures()).toEqual([]);
	});

	test('one poll with skipped stages, a cancelled order and a stranger loses nothing', async () => {
		const [first, cancelled, last] = [803, 804, 805].map((id) => shop.booked(id));
		const stranger = n8n.sim.addShipment({ external_id: 'VT-803' });
		shop.cancel(cancelled.sale);
		const workflow = await shop.start({ polls: true });

		// n8n polls on publishing, which saves waiting for the next minute.
		await n8n.api.unpublish(workflow);
		for (const { id } of [first.shipment, cancelled.shipment, stranger]) {
			await n8n.sim.setStatus(id, 'delivered');
		}
		await n8n.sim.setStatus(last.shipment.id, 'out_for_delivery');
		await n8n.api.publish(workflow);
		await shop.after(waitFor('the poll', async () => (await shop.failures()).length));

		expect([first, cancelled, last].map(({ sale }) => shop.shows(sale))).toEqual([
			{ ...trackingOf(first.shipment), isDelivered: true },
			UNTOUCHED,
			{ ...trackingOf(last.shipment), isDelivered: false },
		]);
		expect(shop.notices()).toHaveLength(2);
		expect(await shop.failures()).toEqual([
			expect.stringMatching(`^Not written back: ${shop.tag}-804: .*parcel has left`),
		]);
	});
});

describe('WooCommerce alone', () => {
	const shop = useShop(n8n, 'WooCommerce');
	const DNI = { key: '_billing_dni', value: '30111222' };
	const PLUGIN_RATE = { key: 'zippin_shipping_info', value: 'a:1:{s:10:"carrier_id";s:3:"903";}' };
	const line = (id, product_id, variation_id = 0) => ({
		id,
		product_id,
		variation_id,
		name: `Line ${id}`,
		quantity: 1,
		total: '1000.00',
	});

	test("real weights and units, without virtual or refunded lines, under the store's prefix", async () => {
		await shop.start({ settings: { external_id_prefix: 'SUR' } });
		shop.store.settings = { woocommerce_weight_unit: 'g', woocommerce_dimension_unit: 'mm' };
		shop.store.products = [
			product(18, '200'),
			product(20, '280', {
				parent_id: 18,
				dimensions: { length: '300', width: '250', height: '20' },
			}),
			product(15, '900', { virtual: true }),
			product(14, '28500'),
		];
		const refunded = { quantity: -1, meta_data: [{ key: '_refunded_item_id', value: '3' }] };
		const sale = shop.sell(
			812,
			{ line_items: [line(1, 18, 20), line(2, 15), line(3, 14)], refunds: [{ id: 45 }] },
			[{ id: 45, line_items: [refunded] }],
		);
		await shop.after(shop.store.deliver('order.created', sale.order));
		expect(n8n.sent('/v2/shipments').find(({ method }) => method === 'POST').body).toMatchObject({
			external_id: 'SUR-WC-812',
			items: [{ weight: 280, length: 30, width: 25, height: 2 }],
		});

		await shop.move(n8n.sim.addShipment({ external_id: 'WC-812' }), 'delivered');
		expect(shop.writes()).toEqual([]);
		await shop.move(n8n.sim.state.shipments[0], 'delivered');
		expect(shop.shows(sale).isDelivered).toBe(true);
	});

	test('orders that are not for shipping end quietly, and held ones reach a person', async () => {
		await shop.start();
		shop.store.products.push(product(15, '', { virtual: true }));
		const cancelledSince = shop.sell(820);
		const stale = structuredClone(cancelledSince);
		shop.cancel(cancelledSince);
		const quiet = [
			{ status: 'checkout-draft' },
			{ status: 'pending', date_paid: null },
			{ status: 'completed' },
			{ shipping_lines: [{ method_id: 'local_pickup' }] },
			{ line_items: [line(1, 15)], shipping_lines: [] },
		].map((changes, index) => shop.sell(821 + index, changes));
		await shop.after(...[stale, ...quiet].map(shop.announce));
		expect(await shop.failures()).toEqual([]);

		for (const changes of [{ meta_data: [DNI, PLUGIN_RATE] }, { line_items: [line(1, 0)] }]) {
			await shop.after(shop.announce(shop.sell(830, changes)));
		}
		expect(await shop.failures()).toEqual([
			expect.stringMatching(/^Needs a person: Order 830: Held: .*Zipnova/),
			expect.stringMatching(/^Needs a person: Order 830: .*Line 1/),
		]);
		expect(bought()).toEqual([]);
	});
});

describe('Shopify alone', () => {
	const shop = useShop(n8n, 'Shopify');

	test('a hold waits for its release, and neither a race nor an expired token repeats a write', async () => {
		await shop.start();
		const sale = shop.sell(841, { displayFulfillmentStatus: 'ON_HOLD' });
		const [part] = sale.fulfillmentOrders.nodes;
		part.status = 'ON_HOLD';
		await shop.after(shop.announce(sale));
		expect(bought()).toEqual([]);

		[sale.displayFulfillmentStatus, part.status] = ['UNFULFILLED', 'OPEN'];
		await shop.after(shop.announce(sale));
		expect(bought()).toEqual(['SH-841']);

		const [shipment] = n8n.sim.state.shipments;
		const passDay = () => (shop.store.clock += 24 * 60 * 60);
		passDay();
		await race(shop, shipment, 'in_transit', /fulfillmentCreate/);
		// This token expires between the read and the write.
		shop.store.before(/fulfillmentEventCreate/, passDay);
		const earlier = shop.writes().length;
		await shop.move(shipment, 'delivered');
		expect(shop.writes().slice(earlier)).toEqual(Array(2).fill('fulfillmentEventCreate'));
		expect(shop.events(sale).filter((event) => event === 'DELIVERED')).toHaveLength(1);
		expect(sale.fulfillments).toHaveLength(1);
		expect(shop.notices()).toHaveLength(1);
		expect(await shop.failures()).toEqual([expect.stringMatching(/^Needs a person: .*on hold/)]);
	});
});

describe('Tiendanube alone', () => {
	const shop = useShop(n8n, 'Tiendanube');

	test('it waits for the fulfillment orders, and dispatches only those that travel', async () => {
		await shop.start();
		const sale = shop.sell(851);
		shop.store.earlyReads = 2;
		shop.store.before(/GET/, (response) => response.sendStatus(503));
		await shop.after(shop.announce(sale));
		expect(bought()).toEqual(['TN-851']);

		const another = (id, changes) => ({ ...structuredClone(sale.fulfillments[0]), id, ...changes });
		sale.fulfillments.push(
			another('second'),
			another('digital', { shipping: { type: 'non-shippable' } }),
			another('branch', { shipping: { type: 'pickup', carrier: { code: 'locale' } } }),
			another('other', { tracking_info: { code: '1', url: 'https://other.example/1' } }),
		);
		await shop.move(n8n.sim.state.shipments[0], 'delivered');
		expect(sale.fulfillments.map(({ status }) => status)).toEqual([
			...['DELIVERED', 'DELIVERED'],
			...['UNPACKED', 'UNPACKED', 'UNPACKED'],
		]);
		expect(shop.notices()).toHaveLength(1);
	});
});

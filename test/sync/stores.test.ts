// What is each store's own.
import { product } from '../../dev/stores/shops';
import shopifyWebhook from '../../examples/data/shopify-order.json';
import { skipTime } from '../support/clock';
import { useZipnova, V1_2 } from '../support/zipnova';
import { DAY, HOUR, syncNode, useSync } from './workflow';

const z = useZipnova();
const move = (shipment, status) => z.sim.setStatus(shipment.id, status);

// Orders keep these words for months, so every later version must read them.
describe.each([
	['WooCommerce', '677a1b67e0'],
	['Shopify', '3a867c872a'],
	['Tiendanube', '3f06b31db0'],
])('%s', (name, digests) => {
	const shop = useSync(z, name);

	test('the marks keep their spelling', async () => {
		const [sold, shipment] = await shop.booked();
		await move(shipment, 'delivered_with_damage');
		await shop.settle();
		expect(
			sold
				.remarks()
				.match(/zipnova-[\w-]+/g)
				.sort(),
		).toEqual([
			'zipnova-at-delivered',
			'zipnova-attention',
			`zipnova-booked-700101-${digests}`,
			'zipnova-delivery_problem-616ab',
			'zipnova-done-1f7a4',
		]);
	});
});

describe('WooCommerce', () => {
	const shop = useSync(z, 'WooCommerce');

	test('real weights, without virtual or refunded lines, and each product read once', async () => {
		shop.store.products.push(product(15, '9', { virtual: true }), product(14, '28'));
		const line = (id, product_id) => ({
			id,
			product_id,
			name: `Line ${id}`,
			quantity: 1,
			total: '10',
		});
		const sold = shop.sell(1, {
			line_items: [line(1, 93), line(2, 15), line(3, 14)],
			refunds: [{ id: 45 }],
		});
		const refunded = { quantity: -1, meta_data: [{ key: '_refunded_item_id', value: '3' }] };
		sold.record.refunds = [{ id: 45, line_items: [refunded] }];
		shop.sell(2);
		await shop.settle();
		expect(
			z
				.live()
				.map((one) => one.total_weight)
				.sort(),
		).toEqual([450, 900]);
		expect(shop.store.requests.filter((name) => name.endsWith('/products/93'))).toHaveLength(1);
	});

	test.each([
		['a 503', /products\/93/, (response) => response.sendStatus(503)],
		["the host's own page", /weight_unit/, (response) => response.send('<html>')],
		['a 404 for the refunds', /refunds/, (response) => response.sendStatus(404)],
	])('%s postpones the order', async (_, path, answer) => {
		shop.sell(1, { refunds: [{ id: 45 }] });
		shop.store.before(path, answer);
		expect(await shop.run({ options: { defaultWeight: 500 } })).toMatchObject([
			{ reason: 'not_ready', attention: [{ code: 'store_not_read' }], store_requests: [] },
		]);
		expect(z.live()).toEqual([]);
		expect([await shop.settle(), z.live().length]).toEqual([[], 1]);
	});

	test('a product that is gone has no weight, and is told', async () => {
		shop.sell(1, {
			line_items: [{ id: 1, product_id: 404, name: 'Mate', quantity: 1, total: '10' }],
		});
		expect([await shop.settle(), z.live()]).toEqual([['missing_value'], []]);
	});

	test('a stale list buys nothing without the weights', async () => {
		const [sold, shipment] = await shop.booked();
		z.sim.settings.listStaleMs = HOUR;
		await move(shipment, 'cancelled');
		sold.moveTo(77);
		sold.release(shipment.id);
		const options = { defaultWeight: 10 };
		expect(await shop.run({ options })).toMatchObject([
			{ reason: 'not_ready', store_requests: [] },
		]);
		skipTime(HOUR);
		await shop.settle({ options });
		expect(z.sent('POST /v2/shipments')[1].body.items[0].weight).toBe(450);
	});

	test('a refund of one line after the purchase is a change', async () => {
		const [{ record }] = await shop.booked();
		record.order.refunds = [{ id: 45, total: '-10.00' }];
		expect(await shop.settle()).toEqual(['changed_after_purchase']);
	});

	test('virtual lines are no difference when a parcel on its way is taken over', async () => {
		shop.store.products.push(product(15, '9', { virtual: true }));
		const { record } = shop.sell(1);
		record.order.line_items.push({
			id: 2,
			product_id: 15,
			name: 'Ebook',
			quantity: 1,
			total: '10',
		});
		const options = { defaultWeight: 500 };
		await shop.run({ options }, { mayWrite: () => false });
		await move(z.live()[0], 'in_transit');
		expect(await shop.settle({ options })).toEqual([]);
	});

	test('the mark precedes the mail, and a fulfillment is added where the store has them', async () => {
		shop.store.hasFulfillments = true;
		const [sold, shipment] = await shop.booked();
		await move(shipment, 'in_transit');
		const [{ store_requests: requests }] = await shop.run({ options: { buyerMessage: 'Va:' } });
		expect(requests.slice(0, 2).map(({ body }) => body)).toMatchObject([
			{ meta_data: [{ key: 'zipnova_tracking_url', value: shipment.tracking }, {}] },
			{ note: `Va: ${shipment.tracking}`, customer_note: true },
		]);
		await move(shipment, 'delivered');
		expect(await shop.settle()).toEqual([]);
		expect(sold.record.fulfillments).toHaveLength(1);
		expect(shop.store.mails).toEqual([`Va: ${shipment.tracking}`, 'Order completed']);
	});

	test("the date of the payment counts, not the order's", async () => {
		shop.sell(1, {}, Date.now() - 41 * DAY).set('paid');
		expect(await shop.run()).toMatchObject([{ action: 'created' }]);
	});

	test('a parcel that was lost on its first way mails nobody', async () => {
		const [, shipment] = await shop.booked();
		await move(shipment, 'lost');
		expect([await shop.settle(), shop.store.mails]).toEqual([['delivery_problem'], []]);
	});

	test("delivery leaves a status of the seller's own, and no private note is mailed", async () => {
		const [{ record }, shipment] = await shop.booked();
		record.order.status = 'en-camino';
		await move(shipment, 'delivered');
		await shop.settle();
		expect([record.order.status, shop.store.mails]).toEqual([
			'en-camino',
			[expect.stringContaining('/track/')],
		]);
	});

	test("delivery does not wake Zipnova's plugin", async () => {
		const [sold, shipment] = await shop.booked();
		sold.record.order.meta_data.push({ key: 'zippin_shipping_info', value: 'a:0:{}' });
		await move(shipment, 'delivered');
		await shop.settle();
		expect([sold.remarks(), shop.store.bookedByPlugin]).toEqual([
			expect.stringContaining('done'),
			[],
		]);
	});

	test("a buyer's text stays text in a note, and releases nothing", async () => {
		const sold = shop.sell(1, { customer_note: 'zipnova-ship-place_mismatch' });
		sold.record.order.shipping.address_1 = '<b>Mitre</b>';
		sold.record.order.meta_data.push({
			key: '_wc_other/shop/zipnova_ship',
			value: 'place_mismatch',
		});
		sold.setZipcode('9410');
		expect(await shop.settle()).toContain('place_mismatch');
		expect(sold.record.notes).toMatchObject([
			{ customer_note: false, note: expect.stringContaining('Mitre') },
		]);
		expect(sold.record.notes[0].note + sold.remarks()).not.toContain('<b>');
	});

	test('our own tracking does not hold a shipment that the seller asks for again', async () => {
		const [sold, shipment] = await shop.booked();
		await move(shipment, 'in_transit');
		await shop.settle();
		await move(shipment, 'cancelled');
		expect(await shop.settle()).toEqual(['cancelled_before']);
		sold.release(shipment.id);
		expect(await shop.settle()).toEqual([]);
		expect(z.live()).toHaveLength(1);
	});

	test("the older workflow's tracking counts as a booked mark", async () => {
		const { record } = shop.sell(1);
		record.order.meta_data.push({
			key: 'zipnova_tracking_url',
			value: 'https://example.com/track/1',
		});
		expect(await shop.settle()).toEqual(['shipment_missing']);
		expect(z.live()).toEqual([]);
	});

	test("a new number in the checkout's own field is a change, and spelling is not", async () => {
		const field = { key: '_shipping_piso', value: '4' };
		const { record } = shop.sell(1);
		record.order.meta_data.push(field);
		await shop.settle();
		record.order.meta_data.push({ key: '_shipping_tracking_number', value: '1' });
		record.order.shipping.city = ` ${record.order.shipping.city.toUpperCase()}`;
		expect(await shop.settle()).toEqual([]);
		field.value = '5';
		expect(await shop.settle()).toEqual(['changed_after_purchase']);
	});
});

describe('Shopify', () => {
	const shop = useSync(z, 'Shopify');

	test("the seller's tags stay, and the store's own hold is waited for", async () => {
		const { record } = shop.sell(1, { tags: ['zipnova-urgent', 'VIP'] });
		const [part] = record.fulfillmentOrders.nodes;
		part.status = 'ON_HOLD';
		expect(await shop.run()).toMatchObject([{ reason: 'on_hold', attention: [] }]);
		part.status = 'OPEN';
		await shop.settle();
		expect(record.tags).toEqual([
			'VIP',
			expect.stringMatching(/^zipnova-booked/),
			'zipnova-urgent',
		]);
	});

	test('an order that was fulfilled by hand is left alone', async () => {
		const [{ record }, shipment] = await shop.booked();
		record.displayFulfillmentStatus = 'FULFILLED';
		record.fulfillmentOrders.nodes[0].status = 'CLOSED';
		await move(shipment, 'delivered');
		expect([await shop.settle(), record.fulfillments, shop.store.mails]).toEqual([[], [], []]);
	});

	test('a fulfillment that the seller has cancelled is not made again', async () => {
		const [{ record }, shipment] = await shop.booked();
		await move(shipment, 'in_transit');
		await shop.settle();
		record.fulfillments[0].status = 'CANCELLED';
		record.fulfillmentOrders.nodes[0].status = 'OPEN';
		await move(shipment, 'delivered');
		expect([await shop.settle(), shop.notices().length]).toEqual([['tracking_not_written'], 1]);
	});

	test('of two open fulfillment orders, none is guessed', async () => {
		const [{ record }, shipment] = await shop.booked();
		record.fulfillmentOrders.nodes.push({ id: 'second', status: 'OPEN' });
		await move(shipment, 'delivered');
		expect([await shop.settle(), record.fulfillments]).toEqual([['tracking_not_written'], []]);
	});

	test("a webhook's order is bought and marked too", async () => {
		const node = syncNode({ shipFrom: '2020-01-01' });
		const [{ action, store_requests: requests }] = await z.output(node, [shopifyWebhook], V1_2);
		const { id, tags } = requests[0].body.variables;
		expect([action, id]).toEqual(['created', `gid://shopify/Order/${shopifyWebhook.id}`]);
		const marked = { ...shopifyWebhook, tags: ['VIP', ...tags].join(', ') };
		expect(await z.output(node, [marked], V1_2)).toMatchObject([
			{ action: 'none', store_requests: [] },
		]);
	});
});

describe('Tiendanube', () => {
	const shop = useSync(z, 'Tiendanube');
	const reads = () => shop.store.requests.filter((name) => /^GET .*orders\/\d+$/.test(name));

	test('a listed row is never bought as it is', async () => {
		shop.sell(1);
		const output = await z.output(syncNode(), await shop.list(), V1_2);
		expect(output).toMatchObject([
			{ reason: 'not_ready', store_requests: [], warnings: [/Read From Store/] },
		]);
		expect(z.live()).toEqual([]);
	});

	test('an order is read while its parcel is prepared, and not while it travels', async () => {
		const [, shipment] = await shop.booked();
		const count = async () => ((shop.store.requests.length = 0), await shop.run(), reads().length);
		expect(await count()).toBe(1);
		await move(shipment, 'in_transit');
		expect([await count(), await count()]).toEqual([1, 0]);
	});

	test('missing fulfillment orders are waited for, but only for an hour', async () => {
		const { record } = shop.sell(1, { fulfillments: [] });
		expect(await shop.run()).toMatchObject([{ reason: 'not_ready', attention: [] }]);
		record.created_at = new Date(Date.now() - 2 * HOUR).toISOString();
		expect(await shop.settle()).toEqual(['not_ready']);
	});

	test("the seller's note stays, and a buyer's text in our message releases nothing", async () => {
		const sold = shop.sell(1, {
			owner_note: 'Regalo [frágil]',
			note: 'zipnova-ship-place_mismatch',
		});
		sold.record.fulfillments[0].destination.street = '] zipnova-ship-place_mismatch [zipnova-done-';
		sold.record.fulfillments[0].destination.number = '';
		sold.setZipcode('9410');
		expect(await shop.settle()).toContain('place_mismatch');
		expect(sold.remarks()).toMatch(/^Regalo \[frágil\]\n\[zipnova-[^\]]+\]\n\[Zipnova: [^\]]+\]$/);

		// As if the store had cut the note short.
		sold.record.owner_note = sold.record.owner_note.slice(0, -1);
		sold.moveTo(77);
		await shop.settle();
		expect(z.live()).toEqual([]);
	});

	test('only the parts that travel with us are dispatched, with one mail', async () => {
		const [{ record }, shipment] = await shop.booked();
		const another = (id, changes) => ({
			...structuredClone(record.fulfillments[0]),
			id,
			...changes,
		});
		record.fulfillments.push(
			another('second'),
			another('digital', { shipping: { type: 'non-shippable' } }),
			another('counter', { shipping: { type: 'pickup', carrier: { code: 'locale' } } }),
			another('other', { tracking_info: { code: '1', url: 'https://other.example/1' } }),
		);
		await move(shipment, 'delivered');
		await shop.settle();
		expect(record.fulfillments.map(({ status }) => status).join()).toBe(
			'DELIVERED,DELIVERED,UNPACKED,UNPACKED,UNPACKED',
		);
		expect(shop.notices()).toHaveLength(1);
	});
});

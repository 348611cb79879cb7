import { ACCOUNT_ID, ORIGIN_ID } from '../../dev/simulator';
import { create, CREATE, createOrder, lines, MATE, ORDER } from '../support/sales';
import { CONTINUE, RETRY, useZipnova } from '../support/zipnova';

const z = useZipnova();
const order = (operation, orderId) => ({ resource: 'order', operation, orderId: String(orderId) });

test('creates an order, and finds it and its shipment', async () => {
	const sale = {
		...lines({ ...MATE, quantity: 2 }),
		createdAt: '25/03/2026 14:30',
		shippingPaidAmount: '4.200,50',
		currency: 'ars',
	};
	const [created] = await z.output(createOrder({ ...sale, rateChoice: 'bestRated' }));

	expect(z.lastBody(ORDER)).toEqual({
		account_id: ACCOUNT_ID,
		source: 'n8n',
		channel: 'marketplace:n8n',
		external_id: 'ORD-1',
		created_at: '2026-03-25T17:30:00+00:00',
		total_amount: 23200.5,
		paid_amount: 23200.5,
		shipping_paid_amount: 4200.5,
		currency: 'ARS',
		shipping: {
			origin_id: ORIGIN_ID,
			carrier_id: 904,
			service_type: 'standard_delivery',
			logistic_type: 'carrier_pickup',
		},
		delivery: {
			recipient: {
				name: 'Persona Ejemplo',
				document: '30111222',
				email: 'persona@example.com',
				phone: '3515550100',
			},
			address: {
				street: 'Av. Colón',
				street_number: '1250',
				city: 'Córdoba',
				state: 'Cordoba',
				zipcode: '5000',
				country: 'AR',
			},
		},
		items: [
			{
				sku: 'CUP-1',
				name: 'Steel mate',
				qty: 2,
				unit_price: 9500,
				currency: 'ARS',
				weight: 450,
				length: 14,
				width: 11,
				height: 12,
			},
		],
	});
	expect(z.sent(CREATE)).toEqual([]);
	expect(await z.output(order('get', created.id))).toMatchObject([
		{ id: created.id, city: 'Cordoba' },
	]);
	expect(await z.output(order('getShipments', created.id))).toMatchObject([{ id: z.live()[0].id }]);
});

test('a pickup point goes directly under delivery, and a raw body is kept', async () => {
	await z.output(createOrder({ deliveryType: 'pickupPoint', pointId: '500021' }));
	const body = z.lastBody(ORDER);
	expect(body.delivery).toEqual({ recipient: expect.any(Object), point_id: 500021 });

	await z.output(createOrder({ inputSource: 'json', body: JSON.stringify(body) }));
	expect(z.sent(ORDER).map((request) => request.body)).toEqual([body, body]);
});

test('missing sizes come from the catalogue, by exact SKU', async () => {
	await z.output(createOrder(lines({ sku: 'MATE-01', price: 1 })));
	expect(z.lastBody(ORDER).items).toMatchObject([
		{ weight: 450, length: 14, width: 11, height: 12 },
	]);

	expect(await z.refusal(createOrder(lines({ sku: 'MATE', price: 1 })))).toMatch(
		/'Default Weight'/,
	);
	expect(await z.refusal(create(lines({ sku: 'MATE', price: 1 })), [{ id: 'ORD-2' }])).toMatch(
		/MATE were left to.*'Default Weight'/,
	);
});

test.each([
	[[{ id: 7 }]],
	[{ data: [{ id: 7 }] }],
	[{ data: [{ id: 7 }], meta: { last_page: 1 } }],
])('Get Shipments reads %j', async (body) => {
	z.sim.failNext('GET /v2/orders/1/shipments', { status: 200, body });
	expect(await z.output(order('getShipments', 1))).toMatchObject([{ id: 7 }]);
});

describe('one execution never sends an order twice', () => {
	test('in a batch or from a second node', async () => {
		const output = await z.output([createOrder(), createOrder({ externalId: 'ORD-1' })], [{}, {}]);

		expect(output.map((one) => one.already_existed)).toEqual([true, true]);
		expect(z.sent(ORDER)).toHaveLength(1);
	});

	test('when Retry On Fail follows a lost answer', async () => {
		z.sim.intercept(({ body }) =>
			body?.external_id === 'B' ? { drop: true, after: true } : undefined,
		);
		const refusal = await z.refusal(
			createOrder({ options: { concurrency: 1 } }),
			[{ id: 'A' }, { id: 'B' }],
			RETRY,
		);

		expect(z.sent(ORDER).map(({ body }) => body.external_id)).toEqual(['A', 'B']);
		expect(refusal).toMatch(
			new RegExp(`outcome is unknown.*item 0: ID ${z.sim.state.orders[0].id}`),
		);
	});

	test('and the last attempt still lists what the first one created', async () => {
		z.sim.failNext(ORDER, { drop: true, delayMs: 500 });
		const sales = ['A', 'B', 'C', 'D'].map((id) => ({ id }));
		const refusal = await z.refusal(createOrder({ options: { concurrency: 2 } }), sales, RETRY);

		expect(z.sim.state.orders).toHaveLength(3);
		for (const { id } of z.sim.state.orders) expect(refusal).toContain(`ID ${id}`);
	});

	test('but does retry one that Zipnova refused', async () => {
		z.sim.failNext(ORDER, { status: 400 });
		await z.output(createOrder(), [{}], RETRY);
		expect(z.sim.state.orders).toHaveLength(1);
	});

	test('and does not skip another buyer with the same ID', async () => {
		const output = await z.output(createOrder(), [{}, { name: 'Otra Compradora' }], CONTINUE);
		expect(output[1].error.message).toContain('different recipient');
	});
});

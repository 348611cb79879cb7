import { PDFDocument } from 'pdf-lib';
import { ACCOUNT_ID, ORIGIN_ID, type Shipment } from '../../dev/simulator';
import { BUYER, call, CORDOBA, PARCEL, SHIPMENT, sim, STREET, until, type Page } from './client';

async function create(overrides: object = {}): Promise<Shipment> {
	return (await call<Shipment>('POST /shipments', { ...SHIPMENT, ...overrides })).body;
}

test('a repeated external id is charged again', async () => {
	const [account] = sim.state.accounts;
	account.available = 100_000;
	const [first, second] = [await create(), await create()];
	expect([first.status, second.id]).toEqual(['new', first.id + 1]);
	expect(account.available).toBeCloseTo(100_000 - 2 * first.price_incl_tax);
});

test('without balance a shipment is accepted but gets no label', async () => {
	sim.state.accounts[0].available = 0;
	expect((await call(`GET /shipments/${(await create()).id}/label.pdf`)).status).toBe(409);
});

test('a pickup point must belong to the carrier', async () => {
	const pickup = { service_type: 'pickup_point', destination: { ...BUYER, point_id: 500023 } };
	expect(await create(pickup)).toMatchObject({
		carrier: { id: 904 },
		destination: { city: 'Cordoba' },
	});
	expect(await create({ ...pickup, carrier_id: 901 })).toMatchObject({ status: 'error' });
});

test('the list is paged, newest first, and lags', async () => {
	const ids = Array.from({ length: 16 }, () => sim.addShipment().id);
	sim.settings.listLagMs = 60_000;
	await create();
	const { body } = await call<Page<Shipment>>('GET /shipments');
	expect(body.data.map(({ id }) => id)).toEqual(ids.slice(1).reverse());
	expect(body.data[0]).not.toHaveProperty('carrier');
	expect(body.links.next).toBe('http://api-internal.zipnova.invalid/v2/shipments?page=2');
});

test('downloading a label releases the shipment unless told not to', async () => {
	const { id } = await create({ items: [PARCEL, PARCEL], type_packaging: 'none', carrier_id: 903 });
	const { body } = await call<{ body: string }>(
		`GET /shipments/${id}/label.pdf?no_status_change=1`,
	);
	expect((await PDFDocument.load(body.body)).getPageCount()).toBe(2);
	expect((await call(`GET /shipments/${id}/document.pdf`)).status).toBe(400);
	expect(sim.state.shipments[0].status).toBe('documentation_ready');
	await call(`GET /shipments/${id}/label.zpl`);
	expect(sim.state.shipments[0].status).toBe('ready_to_ship');
	await call(`PUT /shipments/${id}`, { external_id: 'SALE-2' });
	expect(sim.state.shipments[0]).toMatchObject({
		status: 'documentation_ready',
		external_id: 'SALE-2',
	});
});

test.each([
	['ready_to_ship', 200, 'canceled'],
	['in_transit', 200, 'rescue_requested'],
	['delivered', 401, null],
])('cancelling when %s answers %i %s', async (current, status, result) => {
	const { id } = sim.addShipment({ status: current });
	expect(await call(`POST /shipments/${id}/cancel`)).toMatchObject({ status, body: { result } });
});

test('only own-fleet shipments accept a status', async () => {
	const route = `POST /shipments/${(await create({ logistic_type: 'self_service' })).id}/tracking`;
	expect((await call(route, { status: 'not_delivered' })).body.errors).toEqual([
		'The substatus field is required.',
	]);
	expect((await call(route, { status: 'delivered' })).status).toBe(200);
	expect(
		(await call(`POST /shipments/${sim.addShipment().id}/tracking`, { status: 'delivered' }))
			.status,
	).toBe(400);
});

test('a partial return keeps the external id', async () => {
	const { id } = await create({ items: [{ sku: 'MATE-01' }, { sku: 'MATE-01-XL' }] });
	const base = { account_id: ACCOUNT_ID, declared_value: 0 };
	type Quote = { packages: Array<{ id: number; items: Array<{ id: number }> }> };
	const [parcel] = (await call<Quote>(`POST /shipments/${id}/return/quote`, base)).body.packages;
	const { body } = await call(`POST /shipments/${id}/return`, {
		...base,
		service_type: 'return_origin',
		logistic_type: 'carrier_dropoff',
		packages: [{ id: parcel.id, items: [{ id: parcel.items[1].id }] }],
	});
	expect(body).toMatchObject({
		external_id: 'SALE-1',
		total_weight: 700,
		destination: { city: 'Rosario' },
	});
});

test('every order makes its own shipment, later', async () => {
	const order = {
		account_id: ACCOUNT_ID,
		source: 'test',
		channel: 'marketplace:example',
		external_id: 'SALE-1',
		created_at: '2026-03-02T13:10:05.000Z',
		total_amount: 100,
		paid_amount: 100,
		shipping_paid_amount: 0,
		shipping: { origin_id: ORIGIN_ID },
		delivery: { recipient: BUYER, address: { ...STREET, ...CORDOBA } },
		items: [{ sku: 'CUP', name: 'Taza', qty: 2, ...PARCEL }],
	};
	sim.settings.orderShipmentDelayMs = 300;
	const { body } = await call<{ id: number }>('POST /orders', order);
	expect(sim.state.shipments).toHaveLength(0);
	expect(body).not.toHaveProperty('external_id');
	await call('POST /orders', order);
	await until(() => sim.state.shipments.length === 2);
	expect((await call(`GET /orders/${body.id}/shipments`)).body).toMatchObject({
		data: [{ total_weight: 3000 }],
	});
});

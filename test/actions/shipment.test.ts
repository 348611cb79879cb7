import { ACCOUNT_ID } from '../../dev/simulator';
import { create, LIST, shipment, TOKEN } from '../support/sales';
import { byExternalId, byId, times, useZipnova } from '../support/zipnova';

const z = useZipnova();
const on = (operation, id, parameters = {}) =>
	shipment(operation, { shipmentId: byId(id), ...parameters });
const getByExternalId = shipment('get', { shipmentId: byExternalId('ORD-1') });

describe('Get', () => {
	test('gives the whole record with Simplify off', async () => {
		const { id, destination } = z.sim.addShipment();
		expect(await z.output(on('get', id, { simplify: false }))).toMatchObject([{ id, destination }]);
	});

	test.each(['../accounts', '1?x=1', '0999-00700101', '1.5'])(
		'keeps %s out of the path',
		async (id) => {
			expect(await z.refusal(on('get', id))).toMatch(/'Shipment' must be a numeric ID/);
			expect(z.sim.requests).toEqual([]);
		},
	);

	test.each([
		[[{ status: 'cancelled' }, {}, { status: 'cancelled' }], 1],
		[[{ status: 'cancelled' }, { status: 'expired' }], 1],
		[[{ status: 'delivered' }, { service_type: 'return_origin' }], 0],
		[[{ status: 'reshipped' }, { status: 'in_transit' }], 1],
		[[{ status: 'generated_return' }, { status: 'return_xd_pending' }], 0],
	])('by external ID picks from %j number %i', async (shipments, expected) => {
		const added = shipments.map((one) => z.sim.addShipment({ external_id: 'ORD-1', ...one }));
		expect(await z.output(getByExternalId)).toMatchObject([{ id: added[expected].id }]);
	});

	test('by external ID does not guess', async () => {
		expect(await z.refusal(getByExternalId)).toMatch(/No shipment has the external ID "ORD-1"/);

		const ids = times(2, () => z.sim.addShipment({ external_id: 'ORD-1' }).id);
		expect(await z.refusal(getByExternalId)).toContain(`2 live shipments: ${ids.join(', ')}`);
	});
});

test('Get Many sends every filter as text, on every page', async () => {
	const filters = {
		externalId: 'a&b=c #',
		orderId: '1069',
		originId: byId(70215),
		serviceType: 'standard_delivery',
		status: 'new',
	};
	z.sim.failNext(LIST, { status: 200, body: { data: [{ id: 1 }], meta: { last_page: 2 } } });
	await z.output(shipment('getAll', { returnAll: true, filters }));

	const query = {
		account_id: String(ACCOUNT_ID),
		external_id: 'a&b=c #',
		order_id: '1069',
		origin_id: '70215',
		service_type: 'standard_delivery',
		status: 'new',
	};
	expect(z.sent(LIST).map((request) => request.query)).toEqual([query, { ...query, page: '2' }]);
});

test('Get Tracking gives one item per event, in either order', async () => {
	const [{ id }] = await z.output(create());
	await z.sim.setStatus(id, 'in_transit');
	const statuses = async (order) =>
		(await z.output(on('getTracking', id, { sort: { order } }))).map(({ status }) => status);

	expect(await statuses('oldest')).toEqual(['new', 'documentation_ready', 'in_transit']);
	expect(await statuses('newest')).toEqual(['in_transit', 'documentation_ready', 'new']);
});

describe('Cancel', () => {
	test.each([
		['documentation_ready', { cancelled: true, result: 'cancelled' }],
		[
			'in_transit',
			{
				cancelled: false,
				result: 'rescue_requested',
				warnings: [expect.stringContaining('no guarantee')],
			},
		],
	])('from %s', async (status, expected) => {
		const { id } = z.sim.addShipment({ status });
		expect(await z.output(on('cancel', id))).toEqual([{ shipment_id: id, ...expected }]);
	});

	test('a refusal causes no refresh and no second POST', async () => {
		const { id } = z.sim.addShipment({ status: 'delivered' });

		expect(await z.refusal(on('cancel', id))).toMatch(/refused to cancel/);
		expect(z.sim.requests.map(({ method, status }) => [method, status])).toEqual([
			['POST', 401],
			['GET', 200],
		]);
	});

	test('a refusal behind an expired token causes one refresh', async () => {
		const { id } = z.sim.addShipment({ status: 'delivered' });
		z.sim.settings.expiredTokenStatus = 401;
		z.sim.expireAccessTokens();

		expect(await z.refusal(on('cancel', id))).toMatch(/refused to cancel/);
		expect(z.sent(TOKEN)).toHaveLength(1);
	});
});

test('Update changes the external ID', async () => {
	const { id } = z.sim.addShipment();
	expect(await z.output(on('update', id, { externalId: 'NEW-1' }))).toEqual([
		{ shipment_id: id, external_id: 'NEW-1', success: true },
	]);
	expect(z.live()[0].external_id).toBe('NEW-1');
});

test('Update Status sends a reason only with not_delivered', async () => {
	const { id } = z.sim.addShipment({ logistic_type: 'self_service' });
	await z.output(on('updateStatus', id, { status: 'in_transit' }));
	const output = await z.output(
		on('updateStatus', id, {
			status: 'not_delivered',
			substatus: 'bad_address',
			comment: 'No door',
		}),
	);

	expect(z.sim.requests.map(({ body }) => body)).toEqual([
		{ status: 'in_transit' },
		{ status: 'not_delivered', substatus: 'bad_address', comment: 'No door' },
	]);
	expect(output).toMatchObject([{ id, status: 'not_delivered' }]);
});

test('Get Drop-Off Points passes each place through', async () => {
	const [place] = await z.output(on('getDropoffPoints', z.sim.addShipment().id));
	expect(place).toMatchObject({ carrier: { id: 901 }, address: { city: 'Rosario' } });
});

test.each([
	['External ID', { externalId: '={{ $json.none }}' }],
	['Status', { status: "={{ ' ' }}" }],
	['Origin', { originId: byId('={{ $json.none }}') }],
])("Get Many refuses the filter '%s' when its expression gives nothing", async (label, filters) => {
	z.sim.addShipment();
	expect(await z.refusal(shipment('getAll', { filters }))).toContain(
		`The filter '${label}' is empty`,
	);
	expect(await z.output(shipment('getAll', { filters: { externalId: '' } }))).toHaveLength(1);
});

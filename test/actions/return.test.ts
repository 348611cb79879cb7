import { ACCOUNT_ID } from '../../dev/simulator';
import { create, lines, MATE } from '../support/sales';
import { byId, RETRY, useZipnova } from '../support/zipnova';

const z = useZipnova();
let id, route;
const back = (operation, parameters = {}) => ({
	resource: 'return',
	operation,
	shipmentId: byId(id),
	...parameters,
});

beforeEach(async () => {
	[{ id }] = await z.output(create(lines({ ...MATE, quantity: 2 })));
	await z.sim.setStatus(id, 'delivered');
	route = `POST /v2/shipments/${id}/return`;
});

test('a whole return takes the cheapest rate and the value of the shipment', async () => {
	const [created] = await z.output(back('create'));

	expect(z.lastBody(route)).toEqual({
		account_id: ACCOUNT_ID,
		source: 'n8n',
		declared_value: 19000,
		carrier_id: 901,
		service_type: 'return_origin',
		logistic_type: 'carrier_dropoff',
	});
	expect(created).toMatchObject({ id: z.live()[1].id, already_existed: false });
	expect(await z.output(create())).toMatchObject([{ id, already_existed: true }]);
});

test("a partial return uses a quote's IDs and rate", async () => {
	const rates = await z.output(back('quote', { simplify: false }));
	const rate = rates.find((one) => one.carrier_id === 904);
	const [{ id: packageId, items }] = rate.packages;
	const partial = {
		returnScope: 'partial',
		returnPackages: { package: [{ packageId, itemIds: String(items[0].id) }] },
		rateChoice: 'specific',
	};

	expect(await z.refusal(back('create', partial), [rate])).toMatch(/'Declared Value' is empty/);
	await z.output(back('create', { ...partial, declaredValue: '9500' }), [rate]);
	expect(z.lastBody(route)).toMatchObject({
		carrier_id: 904,
		packages: [{ id: packageId, items: [{ id: items[0].id }] }],
	});
});

test('a partial return that names nothing does not return everything', async () => {
	expect(await z.refusal(back('create', { returnScope: 'partial' }))).toMatch(
		/'Packages' is empty/,
	);
});

test('is sent once for a repeated item', async () => {
	const output = await z.output(back('create'), [{}, {}]);

	expect(output.map((one) => one.already_existed)).toEqual([false, true]);
	expect(z.sent(route)).toHaveLength(1);
});

test('is sent once when Retry On Fail follows a lost answer', async () => {
	z.sim.failNext(route, { status: 500, after: true });

	expect(await z.refusal(back('create'), [{}], RETRY)).toMatch(/outcome is unknown/);
	expect(z.sent(route)).toHaveLength(1);
});

test.each(['cancelled', 'expired'])('is refused for a shipment that is %s', async (status) => {
	({ id } = z.sim.addShipment({ status }));
	expect(await z.refusal(back('create'))).toContain(`is ${status}, so its goods never left`);
	expect(z.sent(`POST /v2/shipments/${id}/return`)).toEqual([]);
});

test.each([
	[{ allowedCarriers: '904' }, 904],
	[{ excludedCarriers: '901' }, 904],
	[{ logisticTypes: ['carrier_pickup'] }, 904],
	[{ maxPrice: '1' }, undefined],
	[{ latestDelivery: '2020-01-01' }, undefined],
])('keeps the limit %j', async (options, carrier) => {
	const [error] = await z.errors(back('create', { options }));
	expect(error?.code).toBe(carrier ? undefined : 'no_rate');
	expect(z.sent(route).map(({ body }) => body.carrier_id)).toEqual(carrier ? [carrier] : []);
});

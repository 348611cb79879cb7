import { ORIGIN_ID } from '../../../dev/simulator';
import { create, CREATE, createOrder, ORDER, quote } from '../../support/sales';
import { byId, useZipnova, V1_1, V1_2 } from '../../support/zipnova';

const z = useZipnova();
const NOTHING = '={{ $json.none }}';
const limited = (options) => ({ rateChoice: 'cheapest', options });
const paid = () => [...z.sent(CREATE), ...z.sent(ORDER)];

describe.each([
	['Maximum Price', limited({ maxPrice: NOTHING })],
	['Maximum Price', limited({ maxPrice: '={{ null }}' })],
	['Allowed Carriers', limited({ allowedCarriers: '={{ $json.a }}, {{ $json.b }}' })],
	['Allowed Carriers', limited({ allowedCarriers: '={{ [] }}' })],
	['Excluded Carriers', limited({ excludedCarriers: NOTHING })],
	['Latest Delivery Date', limited({ latestDelivery: "={{ ' ' }}" })],
	['Logistic Types', { options: { logisticTypes: NOTHING } }],
	['Hold For', { options: { holdFor: '={{ [$json.none] }}' } }],
	['Hold For', { options: { holdFor: NOTHING } }],
	['Origin', { originId: byId(NOTHING) }],
])('%s as in %j', (label, parameters) => {
	const evidence = expect.stringContaining(`'${label}' is an expression that gave nothing`);

	test.each([create, createOrder])('is held in version 1.2', async (make) => {
		expect(await z.errors(make(parameters), [{}], V1_2)).toMatchObject([
			{ code: 'empty_setting', message: evidence },
		]);
		expect(paid()).toEqual([]);
	});

	test('is bought with a warning in version 1.1', async () => {
		expect(await z.output(create(parameters), [{}], V1_1)).toMatchObject([
			{ already_existed: false, warnings: [evidence] },
		]);
	});
});

test.each([
	limited({ maxPrice: '', allowedCarriers: '=', logisticTypes: [] }),
	limited({ maxPrice: '={{ 90000 }}', excludedCarriers: '={{ [] }}', holdFor: '={{ [] }}' }),
	{ originId: byId(`={{ ${ORIGIN_ID} }}`) },
	// The form hides it, so it would not have applied.
	{ rateChoice: 'accountDefault', options: { maxPrice: NOTHING } },
])('%j is no empty setting', async (parameters) => {
	const [{ warnings }] = await z.output(create(parameters), [{}], V1_2);
	expect(warnings).toBeUndefined();
});

test('a quote warns, since its rates may go on to Specific Rate', async () => {
	const options = { maxPrice: NOTHING };
	const shipmentId = byId(z.sim.addShipment({ status: 'delivered' }).id);
	const back = { resource: 'return', operation: 'quote', shipmentId, options };
	for (const parameters of [quote({ options }), back]) {
		const [{ warnings }] = await z.output(parameters, [{}], V1_2);
		expect(warnings).toEqual([expect.stringContaining("'Maximum Price' is an expression")]);
	}
});

test('a list of holds whose only entry is nothing keeps the usual holds', async () => {
	const parameters = create({ zipcode: '9410', options: { holdFor: '={{ [$json.none] }}' } });
	expect(await z.errors(parameters)).toMatchObject([{ code: 'place_mismatch' }]);
});

test("a return's items that are nothing do not return the whole package", async () => {
	const { id, packages } = z.sim.addShipment({ status: 'delivered' });
	const parameters = {
		resource: 'return',
		operation: 'create',
		shipmentId: byId(id),
		declaredValue: '1',
		returnScope: 'partial',
		returnPackages: { package: [{ packageId: String(packages[0].id), itemIds: NOTHING }] },
	};
	expect(await z.errors(parameters, [{}], V1_2)).toMatchObject([
		{ code: 'empty_setting', message: expect.stringContaining("'Item IDs' in line 1") },
	]);
	expect(z.live()).toHaveLength(1);
});

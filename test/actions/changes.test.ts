import { ACCOUNT_ID, ORIGIN_ID } from '../../dev/simulator';
import { setClockSpeed } from '../support/clock';
import { shipment, TOKEN } from '../support/sales';
import { byExternalId, byId, ERROR_OUTPUT, RETRY, times, useZipnova } from '../support/zipnova';

// The operations that change something without paying.

const z = useZipnova();
const each = (operation, parameters) =>
	shipment(operation, {
		shipmentId: byId('={{ $json.id }}'),
		options: { concurrency: 1 },
		...parameters,
	});
const seed = (overrides) => ({ id: z.sim.addShipment(overrides).id });
const route = ({ id }, end) => `POST /v2/shipments/${id}/${end}`;
const LOST = { status: 504, after: true };

beforeEach(() => setClockSpeed(50));

describe('Cancel', () => {
	test('of what is cancelled succeeds, and says so', async () => {
		expect(await z.output(each('cancel'), [seed({ status: 'cancelled' })])).toMatchObject([
			{ cancelled: true, result: 'cancelled', already_cancelled: true },
		]);
	});

	test('with Retry On Fail reports what the first try did, and asks the carrier once', async () => {
		const items = [seed({ status: 'delivered' }), seed(), seed({ status: 'in_transit' })];
		const { output, errorOutput } = await z.run(each('cancel'), items, {
			...RETRY,
			...ERROR_OUTPUT,
		});

		expect(output.map(({ result }) => result)).toEqual(['cancelled', 'rescue_requested']);
		expect(errorOutput).toMatchObject([
			{ error: { code: 'refused', description: expect.stringContaining('delivered') } },
		]);
		expect(items.map((item) => z.sent(route(item, 'cancel')).length)).toEqual([3, 1, 1]);
	});

	test('whose answer is lost looks, and tells what it saw', async () => {
		const [done, undone] = [seed(), seed()];
		z.sim.failNext(route(done, 'cancel'), LOST);
		z.sim.failNext(route(undone, 'cancel'), { status: 504 });

		expect(await z.errors(each('cancel'), [done, undone])).toMatchObject([
			undefined,
			{ outcome_unknown: true },
		]);
		expect(z.live()).toMatchObject([undone]);
	});

	test('that stops names what it cancelled', async () => {
		const items = [...times(3, () => seed()), seed({ status: 'delivered' })];
		expect(await z.refusal(each('cancel'), items)).toContain(
			`Changed before the node stopped: ${times(3, (n) => `item ${n}: ID ${items[n].id} (cancelled)`).join('; ')}.`,
		);
	});

	test('takes a bare 401 from a working token as a refusal', async () => {
		const items = [seed(), seed()];
		z.sim.failNext(route(items[0], 'cancel'), { status: 401 }, 9);

		expect(await z.errors(each('cancel'), items)).toMatchObject([{ code: 'refused' }, undefined]);
		expect(z.sent(route(items[0], 'cancel'))).toHaveLength(1);
		expect(z.sent(TOKEN)).toEqual([]);
	});
});

describe('Update Status', () => {
	const own = () => seed({ logistic_type: 'self_service' });
	const update = each('updateStatus', { status: 'in_transit' });

	test('is not taken as made because an earlier one had the same status', async () => {
		const item = own();
		await z.output(each('updateStatus', { status: 'not_delivered' }), [item]);
		z.sim.failNext(route(item, 'tracking'), { status: 503 });
		const again = each('updateStatus', { status: 'not_delivered', substatus: 'bad_address' });
		expect(await z.errors(again, [item])).toMatchObject([{ code: 'outcome_unknown' }]);
	});

	test('is sent once through lost answers and Retry On Fail', async () => {
		const items = [own(), own(), own()];
		z.sim.failNext(route(items[0], 'tracking'), { drop: true });
		z.sim.failNext(route(items[1], 'tracking'), LOST);

		expect(await z.errors(update, items, RETRY)).toMatchObject([
			{ code: 'outcome_unknown' },
			undefined,
			undefined,
		]);
		expect(items.map((item) => z.sent(route(item, 'tracking')).length)).toEqual([1, 1, 1]);
	});
});

test('Update by external ID is not lost to Retry On Fail, nor to lost answers', async () => {
	const { id } = seed({ external_id: 'OLD-1' });
	z.sim.failNext(`PUT /v2/shipments/${id}`, LOST, 4);
	z.sim.failNext(`PUT /v2/shipments/${seed({ external_id: 'OLD-2' }).id}`, { status: 400 });
	const update = each('update', {
		shipmentId: byExternalId('=OLD-{{ $json.n }}'),
		externalId: '=NEW-{{ $json.n }}',
	});

	expect(await z.output(update, [{ n: 1 }, { n: 2 }], RETRY)).toMatchObject([
		{ external_id: 'NEW-1' },
		{ external_id: 'NEW-2' },
	]);
});

describe('an origin', () => {
	const NEW = {
		resource: 'origin',
		operation: 'create',
		name: 'North',
		document: '30-00000000-0',
		phone: '3415550100',
		email: 'north@example.com',
		street: 'Pellegrini',
		streetNumber: '1250',
		streetExtras: 'Shed 2',
		city: 'Rosario',
		state: 'Santa Fe',
		zipcode: '2000.0',
		opensAt: '9',
		closesAt: '17',
	};
	const edit = {
		resource: 'origin',
		operation: 'update',
		originId: byId(ORIGIN_ID),
		updateFields: { name: 'South' },
	};

	test('whose answer is lost is found in the list', async () => {
		z.sim.failNext('POST /v2/addresses', LOST);
		expect(await z.output(NEW, [{}], RETRY)).toMatchObject([
			{ id: z.sim.state.origins.at(-1).id, name: 'North', zipcode: '2000' },
		]);
		expect(z.sent('POST /v2/addresses')).toHaveLength(1);
	});

	test('that does not turn up is not sent again', async () => {
		z.sim.failNext('POST /v2/addresses', { drop: true });
		expect(await z.errors(NEW, [{}], RETRY)).toMatchObject([{ code: 'outcome_unknown' }]);
		expect(z.sent('POST /v2/addresses')).toHaveLength(1);
	});

	test('that is edited says so, though it cannot be read back', async () => {
		z.sim.failNext(`GET /v2/addresses/${ORIGIN_ID}`, { status: 403 });
		expect(await z.output(edit)).toMatchObject([
			{ id: ORIGIN_ID, name: 'South', warnings: [expect.stringContaining('Changed')] },
		]);
	});

	test('whose edit took effect is not reported as unsent when its repeat is stopped', async () => {
		z.sim.failNext(`PUT /v2/addresses/${ORIGIN_ID}`, LOST);
		z.sim.failNext(`PUT /v2/addresses/${ORIGIN_ID}`, { status: 407 });
		expect(await z.output(edit)).toMatchObject([{ name: 'South' }]);
	});

	test('whose edit is never answered has an unknown outcome', async () => {
		z.sim.failNext(`PUT /v2/addresses/${ORIGIN_ID}`, { status: 504 }, 4);
		expect(await z.errors(edit)).toMatchObject([{ code: 'outcome_unknown' }]);
	});
});

describe.each([
	['Cancel', each('cancel')],
	['Update', each('update', { externalId: 'NEW-1' })],
	['Update Status', each('updateStatus', { status: 'in_transit' })],
	['Create return', { ...each('create'), resource: 'return' }],
	[
		'Update origin',
		{
			resource: 'origin',
			operation: 'update',
			originId: byId(ORIGIN_ID),
			updateFields: { name: 'S' },
		},
	],
])('%s by ID', (name, parameters) => {
	const changes = () => z.sim.requests.filter(({ method }) => method !== 'GET');
	const status = name === 'Create return' ? 'delivered' : 'ready_to_ship';
	const asAccount = (id, settings = {}) =>
		z.errors(
			{ ...parameters, accountId: byId(id) },
			[seed({ status, logistic_type: 'self_service' })],
			settings,
		);

	test("leaves another account's record alone", async () => {
		const other = z.sim.addAccount().id;
		expect(await asAccount(other)).toMatchObject([
			{
				code: 'not_found',
				message: expect.stringContaining(`account ${ACCOUNT_ID}, but 'Account' is ${other}`),
			},
		]);
		expect(changes()).toEqual([]);
	});

	test.each([
		[1.2, 'missing_value'],
		[1.1, undefined],
	])("in version %s, an 'Account' that gives nothing ends as %s", async (typeVersion, code) => {
		const [error] = await asAccount('={{ $json.none }}', { typeVersion });
		expect(error?.code).toBe(code);
		expect(changes().length === 0).toBe(Boolean(code));
	});

	test("changes the account's own", async () => {
		expect(await asAccount(ACCOUNT_ID)).toEqual([undefined]);
		expect(changes()).not.toEqual([]);
	});
});

import { ACCOUNT_ID, ORIGIN_ID } from '../../../dev/simulator';
import { setClockSpeed, sleep, until } from '../../support/clock';
import { CREATE, create, DESTINATION, lines, LIST, MATE, QUOTE } from '../../support/sales';
import { byExternalId, byId, CONTINUE, RETRY, times, useZipnova } from '../../support/zipnova';

const z = useZipnova();
const seed = (overrides = {}) =>
	z.sim.addShipment({
		external_id: 'ORD-1',
		declared_value: 9500,
		...overrides,
		destination: { ...DESTINATION, ...overrides.destination },
	});
const NAMESAKE = { document: '27999888', street: 'Belgrano' };
const isCreate = ({ method, path }) => `${method} ${path}` === CREATE;

describe('a sale that has a shipment', () => {
	test('gets it back, with no quote and no POST', async () => {
		const { id } = seed({ destination: { name: 'EJEMPLO, Pérsona', city: 'Cordoba Capital' } });
		const [result] = await z.output(create({ rateChoice: 'cheapest' }));

		expect(result).toMatchObject({ id, already_existed: true });
		expect([...z.sent(QUOTE), ...z.sent(CREATE)]).toEqual([]);
	});

	test.each([
		{ status: 'cancelled' },
		{ status: 'expired' },
		{ external_id: 'ORD-10' },
		{ service_type: 'return_origin', destination: { name: 'Depósito' } },
	])('%j does not count', async (overrides) => {
		const other = seed(overrides);
		z.sim.failNext(LIST, { status: 200, body: { data: [other] } });

		expect(await z.output(create())).toMatchObject([{ already_existed: false }]);
		expect(z.sent(CREATE)).toHaveLength(1);
	});

	test('is found beyond the first page', async () => {
		const { id } = seed();
		times(20, () => seed({ status: 'cancelled' }));
		expect(await z.output(create())).toMatchObject([{ id, already_existed: true }]);
	});

	test('gets its reshipment, not the original or the return', async () => {
		seed({ status: 'reshipped' });
		const { id } = seed({ status: 'delivered' });
		seed({ service_type: 'return_origin', destination: { name: 'Depósito' } });
		const [result] = await z.output(create());

		expect(result).toMatchObject({ id, already_existed: true });
		expect(result.duplicate_ids).toBeUndefined();
	});

	test.each([{ name: 'Persona Distinta' }, NAMESAKE])(
		'for someone else (%j) is an error',
		async (destination) => {
			const { id } = seed({ destination });
			expect(await z.refusal(create())).toContain(
				`belongs to shipment ${id} for a different recipient`,
			);
			expect(z.sent(CREATE)).toEqual([]);
		},
	);

	test('is told about a changed address and about duplicates', async () => {
		const first = seed({ destination: { street_number: '125' } });
		const second = seed();
		const [result] = await z.output(create());

		expect(result).toMatchObject({ id: first.id, duplicate_ids: [second.id] });
		expect(result.warnings.join()).toContain('different street_number');
	});
});

describe('a repeat', () => {
	const CABA = { city: 'CABA', state: 'CABA', zipcode: '1425' };
	const POINT = { deliveryType: 'pickupPoint', pointId: '500021' };
	async function warningsFor(first, second) {
		const [{ id }] = await z.output(create(first));
		const [repeat] = await z.output(create({ ...first, ...second }));
		expect(repeat).toMatchObject({ id, already_existed: true });
		return repeat.warnings ?? [];
	}

	test.each([
		[
			{ street: 'Calle 1', streetNumber: '50' },
			{ street: 'Calle 13' },
			/street \("Calle 1", not "Calle 13"\)/,
		],
		[{ street: 'San Martín Norte 50' }, { street: 'San Martín 50' }, /different street /],
		[{ street: 'Calle Mitre 50' }, { street: 'Calzada Mitre 50' }, /different street /],
		[{ street: 'Av. Mitre 50' }, { street: 'Pasaje Mitre 50' }, /different street /],
		[{ streetExtras: 'Piso 1, 12' }, { streetExtras: 'Piso 11, 2' }, /street_extras/],
		[{}, { streetExtras: '2 B' }, /street_extras \(none, not "2 B"\)/],
		[CABA, { street: 'Av. Colón 1252' }, /street_number/],
		[{ ...CABA, city: 'Palermo' }, { zipcode: '1414' }, /zipcode/],
		[{}, POINT, /"home", not "pickup point"/],
		[POINT, { deliveryType: 'home' }, /"pickup point", not "home"/],
		[POINT, { pointId: '500022' }, /pickup point \("500021", not "500022"\)/],
		[{}, { recipientPhone: '3515550199' }, /phone/],
		[{ declaredValue: '1' }, lines({ ...MATE, quantity: 2 }), /number of units \("1", not "2"\)/],
		[{}, { declaredValue: '800000' }, /declared_value/],
	])('of %j as %j names what differs', async (first, second, difference) => {
		expect((await warningsFor(first, second))[0]).toMatch(difference);
	});

	test.each([
		[CABA, { city: 'Capital Federal' }],
		[POINT, {}],
		[{ streetExtras: '2° B' }, { street: 'Avenida Colon 1250', streetExtras: '2b' }],
		[
			{},
			{
				street: 'Colón 1250',
				recipientPhone: '+54 351 555-0100',
				recipientDocument: '20-30111222-3',
			},
		],
	])('of %j as %j is the same', async (first, second) => {
		expect(await warningsFor(first, second)).toEqual([]);
	});
});

describe('a stale list', () => {
	beforeEach(() => (z.sim.settings.listStaleMs = 600_000));

	test('does not bring a cancelled shipment back, nor make the new one cancel itself', async () => {
		await z.sim.setStatus(seed().id, 'cancelled');
		const [result] = await z.output(create());

		expect(z.live()).toMatchObject([{ id: result.id }]);
		expect(result.already_existed).toBe(false);
		expect(result.warnings).toBeUndefined();
	});

	test('does not hide which shipment an external ID means', async () => {
		await z.sim.setStatus(seed().id, 'cancelled');
		z.sim.settings.listLagMs = 600_000;
		const [{ id }] = await z.output(create());
		const cancel = { resource: 'shipment', operation: 'cancel', shipmentId: byExternalId('ORD-1') };

		expect(await z.output(cancel)).toEqual([
			{ shipment_id: id, cancelled: true, result: 'cancelled' },
		]);
	});

	test('does not hide a shipment that has just been given this external ID', async () => {
		z.sim.settings.listLagMs = 600_000;
		const [{ id }] = await z.output(create(), [{ id: 'OLD' }]);
		await z.output({
			resource: 'shipment',
			operation: 'update',
			shipmentId: byId(id),
			externalId: 'ORD-1',
		});
		expect(await z.output(create())).toMatchObject([{ id, already_existed: true }]);
	});

	test('does not pass off a shipment that has since got another external ID', async () => {
		const renamed = seed({ external_id: 'ORD-2' });
		z.sim.failNext(LIST, { status: 200, body: { data: [{ ...renamed, external_id: 'ORD-1' }] } });
		expect(await z.output(create())).toMatchObject([{ already_existed: false }]);
	});
});

test.each([
	{ status: 500 },
	{ status: 403 },
	{ status: 200, body: '<html></html>' },
	{ status: 200, body: {} },
])('nothing is created when the look-up fails with %j', async (fault) => {
	setClockSpeed(50);
	z.sim.failNext(LIST, fault, 10);

	expect(await z.refusal(create())).toMatch(/Could not check whether "ORD-1" was already shipped/);
	expect(z.sent(CREATE)).toEqual([]);
});

describe('a lost answer', () => {
	beforeEach(() => setClockSpeed(20));

	test.each([
		{ drop: true },
		{ status: 502, body: '<html>' },
		{ status: 201, body: {} },
		{ delayMs: 1500 },
	])('after the shipment is stored (%j) returns that shipment', async (fault) => {
		z.sim.failNext(CREATE, { ...fault, after: true });
		const [result] = await z.output(create({ options: { timeout: 1 } }));

		expect(z.sent(CREATE)).toHaveLength(1);
		expect(result).toMatchObject({
			id: z.live()[0].id,
			already_existed: false,
			carrier_name: 'Expreso Ejemplo',
		});
	});

	test('is looked for again while the list lags', async () => {
		z.sim.settings.listLagMs = 2500;
		z.sim.failNext(CREATE, { drop: true, after: true });

		expect(await z.output(create())).toMatchObject([{ id: z.live()[0].id }]);
		expect(z.sent(CREATE)).toHaveLength(1);
	});

	test('with nothing to find is unknown, and only a new execution sends it again', async () => {
		z.sim.failNext(CREATE, { drop: true });
		const [{ error }] = await z.output(create(), [{}], { ...CONTINUE, ...RETRY });

		expect(error).toMatchObject({
			outcome_unknown: true,
			description: expect.stringContaining("Zipnova's panel"),
		});
		expect(z.sent(CREATE)).toHaveLength(1);

		expect(await z.output(create())).toMatchObject([{ already_existed: false }]);
	});

	test('is not sent again by the executions that waited behind it', async () => {
		z.sim.failNext(CREATE, { drop: true });
		const refusals = await Promise.all(times(3, () => z.refusal(create())));

		expect(refusals).toEqual(times(3, () => expect.stringContaining('outcome is unknown')));
		expect(z.sent(CREATE)).toHaveLength(1);
	});

	test("is looked for and sent again by n8n's Retry button", async () => {
		z.sim.failNext(CREATE, { drop: true });
		const { contextData } = await z.run(create());
		await z.output(create(), [{}], {}, { mode: 'retry', contextData });
		expect(z.live()).toHaveLength(1);
	});

	test("is not made good by a namesake's shipment", async () => {
		z.sim.intercept((request) => {
			if (!isCreate(request)) return undefined;
			seed({ destination: NAMESAKE });
			return { status: 503 };
		});
		expect(await z.errors(create())).toMatchObject([{ code: 'outcome_unknown' }]);
	});

	test.each([0, 600_000])(
		'of a third shipment is not made good by the first two, with a list that lags %i ms',
		async (listLagMs) => {
			const stop = z.sim.intercept((request) => {
				if (!isCreate(request) || z.sent(CREATE).length < 3) return undefined;
				z.sim.settings.listLagMs = 0;
				return { status: 503 };
			});
			z.sim.settings.listLagMs = listLagMs;
			const errors = await z.errors(create({ options: { allowDuplicate: true } }), [{}, {}, {}]);
			stop();

			expect(errors.map((error) => error?.code)).toEqual([undefined, undefined, 'outcome_unknown']);
			expect(z.live()).toHaveLength(2);
		},
	);

	test("of a second shipment is found by n8n's Retry button, once it is listed", async () => {
		const second = create({ options: { allowDuplicate: true } });
		seed();
		z.sim.settings.listLagMs = 600_000;
		z.sim.failNext(CREATE, { status: 504, after: true });
		const { contextData } = await z.run(second);
		z.sim.settings.listLagMs = 0;

		expect(await z.output(second, [{}], {}, { mode: 'retry', contextData })).toMatchObject([
			{ id: z.live()[1].id },
		]);
		expect(z.live()).toHaveLength(2);
	});

	test("of a second shipment is not made good by another item's, which was lost too", async () => {
		z.sim.settings.listLagMs = 600_000;
		z.sim.intercept((request) => {
			if (!isCreate(request)) return undefined;
			if (z.sent(CREATE).length === 1) return { status: 504, after: true };
			z.sim.settings.listLagMs = 0;
			return { status: 503 };
		});
		const errors = await z.errors(create({ options: { allowDuplicate: true } }), [{}, {}], RETRY);

		expect(errors.map((error) => error?.code)).toEqual([undefined, 'outcome_unknown']);
		expect(z.live()).toHaveLength(1);
	});

	test('is given up on after a minute, though no look is answered', async () => {
		setClockSpeed(100);
		z.sim.failNext(CREATE, { drop: true });
		z.sim.intercept(({ method }) =>
			method === 'GET' && z.sent(CREATE).length ? { delayMs: 600_000 } : undefined,
		);

		// No look can time out before the test does, so only the minute can end the wait.
		expect(await z.errors(create({ options: { timeout: 300 } }))).toMatchObject([
			{ code: 'outcome_unknown' },
		]);
	});

	test('among 20 sales, with Retry On Fail, leaves 20 shipments', async () => {
		z.sim.failNext(CREATE, { drop: true, after: true });
		z.sim.failNext(CREATE, { status: 400 });
		const output = await z.output(
			create(),
			times(20, (n) => ({ id: `S-${n}` })),
			RETRY,
		);

		expect(output.map((one) => one.external_id)).toEqual(times(20, (n) => `S-${n}`));
		expect(z.live()).toHaveLength(20);
	});
});

describe('one POST', () => {
	beforeEach(() => (z.sim.settings.listLagMs = 600_000));

	test('for the same ID twice in a batch, even before the list shows it', async () => {
		const output = await z.output(create(), [{}, {}]);

		expect(output.map((one) => one.already_existed)).toEqual([false, true]);
		expect(z.sent(CREATE)).toHaveLength(1);
	});

	test('for 20 simultaneous executions', async () => {
		const results = (await Promise.all(times(20, () => z.output(create())))).flat();

		expect(new Set(results.map(({ id }) => id))).toEqual(new Set([z.live()[0].id]));
		expect(z.sent(CREATE)).toHaveLength(1);
	});

	describe.each([{ status: 404 }, { status: 403, body: '<html>Blocked</html>' }])(
		'when reading it gives %j',
		(fault) => {
			beforeEach(() => {
				z.sim.intercept(({ path }) => (/shipments\/\d+$/.test(path) ? fault : undefined));
			});

			test('in its batch and in a later execution', async () => {
				const errors = [...(await z.errors(create(), [{}, {}])), ...(await z.errors(create()))];
				expect(errors.map((error) => error?.code)).toEqual([undefined, 'unanswered', 'unanswered']);
				expect(z.sent(CREATE)).toHaveLength(1);
			});

			test('but another once it has been gone for an hour', async () => {
				await z.output(create());
				z.sim.state.shipments.length = 0;
				setClockSpeed(100_000);
				await sleep(3_700_000);
				setClockSpeed(1);
				expect(await z.output(create())).toMatchObject([{ already_existed: false }]);
			});
		},
	);

	test('but another once that shipment is cancelled', async () => {
		const [{ id }] = await z.output(create());
		await z.sim.setStatus(id, 'cancelled');
		expect(await z.output(create())).toMatchObject([{ already_existed: false }]);
	});
});

test('a deliberate second shipment is made once, Retry On Fail included', async () => {
	seed();
	z.sim.intercept((request) =>
		isCreate(request) && z.sent(CREATE).length === 2 ? { status: 400 } : undefined,
	);
	await z.output(
		create({ options: { allowDuplicate: true, concurrency: 1 } }),
		[{}, { id: 'ORD-2' }],
		RETRY,
	);

	expect(z.live().map((one) => one.external_id)).toEqual(['ORD-1', 'ORD-1', 'ORD-2']);
});

test('second shipments are one for each item, run and node', async () => {
	const second = create({ externalId: 'ORD-1', options: { allowDuplicate: true } });
	await z.output([second, second], [{}, {}], {}, { runs: 2 });
	expect(z.live()).toHaveLength(8);
});

test("an unknown outcome in one account does not stop another's sale with that ID", async () => {
	setClockSpeed(20);
	const { id } = z.sim.addAccount();
	const origin = z.sim.addOrigin({ accounts: [{ id, name: 'Otra', options: {} }] });
	z.sim.failNext(CREATE, { drop: true });
	const sender = { accountId: byId('={{ $json.account }}'), originId: byId('={{ $json.origin }}') };
	const errors = await z.errors(create({ ...sender, options: { concurrency: 1 } }), [
		{ account: ACCOUNT_ID, origin: ORIGIN_ID },
		{ account: id, origin: origin.id },
	]);

	expect(errors.map((error) => error?.code)).toEqual(['outcome_unknown', undefined]);
	expect(z.live()).toMatchObject([{ account_id: id }]);
});

test("Retry On Fail keeps the first try's warnings and rate", async () => {
	z.sim.intercept((request) =>
		isCreate(request) && z.sent(CREATE).length === 2 ? { status: 400 } : undefined,
	);
	const options = { allowMissingStreetNumber: true, concurrency: 1 };
	const [first] = await z.output(
		create({ street: 'Av. Colón', rateChoice: 'cheapest', options }),
		[{}, { id: 'B' }],
		RETRY,
	);

	expect(z.sent(CREATE)).toHaveLength(3);
	expect(first).toMatchObject({
		already_existed: true,
		chosen_rate: { carrier_id: 901 },
		warnings: [expect.stringContaining('S/N')],
	});
});

describe('a race with another worker', () => {
	const rivalCreatesFirst = () => z.sim.intercept((request) => void (isCreate(request) && seed()));

	test.each([undefined, { drop: true }, { drop: true, after: true }])(
		'cancels only the newer shipment, which this node made (fault: %j)',
		async (fault) => {
			setClockSpeed(20);
			if (fault) z.sim.failNext('POST /v2/shipments/700102/cancel', fault);
			rivalCreatesFirst();
			const [result] = await z.output(create());
			const [rival, mine] = z.sim.state.shipments;

			expect(z.live()).toEqual([rival]);
			expect(result).toMatchObject({
				id: rival.id,
				already_existed: true,
				cancelled_duplicate_id: mine.id,
			});
		},
	);

	test.each([
		{ status: 401, body: { success: false, result: null } },
		{ status: 200, body: { success: true, result: 'rescue_requested' } },
		{ status: 500 },
	])('reports a duplicate that cancelling (%j) did not remove', async (fault) => {
		setClockSpeed(20);
		rivalCreatesFirst();
		z.sim.intercept(({ path }) => (path.endsWith('/cancel') ? fault : undefined));
		const [result] = await z.output(create());
		const [rival, mine] = z.live();

		expect(result).toMatchObject({ id: rival.id, duplicate_ids: [mine.id] });
		expect(result.warnings.join()).toContain('could not cancel');
	});

	test("reports the other worker's newer shipment and leaves it alone", async () => {
		z.sim.intercept(() => void (z.live().length === 1 && seed()));
		const [result] = await z.output(create());
		const [mine, rival] = z.live();

		expect(result).toMatchObject({
			id: mine.id,
			already_existed: false,
			duplicate_ids: [rival.id],
		});
	});

	test.each([
		['a namesake in the same town', () => seed({ destination: NAMESAKE })],
		['cancelled, in a stale row', () => void z.sim.setStatus(seed().id, 'cancelled')],
		['not to be read', () => z.sim.failNext(`GET /v2/shipments/${seed().id}`, { status: 403 })],
	])('cancels nothing when the older shipment is %s', async (_name, makeRival) => {
		z.sim.settings.listStaleMs = 600_000;
		z.sim.intercept((request) => void (isCreate(request) && makeRival()));
		const [result] = await z.output(create());

		expect(result).toMatchObject({ id: z.sim.state.shipments[1].id, already_existed: false });
		expect(z.sim.requests.filter(({ path }) => path.endsWith('/cancel'))).toEqual([]);
	});

	test('keeps the shipment, with a warning, when the second look fails', async () => {
		z.sim.intercept(({ method }) =>
			method === 'GET' && z.live().length ? { status: 403 } : undefined,
		);
		const [result] = await z.output(create());

		expect(result).toMatchObject({
			id: z.live()[0].id,
			warnings: [expect.stringContaining('did not run')],
		});
	});
});

describe('when the node stops on error', () => {
	const sales = times(10, (n) => ({ id: `S-${n}` }));

	test('a bad last item keeps the first from being bought', async () => {
		expect(await z.refusal(create(), [...sales, { id: 'not valid' }])).toContain('[item 10]');
		expect(z.sent(CREATE)).toEqual([]);
	});

	test('a refusal starts no more, lets those in flight finish and lists them', async () => {
		// The first create of a quiet minute goes alone.
		const [scout] = await z.output(create());
		await z.sim.setStatus(scout.id, 'cancelled');
		z.sim.intercept((request) => {
			if (!isCreate(request)) return undefined;
			return request.body.external_id === 'S-1' ? { status: 400, delayMs: 300 } : { delayMs: 800 };
		});
		const refusal = await z.refusal(create({ options: { concurrency: 3 } }), sales);

		expect(
			z
				.live()
				.map((one) => one.external_id)
				.sort(),
		).toEqual(['S-0', 'S-2']);
		expect(refusal).toContain('[item 1]');
		for (const { id, external_id } of z.live())
			expect(refusal).toContain(`ID ${id} (${external_id})`);
	});

	test('items that wait for the rate limit are not sent after a refusal', async () => {
		z.sim.settings.rateLimits = { high: 1, medium: 500, low: 1000 };
		z.sim.failNext(CREATE, { status: 400 });
		await z.refusal(create(), sales);

		expect(z.sent(CREATE)).toHaveLength(1);
	});
});

test('a create that is under way when the execution is cancelled is not bought again', async () => {
	z.sim.settings.listLagMs = 600_000;
	z.sim.failNext(CREATE, { delayMs: 500, after: true });
	const execution = z.start(create());
	await until(() => z.live().length === 1);
	execution.cancel();

	expect(await z.output(create())).toMatchObject([{ id: z.live()[0].id, already_existed: true }]);
	expect(z.sent(CREATE)).toHaveLength(1);
});

test('cancelling the execution ends its waits and sends nothing more', async () => {
	z.sim.settings.rateLimits = { high: 2, medium: 500, low: 1000 };
	const execution = z.start(
		create(),
		times(10, (n) => ({ id: `S-${n}` })),
		CONTINUE,
	);
	await until(() => z.live().length === 2);
	execution.cancel();
	await execution.finished.catch(() => undefined);

	setClockSpeed(200);
	await sleep(130_000);
	expect(z.sent(CREATE)).toHaveLength(2);
});

import { STATUSES } from '../../nodes/Zipnova/shipping/codes';
import { stageOfShipment, STAGES } from '../../nodes/Zipnova/shipping/stages';
import { LIST, shipment } from '../support/sales';
import { times, useZipnova, V1_2 } from '../support/zipnova';

const z = useZipnova();
const getMany = (filters, parameters = { returnAll: true }) =>
	shipment('getAll', { filters, ...parameters });
const rows = (...args) => z.output(getMany(...args), [{}], V1_2);
const names = async (...args) => (await rows(...args)).map((row) => row.external_id).sort();
const add = (shipments) =>
	Object.entries(shipments).map(([name, one]) => z.sim.addShipment({ external_id: name, ...one }));
const reads = () => z.sim.requests.filter(({ path }) => /shipments\/\d/.test(path));

describe('Stages', () => {
	test('each gives its shipments once, returns included, whatever their status', async () => {
		for (const status of Object.keys(STATUSES))
			for (const service of ['standard_delivery', 'return_origin'])
				z.sim.addShipment({ status, service_type: service });

		for (const stage of Object.keys(STAGES)) {
			const wanted = z.sim.state.shipments.filter((one) => stageOfShipment(one) === stage);
			expect(await rows({ stages: [stage] })).toMatchObject(
				wanted.reverse().map(({ id }) => ({ id, stage })),
			);
		}
	});

	test("several do not read the account's history, and narrow the other filters", async () => {
		times(40, () => z.sim.addShipment({ status: 'delivered' }));
		add({ A: { status: 'lost' }, B: { status: 'returned_to_seller' }, C: { status: 'new' } });
		const stages = ['lost', 'returned'];

		expect(await names({ stages })).toEqual(['A', 'B']);
		expect(z.sent(LIST).filter(({ query }) => query.page)).toEqual([]);
		expect(await names({ stages, status: 'lost' })).toEqual(['A']);
		expect(await names({ stages, status: 'new' })).toEqual([]);
		expect(await names({ stages, externalId: 'C' })).toEqual([]);
		expect(await names({ stages: '={{ "Lost, preparing" }}' })).toEqual(['A', 'C']);
	});
});

describe('dates', () => {
	// The workflow is in Buenos Aires, three hours behind.
	const aroundMarch = () =>
		add({
			before: { created_at: '2026-03-01T02:59:59+0000' },
			first: { created_at: '2026-03-01T03:00:00+0000' },
			last: { created_at: '2026-04-01T02:59:59+00:00' },
			after: { created_at: '2026-04-01T03:00:00.000000Z' },
		});

	test.each([
		['2026-03-01', '2026-03-31', ['first', 'last']],
		['2026-03-01T18:00:00', '31/03/2026 09:00', ['first', 'last']],
		['2026-03-02T01:00:00Z', '2026-04-01T01:00:00Z', ['first', 'last']],
		['2026-03-01', '', ['after', 'first', 'last']],
		['', '2026-03-01', ['before', 'first']],
	])('from "%s" to "%s" are whole days', async (createdFrom, createdTo, expected) => {
		aroundMarch();
		expect(await names({ createdFrom, createdTo })).toEqual(expected);
		expect(z.sent(LIST)[0].query).toEqual({ account_id: expect.any(String) });
	});

	test('are found on any page, and Limit counts those that pass', async () => {
		const recent = [3, 40, 41, 88];
		times(90, (at) => z.sim.addShipment({ daysAgo: recent.includes(at) ? 0 : 200 - at }));
		const filters = { createdFrom: '={{ $today.minus(1, "day") }}' };
		const wanted = recent.map((at) => z.sim.state.shipments[at].external_id);

		expect(await names(filters)).toEqual(wanted);
		expect(await names(filters, { limit: 3 })).toEqual(wanted.slice(1));
	});

	test('fail on a row with no date, which could belong either way', async () => {
		z.sim.addShipment({ created_at: null });
		expect(await z.refusal(getMany({ createdTo: '2026-03-31' }))).toMatch(/not dated/);
	});
});

describe('the last event', () => {
	test('Idle gives open shipments only, by their newest event', async () => {
		const [stuck, moved] = add({
			stuck: { status: 'in_transit', daysAgo: 4 },
			moved: { status: 'in_transit', daysAgo: 9 },
			unpaid: { status: 'new', daysAgo: 0.6 },
			fresh: { status: 'new' },
			done: { status: 'delivered', daysAgo: 30 },
		});
		await z.sim.setStatus(moved.id, 'delivery_attempt');

		const [only, ...others] = await rows({ idleDays: 3 });
		expect([only.id, Date.parse(only.last_event_at), others]).toEqual([
			stuck.id,
			Date.parse(stuck.created_at),
			[],
		]);
		expect(await names({ idleDays: 0.5 })).toEqual(['stuck', 'unpaid']);
		expect(await names({ idleDays: 0 })).toEqual(['fresh', 'moved', 'stuck', 'unpaid']);
		expect(await names({ idleDays: 1, status: 'delivered' })).toEqual([]);
	});

	test.each([
		[[{ created_at: '2026-01-05T00:00:00Z' }, { created_at: '2026-01-02T00:00:00Z' }], '01-05'],
		[[{ occurred_at: '2026-01-03T00:00:00Z', created_at: '2026-01-04T00:00:00Z' }], '01-03'],
		[[], '01-01'],
	])('of %j is on %s', async (body, day) => {
		const { id } = z.sim.addShipment({ created_at: '2026-01-01T00:00:00Z' });
		z.sim.failNext(`GET /v2/shipments/${id}/tracking`, { status: 200, body });
		expect(await rows({ idleDays: 0 })).toMatchObject([{ last_event_at: `2026-${day}T00:00:00Z` }]);
	});

	test('Limit counts those that pass, and each history is read once', async () => {
		times(20, (at) => z.sim.addShipment({ daysAgo: at < 3 ? 5 : 0 }));
		expect(await rows({ idleDays: 3 }, { limit: 2 })).toHaveLength(2);
		expect(reads()).toHaveLength(20);
	});

	test('Last Event Within finds an old shipment that has just ended', async () => {
		const [lately] = add({
			lately: { status: 'in_transit', daysAgo: 60 },
			earlier: { status: 'lost', daysAgo: 8 },
		});
		await z.sim.setStatus(lately.id, 'lost');
		expect(await names({ stages: ['lost'], recentDays: 7 })).toEqual(['lately']);
	});
});

describe('Read in Full', () => {
	const inFull = (parameters) => ({ ...parameters, options: { readInFull: true } });

	test('gives the carrier, for no more rows than the limit', async () => {
		times(5, () => z.sim.addShipment());
		expect(await rows({}, { limit: 1 })).toMatchObject([{ carrier_name: null }]);
		expect(await rows({}, inFull({ limit: 2 }))).toMatchObject(
			times(2, () => ({
				carrier_name: 'Correo Ficticio',
				carrier_tracking_id: expect.any(String),
			})),
		);
		expect(reads()).toHaveLength(2);
	});

	test.each([{ stages: ['preparing'] }, { status: 'documentation_ready' }])(
		'replaces a row of %j that the list shows too late',
		async (filters) => {
			const [, gone] = add({ waiting: {}, gone: {} });
			z.sim.intercept(({ path }) => {
				gone.status = path.endsWith(String(gone.id)) ? 'cancelled' : 'documentation_ready';
			});
			expect(await names(filters, inFull({ limit: 1 }))).toEqual(['waiting']);
		},
	);
});

test.each([
	[{ stages: ['preparing', 'sent'] }, /'Stages' cannot be "sent"/],
	[{ stages: '={{ [$json.none] }}' }, /The filter 'Stages' is empty/],
	[{ createdFrom: '={{ $json.none }}' }, /The filter 'Created From' is empty/],
	[{ createdFrom: '03/04/2026' }, /'Created From'.*can mean.*'Date Order'/],
	[{ createdFrom: '2026-04-01', createdTo: '2026-03-31' }, /is after 'Created To'/],
	[{ idleDays: -1 }, /'Idle for at Least \(Days\)' cannot be negative/],
])('%j is refused', async (filters, message) => {
	expect(await z.refusal(getMany(filters))).toMatch(message);
	expect(z.sent(LIST)).toEqual([]);
});

import fc from 'fast-check';
import { PollContext } from 'n8n-core';

import { ACCOUNT_ID, YEAR_MS } from '../../dev/simulator';
import { FINAL } from '../../dev/simulator/data/statuses';
import { STATUSES } from '../../nodes/Zipnova/shipping/codes';
import { STAGES } from '../../nodes/Zipnova/shipping/stages';
import { setClockSpeed, skipTime, sleep, until } from '../support/clock';
import { additionalData, makeNode, makeWorkflow, NODE_TYPES } from '../support/engine';
import { LIST, TOKEN } from '../support/sales';
import { byId, oAuth2, times, useZipnova } from '../support/zipnova';

const z = useZipnova();
const type = NODE_TYPES['n8n-nodes-zipnova.zipnovaPollingTrigger'];
const add = (status = 'in_transit', fields = {}) => z.sim.addShipment({ status, ...fields }).id;
const idRead = ({ path }) => Number(/shipments\/(\d+)$/.exec(path)?.[1]);
const reads = () => z.sim.requests.filter(idRead);
const page = (data, last_page = 1) => ({ status: 200, body: { data, meta: { last_page } } });

beforeEach(() => (z.sim.settings.rateLimits = null));

/** The trigger as n8n drives it: static data is saved at publishing and after polls that report. */
function trigger(parameters = {}, mode = 'trigger') {
	let workflow;
	const node = {
		saved: '{}',
		activation: 'activate',
		restart(changed = parameters) {
			const json = makeNode('Trigger', 'zipnovaPollingTrigger', changed, z.credential);
			workflow = makeWorkflow([json], JSON.parse(node.saved));
		},
		async items(isPublishing = false) {
			const data = additionalData(z.credential, workflow);
			const context = new PollContext(
				workflow,
				workflow.getNode('Trigger'),
				data,
				mode,
				node.activation,
			);
			if (node.budgetMs) context.getPollBudgetMs = () => node.budgetMs;
			const result = await type.poll.call(context);
			if ((result || isPublishing) && workflow.staticData.__dataChanged)
				node.saved = JSON.stringify(workflow.staticData);
			return result?.[0].map(({ json }) => json) ?? [];
		},
		poll: async (isPublishing) =>
			(await node.items(isPublishing)).map(({ data }) => [data.shipment_id, data.status_code]),
		/** n8n's durable scheduler starts each poll from what was saved. */
		scheduledPoll(changed) {
			node.activation = 'update';
			node.restart(changed);
			return node.poll();
		},
		publish: (changed) => (node.restart(changed), node.poll(true)),
	};
	return node;
}

async function published(parameters) {
	const node = trigger(parameters);
	expect(await node.publish()).toEqual([]);
	return node;
}

/** Answers the lists from these shipments, in this order, until it is stopped. */
const listFrom = (shipments) =>
	z.sim.intercept(({ path, query: { status, page: number = 1 } }) => {
		if (path !== '/v2/shipments') return undefined;
		const rows = shipments().filter((one) => !status || one.status === status);
		return page(rows.slice(number * 15 - 15, number * 15), Math.ceil(rows.length / 15) || 1);
	});

const HANG = { delayMs: 600_000 };

/** One poll in which Zipnova answers only `count` reads. Its time is up once they are in. */
async function cutShort(poll, count) {
	const [start, answered] = [
		reads().length,
		() =>
			reads()
				.slice(start)
				.filter(({ status }) => status),
	];
	const stop = z.sim.intercept(
		(request) => idRead(request) && reads().length > start + count && HANG,
	);
	const polled = poll();
	await until(() => reads().length > start + count && answered().length === count);
	await sleep(50);
	setClockSpeed(10_000);
	return await polled.finally(() => (stop(), setClockSpeed(1)));
}

function freezeLists() {
	const frozen = structuredClone(z.sim.state.shipments);
	return () => listFrom(() => frozen);
}

test("gives the webhook trigger's output, with only the reading scopes", async () => {
	z.credential = oAuth2(z.sim, ['shipments.show', 'accounts.show']);
	const id = add('ready_to_ship', { external_id: 'WC-727' });
	const node = await published();
	await z.sim.setStatus(id, 'not_delivered');

	expect(await node.items()).toEqual([
		{
			event_key: expect.stringMatching(`^status:${id}:not_delivered:20`),
			topic: 'status',
			timestamp: expect.stringMatching(/^\d{4}-.*:\d\d\+00:00$/),
			data: {
				account_id: ACCOUNT_ID,
				shipment_id: id,
				external_id: 'WC-727',
				status: 'No Entregado',
				status_code: 'not_delivered',
			},
			stage: 'attempt_failed',
			store_order: { store: 'woocommerce', id: '727' },
			shipment: expect.objectContaining({ id, carrier_name: 'Correo Ficticio' }),
		},
	]);
});

test('reports every status once with a stage, and forgets the shipments that have ended', async () => {
	const codes = Object.keys(STATUSES).filter((code) => !['new', 'delivery_attempt'].includes(code));
	const ids = codes.map(() => add('new'));
	const node = await published();
	for (const [at, code] of codes.entries()) await z.sim.setStatus(ids[at], code);
	const items = await node.items();

	expect(items.map(({ data }) => data.status_code)).toEqual(codes);
	expect(new Set(items.map(({ stage }) => stage))).toEqual(new Set(Object.keys(STAGES)));
	node.restart();
	expect(await node.poll()).toEqual([]);
	expect(reads()).toHaveLength(codes.length);
	expect(Object.values(JSON.parse(node.saved)['node:Trigger'].watch.open)).toEqual(
		codes.filter((code) => !FINAL.has(code)),
	);
});

test('requests and state do not grow with history', async () => {
	const cost = async (finished) => {
		times(finished, () => add('delivered'));
		const before = z.sim.requests.length;
		const node = await published();
		expect(await node.poll()).toEqual([]);
		return [z.sim.requests.length - before, node.saved.length];
	};
	times(20, () => add());
	expect(await cost(20)).toEqual(await cost(400));
});

describe('shipments that begin and end between two polls', () => {
	test.each([
		['newest first', (all) => all.toReversed()],
		['oldest first', (all) => all],
	])('are found in a list that runs %s', async (_order, sort) => {
		times(40, () => add('delivered'));
		listFrom(() => sort(z.sim.state.shipments));
		const node = await published();
		const brief = times(35, () => [add('cancelled'), 'cancelled']);

		expect(await node.poll()).toEqual(brief);
		expect(await node.poll()).toEqual([]);
	});

	test('are not confused with old ones in a list without order', async () => {
		const id = add();
		times(60, () => add('delivered'));
		let turn = 30;
		const scrambled = ({ id: one }) => (one * 37 + turn) % 61;
		listFrom(() => z.sim.state.shipments.toSorted((a, b) => scrambled(a) - scrambled(b)));
		const node = await published();
		await z.sim.setStatus(id, 'delivered');

		const reported = [];
		for (; turn < 90; turn += 15) reported.push(...(await node.poll()));
		expect(reported).toEqual([[id, 'delivered']]);
	});
});

test('a stale row neither repeats a status nor steps one back', async () => {
	const [moved, ended] = [add(), add()];
	const node = await published();
	const showStale = freezeLists();
	await z.sim.setStatus(moved, 'out_for_delivery');
	await z.sim.setStatus(ended, 'delivered');
	expect(await node.poll()).toHaveLength(2);

	const catchUp = showStale();
	expect(await node.poll()).toEqual([]);
	catchUp();
	expect(await node.poll()).toEqual([]);
});

test('a row that a shifting page hides is no change, and one that is listed late is', async () => {
	const hidden = add();
	const node = await published();
	const [late, next] = [add('new'), add('new')];
	const stop = listFrom(() =>
		z.sim.state.shipments.filter(({ id }) => ![hidden, late].includes(id)),
	);
	expect(await node.poll()).toEqual([[next, 'new']]);
	stop();
	expect(await node.poll()).toEqual([[late, 'new']]);
});

test('an unknown status is reported, and followed to the end', async () => {
	const id = add();
	const node = await published();
	await z.sim.setStatus(id, 'in_customs');
	expect(await node.items()).toMatchObject([{ data: { status_code: 'in_customs' }, stage: null }]);
	expect(await node.poll()).toEqual([]);
	await z.sim.setStatus(id, 'delivered');
	expect(await node.poll()).toEqual([[id, 'delivered']]);
});

test('only the newest 200 shipments in unknown statuses are kept', async () => {
	const node = await published();
	const ids = times(201, () => add('archived'));
	await node.poll();
	expect(Object.keys(JSON.parse(node.saved)['node:Trigger'].watch.open).map(Number)).toEqual(
		ids.slice(1),
	);
});

describe('nothing is lost', () => {
	test('to a list that fails', async () => {
		setClockSpeed(10);
		const id = add();
		const node = await published();
		await z.sim.setStatus(id, 'delivered');
		const mend = z.sim.intercept(({ query }) => query.status === 'crossdock' && { status: 503 });
		await expect(node.poll()).rejects.toThrow(/Zipnova/);
		mend();
		expect(await node.poll()).toEqual([[id, 'delivered']]);
	});

	test.each([{ status: 403 }, { status: 200, body: {} }])(
		'to a read that gets %j, which holds up no other',
		async (fault) => {
			const [unread, other] = [add(), add()];
			const node = await published();
			const brief = add('cancelled');
			for (const id of [unread, other]) await z.sim.setStatus(id, 'delivered');
			for (const id of [unread, brief]) z.sim.failNext(`GET /v2/shipments/${id}`, fault);

			expect(await node.poll()).toEqual([[other, 'delivered']]);
			node.restart();
			expect(await node.poll()).toEqual([
				[unread, 'delivered'],
				[brief, 'cancelled'],
			]);
		},
	);

	test.each([undefined, { message: 'Resource not found' }])('to one 404 with %j', async (body) => {
		const id = add();
		const node = await published();
		await z.sim.setStatus(id, 'delivered');
		z.sim.failNext(`GET /v2/shipments/${id}`, { status: 404, body });

		expect([await node.poll(), await node.poll()]).toEqual([[], [[id, 'delivered']]]);
	});

	test('to any number of 404s for a shipment that is still listed', async () => {
		const [id] = [add(), add()];
		const node = await published();
		await z.sim.setStatus(id, 'out_for_delivery');
		z.sim.failNext(`GET /v2/shipments/${id}`, { status: 404 }, 6);
		for (let poll = 0; poll < 6; poll++) expect(await node.poll()).toEqual([]);
		await z.sim.setStatus(id, 'delivered');

		expect(await node.poll()).toEqual([[id, 'delivered']]);
	});

	test.each([403, 404])('while every read gets %i, which fails the poll', async (status) => {
		const [id] = [add(), add()];
		const node = await published();
		await z.sim.setStatus(id, 'delivered');
		const mend = z.sim.intercept((request) => idRead(request) && { status });
		for (let poll = 0; poll < 6; poll++)
			await expect(node.poll()).rejects.toThrow(`HTTP ${status}`);
		mend();

		expect(await node.poll()).toEqual([[id, 'delivered']]);
	});

	test('to a poll that runs out of time with more than 200 unread', async () => {
		const node = await published();
		const brief = times(230, () => [add('cancelled'), 'cancelled']);
		const first = await cutShort(node.poll, 10);
		node.restart();

		expect(first).toHaveLength(10);
		expect([...first, ...(await node.poll())].sort()).toEqual(brief);
	});

	test('to a list that outlasts the poll, which fails', async () => {
		const id = add();
		const node = await published();
		await z.sim.setStatus(id, 'delivered');
		z.sim.failNext(LIST, HANG);
		node.budgetMs = 1000;
		await expect(node.poll()).rejects.toThrow('read no shipment in its 1 seconds');
		node.budgetMs = undefined;

		expect(await node.poll()).toEqual([[id, 'delivered']]);
	});

	test("to the rate limit, which is not waited out past the poll's time", async () => {
		z.sim.settings.rateLimits = { high: 100, medium: 500, low: 70 };
		const all = times(40, () => [add(), 'delivered']);
		const node = await published();
		for (const [id] of all) await z.sim.setStatus(id, 'delivered');
		node.budgetMs = 36_000;
		setClockSpeed(10);
		const first = await node.poll();
		expect(first.length).toBeGreaterThan(0);
		expect(first.length).toBeLessThan(all.length);

		skipTime(61_000);
		expect([...first, ...(await node.scheduledPoll())].sort()).toEqual(all);
		expect(z.sim.requests.filter(({ status }) => status === 429)).toEqual([]);
	});
});

test('a new change gets its turn behind shipments that every poll has to read', async () => {
	const node = await published();
	times(30, () => add('in_customs'));
	await node.poll();
	const late = add('new');

	const reported = [];
	for (let poll = 0; poll < 4; poll++) reported.push(...(await cutShort(node.scheduledPoll, 10)));
	expect(reported).toEqual([[late, 'new']]);
});

test('reads that hang fail the poll, and are not first in the next', async () => {
	const ids = times(21, () => add());
	const node = await published();
	for (const id of ids) await z.sim.setStatus(id, 'delivered');
	await expect(cutShort(node.poll, 0)).rejects.toThrow('read no shipment');
	z.sim.intercept((request) => ids.slice(0, 20).includes(idRead(request)) && HANG);
	node.budgetMs = 3000;

	expect(await node.poll()).toEqual([[ids[20], 'delivered']]);
});

test('a 404 for the only shipment, which is listed, fails the poll', async () => {
	const node = await published();
	z.sim.failNext(`GET /v2/shipments/${add()}`, { status: 404 });
	await expect(node.poll()).rejects.toThrow('HTTP 404');
});

test('a shipment that alone cannot be read fails no poll', async () => {
	const [id] = [add(), add()];
	const node = await published();
	await z.sim.setStatus(id, 'delivered');
	z.sim.failNext(`GET /v2/shipments/${id}`, { status: 403 });

	expect([await node.poll(), await node.poll()]).toEqual([[], [[id, 'delivered']]]);
});

test('a shipment that no longer exists is forgotten after five polls', async () => {
	add();
	const node = await published();
	z.sim.state.shipments.pop();
	for (let poll = 0; poll < 6; poll++) expect(await node.poll()).toEqual([]);
	expect(reads()).toHaveLength(5);
});

describe('under a scheduler that saves nothing from a silent poll', () => {
	test('a change that the filter keeps back is read once', async () => {
		const ids = times(4, () => add());
		const node = await published({ stages: ['lost'] });
		for (const id of ids.slice(1)) {
			await z.sim.setStatus(id, 'delivered');
			expect(await node.scheduledPoll()).toEqual([]);
		}
		await z.sim.setStatus(ids[0], 'lost');

		expect([await node.scheduledPoll(), await node.scheduledPoll()]).toEqual([
			[[ids[0], 'lost']],
			[],
		]);
		expect(reads()).toHaveLength(4);
	});

	test('a report that n8n dropped comes again, and one that another process made does not', async () => {
		const id = add();
		const node = await published();
		const { saved } = node;
		await z.sim.setStatus(id, 'delivered');
		await node.scheduledPoll();
		const afterReport = node.saved;

		node.saved = saved;
		expect(await node.scheduledPoll()).toEqual([[id, 'delivered']]);
		node.saved = saved;
		z.sim.failNext(`GET /v2/shipments/${id}`, { status: 404 });
		expect(await node.scheduledPoll()).toEqual([]);
		node.saved = afterReport;
		expect(await node.scheduledPoll()).toEqual([]);
	});

	test('a shipment that is back in its saved status is reported once', async () => {
		const id = add();
		const node = await published({ statuses: ['in_transit'] });
		await z.sim.setStatus(id, 'not_delivered');
		await node.scheduledPoll();
		await z.sim.setStatus(id, 'in_transit');

		expect([await node.scheduledPoll(), await node.scheduledPoll()]).toEqual([
			[[id, 'in_transit']],
			[],
		]);
	});

	test('a change just after publishing is reported', async () => {
		const id = add();
		const node = await published();
		node.saved = '{}';
		await z.sim.setStatus(id, 'delivered');

		expect(await node.scheduledPoll()).toEqual([[id, 'delivered']]);
	});
});

test('the state that release 0.2 stored opens whole', async () => {
	const [same, ended, unread] = [add(), add('delivered'), add('cancelled')];
	const node = trigger();
	const watch = {
		source: `${z.sim.url} ${ACCOUNT_ID}`,
		filter: { statuses: [], stages: [] },
		open: { [same]: 'in_transit', [ended]: 'in_transit', [unread]: '' },
		highestId: unread,
	};
	node.saved = JSON.stringify({ 'node:Trigger': { watch } });

	expect(await node.publish()).toEqual([
		[ended, 'delivered'],
		[unread, 'cancelled'],
	]);
});

test('a poll renews a token that is half gone', async () => {
	const node = await published();
	skipTime(0.6 * YEAR_MS);
	await node.poll();

	expect(z.sent(TOKEN)).toHaveLength(1);
	expect(z.sim.requests.filter(({ status }) => status !== 200)).toEqual([]);
});

test('polls that overlap report once', async () => {
	const id = add();
	const node = await published();
	await z.sim.setStatus(id, 'delivered');
	expect((await Promise.all([node.poll(), node.poll()])).flat()).toEqual([[id, 'delivered']]);
});

test('a wider filter does not bring out what the earlier one kept back', async () => {
	const [old, lost, next] = [add(), add(), add()];
	const node = await published({ stages: ['lost'] });
	await z.sim.setStatus(old, 'delivered');
	expect(await node.poll()).toEqual([]);
	await z.sim.setStatus(lost, 'lost_in_carrier');

	expect(await node.publish({ stages: ['lost', 'delivered'] })).toEqual([
		[lost, 'lost_in_carrier'],
	]);
	await z.sim.setStatus(next, 'delivered');
	expect(await node.poll()).toEqual([[next, 'delivered']]);
});

test('after polls that are cut short, the earlier filter holds only for what they left unread', async () => {
	const [kept, next] = [times(15, () => add()), add()];
	const node = await published({ stages: ['lost'] });
	for (const id of kept) await z.sim.setStatus(id, 'delivered');
	expect(await node.poll()).toEqual([]);

	const wider = { stages: ['lost', 'delivered'] };
	expect(await cutShort(() => node.publish(wider), 5)).toEqual([]);
	expect(await cutShort(node.poll, 5)).toEqual([]);
	await z.sim.setStatus(next, 'delivered');
	expect(await node.poll()).toEqual([[next, 'delivered']]);
});

test('another account starts afresh', async () => {
	const { id: account_id } = z.sim.addAccount();
	const [ours, theirs] = [add(), add('new', { account_id })];
	const node = await published({ accountId: byId(ACCOUNT_ID) });
	expect(await node.publish({ accountId: byId(account_id) })).toEqual([]);

	for (const id of [ours, theirs]) await z.sim.setStatus(id, 'delivered');
	expect(await node.poll()).toEqual([[theirs, 'delivered']]);
});

test('a test in the editor shows one shipment that fits, and stores nothing', async () => {
	const delivered = add('delivered');
	add('delivered', { service_type: 'return_origin' });
	const newest = times(15, () => add()).at(-1);
	const node = trigger({}, 'manual');

	expect(await node.publish()).toEqual([[newest, 'in_transit']]);
	expect(z.sent(LIST)).toHaveLength(1);
	expect(await node.publish({ stages: ['delivered'] })).toEqual([[delivered, 'delivered']]);
	expect(await node.publish({ statuses: ['lost'] })).toEqual([]);
	expect(node.saved).toBe('{}');
});

test('through stale lists and restarts, each shipment is reported in order up to its last status', async () => {
	const WAY = ['new', 'ready_to_ship', 'in_transit', 'not_delivered', 'delivered'];
	const round = fc.record({
		moves: fc.array(fc.nat(5), { maxLength: 8 }),
		isStale: fc.boolean(),
		restarts: fc.boolean(),
	});
	const node = await published({ accountId: byId(ACCOUNT_ID) });
	const [reported, copies] = [[], [freezeLists()]];
	for (const [at, { moves, isStale, restarts }] of fc
		.sample(round, { seed: 13, numRuns: 10 })
		.entries()) {
		add('new');
		const open = z.sim.state.shipments.filter(({ status }) => status !== 'delivered');
		for (const one of moves.flatMap((move) => open[move] ?? []))
			await z.sim.setStatus(one.id, WAY[WAY.indexOf(one.status) + 1] ?? 'delivered');
		if (restarts) node.restart();
		const catchUp = isStale ? copies[Math.max(0, at - 1)]() : () => {};
		reported.push(...(await node.poll()));
		catchUp();
		copies.push(freezeLists());
	}
	reported.push(...(await node.poll()));

	for (const { id, status } of z.sim.state.shipments) {
		const told = reported.filter(([one]) => one === id).map(([, code]) => code);
		expect(told).toEqual(WAY.filter((code) => told.includes(code)));
		expect(told.at(-1)).toBe(status);
	}
});

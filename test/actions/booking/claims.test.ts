import { setClockSpeed, sleep, until } from '../../support/clock';
import { execute, makeNode, NODE_TYPES } from '../../support/engine';
import { heldFor, NOTHING_HELD } from '../../support/held';
import { create, createOrder, lines, MATE, ORDER, quote } from '../../support/sales';
import { installStore, store } from '../../support/store';
import { byId, CONTINUE, RETRY, times, useZipnova, V1_1 } from '../../support/zipnova';

const z = useZipnova();
const sales = (count) => times(count, (n) => ({ id: `S-${n}` }));
const codes = async (items, options) =>
	(await z.errors(createOrder({ options }), items)).map((error) => error?.code ?? 'sent');
const ordered = () => z.sent(ORDER).map(({ body }) => body.external_id);

afterEach(async () => {
	await sleep(10);
	expect(heldFor(z.sim.url)).toEqual(NOTHING_HELD);
});

test('a batch is claimed in one call, and a later execution sends only what is new', async () => {
	await codes(sales(30));
	expect(store.calls).toEqual(['claim']);

	expect(await codes(sales(31))).toEqual([...times(30, () => 'already_sent'), 'sent']);
	expect(ordered()).toHaveLength(31);
});

test('executions that overlap send each sale once', async () => {
	await Promise.all([...sales(10), ...sales(10)].map((sale) => codes([sale])));
	await codes(sales(10));
	expect(ordered().sort()).toEqual(sales(10).map(({ id }) => id));
});

test('version 1 sends a repeat, as it always did, and says so', async () => {
	await z.output(createOrder());
	const [repeat] = await z.output(createOrder());

	expect(repeat.warnings).toEqual([expect.stringContaining('already sent order "ORD-1"')]);
	expect(ordered()).toHaveLength(2);
	expect(await codes([{}])).toEqual(['already_sent']);
});

test('a refusal is released, and a lost answer is kept', async () => {
	const faults = { 'S-0': { status: 400 }, 'S-1': { drop: true } };
	const stop = z.sim.intercept(({ body }) => faults[body?.external_id]);
	expect(await codes(sales(3))).toEqual(['refused', 'outcome_unknown', 'sent']);

	stop();
	expect(await codes(sales(3))).toEqual(['sent', 'already_sent', 'already_sent']);
});

test("Retry On Fail is not taken for another execution, and n8n's Retry button is", async () => {
	z.sim.failNext(ORDER, { drop: true });
	const { error, contextData } = await z.run(createOrder(), [{}], { ...V1_1, ...RETRY });
	const retry = await z.run(createOrder(), [{}], V1_1, { mode: 'retry', contextData });

	expect([error, retry.error].map(({ context }) => context.code)).toEqual([
		'outcome_unknown',
		'already_sent',
	]);
	expect(ordered()).toHaveLength(1);
});

test('what a stop kept from being sent is released', async () => {
	z.sim.intercept(({ body }) =>
		body?.external_id === 'S-1' && ordered().length < 3 ? { status: 400 } : undefined,
	);
	await z.refusal(createOrder({ options: { concurrency: 1 } }), sales(4), V1_1);
	expect(await codes(sales(4))).toEqual(['already_sent', 'sent', 'sent', 'sent']);
});

test('a repeat that stops the node releases the new sales beside it', async () => {
	await codes(sales(1));
	await z.refusal(createOrder(), sales(3), V1_1);
	expect(await codes(sales(3))).toEqual(['already_sent', 'sent', 'sent']);
});

test('after a cancelled execution, only the orders that were not made are sent', async () => {
	const execution = z.start(createOrder({ options: { concurrency: 2 } }), sales(10), V1_1);
	z.sim.intercept(() => void (ordered().length === 6 && execution.cancel()));
	await execution.finished.catch(() => undefined);
	await until(() => store.calls.includes('release'));

	await codes(sales(10));
	expect(ordered().sort()).toEqual(sales(10).map(({ id }) => id));
});

test('the oldest is forgotten after 10,000', async () => {
	await codes(sales(1));
	store.rows.get('workflow').push(...times(9999, String));
	expect(await codes(sales(2))).toEqual(['already_sent', 'sent']);

	expect(store.keys()).toHaveLength(10_000);
	expect(await codes(sales(2))).toEqual(['sent', 'already_sent']);
});

test('the keys of a Remove Duplicates that keeps more stay, in version 1 too', async () => {
	const others = times(12_000, String);
	store.rows.set('workflow', others);
	await z.output(createOrder());

	expect(store.keys().slice(0, -1)).toEqual(others);
	expect(await codes([{}])).toEqual(['already_sent']);
});

test.each([
	['workflow', 10_003],
	['node', 10_000],
])('beside a Remove Duplicates with the scope %s, the row grows to %i', async (scope, length) => {
	const type = 'n8n-nodes-base.removeDuplicates';
	const properties = [{ name: 'options', type: 'json', default: {} }];
	NODE_TYPES[type] = {
		...NODE_TYPES.pass,
		description: { ...NODE_TYPES.pass.description, properties },
	};
	const nodes = [
		{ name: 'Once', type, typeVersion: 2, parameters: { options: { scope } } },
		makeNode('Zipnova', 'zipnova', createOrder(), z.credential),
	];
	store.rows.set('workflow', times(9998, String));
	await execute(nodes, sales(5), z.credential).finished;

	expect(ordered()).toHaveLength(5);
	expect(store.keys()).toHaveLength(length);
});

describe('a dry run', () => {
	const MIXED = { dryRun: '={{ $json.dry }}' };

	test('is given back before anything else is sent, so the real order can go meanwhile', async () => {
		const claimed = [];
		z.sim.intercept(({ path }) => void (path.endsWith('/quote') && claimed.push(...store.keys())));
		expect(await codes(sales(1), { dryRun: true })).toEqual(['sent']);
		expect(claimed).toEqual([]);
	});

	test.each([
		[[{ id: 'A', dry: true }], 0],
		[
			[
				{ id: 'A', dry: true },
				{ id: 'B', dry: false },
			],
			1,
		],
	])('in %j pushes no key out of a full memory', async (items, real) => {
		const old = times(10_000, String);
		store.rows.set('workflow', old);
		await codes(items, MIXED);
		expect(store.keys().slice(0, 10_000 - real)).toEqual(old.slice(real));
	});
});

describe('on a worker', () => {
	let settings, ownType;
	/** As another worker's overlapping call would: the row becomes `rival` of what was just claimed. */
	const overwriteOnce = (rival) => {
		store.before = () => {
			if (store.calls.length === 2) store.rows.set('workflow', rival(store.keys()));
		};
	};

	beforeEach(async () => {
		const pass = jest.spyOn(NODE_TYPES.pass, 'execute');
		await z.output(quote());
		[{ instanceSettings: settings }] = pass.mock.contexts;
		pass.mockRestore();
		[ownType, settings.instanceType] = [settings.instanceType, 'worker'];
		setClockSpeed(20);
	});
	afterEach(() => (settings.instanceType = ownType));

	test('a claim that another worker made at the same moment is left to it', async () => {
		overwriteOnce(([sale]) => [sale, 'its witness']);
		expect(await codes(sales(1))).toEqual(['already_sent']);
		expect(store.keys()).toHaveLength(2);
	});

	test("a claim that another sale's erased is made again", async () => {
		overwriteOnce(() => []);
		expect([await codes(sales(1)), await codes(sales(1))]).toEqual([['sent'], ['already_sent']]);
		expect(store.keys()).toHaveLength(1);
	});

	test('a claim that is erased by a slow call of another worker is made again', async () => {
		setClockSpeed(1);
		store.before = () =>
			void (store.calls.length === 1 && sleep(300).then(() => store.rows.clear()));
		await codes(sales(1));
		await sleep(300);
		expect(await codes(sales(1))).toEqual(['already_sent']);
	});

	test('a claim that never stays sends nothing', async () => {
		store.before = () => store.rows.clear();
		expect(await codes(sales(1))).toEqual(['memory_unavailable']);
		expect(ordered()).toEqual([]);
	});
});

describe('when the store', () => {
	test('fails, nothing is sent', async () => {
		store.before = () => Promise.reject(new Error('disk full'));
		expect(await codes(sales(2))).toEqual(['memory_unavailable', 'memory_unavailable']);
		expect(ordered()).toEqual([]);
	});

	test('fails, version 1 sends with a warning', async () => {
		store.before = () => Promise.reject(new Error('disk full'));
		expect(await z.output(createOrder())).toMatchObject([
			{ warnings: [expect.stringContaining('disk full')] },
		]);
		expect(ordered()).toHaveLength(1);
	});

	test('hangs, the wait ends, and its late claim is undone', async () => {
		setClockSpeed(100);
		let answer;
		store.before = () => new Promise((resolve) => (answer = resolve));
		expect(await codes(sales(1))).toEqual(['memory_unavailable']);

		store.before = undefined;
		setClockSpeed(1);
		answer();
		await until(() => store.calls.includes('release') && !store.keys().length);
		expect(await codes(sales(1))).toEqual(['sent']);
	});

	test('cannot release a refused order, the item says how to send it', async () => {
		store.before = (call) => call === 'release' && Promise.reject(new Error('disk full'));
		z.sim.failNext(ORDER, { status: 400 });
		const [error] = await z.errors(createOrder());
		expect(error.description).toMatch(/still counts order "ORD-1" as sent.*'Already Sent'/);
	});

	test('is missing from the host, the order goes with a warning', async () => {
		installStore(false);
		expect(await z.output(createOrder(), [{}], V1_1)).toMatchObject([
			{ already_existed: false, warnings: [expect.stringContaining('has no store')] },
		]);
	});
});

test('a repeated order says what differs', async () => {
	const changed = createOrder({ externalId: 'ORD-1', street: 'Belgrano 1250' });
	const [repeat] = await z.output([createOrder(), changed]);

	expect(repeat.warnings).toEqual([
		expect.stringContaining('street ("Av. Colón", not "Belgrano")'),
	]);
	expect(ordered()).toHaveLength(1);
});

describe('a return', () => {
	let id, parcel, units;
	const returns = () => z.sent(`POST /v2/shipments/${id}/return`);
	const partial = () => ({
		resource: 'return',
		operation: 'create',
		shipmentId: byId(id),
		declaredValue: '100',
		returnScope: 'partial',
		returnPackages: { package: [{ packageId: String(parcel), itemIds: '={{ $json.units }}' }] },
	});

	beforeEach(async () => {
		[{ id }] = await z.output(create(lines({ ...MATE, quantity: 3 })));
		await z.sim.setStatus(id, 'delivered');
		const [{ packages }] = await z.output({
			resource: 'return',
			operation: 'quote',
			shipmentId: byId(id),
			simplify: false,
		});
		[parcel, units] = [packages[0].id, packages[0].items.map((unit) => unit.id)];
	});

	test('that was cancelled in this execution is booked again', async () => {
		const whole = { resource: 'return', operation: 'create', shipmentId: byId(id) };
		const cancel = {
			resource: 'shipment',
			operation: 'cancel',
			shipmentId: byId('={{ $json.id }}'),
		};

		expect(await z.output([whole, cancel, whole], [{}], V1_1)).toMatchObject([
			{ already_existed: false },
		]);
		expect(returns()).toHaveLength(2);
	});

	test('is the same in any order of its items, and another with other items', async () => {
		const [a, b, c] = units;
		const rows = [`${a}, ${b}`, `${b}, ${a}`, `${c}`].map((list) => ({ units: list }));
		const output = await z.output(partial(), rows, { ...V1_1, ...CONTINUE });

		expect(output.map((one) => one.already_existed)).toEqual([false, true, false]);
		expect(await z.errors(partial(), [rows[1]])).toMatchObject([{ code: 'already_sent' }]);
		expect(returns()).toHaveLength(2);
	});
});

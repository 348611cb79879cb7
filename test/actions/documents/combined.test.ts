import { ACCOUNT_ID } from '../../../dev/simulator';
import { CARRIER_WITHOUT_WAYBILL } from '../../../dev/simulator/data/carriers';
import { setClockSpeed, sleep } from '../../support/clock';
import { pageTexts, referencesIn } from '../../support/pdfs';
import { byId, CONTINUE, ERROR_OUTPUT, times, useZipnova, V1_1, V1_2 } from '../../support/zipnova';
import { bytesOf, download, idsOf, itemsOf, labelRoute, MARK, statusesOf } from './support';

const z = useZipnova();
const combine = (parameters, options) => download(parameters, { combine: true, ...options });
const add = (...overrides) => overrides.map((one) => z.sim.addShipment(one));
const named = (...names) => add(...names.map((name) => ({ external_id: name })));
const releases = () =>
	z.sim.requests.filter(({ path, query }) => /\.(pdf|zpl)$/.test(path) && !query.no_status_change);

async function printed(parameters, items, settings = V1_2) {
	const { items: output, error, saved } = await z.run(parameters, items, settings);
	expect(error).toBeUndefined();
	expect(output).toHaveLength(1);
	return { ...output[0], hints: JSON.parse(saved).runData.Zipnova[0].hints };
}

test('one file has every package in the order of the items, and a repeat once', async () => {
	const [a, b, c] = named('A', 'B', 'C');
	b.packages.push(b.packages[0]);
	z.sim.failNext(labelRoute(c), { delayMs: 200 });
	const { json, binary, pairedItem, hints } = await printed(combine(), itemsOf([c, a, c, b]));

	expect(referencesIn(bytesOf(binary.data))).toEqual(['C', 'A', 'B', 'B']);
	expect(json).toEqual({
		document: 'label',
		format: 'pdf',
		file_name: expect.stringMatching(/^labels-\d{4}-\d\d-\d\d-\d{4}\.pdf$/),
		shipment_ids: idsOf([c, a, b]),
		released_ids: [],
		left_out: [],
	});
	expect(pairedItem).toEqual(times(4, (item) => ({ item })));
	expect([releases(), hints]).toEqual([[], []]);
});

test('ZPL is joined byte for byte, without a label that is cut off', async () => {
	const shipments = named('A', 'B', 'C');
	const files = [
		'~TA000^XA^PW799^XZ\r\n^XA^FD\xD1u\xF1oa^FS^XZ',
		'^XA^FDcut',
		'\xEF\xBB\xBF^XA^XZ',
	];
	for (const [at, file] of files.entries())
		z.sim.failNext(labelRoute(shipments[at], 'zpl'), { status: 200, body: { body: btoa(file) } });
	const { json, binary } = await printed(combine({ format: 'zpl' }), itemsOf(shipments));

	expect(bytesOf(binary.data).toString('latin1')).toBe(`${files[0]}\n^XA^XZ`);
	expect(json.left_out).toMatchObject([{ message: expect.stringContaining('cut off') }]);
});

test.each([V1_1, V1_2, { ...V1_2, ...CONTINUE }])(
	'what cannot be printed is named and not released, and the rest is, with %j',
	async (settings) => {
		const shipments = add({}, { status: 'new' }, { status: 'cancelled' }, {}, {}, {});
		const [first, waiting, cancelled, broken, noWaybill, last] = shipments;
		z.sim.failNext(labelRoute(broken), { status: 200, body: '%PDF-1.4 and no more' });
		z.sim.failNext(`GET /v2/shipments/${noWaybill.id}/document.pdf`, { status: 422 });
		const items = [...itemsOf([...shipments, waiting]), { id: 5 }, { error: 'Not bought' }];
		const parameters = combine(MARK, { includeWaybill: true });
		const { json, binary, hints } = await printed(parameters, items, settings);

		const entry = (id, code, text) => ({
			shipment_id: id,
			code,
			message: expect.stringMatching(text),
		});
		expect(json.left_out).toEqual([
			entry(waiting.id, 'not_ready', new RegExp(`${waiting.external_id}.*item 1.*balance`)),
			entry(cancelled.id, 'cancelled', /is cancelled/),
			entry(broken.id, 'unanswered', /cannot be joined.*'Combine Into One File' off/),
			entry(noWaybill.id, 'refused', /422/),
			entry(5, 'not_found', /item 7/),
			entry(null, 'missing_value', /'Shipment' is empty.*item 8/),
		]);
		for (const file of [binary.data, binary.waybill])
			expect(referencesIn(bytesOf(file))).toEqual([first.external_id, last.external_id]);
		expect(json.released_ids).toEqual(idsOf([first, last]));
		expect(shipments.filter(({ status }) => status === 'ready_to_ship')).toEqual([first, last]);
		expect(hints).toMatchObject([{ message: expect.stringContaining("'left_out'") }]);
	},
);

test('with nothing left, the node fails with every reason', async () => {
	const [waiting, cancelled] = add({ status: 'new' }, { status: 'cancelled' });
	const items = itemsOf([waiting, cancelled, cancelled]);
	expect(await z.refusal(combine(), items)).toMatch(
		new RegExp(`not ready.*${waiting.id}.*is cancelled.*${cancelled.id}`),
	);

	const { output, errorOutput } = await z.run(combine(), items, ERROR_OUTPUT);
	expect(output).toEqual([]);
	expect(errorOutput.map(({ error }) => error.code)).toEqual([
		'not_ready',
		'cancelled',
		'cancelled',
	]);
});

test('shipments with no label share one wait', async () => {
	setClockSpeed(10);
	const shipments = add({ status: 'new' }, { status: 'new' }, {});
	await printed(combine({}, { maxWait: 3, concurrency: 1 }), itemsOf(shipments));

	expect(z.sent(labelRoute(shipments[0])).length).toBeGreaterThan(1);
	expect(z.sent(labelRoute(shipments[1]))).toHaveLength(1);
});

test('an item that asks for another format is left out', async () => {
	const items = itemsOf(named('A', 'B')).map((item, at) => ({ ...item, as: ['zpl', 'pdf'][at] }));
	const { json } = await printed(combine({ format: '={{ $json.as }}' }), items);
	expect(json).toMatchObject({ format: 'zpl', left_out: [{ shipment_id: items[1].id }] });
});

test('waybills have a file of their own, and a carrier with none is no failure', async () => {
	const [none, some] = add({ carrier: CARRIER_WITHOUT_WAYBILL }, {});
	const parameters = combine({}, { includeWaybill: true });
	const { json, binary } = await printed(parameters, itemsOf([none, some]));

	expect(json).toMatchObject({ shipment_ids: idsOf([none, some]), left_out: [] });
	expect(binary.waybill.fileName).toMatch(/^waybills-.*\.pdf$/);
	expect(pageTexts(bytesOf(binary.waybill))).toEqual([expect.stringContaining(some.delivery_id)]);
	expect(Object.keys((await printed(parameters, itemsOf([none]))).binary)).toEqual(['data']);
});

describe('releasing', () => {
	test('goes by the status afterwards, and names the setting that is off', async () => {
		const [usual, ...manual] = add({}, {}, {});
		for (const one of manual) one.origin.id = z.sim.state.origins[1].id;
		const { json } = await printed(combine(MARK), itemsOf([usual, ...manual]));

		expect(json.released_ids).toEqual([usual.id]);
		expect(json.warnings).toEqual([
			expect.stringMatching(`${idsOf(manual).join(', ')}: not released.*automatic_status_change`),
		]);
	});

	test('sends nothing for a reprint', async () => {
		const shipments = add({ status: 'ready_to_ship' }, { status: 'in_transit' });
		const { json } = await printed(combine(MARK), itemsOf(shipments));

		expect(json).toMatchObject({ shipment_ids: idsOf(shipments), released_ids: [shipments[0].id] });
		expect([releases(), json.warnings]).toEqual([[], undefined]);
	});

	test.each([true, false])(
		'does not follow a cancelled execution (combined: %s)',
		async (isOne) => {
			const shipments = add({}, {});
			const parameters = download(MARK, { combine: isOne, concurrency: 1 });
			const execution = z.start(parameters, itemsOf(shipments), { ...V1_2, ...CONTINUE });
			z.sim.intercept(({ path }) => {
				if (path.endsWith(`${shipments[1].id}/label.pdf`)) execution.cancel();
			});
			await execution.finished.catch(() => undefined);
			// The node goes on after the execution has ended.
			await sleep(500);

			expect(z.sent(labelRoute(shipments[1]))).toHaveLength(1);
			expect(releases()).toEqual([]);
		},
	);

	test('never costs the file, and says what became of each shipment', async () => {
		const shipments = add({}, {}, {}, {});
		const [refused, lostAnswer, unread, cancelled] = shipments;
		z.sim.intercept(({ path, query }) => {
			const isAbout = ({ id }) => path.includes(String(id));
			if (!path.endsWith('.pdf'))
				return isAbout(unread) && unread.status === 'ready_to_ship' && { status: 403 };
			if (query.no_status_change) return undefined;
			if (isAbout(cancelled)) cancelled.status = 'cancelled';
			return (isAbout(refused) || isAbout(lostAnswer)) && { status: 400, after: !isAbout(refused) };
		});
		const { json, binary } = await printed(combine(MARK), itemsOf(shipments));

		expect(pageTexts(bytesOf(binary.data))).toHaveLength(4);
		expect(json.released_ids).toEqual([lostAnswer.id]);
		expect(json.warnings).toEqual([
			expect.stringMatching(`${refused.id}: not released.*HTTP 400`),
			expect.stringMatching(`${unread.id}: perhaps not released`),
			expect.stringMatching(`${cancelled.id}: cancelled meanwhile`),
		]);
	});

	test.each([
		[true, V1_2],
		[false, V1_2],
		[false, V1_1],
	])("never reaches another account's shipment (combined: %s, %j)", async (isOne, version) => {
		const other = z.sim.addAccount();
		const [origin] = z.sim.state.origins;
		origin.accounts.push({ ...origin.accounts[0], id: other.id });
		const shipments = add({}, { account_id: other.id }, { account_id: other.id });
		z.sim.failNext(`GET /v2/shipments/${shipments[2].id}`, { status: 403 });
		const parameters = download({ ...MARK, accountId: byId(ACCOUNT_ID) }, { combine: isOne });
		const output = await z.output(parameters, itemsOf(shipments), { ...version, ...CONTINUE });

		expect(JSON.stringify(output)).toContain(`belongs to account ${other.id}`);
		expect(statusesOf(shipments)).toEqual([
			'ready_to_ship',
			'documentation_ready',
			'documentation_ready',
		]);
	});

	test('does not happen when Account is an expression that gave nothing', async () => {
		const parameters = combine({ ...MARK, accountId: byId('={{ $json.seller }}') });
		const { error } = await z.run(parameters, itemsOf(add({})), V1_2);
		expect(error.message).toContain("'Account' is an expression that gave nothing");
		expect(releases()).toEqual([]);
	});
});

describe('past a limit, nothing is released', () => {
	test('2,001 shipments', async () => {
		const items = times(2001, (at) => ({ id: at + 1 }));
		expect(await z.refusal(combine(MARK), items)).toMatch(/2001 shipments.*at most 2000.*batches/);
		expect(z.sim.requests).toEqual([]);
	});

	test('100 MB', async () => {
		const shipments = add(...times(7, () => ({})));
		const body = Buffer.from(`^XA${' '.repeat(21e6)}^XZ`);
		z.sim.intercept(({ path }) => path.endsWith('.zpl') && { status: 200, body });
		const parameters = combine({ ...MARK, format: 'zpl' }, { concurrency: 1 });

		expect(await z.refusal(parameters, itemsOf(shipments))).toMatch(/more than 100 MB/);
		expect(z.sim.requests.filter(({ path }) => path.endsWith('.zpl'))).toHaveLength(5);
		expect(releases()).toEqual([]);
	});
});

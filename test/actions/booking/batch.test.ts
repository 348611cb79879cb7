import { ACCOUNT_ID, API_KEY } from '../../../dev/simulator';
import shopify from '../../../examples/data/shopify-order.json';
import { Item } from '../../../nodes/Zipnova/actions/item';
import { setClockSpeed } from '../../support/clock';
import { create, CREATE, lines, MATE, quote } from '../../support/sales';
import {
	apiToken,
	byId,
	CONTINUE,
	RETRY,
	times,
	useZipnova,
	V1_1,
	V1_2,
} from '../../support/zipnova';

// What the items of one batch do to each other.

const z = useZipnova();
const codes = async (...args) => (await z.errors(...args)).map((error) => error?.code);
const SIZES = { defaultWeight: 500, defaultLength: 10, defaultWidth: 10, defaultHeight: 10 };

afterEach(() => jest.restoreAllMocks());

describe('an item does not ship without the failed item of its order', () => {
	const fromStore = (options) =>
		create({ inputSource: 'storeOrder', options: { ...SIZES, externalIdPrefix: 'A', ...options } });

	test.each([
		['cancelled', { cancelled_at: '2026-03-01T10:00:00Z' }],
		['no_street_number', { shipping_address: { ...shopify.shipping_address, address1: 'Mitre' } }],
		['invalid_value', { unit: 'stone' }],
	])('as a store order that is %s', async (code, changes) => {
		const orders = [shopify, { ...shopify, ...changes }, { ...shopify, id: 7 }];
		const errors = await z.errors(fromStore({ weightUnit: "={{ $json.unit ?? 'g' }}" }), orders);

		expect(errors.map((error) => error?.code)).toEqual(['conflicting_rows', code, undefined]);
		expect(errors[0].message).toContain(`item 1 could not be sent as it is (${code})`);
		expect(z.live()).toMatchObject([{ external_id: 'A-SH-7' }]);
	});

	test.each(['weightUnit', 'dryRun', 'allowDuplicate', 'defaultWeight', 'holdFor'])(
		'as fields that fail on the option %s',
		async (name) => {
			const good =
				{ weightUnit: 'g', defaultWeight: 500, holdFor: ['conflicting_rows'] }[name] ?? false;
			const parameters = create({ options: { [name]: '={{ $json.option }}' } });
			expect(await codes(parameters, [{ option: good }, { option: 'maybe' }])).toEqual([
				'conflicting_rows',
				'invalid_value',
			]);
			expect(z.sent(CREATE)).toEqual([]);
		},
	);

	test('when only one of them names the account', async () => {
		const parameters = create({ accountId: byId('={{ $json.account }}') });
		expect(await codes(parameters, [{ account: ACCOUNT_ID }, { name: '' }])).toEqual([
			'conflicting_rows',
			'missing_value',
		]);
	});

	test.each([
		[{ second: true }, { second: false, name: '' }],
		[{ second: false }, { second: true, name: '' }],
	])('unless one is meant as a second shipment', async (...rows) => {
		const parameters = create({ options: { allowDuplicate: '={{ $json.second }}' } });
		expect(await codes(parameters, [rows[0], rows[1]])).toEqual([undefined, 'missing_value']);
	});

	test("unless that is another seller's, with another credential", async () => {
		z.credential = apiToken({ baseUrl: z.sim.url });
		z.credential.forItem = ({ token }) => ({ apiToken: token });
		const rows = [{ token: API_KEY.token }, { token: 'another-seller', name: '' }];
		expect(await codes(create(), rows)).toEqual([undefined, 'missing_value']);
	});
});

test('several rates for one sale are held in version 1.2, and the first is booked in 1.1', async () => {
	const rates = await z.output(quote({ options: { serviceType: 'standard_delivery' } }));
	const specific = create({ rateChoice: 'specific' });

	expect(await z.errors(specific, rates, V1_2)).toMatchObject(
		rates.map(() => ({
			code: 'conflicting_rows',
			description: expect.stringContaining("one of a Quote's rates"),
		})),
	);
	expect(z.sent(CREATE)).toEqual([]);
	await z.output(specific, rates, V1_1);
	expect(z.sent(CREATE)).toMatchObject([{ body: { carrier_id: rates[0].carrier_id } }]);
});

test('a real item is bought after a dry run of the same sale', async () => {
	const output = await z.output(create({ options: { dryRun: '={{ $json.dry }}' } }), [
		{ dry: true },
		{ dry: false },
	]);
	expect(output[1]).toMatchObject({ id: z.live()[0].id, already_existed: false });
});

describe('two boxes, the second as a second shipment, and the first refused once', () => {
	const boxes = create({
		itemsJson: '={{ [$json.line] }}',
		options: { allowDuplicate: '={{ $json.second }}' },
	});
	const rows = [
		{ line: MATE, second: false },
		{ line: { ...MATE, sku: 'TV-1' }, second: true },
	];
	const skuOf = ({ id }) => z.live().find((one) => one.id === id).packages[0].items[0].sku;

	test('each get their own shipment from Retry On Fail', async () => {
		z.sim.failNext(CREATE, { status: 400 });
		const output = await z.output(boxes, rows, { ...V1_1, ...CONTINUE, ...RETRY });

		expect(output.map(skuOf)).toEqual([MATE.sku, 'TV-1']);
		expect(z.live()).toHaveLength(2);
	});

	test("do not share the second's, when its answer was lost", async () => {
		setClockSpeed(50);
		z.sim.settings.listLagMs = 600_000;
		z.sim.failNext(CREATE, { status: 400 });
		z.sim.failNext(CREATE, { status: 504, after: true });
		// It is listed from the second try on.
		z.sim.intercept(
			() => void (z.sent('GET /v2/shipments').length > 7 && (z.sim.settings.listLagMs = 0)),
		);
		const output = await z.output(boxes, rows, { ...V1_1, ...CONTINUE, ...RETRY });

		expect(output.map(skuOf)).toEqual([MATE.sku, 'TV-1']);
		expect(z.live()).toHaveLength(2);
	});
});

test("a later node's repeat is not bought beside what was made as a second shipment", async () => {
	const second = create({ externalId: 'ORD-1', options: { allowDuplicate: true } });
	await z.output([second, create({ externalId: 'ORD-1' })], [{}, {}]);
	expect(z.live()).toHaveLength(2);
});

test.each([1, 20, 500])(
	'a batch that needs no request lets n8n work in between, at concurrency %i',
	async (concurrency) => {
		// Each item that is read takes 10 ms of this clock.
		let [clock, sinceTurn, longest] = [0, 0, 0];
		const { parameter } = Item.prototype;
		jest.spyOn(performance, 'now').mockImplementation(() => clock);
		jest.spyOn(Item.prototype, 'parameter').mockImplementation(function (name) {
			if (name === 'recipientName') [clock, longest] = [clock + 10, Math.max(longest, ++sinceTurn)];
			return parameter.call(this, name);
		});
		let turn;
		const nextTurn = () => (turn = setImmediate(() => ((sinceTurn = 0), nextTurn())));
		nextTurn();
		const parameters = create({ ...lines(), options: { concurrency } });
		const errors = await z
			.errors(
				parameters,
				times(100, () => ({})),
			)
			.finally(() => clearImmediate(turn));

		expect(errors.filter(Boolean)).toHaveLength(100);
		expect(longest).toBeLessThan(20);
	},
);

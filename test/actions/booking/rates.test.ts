import { create, CREATE, quote, QUOTE } from '../../support/sales';
import { CONTINUE, useZipnova } from '../../support/zipnova';

const z = useZipnova();
const codes = async (...args) => (await z.errors(...args)).map((error) => error?.code);
const carrierOf = async (parameters) =>
	(await z.output(create(parameters)))[0].chosen_rate.carrier_id;

describe("on the seller's own contract", () => {
	beforeEach(() => (z.sim.settings.ownContract = true));

	test('cost the freight and the fee, and the output says so', async () => {
		const own = (await z.output(quote())).find((rate) => rate.carrier_id === 907);

		expect(own).toMatchObject({ seller_price_incl_tax: 726, cost_basis: 'both' });
		expect(own.cost_incl_tax).toBeCloseTo(own.price_incl_tax + 726);
		expect(own.warnings).toEqual([expect.stringContaining('own contract')]);
		expect(await carrierOf({ rateChoice: 'cheapest' })).toBe(901);
	});

	test('do not pass a cap by their fee', async () => {
		const options = { allowedCarriers: '907', maxPrice: '15000' };
		expect(await z.refusal(create({ rateChoice: 'fastest', options }))).toMatch(
			/'Maximum Price' removed Contrato Propio/,
		);
	});

	test.each([
		['seller', 907],
		['listed', 902],
	])('can be compared by the %s price', async (priceBasis, carrier) => {
		expect(await carrierOf({ rateChoice: 'cheapest', options: { priceBasis } })).toBe(carrier);
	});
});

test('a rate that costs exactly the Maximum Price is booked', async () => {
	const cheapest = Math.min(
		...(await z.output(quote({ options: { serviceType: 'standard_delivery' } }))).map(
			(rate) => rate.seller_price_incl_tax,
		),
	);
	const capped = (maxPrice) => ({
		rateChoice: 'cheapest',
		options: { maxPrice: `={{ ${maxPrice} }}` },
	});

	expect(await codes(create(capped(cheapest - 0.01)))).toEqual(['no_rate']);
	expect(await carrierOf(capped(cheapest))).toBe(901);
});

test.each(['accountDefault', 'specific'])(
	'limits are kept when an expression gives %s',
	async (choice) => {
		const rate = {
			rateChoice: `={{ '${choice}' }}`,
			serviceType: 'standard_delivery',
			logisticType: '',
			carrierId: '',
		};

		expect(await codes(create({ ...rate, options: { maxPrice: '100' } }))).toEqual(['no_rate']);
		expect(z.sent(CREATE)).toEqual([]);
		await z.output(create({ ...rate, options: { allowedCarriers: '904' } }));
		expect(z.lastBody(CREATE).carrier_id).toBe(904);
	},
);

test("a limit does not undo the account default's Sort By", async () => {
	const options = { sortBy: 'time', maxPrice: '9999999' };
	expect(await carrierOf({ rateChoice: "={{ 'accountDefault' }}", options })).toBe(903);
});

test('a Maximum Price in other money is refused', async () => {
	expect(await z.refusal(quote({ options: { maxPrice: 'USD 90000' } }))).toMatch(/is in USD/);
});

test.each([
	["'2027-01-15'", 1],
	["DateTime.fromISO('2027-01-15T00:00:00-03:00')", 1],
	["DateTime.fromISO('2027-01-15T00:00:00-03:00').toJSDate()", 1],
	["'2027-01-15T00:00:00'", 1],
	["'2027-01-15T12:00:00'", 0],
	["DateTime.fromISO('2027-01-14T00:00:00-03:00').toJSDate()", 0],
])(
	'a Latest Delivery Date of %s leaves %i rate that arrives on the evening of the 15th',
	async (date, count) => {
		const rate = {
			selectable: true,
			delivery_time: { estimated_delivery: '2027-01-15T23:00:00-03:00' },
		};
		z.sim.failNext(QUOTE, { status: 200, body: { all_results: [rate] } });
		const output = await z.output(
			quote({ options: { latestDelivery: `={{ ${date} }}` } }),
			[{}],
			CONTINUE,
		);
		expect(output.filter(({ error }) => !error)).toHaveLength(count);
	},
);

const priced = ([seller, listed], at) => ({
	selectable: true,
	logistic_type: 'carrier_pickup',
	carrier: { id: at + 1, name: `Carrier ${at + 1}` },
	service_type: { code: 'standard_delivery' },
	amounts: { seller_price_incl_tax: seller, price_incl_tax: listed },
});

async function cheapestOf(all_results, results) {
	z.sim.failNext(QUOTE, { status: 200, body: { all_results, results } });
	z.sim.failNext(CREATE, { status: 201, body: { id: 1 } });
	const [{ warnings = [] }] = await z.output(create({ rateChoice: 'cheapest' }));
	return { carrier: z.lastBody(CREATE).carrier_id, warnings };
}

test.each([
	[15_000, [9000, 4500]],
	[15_000, [14_500, 4500]],
	[15_000, [9000, 2000]],
	[90_000, [9000, 4500, 4500]],
	[0, [9000, 4500]],
])('under a flat price of %i for buyers, Cheapest books the lowest of %j', async (flat, costs) => {
	const rates = costs.map((cost) => [cost, flat]).map(priced);
	expect(await cheapestOf(rates)).toEqual({ carrier: 2, warnings: [] });
});

test('a fee does not win under a flat price either', async () => {
	const rates = [726, 4500, 726].map((cost) => [cost, 15_000]).map(priced);
	expect((await cheapestOf(rates)).carrier).toBe(2);
});

test('a price that a rule has more than doubled is not taken for a fee and a freight', async () => {
	const rates = [priced([9000, 9000], 0), priced([4500, 11_000], 1)];
	expect(await cheapestOf(rates)).toEqual({ carrier: 2, warnings: [] });
});

test('all rates are read when they come as an object of lists', async () => {
	const rates = [9000, 4500].map((cost) => [cost, cost]).map(priced);
	const winners = { standard_delivery: rates[0] };
	expect((await cheapestOf({ standard_delivery: rates }, winners)).carrier).toBe(2);
});

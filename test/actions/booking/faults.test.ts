import fc from 'fast-check';

import { setClockSpeed, sleep } from '../../support/clock';
import { heldFor, NOTHING_HELD } from '../../support/held';
import { create, CREATE, shipment, TOKEN } from '../../support/sales';
import { byId, CONTINUE, RETRY, times, useZipnova, V1_1 } from '../../support/zipnova';

// A seller's intent, played against a Zipnova that fails in every way that is known.

const z = useZipnova();
const SALES = 500;
const SEED = 20260302;

const FAULTS = {
	lostBefore: { drop: true },
	lostAfter: { drop: true, after: true },
	outageBefore: { status: 503 },
	outageAfter: { status: 500, after: true },
	limited: { status: 429, headers: { 'Retry-After': '1' } },
};

const sample = (arbitrary, numRuns) => fc.sample(fc.noBias(arbitrary), { seed: SEED, numRuns });

/** What happens to a sale after it is first sent. Most are just repeated, or not even that. */
const STORIES = [
	'namesake',
	'corrected',
	'remade',
	'second',
	'neighbour',
	...times(15, () => 'plain'),
];

const SHIP = create({
	recipientDocument: '={{ $json.document }}',
	street: '={{ $json.street }}',
	options: { allowDuplicate: '={{ $json.isSecond ?? false }}' },
});
const CANCEL = shipment('cancel', { shipmentId: byId('={{ $json.shipment }}') });

function strike() {
	const dice = sample(fc.nat(99), 50_000);
	const struck = new Set();
	z.sim.intercept((request) => {
		if (!request.path.startsWith('/v2/shipments')) return undefined;
		if (z.sim.requests.length % 500 === 0) z.sim.expireAccessTokens();
		const name = Object.keys(FAULTS)[Math.floor(dice.pop() / (request.method === 'POST' ? 4 : 1))];
		if (`${request.method} ${request.path}` === CREATE && name) struck.add(name);
		return FAULTS[name];
	});
	return struck;
}

const liveFor = ({ id }) => z.live().filter((one) => one.external_id === id);

/** Runs the batches at once, and checks what each item reports against what Zipnova has. */
async function play(batches, settings = CONTINUE) {
	const runs = await Promise.all(
		batches.map((batch) => z.run(SHIP, batch, { ...V1_1, ...settings })),
	);
	return runs.flatMap(({ items }, at) =>
		items.map(({ json, pairedItem }, index) => {
			const sale = batches[at][index];
			expect(pairedItem.item).toBe(index);
			if (!json.error) {
				const reported = liveFor(sale).find(({ id }) => id === json.id);
				expect(reported?.destination.document).toBe(sale.document);
			}
			return { sale, ...json };
		}),
	);
}

/** As a seller would: runs what failed by chance again, until each item has a last word. */
async function insist(sales) {
	const ended = [];
	for (let left = sales; left.length;) {
		const results = await play([left]);
		const isOpen = ({ error }) => ['outcome_unknown', 'unanswered'].includes(error?.code);
		ended.push(...results.filter((result) => !isOpen(result)));
		left = results.filter(isOpen).map(({ sale }) => sale);
	}
	return ended;
}

test(`${SALES} sales end with the shipments that their seller meant`, async () => {
	setClockSpeed(40);
	// The list lags by less than the looks after a lost answer last: docs/duplicates.md has that window.
	Object.assign(z.sim.settings, { listLagMs: 5000, listStaleMs: 600_000 });
	z.sim.settings.rateLimits = { high: 400, medium: 500, low: 4000 };
	const struck = strike();
	const sales = sample(fc.constantFrom(...STORIES), SALES).map((story, n) => ({
		id: `S-${n}`,
		name: `Buyer ${n}`,
		document: '30111222',
		street: 'Av. Colón 1250',
		story,
	}));
	const having = (story) => sales.filter((sale) => sale.story === story);

	// First deliveries overlap and repeat, and one execution is stopped by a neighbour's refusal.
	const refused = { ...sales[0], id: 'REFUSED' };
	z.sim.intercept(({ body }) => (body?.external_id === refused.id ? { status: 400 } : undefined));
	const first = await Promise.all([
		play(
			[
				[...sales.slice(0, 300), ...sample(fc.constantFrom(...sales), 100)],
				sales.slice(200).reverse(),
			],
			{ ...CONTINUE, ...RETRY },
		),
		z.refusal(SHIP, [refused, ...having('neighbour')], V1_1),
	]);
	const unfinished = first[0].filter(({ error }) => error).map(({ sale }) => sale);
	expect(new Set(z.live().map((one) => one.external_id)).size).toBe(z.live().length);
	await insist(unfinished);

	// Then the seller changes their mind, and other buyers turn up with the same numbers.
	const dropped = having('remade').map((sale) => ({ shipment: liveFor(sale)[0].id }));
	while ((await z.errors(CANCEL, dropped)).some(Boolean));
	const later = await insist([
		...having('namesake').map((sale) => ({ ...sale, document: '27999888', street: 'Belgrano 7' })),
		...having('corrected').map((sale) => ({ ...sale, street: 'Av. Colón 1252' })),
		...having('remade'),
		...having('second').map((sale) => ({ ...sale, isSecond: true })),
	]);

	const EXPECTED = {
		namesake: { error: { code: 'external_id_taken' } },
		corrected: { already_existed: true, warnings: [expect.stringContaining('street_number')] },
		remade: { id: expect.any(Number) },
		second: { already_existed: false },
	};
	for (const result of later) expect(result).toMatchObject(EXPECTED[result.sale.story]);
	expect(sales.map((sale) => liveFor(sale).length)).toEqual(
		sales.map(({ story }) => (story === 'second' ? 2 : 1)),
	);
	// Nothing was bought and then cancelled, but for what the seller cancelled.
	expect(z.sim.state.shipments).toHaveLength(z.live().length + dropped.length);
	await sleep(1000);
	expect(heldFor(z.sim.url)).toEqual(NOTHING_HELD);

	expect([...struck].sort()).toEqual(Object.keys(FAULTS).sort());
	expect(new Set(later.map(({ sale }) => sale.story))).toEqual(new Set(Object.keys(EXPECTED)));
	expect(unfinished.length).toBeGreaterThan(0);
	expect(z.sent(TOKEN).length).toBeGreaterThan(0);
}, 200_000);

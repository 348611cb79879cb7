import fc from 'fast-check';

import { setClockSpeed } from '../../support/clock';
import { CREATE, create, TOKEN } from '../../support/sales';
import { CONTINUE, RETRY, times, useZipnova } from '../../support/zipnova';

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

test(`${SALES} sales with repeats, faults, expiries and reruns ship once each`, async () => {
	setClockSpeed(40);
	const dice = fc.sample(fc.noBias(fc.nat(99)), { seed: SEED, numRuns: 50_000 });
	const struck = new Set();
	z.sim.intercept((request) => {
		if (!request.path.startsWith('/v2/shipments')) return undefined;
		if (z.sim.requests.length % 500 === 0) z.sim.expireAccessTokens();
		const isCreate = `${request.method} ${request.path}` === CREATE;
		const name = Object.keys(FAULTS)[Math.floor(dice.pop() / (isCreate ? 4 : 1))];
		if (isCreate && name) struck.add(name);
		return FAULTS[name];
	});

	const sales = times(SALES, (n) => ({ id: `S-${n}`, name: `Buyer ${n}` }));
	const repeats = fc.sample(fc.constantFrom(...sales), { seed: SEED, numRuns: 100 });
	const batches = [[...sales.slice(0, 300), ...repeats], sales.slice(200).reverse()];
	const results = await Promise.all(
		batches.map((batch) => z.run(create(), batch, { ...CONTINUE, ...RETRY })),
	);

	const unfinished = results.flatMap(({ items }, at) => {
		expect(items.map(({ pairedItem }) => pairedItem.item)).toEqual(
			times(batches[at].length, (n) => n),
		);
		return batches[at].filter((sale, index) => {
			const { id, error } = items[index].json;
			if (!error) expect(z.live().find((one) => one.id === id).external_id).toBe(sale.id);
			return error;
		});
	});
	expect(new Set(z.live().map((one) => one.external_id)).size).toBe(z.live().length);

	for (let left = unfinished; left.length;) {
		const output = await z.output(create(), left, CONTINUE);
		left = left.filter((_, index) => output[index].error);
	}

	expect(z.sim.state.shipments.map((one) => one.external_id).sort()).toEqual(
		sales.map(({ id }) => id).sort(),
	);
	expect([...struck].sort()).toEqual(Object.keys(FAULTS).sort());
	expect(unfinished.length).toBeGreaterThan(0);
	expect(z.sent(TOKEN).length).toBeGreaterThan(0);
}, 100_000);

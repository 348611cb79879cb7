// Whatever one order holds, the others go on and a person hears of it.
import fc from 'fast-check';

import { kindOf } from '../../nodes/Zipnova/values/errorCodes';
import hard from '../stores/fixtures/hard-orders.json';
import { useZipnova, V1_2 } from '../support/zipnova';
import { STORES, syncNode, useSync } from './workflow';

const z = useZipnova();
const node = (options) =>
	syncNode({ shipFrom: '2000-01-01', options: { defaultWeight: 500, ...options } });
const codesOf = ({ attention }) => attention.map(({ code }) => code);

test.each(['ar', 'cl'])(
	'hard orders from %s end as in Create, and are told once',
	async (country) => {
		z.moveTo(country);
		const orders = hard.filter((one) => one.country === country).map(({ input }) => input);
		const { options } = node({ dryRun: true });
		const create = {
			resource: 'shipment',
			operation: 'create',
			inputSource: 'storeOrder',
			options,
		};
		const refusals = await z.errors(create, orders, V1_2);

		const output = await z.output(node(), orders, V1_2);
		const expected = output.map(({ order_id: id }, at) => {
			const code = id ? refusals[at]?.code : 'unsupported_store';
			return [code ?? null, code && kindOf(code) !== 'drop' ? [code] : []];
		});
		expect(output.map((one) => [one.reason, codesOf(one)])).toEqual(expected);
		expect(z.live()).toHaveLength(expected.filter(([code]) => !code).length);

		const marked = output.flatMap(({ external_id: id, store_requests: [mark] }, at) =>
			id?.startsWith('WC') && mark
				? { ...orders[at], meta_data: [...orders[at].meta_data, ...mark.body.meta_data] }
				: [],
		);
		expect(marked.length).toBeGreaterThan(1);
		const again = await z.output(node(), marked, V1_2);
		expect(again.flatMap((one) => [...one.attention, ...one.store_requests])).toEqual([]);
	},
);

const pathsIn = (value) =>
	value && typeof value === 'object'
		? Object.entries(value).flatMap(([key, inner]) => [
				[key],
				...pathsIn(inner).map((path) => [key, ...path]),
			])
		: [];
const JUNK = [
	null,
	undefined,
	'',
	'x',
	-1,
	1e30,
	true,
	[],
	[null],
	{},
	{ a: [] },
	'x'.repeat(3000),
];

describe.each(STORES)('%s', (name) => {
	const shop = useSync(z, name);

	test('junk in any field fails no item, and no advice would change every order', async () => {
		const { record } = shop.sell(1);
		const sample = record.order ?? record;
		const damage = fc.tuple(fc.constantFrom(...pathsIn(sample)), fc.constantFrom(...JUNK));
		const orders = fc.sample(damage, { seed: 1, numRuns: 100 }).map(([path, junk], at) => {
			const order = { ...structuredClone(sample), id: String(sample.id).replace(/1$/, at + 1) };
			path.slice(0, -1).reduce((inner, key) => inner[key], order)[path.at(-1)] = junk;
			return order;
		});
		z.sim.settings.rateLimits = null;
		const output = await z.output(node({ dryRun: true }), orders, V1_2);
		const messages = output.flatMap(({ attention }) => attention.map(({ message }) => message));
		expect(messages.length).toBeGreaterThan(5);
		expect(messages.join()).not.toContain("'Overrides'");
		expect(output.filter(({ action }) => action === 'created').length).toBeGreaterThan(50);
	});
});

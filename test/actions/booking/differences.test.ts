import { create, CREATE, createOrder, lines, MATE } from '../../support/sales';
import { byId, RETRY, useZipnova } from '../../support/zipnova';

const z = useZipnova();
const { sku: _, ...LOOSE } = MATE;
const boxes = (...rows) => ({ contents: 'packagesJson', packagesJson: JSON.stringify(rows) });
const inBox = (sku) =>
	boxes({ container_id: 31, price: 1, items: [{ ...MATE, sku, length: 5, width: 5, height: 5 }] });
const dry = (parameters) => ({ ...parameters, options: { ...parameters.options, dryRun: true } });

test.each([
	[[], {}, {}],
	[['recipient'], {}, { recipientPhone: '3515550199' }],
	[['address'], {}, { street: 'Av. Colón 1252' }],
	[['value'], {}, { declaredValue: '1' }],
	[['value', 'goods'], {}, lines({ ...MATE, quantity: 2 })],
	[['goods'], {}, lines({ ...MATE, sku: 'TV-1' })],
	[['goods'], {}, lines({ ...LOOSE, description: 'Television' })],
	[['goods'], lines(LOOSE), lines({ ...LOOSE, weight: 900 })],
	[['goods'], boxes(LOOSE), boxes({ ...LOOSE, description: 'Television' })],
	[['goods'], boxes(LOOSE), boxes({ ...LOOSE, weight: 900 })],
	[['goods'], inBox('CUP-1'), inBox('TV-1')],
	[[], boxes(LOOSE, { ...LOOSE, weight: 900 }), boxes({ ...LOOSE, weight: 900 }, LOOSE)],
	[[], lines(MATE, { ...MATE, sku: 'TV-1' }), lines({ ...MATE, sku: 'tv-1' }, MATE)],
	// The product was renamed in the store.
	[[], {}, lines({ ...MATE, description: 'Mate, steel' })],
])('a repeat differs in %j (%#)', async (differences, first, second) => {
	const [bought] = await z.output(create(first));
	expect(bought).not.toHaveProperty('differences');

	const repeat = create({ ...first, ...second });
	for (const [output] of [await z.output(repeat), await z.output(dry(repeat))]) {
		expect(output).toMatchObject({ id: bought.id, already_existed: true, differences });
		expect(output.warnings ?? []).toHaveLength(differences.length ? 1 : 0);
	}
});

test('goods that the record does not list are no difference', async () => {
	await z.output(create());
	delete z.live()[0].packages[0].items;
	expect(await z.output(create())).toMatchObject([{ differences: [] }]);
});

test.each([
	['lost_in_carrier', ['lost']],
	['in_transit_to_seller', ['returned']],
	['returned_to_seller', ['returned']],
	['not_delivered', []],
	['delivered', []],
])('a repeat whose shipment is %s buys nothing, and differs in %j', async (status, differences) => {
	await z.sim.setStatus((await z.output(create()))[0].id, status);
	const [repeat] = await z.output(create());

	expect(repeat).toMatchObject({ already_existed: true, differences });
	expect(repeat.warnings ?? []).toEqual(
		differences.map(() => expect.stringContaining('will not reach the buyer')),
	);
	expect(z.sent(CREATE)).toHaveLength(1);
});

test.each([
	['an order', createOrder],
	['a rehearsed order', (parameters) => dry(createOrder(parameters))],
	['a rehearsed shipment', (parameters) => dry(create(parameters))],
])('%s that repeats in its batch has them too', async (_name, make) => {
	const output = await z.output(make({ street: '=Av. Colón {{ $json.n }}' }), [
		{ n: 1 },
		{ n: 1 },
		{ n: 2 },
	]);
	expect(output.map(({ differences }) => differences)).toEqual([undefined, [], ['address']]);
});

test('a repeated return, and what an earlier try bought, have an empty list', async () => {
	const back = {
		resource: 'return',
		operation: 'create',
		shipmentId: byId(z.sim.addShipment({ status: 'delivered' }).id),
	};
	expect((await z.output(back, [{}, {}]))[1].differences).toEqual([]);

	z.sim.intercept(({ body }) =>
		body?.external_id === 'B' && z.sent(CREATE).length === 2 ? { status: 400 } : undefined,
	);
	const [first] = await z.output(create({ options: { concurrency: 1 } }), [{}, { id: 'B' }], RETRY);
	expect(first).toMatchObject({ already_existed: true, differences: [] });
});

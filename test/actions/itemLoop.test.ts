import { create, quote, QUOTE, shipment } from '../support/sales';
import { CONTINUE, ERROR_OUTPUT, times, useZipnova } from '../support/zipnova';

const z = useZipnova();
const MIXED = [{ id: 'A' }, { id: 'not valid', row: 2 }, { id: 'C' }];

test('Continue On Fail keeps each result in its place, linked to its input', async () => {
	const { items } = await z.run(create(), MIXED, CONTINUE);

	expect(items).toMatchObject([
		{ json: { external_id: 'A' }, pairedItem: { item: 0 } },
		{
			json: { error: { message: expect.stringContaining('[item 1]'), item_index: 1 } },
			pairedItem: { item: 1 },
		},
		{ json: { external_id: 'C' }, pairedItem: { item: 2 } },
	]);
});

test('the error output gets the bad item, with its input', async () => {
	const { output, errorOutput } = await z.run(create(), MIXED, ERROR_OUTPUT);

	expect(output.map((one) => one.external_id)).toEqual(['A', 'C']);
	expect(errorOutput).toMatchObject([
		{ row: 2, error: { description: expect.stringContaining('"not-valid"') } },
	]);
});

test('a broken credential sends every item to the error output', async () => {
	delete z.credential.data.oauthTokenData;
	const { output, errorOutput } = await z.run(create(), MIXED, ERROR_OUTPUT);

	expect(output).toEqual([]);
	expect(errorOutput.map(({ error }) => error.message)).toEqual(
		times(3, () => expect.stringContaining('not connected')),
	);
});

test.each([
	[{}, 20],
	[{ concurrency: 3 }, 3],
	[{ concurrency: 40 }, 40],
])('with options %j, %i items run at once and come out in order', async (options, peak) => {
	const ids = times(peak * 2 + 1, () => z.sim.addShipment().id);
	z.sim.intercept(({ path }) => ({ delayMs: path.endsWith(String(ids[1])) ? 900 : 600 }));
	const shipmentId = { __rl: true, mode: 'id', value: '={{ $json.id }}' };
	const output = await z.output(
		shipment('get', { shipmentId, options }),
		ids.map((id) => ({ id })),
	);

	expect(output.map(({ id }) => id)).toEqual(ids);
	expect(z.sim.peakInFlight).toBe(peak);
});

test.each([0, 501, 1.5])('a concurrency of %d is refused', async (concurrency) => {
	expect(await z.refusal(quote({ options: { concurrency } }))).toMatch(
		/'Concurrency' must be a whole number from 1 to 500/,
	);
	expect(z.sent(QUOTE)).toEqual([]);
});

import { ExecuteContext } from 'n8n-core';

import { create, shipment } from '../support/sales';
import { byId, useZipnova } from '../support/zipnova';

const z = useZipnova();
const banner = (text) => ({
	message: expect.stringMatching(text),
	type: 'warning',
	location: 'outputPane',
});

async function hintsOf(...run) {
	const { saved, error } = await z.run(...run);
	expect(error).toBeUndefined();
	return JSON.parse(saved).runData.Zipnova[0].hints;
}

test('a clean purchase has no hint', async () => {
	expect(await hintsOf(create())).toEqual([]);
});

test('a hint counts the items that were only rehearsed, and says how to buy', async () => {
	const items = [
		{ id: 'A', dry: true },
		{ id: 'B', dry: false },
		{ id: 'C', dry: true },
	];
	expect(await hintsOf(create({ options: { dryRun: '={{ $json.dry }}' } }), items)).toEqual([
		banner(/nothing was bought for 2 items.*switch off the option 'Dry Run'/),
	]);
});

test('a hint counts the items with warnings, and says where they are', async () => {
	const items = ['in_transit', 'documentation_ready'].map((status) => ({
		id: z.sim.addShipment({ status }).id,
	}));
	const cancel = shipment('cancel', { shipmentId: byId('={{ $json.id }}') });
	expect(await hintsOf(cancel, items)).toEqual([banner(/on 1 item\. .*'warnings'/)]);
});

test('an n8n without hints still gives the output', async () => {
	const { addExecutionHints } = ExecuteContext.prototype;
	delete ExecuteContext.prototype.addExecutionHints;
	try {
		expect(await z.output(create({ options: { dryRun: true } }))).toMatchObject([
			{ dry_run: true },
		]);
	} finally {
		Object.assign(ExecuteContext.prototype, { addExecutionHints });
	}
});

test('a hint says when a parcel that was just booked has to be taken somewhere', async () => {
	const cheapest = create({ rateChoice: 'cheapest' });
	expect(await hintsOf(cheapest)).toEqual([banner(/Nobody collects the parcel of 1 item/)]);
	expect(await hintsOf(cheapest)).toEqual([]);
});

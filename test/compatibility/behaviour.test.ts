import { createHash } from 'node:crypto';

import { ACCOUNT_ID } from '../../dev/simulator';
import { create, createOrder, DESTINATION } from '../support/sales';
import { byId, CONTINUE, useZipnova } from '../support/zipnova';
import recorded from './paid-requests.json';
import { CASES, paidRequests } from './paidCases';
import recordedLater from './v1.1/paid-requests.json';

const z = useZipnova();

// Recorded from the releases themselves: version 1 at commit 489c671, and 1.1 at e3e8a9a.
describe.each([
	[1, recorded],
	[1.1, recordedLater],
])('version %d pays for what it paid for', (version, requests) => {
	test.each(Object.keys(requests))('%s', async (name) => {
		expect(await paidRequests(z, CASES[name], version)).toEqual(requests[name]);
	});
});

describe('an execution that version 0.1 saved', () => {
	const purchases = () => z.sim.requests.filter(({ method }) => method === 'POST');
	async function resume(parameters, identity, entry, mode = 'manual') {
		const key = createHash('sha256')
			.update(JSON.stringify([z.sim.url, ...identity]))
			.digest('base64url');
		const contextData = { flow: { zipnovaSent: { [key]: entry } } };
		return (await z.output(parameters, [{}], CONTINUE, { mode, contextData }))[0];
	}
	const outcome = { record: { id: 7 }, alreadyExisted: false };
	const lostShipment = () => [create(), [`${z.sim.url} ${ACCOUNT_ID} ORD-1`], {}];

	test('still knows its order, and whose it was', async () => {
		const saved = [['order', ACCOUNT_ID, 'ORD-1'], { outcome, recipient: DESTINATION }];

		expect(await resume(createOrder(), ...saved)).toMatchObject({ id: 7, already_existed: true });
		expect(await resume(createOrder({ recipientName: 'Otra' }), ...saved)).toMatchObject({
			error: { code: 'external_id_taken' },
		});
		expect(purchases()).toEqual([]);
	});

	test('still knows its partial return', async () => {
		const { id } = z.sim.addShipment({ status: 'delivered' });
		const parameters = {
			resource: 'return',
			operation: 'create',
			shipmentId: byId(id),
			declaredValue: '1',
			returnScope: 'partial',
			returnPackages: { package: [{ packageId: '5', itemIds: '2, 1' }] },
		};
		const identity = ['return', id, [{ id: 5, items: [{ id: 2 }, { id: 1 }] }]];

		expect(await resume(parameters, identity, { outcome })).toMatchObject({
			id: 7,
			already_existed: true,
		});
		expect(purchases()).toEqual([]);
	});

	test('does not send its lost shipment again when resumed, but does when retried', async () => {
		expect(await resume(...lostShipment())).toMatchObject({ error: { code: 'outcome_unknown' } });
		expect(await resume(...lostShipment(), 'retry')).toMatchObject({ already_existed: false });
	});
});

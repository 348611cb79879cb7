// Each row of the table in docs/write-back.md, in each store.
import { backstageOf } from '../../dev/simulator/domain/lifecycle';
import { setClockSpeed } from '../support/clock';
import { times, useZipnova, V1_2 } from '../support/zipnova';
import { DAY, HOUR, STORES, syncNode, useSync } from './workflow';

const z = useZipnova();
const purchases = () => z.sent('POST /v2/shipments');
const cancels = () => z.sim.requests.filter(({ path }) => path.endsWith('/cancel'));
const codesOf = ({ attention }) => attention.map(({ code }) => code);
const move = (shipment, status) => z.sim.setStatus(shipment.id, status);
const ago = (ms) => new Date(Date.now() - ms).toISOString();
const UNTOUCHED = { link: undefined, number: undefined, isDelivered: false };
const WRONG_PROVINCE = '9410';

describe.each(STORES)('%s', (name) => {
	const shop = useSync(z, name);
	/** A purchase whose run was cut off before its mark. */
	async function unmarked() {
		const sold = shop.sell(1);
		await shop.run({}, { mayWrite: () => false });
		return [sold, z.sim.state.shipments[0]];
	}

	describe('buying', () => {
		test('a paid order is bought once, marked, and then left alone', async () => {
			const sold = shop.sell(1);
			const [first] = await shop.run();
			const [shipment] = z.sim.state.shipments;
			expect(first).toMatchObject({
				order_id: '1',
				external_id: sold.externalId,
				action: 'created',
				reason: null,
				shipment: { id: shipment.id, stage: 'preparing' },
				attention: [],
			});
			expect(sold.remarks()).toContain(`zipnova-booked-${shipment.id}-`);

			z.sim.requests.length = 0;
			expect(await shop.run()).toMatchObject([{ action: 'none', store_requests: [] }]);
			expect(z.sim.requests.filter(({ query }) => !query.status)).toEqual([]);
			expect(z.sim.state.shipments).toHaveLength(1);
		});

		test('what is unpaid, cancelled or older than Ship From is not bought, and nobody is told', async () => {
			shop.sell(1).set('pending');
			shop.sell(2).set('cancelled');
			shop.sell(3, {}, Date.now() - 41 * DAY);
			const output = (await shop.run()).sort((a, b) => a.order_id - b.order_id);
			expect(output.map(({ reason }) => reason)).toEqual([
				'unpaid',
				'cancelled',
				'before_ship_from',
			]);
			expect(output.flatMap((one) => [...one.attention, ...one.store_requests])).toEqual([]);
			expect(
				z.sim.requests.filter(({ method, query }) => method !== 'GET' || query.order_id),
			).toEqual([]);
		});

		test('an order older than Ship From is still followed', async () => {
			const [sold, shipment] = await unmarked();
			await move(shipment, 'delivered');
			expect(await shop.settle({ shipFrom: ago(-DAY) })).toEqual([]);
			expect(sold.shows().isDelivered).toBe(true);
		});

		test('a dry run needs no date, says what it would do, and changes nothing', async () => {
			const [cancelled] = await shop.booked(1);
			cancelled.set('cancelled');
			shop.sell(2);
			shop.sell(3).setZipcode(WRONG_PROVINCE);
			const output = await shop.run({
				shipFrom: '',
				rateChoice: 'cheapest',
				options: { dryRun: true },
			});
			output.sort((a, b) => a.order_id - b.order_id);
			expect(output.map(({ action }) => action)).toEqual(['cancelled', 'created', 'none']);
			expect(output.map(codesOf)).toEqual([[], [], ['place_mismatch']]);
			expect(output[0].shipment.stage).toBe('preparing');
			expect(output[1].cost_incl_tax).toBeGreaterThan(0);
			expect(output).toMatchObject(times(3, () => ({ dry_run: true, store_requests: [] })));
			expect([purchases().length, cancels().length]).toEqual([1, 0]);
		});

		test('a real run with no date fails', async () => {
			shop.sell(1);
			const [{ error }] = await shop.run({ shipFrom: '' });
			expect(error).toMatchObject({
				code: 'missing_value',
				message: "'Ship From' is empty [item 0]",
			});
			expect(purchases()).toEqual([]);
		});

		test('a hold is told once, our own message does not release it, and the seller does', async () => {
			const [sold, other] = [1, 2].map((id) => shop.sell(id));
			for (const one of [sold, other]) one.setZipcode(WRONG_PROVINCE);
			const [first] = await shop.run();
			expect(first.reason).toBe('place_mismatch');
			expect(first.attention[0].message).toMatch(/zipnova[_-]ship.*place_mismatch/);
			expect(sold.remarks()).toContain('zipnova-place_mismatch-');
			expect(await shop.settle()).toEqual([]);
			expect(purchases()).toEqual([]);

			sold.release('place_mismatch');
			other.release('test_order');
			expect(await shop.settle()).toEqual([]);
			expect(z.live().map((one) => one.external_id)).toEqual([sold.externalId]);
			expect(sold.remarks()).not.toMatch(/zipnova-place_mismatch|attention|Nothing was bought/);
		});

		test("Zipnova's refusal is told once, and a fault marks nothing", async () => {
			const sold = shop.sell(1);
			z.sim.failNext('POST /v2/shipments', { status: 403, body: { message: 'Forbidden' } });
			expect(await shop.run()).toMatchObject([{ error: { http_code: 403 } }]);
			expect(sold.remarks()).not.toContain('zipnova');

			let price = 0;
			const stop = z.sim.intercept(({ method }) =>
				method === 'POST' ? { status: 400, body: { message: `Over ${price++}` } } : undefined,
			);
			expect(await shop.settle()).toEqual(['refused']);
			stop();
			expect(await shop.settle()).toEqual([]);
			expect(z.live()).toHaveLength(1);
		});

		test("an order that Zipnova's app has booked is left to it", async () => {
			const [sold, shipment] = await unmarked();
			const [{ order_number: number }] = await shop.run({ options: { dryRun: true } });
			Object.assign(shipment, { external_id: 'APP1', created_at: ago(-HOUR) });
			backstageOf(shipment).order = { external_id: number.replace('#', '') };
			expect(await shop.run()).toMatchObject([
				{ reason: 'booked_by_app', shipment: null, attention: [], store_requests: [] },
			]);
			expect(purchases()).toHaveLength(1);

			shipment.destination.name = 'Otra Compradora';
			expect(await shop.run()).toMatchObject([{ action: 'created', external_id: sold.externalId }]);
		});

		test('a backlog is finished by the next runs, cancellations first', async () => {
			const [cancelled, shipment] = await shop.booked(9);
			cancelled.set('cancelled');
			for (const id of [1, 2, 3]) shop.sell(id);
			const options = { ordersPerRun: 2 };
			const output = await shop.run({ options });
			expect(output.filter(({ reason }) => reason === 'not_ready')).toHaveLength(2);
			expect([shipment.status, z.live().length]).toEqual(['cancelled', 1]);
			await shop.settle({ options });
			expect(z.live()).toHaveLength(3);
		});

		test('a long backlog costs one run no more than a short one, and old orders do not delay it', async () => {
			times(20, (at) => shop.sell(at + 1, {}, Date.now() - 41 * DAY));
			times(20, (at) => shop.sell(at + 21));
			const output = await shop.run({ options: { ordersPerRun: 2 } });
			const asked = z.sim.requests.flatMap(({ query }) => query.external_id ?? []);
			expect([new Set(asked).size, purchases().length]).toEqual([2, 2]);
			expect(output.filter(({ reason }) => reason === 'before_ship_from')).toHaveLength(20);
		});
	});

	describe('a shipment that is not marked', () => {
		test("is taken over if it is the same recipient's", async () => {
			const [sold, shipment] = await unmarked();
			expect(await shop.settle()).toEqual([]);
			expect(sold.remarks()).toContain(`zipnova-booked-${shipment.id}-`);
			expect(purchases()).toHaveLength(1);
		});

		test.each([
			['street number', (sold) => sold.moveTo(77)],
			['quantity', (sold) => sold.setQuantity(3)],
		])('with another %s, a person is told', async (_, change) => {
			const [sold] = await unmarked();
			change(sold);
			expect(await shop.settle()).toEqual(['changed_after_purchase']);
			expect(sold.remarks()).toContain('zipnova-changed_after_purchase-');
			expect(purchases()).toHaveLength(1);
		});

		test("another recipient's is neither written nor cancelled", async () => {
			const [sold, cancelled] = [shop.sell(1), shop.sell(2)];
			cancelled.set('cancelled');
			const destination = { name: 'Otra Compradora' };
			z.sim.addShipment({ external_id: sold.externalId, status: 'in_transit', destination });
			z.sim.addShipment({ external_id: cancelled.externalId, destination });
			expect(await shop.settle()).toEqual(['external_id_taken', 'external_id_taken']);
			expect(await shop.run()).toMatchObject([{ shipment: null }, { shipment: null }]);
			expect([sold.shows(), purchases(), cancels()]).toEqual([UNTOUCHED, [], []]);
		});

		test('one that shows no name is not cancelled', async () => {
			const [sold, shipment] = await unmarked();
			shipment.destination.name = '';
			sold.set('cancelled');
			expect([await shop.settle(), cancels()]).toEqual([['external_id_taken'], []]);
		});

		test('is found for a cancelled order even after its delivery', async () => {
			const [sold, shipment] = await unmarked();
			sold.set('refunded');
			await move(shipment, 'delivered');
			expect(await shop.settle()).toEqual(['cancelled_after_dispatch']);
		});
	});

	describe('a shipment that is gone', () => {
		test.each(['cancelled', 'expired'])('once %s, only its ID buys another', async (status) => {
			const [sold, shipment] = await shop.booked();
			await move(shipment, status);
			sold.release('cancelled_before');
			expect(await shop.settle({ options: { holdFor: [] } })).toEqual(['cancelled_before']);
			expect(purchases()).toHaveLength(1);

			sold.release(shipment.id);
			expect(await shop.settle()).toEqual([]);
			expect(purchases()).toHaveLength(2);

			await move(z.sim.state.shipments[1], status);
			expect(await shop.settle()).toEqual(['cancelled_before']);
			expect(purchases()).toHaveLength(2);
		});

		test("an earlier shipment's release does not replace one that cannot be found", async () => {
			const [sold, shipment] = await shop.booked();
			await move(shipment, 'cancelled');
			sold.release(shipment.id);
			await shop.settle();
			z.sim.state.shipments[1].external_id = 'RENAMED';
			expect(await shop.settle()).toEqual(['shipment_missing']);
			expect(purchases()).toHaveLength(2);

			sold.release(z.sim.state.shipments[1].id);
			expect(await shop.settle()).toEqual([]);
			expect(purchases()).toHaveLength(3);
		});

		test('a release buys nothing for an order that is unpaid or older than Ship From', async () => {
			const [sold, shipment] = await shop.booked();
			await move(shipment, 'cancelled');
			sold.release(shipment.id);
			expect(await shop.settle({ shipFrom: ago(-DAY) })).toEqual(['cancelled_before']);
			sold.set('pending');
			expect(await shop.settle()).toEqual([]);
			expect(purchases()).toHaveLength(1);
		});

		test('a new prefix buys nothing again', async () => {
			await shop.booked();
			expect(await shop.settle({ options: { externalIdPrefix: 'SUR' } })).toEqual([
				'shipment_missing',
			]);
			expect(purchases()).toHaveLength(1);
		});

		test('one that the list does not show yet is not missing', async () => {
			z.sim.settings.listLagMs = HOUR;
			shop.sell(1);
			expect(await shop.settle()).toEqual([]);
			expect(purchases()).toHaveLength(1);
		});
	});

	describe('a cancelled order', () => {
		test.each(['cancelled', 'refunded'])(
			'%s: its shipment is cancelled, and it costs no more',
			async (how) => {
				const [sold, shipment] = await shop.booked();
				sold.set(how);
				expect(await shop.run()).toMatchObject([
					{ action: 'cancelled', attention: [], shipment: { stage: 'cancelled' } },
				]);
				expect(shipment.status).toBe('cancelled');
				z.sim.requests.length = 0;
				expect(await shop.run()).toMatchObject([{ action: 'none', store_requests: [] }]);
				expect(z.sim.requests).toEqual([]);
			},
		);

		test('a parcel with its label is to be pulled, even if that run is cut off', async () => {
			const [sold, shipment] = await shop.booked();
			await move(shipment, 'ready_to_ship');
			sold.set('cancelled');
			expect((await shop.run({}, { mayWrite: () => false })).map(codesOf)).toEqual([
				['pull_parcel'],
			]);
			expect(await shop.settle()).toEqual(['pull_parcel']);
			expect(cancels()).toHaveLength(1);
		});

		test.each([false, '={{ $json.nothing }}'])(
			'with Cancel Shipments %s, it is only told',
			async (value) => {
				const [sold] = await shop.booked();
				sold.set('cancelled');
				expect(await shop.settle({ options: { cancelShipments: value } })).toEqual(['pull_parcel']);
				expect(cancels()).toEqual([]);
			},
		);

		test('a parcel that has left is not stopped, whatever a stale list says', async () => {
			const [sold, shipment] = await shop.booked();
			z.sim.settings.listStaleMs = HOUR;
			await move(shipment, 'in_transit');
			sold.set('cancelled');
			expect(await shop.settle()).toEqual(['cancelled_after_dispatch']);
			expect([cancels(), sold.shows(), shop.notices()]).toEqual([[], UNTOUCHED, []]);
		});

		test.each([
			{ status: 401, body: { success: false } },
			{ status: 200, body: { success: true, result: 'rescue_requested' } },
		])('the answer %j is told, and not asked for again', async (fault) => {
			const [sold, shipment] = await shop.booked();
			sold.set('cancelled');
			z.sim.failNext(`POST /v2/shipments/${shipment.id}/cancel`, fault);
			expect(await shop.settle()).toEqual(['cancelled_after_dispatch']);
			expect(cancels()).toHaveLength(1);
		});

		test('of two live shipments, none is cancelled', async () => {
			const [sold, shipment] = await shop.booked();
			z.sim.addShipment({ external_id: sold.externalId, destination: shipment.destination });
			expect(await shop.settle()).toEqual(['delivery_problem']);
			sold.set('cancelled');
			expect(await shop.settle()).toEqual(['delivery_problem']);
			expect(cancels()).toEqual([]);
		});
	});

	describe('after the purchase', () => {
		test('each change is told once, buys nothing, and clears when it is undone', async () => {
			const [sold] = await shop.booked();
			sold.setQuantity(5);
			expect(await shop.settle()).toEqual(['changed_after_purchase']);
			sold.setQuantity(2);
			expect(await shop.settle()).toEqual([]);
			expect(sold.remarks()).not.toContain('changed');

			sold.moveTo(77);
			const [{ attention }] = await shop.run();
			expect(attention).toEqual([
				{ code: 'changed_after_purchase', message: expect.stringContaining('"77"') },
			]);
			expect(await shop.settle()).toEqual([]);
			sold.set('pending');
			expect(await shop.settle()).toEqual(['changed_after_purchase']);
			expect([purchases().length, cancels().length]).toEqual([1, 0]);
		});

		test('no label after an hour', async () => {
			z.sim.state.accounts[0].available = 0;
			const [sold, shipment] = await shop.booked();
			expect(sold.remarks()).not.toContain('no_label');
			shipment.created_at = ago(1.1 * HOUR);
			expect(await shop.settle()).toEqual(['no_label']);
		});

		test.each([
			['rejected', 'returned_to_seller'],
			['lost_in_carrier', 'lost'],
			['in_transit', 'delivered_with_damage'],
		])('%s and %s are one delivery problem', async (...statuses) => {
			const [, shipment] = await shop.booked();
			const codes = [];
			for (const status of statuses) {
				await move(shipment, status);
				codes.push(...(await shop.settle()));
			}
			expect(codes).toEqual(['delivery_problem']);
		});

		test('one notice, a late number, no step back, and then no request', async () => {
			const [sold, shipment] = await shop.booked();
			await move(shipment, 'received_by_carrier');
			shipment.carrier_tracking_id = null;
			expect(await shop.settle()).toEqual([]);
			expect(sold.shows()).toEqual({
				...UNTOUCHED,
				link: shipment.tracking,
				number: shipment.delivery_id,
			});

			for (const status of ['in_transit', 'out_for_delivery', 'in_transit', 'delivered']) {
				await move(shipment, status);
				expect(await shop.settle()).toEqual([]);
				expect(sold.shows().number).toBe(`SIM${shipment.id}`);
			}
			expect(sold.shows().isDelivered).toBe(true);
			expect(shop.notices()).toHaveLength(1);
			if (sold.events) {
				expect(sold.events().join().toLowerCase()).toBe('in_transit,out_for_delivery,delivered');
			}
			z.sim.requests.length = 0;
			await shop.settle();
			expect(z.sim.requests).toEqual([]);
		});

		test('a reshipment changes the link with no mail, and a return changes nothing', async () => {
			const [sold, shipment] = await shop.booked();
			await move(shipment, 'in_transit');
			await shop.settle();
			await move(shipment, 'reshipped');
			expect(await shop.settle()).toEqual([]);

			const { external_id, destination } = shipment;
			const next = z.sim.addShipment({ external_id, destination, status: 'in_transit' });
			z.sim.addShipment({ external_id, service_type: 'return_origin', status: 'delivered' });
			expect(await shop.settle()).toEqual([]);
			expect(sold.shows()).toMatchObject({ link: next.tracking, isDelivered: false });
			expect(shop.notices()).toHaveLength(1);
		});

		test('a lost answer to the notice gives no second one', async () => {
			const [sold, shipment] = await shop.booked();
			await move(shipment, 'delivered');
			shop.store.loseAnswer(/to the buyer|fulfillmentCreate|PATCH/);
			await shop.settle();
			expect([shop.notices().length, sold.shows().isDelivered]).toEqual([1, true]);
		});
	});
});

describe('any store', () => {
	const shop = useSync(z, 'Shopify');

	test('on a node that stops, neither an unreadable order nor a refusal stops the others', async () => {
		shop.sell(1).setZipcode(WRONG_PROVINCE);
		shop.sell(2);
		const orders = [{ hello: 1 }, ...(await shop.list()).sort((a, b) => a.id.localeCompare(b.id))];
		const output = await z.output(syncNode({ options: { concurrency: 1 } }), orders, V1_2);
		expect(output.map(codesOf)).toEqual([['not_an_order'], ['place_mismatch'], []]);
		expect(z.live()).toHaveLength(1);
	});

	test('an order that is listed twice gives one item, from its later row', async () => {
		const sold = shop.sell(1);
		const [paid] = await shop.list();
		sold.set('cancelled');
		const output = await z.output(syncNode(), [paid, ...(await shop.list())], V1_2);
		expect(output).toMatchObject([{ reason: 'cancelled' }]);
		expect(purchases()).toEqual([]);
	});

	test('while Zipnova cannot list, nothing is bought', async () => {
		setClockSpeed(50);
		shop.sell(1);
		z.sim.intercept(({ path }) => (path === '/v2/shipments' ? { status: 503 } : undefined));
		expect(await shop.run()).toMatchObject([{ error: { code: 'unanswered' } }]);
		expect(purchases()).toEqual([]);
	});

	test('a node that stops says what it has bought', async () => {
		for (const id of [1, 2]) shop.sell(id);
		z.sim.intercept(({ method }) =>
			method === 'POST' && z.live().length ? { status: 403 } : undefined,
		);
		const refusal = await z.refusal(
			syncNode({ options: { concurrency: 1 } }),
			await shop.list(),
			V1_2,
		);
		expect(refusal).toContain(`${z.live()[0].external_id} (created, ID ${z.live()[0].id})`);
	});

	test("if Zipnova ignores the order's number, the buyer's other shipments are not the app's", async () => {
		const [, first] = await shop.booked(1);
		const { destination } = first;
		const older = z.sim.addShipment({ external_id: 'APP1', destination, created_at: ago(DAY) });
		shop.sell(2, {}, Date.now() - HOUR);
		for (const one of [first, older]) backstageOf(one).order = { external_id: '1002' };
		await shop.settle();
		expect(purchases()).toHaveLength(2);
	});

	test('a finished order that is then refunded is told', async () => {
		const [sold, shipment] = await shop.booked();
		await move(shipment, 'delivered');
		await shop.settle();
		sold.set('refunded');
		expect(await shop.settle()).toEqual(['cancelled_after_dispatch']);
	});

	test("a rehearsal's banner does not advise buying from the editor", async () => {
		shop.sell(1);
		const { hints } = await z.run(syncNode({ options: { dryRun: true } }), await shop.list(), V1_2);
		const messages = hints.map(({ message }) => message).filter((text) => text.startsWith('Dry'));
		expect(messages).toEqual([expect.stringContaining('only once they are published')]);
	});

	test('an order with no date is not bought', async () => {
		shop.sell(1, { createdAt: null });
		expect(await shop.settle()).toEqual(['missing_value']);
		expect(purchases()).toEqual([]);
	});

	test('a copy of a finished order is not taken for finished', async () => {
		const [sold, shipment] = await shop.booked();
		await move(shipment, 'delivered');
		await shop.settle();
		shop.sell(2, { tags: sold.record.tags });
		expect(await shop.settle()).toEqual(['shipment_missing']);
		expect(purchases()).toHaveLength(1);
	});
});

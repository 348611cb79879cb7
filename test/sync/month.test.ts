// A month of trade with everything going wrong. SYNC_SEEDS=20 tries more months.
import { setClockSpeed } from '../support/clock';
import { times, useZipnova } from '../support/zipnova';
import { DAY, STORES, useSync } from './workflow';

const z = useZipnova();
const SEEDS = times(Number(process.env.SYNC_SEEDS ?? 1), (at) => at + 1);
const NEXT = {
	documentation_ready: ['ready_to_ship', 'ready_to_ship', 'received_by_carrier', 'expired'],
	ready_to_ship: ['received_by_carrier'],
	received_by_carrier: ['in_transit', 'out_for_delivery', 'delivered'],
	in_transit: ['out_for_delivery', 'delivered', 'lost'],
	out_for_delivery: ['delivered', 'delivered', 'not_delivered'],
	not_delivered: ['out_for_delivery', 'returned_to_seller'],
};
const SHOWN = [
	'received_by_carrier',
	'in_transit',
	'out_for_delivery',
	'not_delivered',
	'delivered',
];

function dice(seed) {
	let state = seed * 2_654_435_761;
	const roll = (sides) => {
		state = (Math.imul(state, 1_664_525) + 1_013_904_223) >>> 0;
		return Math.floor((state / 2 ** 32) * sides);
	};
	return { roll, pick: (list) => list[roll(list.length)] };
}

describe.each(STORES)('%s', (name) => {
	const shop = useSync(z, name);
	const shipmentsOf = ({ externalId }) =>
		z.sim.state.shipments.filter((one) => one.external_id === externalId);
	const liveOf = (order) =>
		shipmentsOf(order).filter(({ status }) => !['cancelled', 'expired'].includes(status));

	/** One run, which ends with the request that brings `left` to 0, to Zipnova or to the store. */
	async function runCutOff(parameters, left) {
		let execution;
		const stop = z.sim.intercept(({ query }) => {
			// The open lists are many, and all alike.
			if (!query.status && --left === 0) execution.cancel();
		});
		await shop.run(parameters, { watch: (one) => (execution = one), mayWrite: () => left-- > 0 });
		stop();
	}

	test.each(SEEDS)('month %i', async (seed) => {
		const { roll, pick } = dice(seed * 10 + STORES.indexOf(name));
		setClockSpeed(50);
		let day = 0;
		const clock = Date.now;
		Date.now = () => clock() + day * DAY;

		const parameters = { shipFrom: new Date(Date.now()).toISOString(), options: { timeout: 300 } };
		const orders = times(3, (at) => ({
			...shop.sell(at + 1, {}, Date.now() - DAY),
			payment: 'paid',
			isEarly: true,
		}));
		const set = (order, payment) => order.set((order.payment = payment));
		const isOff = ({ payment }) => ['cancelled', 'refunded'].includes(payment);
		const [account] = z.sim.state.accounts;
		const [poorDay, darkDay] = [3 + roll(20), 3 + roll(20)];

		const changes = [
			(order) => order.payment === 'pending' && set(order, 'paid'),
			(order) => order.setQuantity(1 + roll(4)),
			(order) => order.moveTo(1 + roll(900)),
			(order) => set(order, 'cancelled'),
			(order) => order.payment === 'paid' && set(order, 'refunded'),
			(order) => order.release('place_mismatch'),
			(order) => shipmentsOf(order).length && order.release(shipmentsOf(order).at(-1).id),
		];
		const faults = [
			() => z.sim.failNext('POST /v2/shipments', { after: true, drop: true }),
			() => z.sim.failNext('POST /v2/shipments', { status: 503 }),
			() =>
				z.sim.failNext(`POST /v2/shipments/${z.live().at(-1)?.id}/cancel`, {
					after: true,
					drop: true,
				}),
			() => shop.store.loseAnswer(/PUT|tagsAdd/),
			() => shop.store.loseAnswer(/to the buyer|fulfillmentCreate|PATCH/),
			() => shop.store.loseAnswer(/notes|Event|events/),
			() =>
				shop.store.before(/products|GET .*orders\/\d|tagsRemove/, (response) =>
					response.sendStatus(503),
				),
		];

		for (day = 1; day <= 30; day++) {
			for (let count = 1 + roll(2); count > 0; count--) {
				const order = { ...shop.sell(orders.length + 1), payment: 'paid' };
				if (!roll(5)) set(order, 'pending');
				if (!roll(8)) order.setZipcode('9410');
				orders.push(order);
			}
			for (const order of [pick(orders), ...times(3, () => pick(orders.slice(-6)))]) {
				if (!isOff(order)) pick(changes)(order);
			}
			account.available = day >= poorDay && day < poorDay + 2 ? 0 : 1e12;
			for (const { id, status } of z.sim.state.shipments) {
				if (status === 'new' && day === poorDay + 4)
					await z.sim.setStatus(id, 'documentation_ready');
				if (NEXT[status] && roll(4)) await z.sim.setStatus(id, pick(NEXT[status]));
			}

			// Chance alone seldom cancels an order in the short time before its parcel leaves.
			const waiting = orders.findLast((order) =>
				liveOf(order).some(({ status }) => /ready/.test(status)),
			);
			if (waiting && day % 4 === 0) set(waiting, 'cancelled');

			if (day >= darkDay && day < darkDay + 5) continue;
			if (roll(2)) pick(faults)();
			await runCutOff(parameters, roll(2) ? 1 + roll(30) : Infinity);
		}

		// The faults that are still waiting spend themselves.
		for (let runs = 0; runs < 3; runs++) await shop.run(parameters);
		await shop.settle(parameters);
		const before = z.sim.requests.length;
		const idle = await shop.run(parameters);
		expect(idle.flatMap((one) => [...one.attention, ...one.store_requests])).toEqual([]);
		expect(z.sim.requests.slice(before).filter(({ method }) => method !== 'GET')).toEqual([]);

		const needsPerson = (order) => order.remarks().includes('zipnova-attention');
		const noticesOf = (order) =>
			shop
				.notices()
				.filter((mail) => shipmentsOf(order).some(({ tracking }) => mail.endsWith(tracking)));
		const showsParcel = (order, { tracking, status }) =>
			order.shows().link === tracking && order.shows().isDelivered === (status === 'delivered');
		const rules = {
			'two live shipments': (order) => liveOf(order).length > 1,
			'two notices': (order) => noticesOf(order).length > 1,
			'cancelled, live and untold': (order) =>
				isOff(order) && liveOf(order).length && !needsPerson(order),
			'bought before Ship From': (order) => order.isEarly && shipmentsOf(order).length,
			'bought unpaid': (order) => order.payment === 'pending' && shipmentsOf(order).length,
			'paid, unshipped and untold': (order) =>
				order.payment === 'paid' && !order.isEarly && !liveOf(order).length && !needsPerson(order),
			'not tracked in the store': (order) =>
				!isOff(order) &&
				liveOf(order).some((one) => SHOWN.includes(one.status) && !showsParcel(order, one)) &&
				!order.remarks().includes('external_id_taken'),
		};
		const broken = Object.entries(rules).flatMap(([rule, breaks]) =>
			orders.filter(breaks).map(({ externalId }) => `${externalId}: ${rule}`),
		);
		expect(broken).toEqual([]);
		// A month in which nothing happened would prove nothing.
		expect(z.sim.state.shipments.map(({ status }) => status)).toEqual(
			expect.arrayContaining(['delivered', 'cancelled']),
		);
		expect(shop.notices().length).toBeGreaterThan(5);
	});
});

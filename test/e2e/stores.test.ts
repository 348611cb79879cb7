// The three store examples, whole, against the stand-ins. Sync's rules are tested in test/sync.
import { readExample, withCredential } from '../../dev/host/workflows';
import { waitFor } from '../../dev/processes';
import { aimedExample, publishSync, SCHEDULE } from '../../dev/stores/example';
import { product, SHOPS } from '../../dev/stores/shops';
import { times } from '../support/zipnova';
import { changed, useN8n } from './n8n';

const n8n = useN8n();
const NAMES = Object.keys(SHOPS);
const WRONG_PROVINCE = '9410';
const opened = [];
const shipmentOf = ({ externalId }) =>
	n8n.sim.state.shipments.find((one) => one.external_id === externalId);
const noticesOf = ({ store }) => store.mails.filter((mail) => mail.includes('/track/'));
const writesTo = ({ store }) =>
	store.requests.filter((name) => !/^GET|^orders$|access_token/.test(name));
const publish = (shop, ...more) => publishSync(n8n, shop, n8n.credential, ...more);

async function open(name) {
	opened.push(await SHOPS[name]());
	return opened.at(-1);
}
afterEach(() => opened.splice(0).forEach(({ store }) => store.close()));

describe.each(NAMES)('%s', (name) => {
	test('it is small, has no code, and takes one choice of credential', async () => {
		const { nodes } = readExample((await open(name)).example);
		const working = nodes.filter(({ type }) => !type.endsWith('stickyNote'));
		expect(working.length).toBeLessThanOrEqual(20);
		expect(working.filter(({ type }) => /\.code$/.test(type))).toEqual([]);
		const signed = working.filter(({ parameters }) => parameters.authentication);
		expect([...new Set(signed.map(({ credentials }) => JSON.stringify(credentials)))]).toEqual([
			expect.stringContaining('{"id":null,"name":"Your store"}'),
		]);
	});

	test('from the editor it only rehearses, and published with no date it fails', async () => {
		const shop = await open(name);
		shop.sell(1);
		shop.sell(2).setZipcode(WRONG_PROVINCE);
		const example = await aimedExample(n8n.api, shop, { ship_from: '' });
		const rehearsal = await n8n.api.run(withCredential(example, n8n.credential));
		expect(rehearsal.result.error).toBeUndefined();
		const [summary] = rehearsal.output('Summary');
		expect(summary).toMatchObject({
			bought: [expect.stringMatching(/1$/)],
			message: expect.stringMatching(/^Order \S*2: .*9410/),
		});
		expect(summary.cost_incl_tax).toBeGreaterThan(0);

		const sync = await publish(shop, { ship_from: '' });
		expect(await sync.run()).toMatch(/^Tell a person: [^\n]*'Ship From' is empty[^\n]*$/);
		expect([n8n.sim.state.shipments, writesTo(shop)]).toEqual([[], []]);
	});

	test('a person hears of a store that does not list, and of an order that Zipnova fails', async () => {
		const shop = await open(name);
		const [failing, other] = [1, 2].map((id) => shop.sell(id));
		const sync = await publish(shop, {}, (one) => ({ ...one, retryOnFail: false }));
		shop.store.before(/orders$/, (response) => response.sendStatus(401));
		expect(await sync.run()).toMatch(/^Tell a person: The store did not list its orders: \w/);

		n8n.sim.intercept(({ body }) =>
			body?.external_id === failing.externalId ? { status: 403 } : undefined,
		);
		expect(await sync.run()).toMatch(/^Tell a person: Sync could not finish/);
		expect(failing.remarks()).not.toContain('zipnova');
		expect(other.remarks()).toContain('zipnova-booked');
	});

	test('from payment to delivery, with a held order and a failed write', async () => {
		const shop = await open(name);
		const sync = await publish(shop);
		expect(await sync.run()).toBeUndefined();

		const [first, second, held] = [1, 2, 3].map((id) => shop.sell(id));
		const tooOld = shop.sell(4, {}, Date.now() - 61 * 86_400_000);
		held.setZipcode(WRONG_PROVINCE);
		expect(await sync.run()).toMatch(/^Tell a person: Order \S*3: [^\n]*place_mismatch[^\n]*$/);
		expect(await sync.run()).toBeUndefined();
		expect([held, tooOld].map(shipmentOf)).toEqual([undefined, undefined]);

		held.release('place_mismatch');
		for (const sold of [first, second]) await n8n.sim.setStatus(shipmentOf(sold).id, 'in_transit');
		shop.store.before(/^PUT \/wp.*\/1$|fulfillmentCreate|PATCH/, (response) =>
			response.sendStatus(503),
		);
		expect(await sync.run()).toMatch(
			/^Tell a person: Order \S+ was not updated in the store: [^\n]+$/,
		);
		expect(noticesOf(shop)).toHaveLength(1);
		expect(held.remarks()).toContain('zipnova-booked');

		for (const sold of [first, second]) await n8n.sim.setStatus(shipmentOf(sold).id, 'delivered');
		expect([await sync.run(), await sync.run()]).toEqual([undefined, undefined]);
		const written = writesTo(shop);
		expect(await sync.run()).toBeUndefined();
		expect(writesTo(shop)).toEqual(written);
		for (const sold of [first, second]) {
			const { tracking: link, carrier_tracking_id: number } = shipmentOf(sold);
			expect(sold.shows()).toEqual({ link, number, isDelivered: true });
		}
		expect([noticesOf(shop).length, n8n.sim.state.shipments.length]).toEqual([2, 3]);
	});
});

test('WooCommerce: pages, real weights, the trash, a failed read, and a key in the query', async () => {
	const shop = await open('WooCommerce');
	shop.store.stripsAuthorization = shop.credential.data.includeCredentialsInQuery = true;
	shop.store.products.push(product(20, '0.28'));
	times(100, (id) => shop.sell(id + 1).set('pending'));
	const [plain, other] = [shop.sell(201), shop.sell(202)];
	// Without a SKU, Zipnova's catalogue has no say in the weight.
	for (const { record } of [plain, other]) record.order.line_items[0].sku = '';
	other.record.order.line_items[0].variation_id = 20;
	const sync = await publish(shop);

	shop.store.before(/products\/20/, (response) => response.destroy());
	expect(await sync.run()).toMatch(
		/^Tell a person: Order 202: The store did not give \/products\/20[^\n]*$/,
	);
	expect([shipmentOf(plain).total_weight, shipmentOf(other)]).toEqual([900, undefined]);

	shop.store.save(plain.record.order, { status: 'trash' });
	expect(await sync.run()).toBeUndefined();
	expect([shipmentOf(plain).status, shipmentOf(other).total_weight]).toEqual(['cancelled', 560]);
});

test('WooCommerce: a run that is out of time does not stop between a mark and its notice', async () => {
	const shop = await open('WooCommerce');
	const sales = [1, 2].map((id) => shop.sell(id));
	await (await publish(shop)).run();
	for (const sold of sales) await n8n.sim.setStatus(shipmentOf(sold).id, 'in_transit');

	const lateAtOnce = (one) =>
		JSON.parse(JSON.stringify(one).replace('$now <', "!$('Update the store').isExecuted && $&"));
	const sync = await publish(shop, {}, lateAtOnce);
	for (const count of [1, 2]) {
		expect(await sync.run()).toBeUndefined();
		expect(sales.filter((sold) => sold.shows().link)).toHaveLength(count);
		expect(noticesOf(shop)).toHaveLength(count);
	}
});

test('Shopify: pages within its limit, and a refusal inside a 200', async () => {
	const shop = await open('Shopify');
	const sold = shop.sell(500, {}, Date.now() - 60_000);
	// It would be on the last page, if that were asked for without the filter.
	shop.sell(501, {}, Date.now() - 61 * 86_400_000);
	times(200, (id) => shop.sell(id + 1).set('pending'));
	const sync = await publish(shop);
	shop.store.refusal = 'Not today.';
	expect(await sync.run()).toBe(
		'Tell a person: Order #1500 was not updated in the store: Not today.',
	);
	expect(n8n.sim.state.shipments).toEqual([shipmentOf(sold)]);
	expect(shop.store.limited).toBe(0);

	shop.store.before(/^orders$/, (response) =>
		response.json({ errors: [{ message: 'Access denied' }] }),
	);
	expect(await sync.run()).toMatch(/^Tell a person: The store did not list .*Access denied/);
});

test('Tiendanube: an event that it already has, but does not show, counts as written', async () => {
	const shop = await open('Tiendanube');
	shop.store.showsEvents = false;
	const sold = shop.sell(1, { owner_note: 'Envolver para regalo' });
	const sync = await publish(shop);
	await sync.run();
	await n8n.sim.setStatus(shipmentOf(sold).id, 'in_transit');
	shop.store.loseAnswer(/tracking-events/);
	expect(await sync.run()).toMatch(/was not updated/);
	expect(await sync.run()).toBeUndefined();
	expect(sold.events()).toEqual(['in_transit']);
	expect(sold.remarks()).toMatch(
		/^Envolver para regalo\n\[zipnova-booked-\S+ zipnova-at-in_transit\]$/,
	);
});

test('on its schedule, each recovers after n8n is stopped while orders are paid and cancelled', async () => {
	const shops = [];
	for (const name of NAMES) shops.push(await open(name));
	const earlier = shops.map((shop) => shop.sell(1));
	const rule = { interval: [{ field: 'seconds', secondsInterval: 20 }] };
	for (const shop of shops) {
		const example = await aimedExample(n8n.api, shop);
		await n8n.publish(changed(example, SCHEDULE, (one) => ({ ...one, parameters: { rule } })));
	}
	const allShow = (sales, word) =>
		waitFor(word, () => sales.every((sold) => sold.remarks().includes(word)), 120_000);
	await allShow(earlier, 'zipnova-booked');

	const restarted = n8n.stack.restart();
	await waitFor('n8n to stop', () =>
		fetch(`${n8n.api.url}/healthz`).then(
			() => false,
			() => true,
		),
	);
	for (const sold of earlier) sold.set('cancelled');
	const paid = shops.flatMap((shop) => [shop.sell(2), shop.sell(3)]);
	for (const shop of shops) shop.sell(4).set('refunded');
	await restarted;

	await allShow(earlier, 'zipnova-done');
	await allShow(paid, 'zipnova-booked');
	const statuses = n8n.sim.state.shipments.map(({ external_id: id, status }) => `${id} ${status}`);
	expect(statuses.sort()).toEqual(
		[
			...earlier.map(({ externalId }) => `${externalId} cancelled`),
			...paid.map(({ externalId }) => `${externalId} documentation_ready`),
		].sort(),
	);
}, 400_000);

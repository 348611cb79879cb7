import { HookContext, WebhookContext } from 'n8n-core';

import { ACCOUNT_ID, YEAR_MS } from '../../dev/simulator';
import { setClockSpeed } from '../support/clock';
import { additionalData, makeNode, makeWorkflow, NODE_TYPES } from '../support/engine';
import { TOKEN } from '../support/sales';
import { byId, times, useZipnova } from '../support/zipnova';

const z = useZipnova();
const type = NODE_TYPES['n8n-nodes-zipnova.zipnovaTrigger'];
const HOST = 'https://n8n.example.com';
const PRODUCTION = `${HOST}/webhook/hook-id/webhook`;
const SECRET = 'a-long-secret-0123456789-0123456789';
const MANUAL = { registration: 'manual', secret: SECRET };
const subscribed = () =>
	z.sim.state.webhooks.map(({ topic, url }) => `${topic} ${url.split('?')[0]}`);

/** The trigger as n8n drives it. Each call gets static data that has been saved and loaded. */
function trigger(parameters = {}, { isTest = false, store = { data: {} }, host = HOST } = {}) {
	const mode = isTest ? 'manual' : 'trigger';
	async function call(makeContext, method) {
		const node = makeNode('Trigger', 'zipnovaTrigger', parameters, z.credential, {
			webhookId: 'hook-id',
		});
		const workflow = makeWorkflow([node], structuredClone(store.data));
		const result = await method.call(
			makeContext(workflow, workflow.getNode('Trigger'), {
				...additionalData(z.credential, workflow),
				webhookBaseUrl: `${host}/webhook`,
			}),
		);
		if (workflow.staticData.__dataChanged)
			store.data = JSON.parse(JSON.stringify(workflow.staticData));
		return result;
	}
	const hook = (name) =>
		call(
			(...args) => new HookContext(...args, mode, 'activate', { isTest }),
			type.webhookMethods.default[name],
		);

	return {
		store,
		publish: async () => (await hook('checkExists')) || (await hook('create')),
		unpublish: () => hook('delete'),
		async deliver(
			body,
			query = { secret: new URL(z.sim.state.webhooks[0].url).searchParams.get('secret') },
		) {
			const reply = { status: 200 };
			const httpResponse = {
				status: (status) => ({ json: (json) => Object.assign(reply, { status, ...json }) }),
			};
			const httpRequest = { body, query, headers: {}, params: {} };
			const { workflowData } = await call(
				(workflow, node, data) =>
					new WebhookContext(
						workflow,
						node,
						{ ...data, httpRequest, httpResponse },
						mode,
						{ isTest },
						[],
						null,
					),
				type.webhook,
			);
			return { ...reply, started: workflowData?.[0].map(({ json }) => json) };
		},
	};
}

const statusEvent = (shipmentId, data = {}) => ({
	topic: 'status',
	timestamp: '2026-03-02T13:10:27+00:00',
	data: { account_id: ACCOUNT_ID, shipment_id: shipmentId, status_code: 'delivered', ...data },
});

test('a delivery renews a token that is half gone, even when it reads nothing', async () => {
	const node = trigger({ includeShipment: false });
	await node.publish();
	z.sim.settings.issuedTokenAgeMs = 0.6 * YEAR_MS;
	z.credential.data.oauthTokenData = z.sim.issueTokens();

	await node.deliver(statusEvent(1), { secret: 'wrong' });
	expect(z.sent(TOKEN)).toEqual([]);
	expect((await node.deliver(statusEvent(1))).started).toHaveLength(1);
	expect(z.sent(TOKEN)).toHaveLength(1);
});

describe('registration', () => {
	test('makes no duplicates beyond the first page, and removes only its own', async () => {
		times(25, (n) => z.sim.addWebhook({ topic: 'status', url: `https://other.example.com/${n}` }));
		z.sim.addWebhook({ topic: 'status', url: `${PRODUCTION}?secret=${SECRET}` });
		const others = subscribed();
		const node = trigger({ events: ['status', 'stock'] });
		await node.publish();
		await node.publish();

		expect(subscribed()).toEqual([...others, `status ${PRODUCTION}`, `stock ${PRODUCTION}`]);
		expect(z.sent(`POST /v2/accounts/${ACCOUNT_ID}/webhooks`)).toHaveLength(2);
		await node.unpublish();
		expect(subscribed()).toEqual(others);
	});

	test('follows changed events, and recovers from lost static data', async () => {
		const first = trigger();
		await first.publish();
		await trigger({ events: ['stock'] }, { store: first.store }).publish();
		expect(subscribed()).toEqual([`stock ${PRODUCTION}`]);

		await trigger().publish();
		expect(subscribed()).toEqual([`status ${PRODUCTION}`]);
	});

	test('keeps the test and production URLs apart', async () => {
		const production = trigger();
		await production.publish();
		const listening = trigger({}, { isTest: true, store: production.store });
		await listening.publish();
		expect(subscribed()).toEqual([
			`status ${PRODUCTION}`,
			expect.stringContaining('/webhook-test/'),
		]);

		const secret = new URL(z.sim.state.webhooks[1].url).searchParams.get('secret');
		expect((await listening.deliver(statusEvent(1), { secret })).started).toHaveLength(1);

		await listening.unpublish();
		expect(subscribed()).toEqual([`status ${PRODUCTION}`]);
		expect((await production.deliver(statusEvent(1))).started).toHaveLength(1);
	});

	test.each([{ status: 400 }, { drop: true, after: true }])(
		'leaves nothing when it fails halfway (%j)',
		async (fault) => {
			z.sim.intercept(({ body }) => (body?.topic === 'stock' ? fault : undefined));
			const node = trigger({ events: ['status', 'stock'] });

			await expect(node.publish()).rejects.toThrow(/Zipnova/);
			expect(subscribed()).toEqual([]);
			await expect(node.unpublish()).resolves.toBe(true);
		},
	);

	test('points to manual mode when it is refused', async () => {
		z.sim.settings.oauthWebhooks = false;
		await expect(trigger().publish()).rejects.toThrow(/Set 'Registration' to 'Manual'/);
	});

	test('does not show the secret when Zipnova quotes the URL', async () => {
		z.sim.intercept(
			({ body }) => body?.url && { status: 400, body: { message: `Bad URL ${body.url}` } },
		);
		await expect(trigger().publish()).rejects.toThrow(/\?secret=\*\*\*$/);
	});

	test('in manual mode calls nothing, and needs a long secret', async () => {
		await trigger(MANUAL).publish();
		await trigger(MANUAL).unpublish();

		expect(z.sim.requests).toEqual([]);
		await expect(trigger({ ...MANUAL, secret: 'short' }).publish()).rejects.toThrow(/at least 32/);
	});
});

describe('static data that n8n overwrites or carries elsewhere', () => {
	const secretOf = ({ url }) => ({ secret: new URL(url).searchParams.get('secret') });
	const denyAccount = (id) =>
		z.sim.intercept(({ path }) => path.includes(`/accounts/${id}/`) && { status: 403 });

	test('a stale copy holds the secret of the next publication, whichever the account', async () => {
		const other = z.sim.addAccount();
		const first = trigger({ accountId: byId(ACCOUNT_ID) });
		await first.publish();
		const stale = first.store.data;
		await first.unpublish();
		const second = trigger(
			{ accountId: byId(other.id), includeShipment: false },
			{ store: first.store },
		);
		await second.publish();
		second.store.data = stale;

		expect((await second.deliver(statusEvent(1, { account_id: other.id }))).started).toHaveLength(
			1,
		);
		await second.unpublish();
		expect(subscribed()).toEqual([]);
	});

	test("with no copy left, Zipnova's own list vouches for the secret", async () => {
		const node = trigger();
		await node.publish();
		const forged = { secret: `n8n-${'0'.repeat(48)}` };
		const asked = z.sim.requests.length;
		expect(await node.deliver(statusEvent(1), forged)).toMatchObject({ status: 401 });
		node.store.data = {};
		expect(await node.deliver(statusEvent(1), { secret: SECRET })).toMatchObject({ status: 401 });
		expect(z.sim.requests).toHaveLength(asked);

		expect(await node.deliver(statusEvent(1), forged)).toMatchObject({ status: 401 });
		expect((await node.deliver(statusEvent(1))).started).toHaveLength(1);
		await node.unpublish();
		expect(subscribed()).toEqual([]);
	});

	test("a copy on another host leaves the original's subscription and secret alone", async () => {
		const production = trigger();
		await production.publish();
		const [original] = z.sim.state.webhooks;
		const staging = trigger(
			{},
			{ store: { ...production.store }, host: 'https://staging.example.com' },
		);
		await staging.unpublish();
		await staging.publish();

		expect(subscribed()).toEqual([`status ${PRODUCTION}`, expect.stringContaining('//staging.')]);
		expect(await staging.deliver(statusEvent(1), secretOf(original))).toMatchObject({
			status: 401,
		});
		expect(
			(await staging.deliver(statusEvent(1), secretOf(z.sim.state.webhooks[1]))).started,
		).toHaveLength(1);
		await staging.unpublish();
		expect(z.sim.state.webhooks).toEqual([original]);
	});

	test.each([
		['is cleared', () => {}, 1],
		['that denies access does not stop publishing', denyAccount, 2],
	])('the earlier account %s', async (_what, prepare, left) => {
		const other = z.sim.addAccount();
		const first = trigger({ accountId: byId(ACCOUNT_ID) });
		await first.publish();
		prepare(ACCOUNT_ID);
		const second = trigger({ accountId: byId(other.id) }, { store: first.store });
		await second.publish();

		expect(z.sim.state.webhooks).toHaveLength(left);
		expect(z.sim.state.webhooks.at(-1).account_id).toBe(other.id);
		expect(await second.deliver(statusEvent(1))).toEqual({ status: 200 });
	});

	test('unpublishing says when it leaves a subscription behind', async () => {
		const node = trigger();
		await node.publish();
		denyAccount(ACCOUNT_ID);
		await expect(node.unpublish()).rejects.toThrow(/denied access/);
	});
});

describe.each([
	['automatic', {}, undefined],
	['manual', MANUAL, { secret: SECRET }],
])('a delivery in %s mode', (_mode, settings, query) => {
	let node, id;
	beforeEach(async () => {
		node = trigger({ ...settings, events: ['status', 'stock'], statuses: ['delivered'] });
		await node.publish();
		({ id } = z.sim.addShipment());
	});

	test('starts the workflow with the event, its key and the shipment', async () => {
		expect((await node.deliver(statusEvent(id), query)).started).toEqual([
			{
				event_key: `status:${id}:delivered:2026-03-02T13:10:27+00:00`,
				...statusEvent(id),
				stage: 'delivered',
				store_order: null,
				shipment: expect.objectContaining({ id, carrier_name: 'Correo Ficticio' }),
			},
		]);
	});

	test.each([{}, { secret: '' }, { secret: `${SECRET}x` }, { secret: [SECRET] }])(
		'with %j gets 401',
		async (wrong) => {
			expect(await node.deliver(statusEvent(id), wrong)).toMatchObject({
				status: 401,
				started: undefined,
			});
		},
	);

	test('that is not wanted gets 200 and starts nothing', async () => {
		const unwanted = [
			statusEvent(id, { status_code: 'in_transit' }),
			statusEvent(id, { account_id: 1 }),
			{ topic: 'account' },
		];
		for (const event of unwanted) expect(await node.deliver(event, query)).toEqual({ status: 200 });
	});

	test.each([['text'], [{}], [statusEvent('1/cancel')]])('of %j gets 400', async (body) => {
		expect(await node.deliver(body, query)).toMatchObject({
			status: 400,
			message: expect.stringContaining('expected'),
			started: undefined,
		});
	});

	test.each([{ status: 500 }, { delayMs: 5000 }])(
		'survives an API that answers with %j',
		async (fault) => {
			setClockSpeed(30);
			z.sim.intercept(() => fault);

			expect((await node.deliver(statusEvent(id), query)).started).toMatchObject([
				{
					data: { shipment_id: id },
					shipment: null,
					warnings: [expect.stringContaining('could not be read')],
				},
			]);
		},
	);

	test('of another topic passes whole, with a key that tells repeats from news', async () => {
		const keyOf = async (sku) =>
			(await node.deliver({ topic: 'stock', data: { sku } }, query)).started[0].event_key;

		expect(await keyOf('A')).toBe(await keyOf('A'));
		expect(await keyOf('A')).not.toBe(await keyOf('B'));
	});
});

describe('stage and store_order', () => {
	async function started(parameters, event) {
		const { started } = await trigger({ ...MANUAL, ...parameters }).deliver(event, {
			secret: SECRET,
		});
		return started?.[0];
	}

	test("are the event's, though the shipment is further along", async () => {
		const { id } = z.sim.addShipment({ status: 'delivered' });
		const event = statusEvent(id, { status_code: 'not_delivered', external_id: 'WC-727' });

		expect(await started({}, event)).toMatchObject({
			stage: 'attempt_failed',
			store_order: { store: 'woocommerce', id: '727' },
		});
	});

	test("are the shipment's when the event has no status", async () => {
		const { id } = z.sim.addShipment({ status: 'crossdock', external_id: 'WC-727' });
		const event = { topic: 'shipment', data: { shipment_id: id } };

		expect(await started({ events: ['shipment'] }, event)).toMatchObject({
			stage: 'in_transit',
			store_order: { id: '727' },
		});
	});

	test("never give a return's arrival as the buyer's delivery", async () => {
		const { id } = z.sim.addShipment({ service_type: 'return_origin' });
		const unread = statusEvent(id, { direction: 'reverse' });

		expect((await started({}, statusEvent(id))).stage).toBe('returned');
		expect((await started({ includeShipment: false }, unread)).stage).toBe('returned');
		expect(await started({ stages: ['delivered'] }, statusEvent(id))).toBeUndefined();
	});

	test.each([
		[{ stages: ['delivered'] }, 'delivered_with_damage', 'delivered'],
		[{ stages: ['delivered'] }, 'not_delivered', undefined],
		[{ stages: ['delivered'] }, 'teleported', undefined],
		[{ stages: ['delivered'], statuses: ['delivered'] }, 'delivered_with_damage', undefined],
		[{}, 'teleported', null],
		[{}, 'constructor', null],
	])('with %j, %s gives %s', async (filters, code, stage) => {
		const event = statusEvent(z.sim.addShipment().id, { status_code: code });
		expect((await started(filters, event))?.stage).toBe(stage);
	});
});

test('nothing is accepted before registration', async () => {
	expect(await trigger().deliver(statusEvent(1), { secret: '' })).toMatchObject({ status: 401 });
});

test("with 'Include Shipment' off, Zipnova is not asked", async () => {
	const node = trigger({ includeShipment: false });
	await node.publish();
	const { started } = await node.deliver(statusEvent(7));

	expect(Object.keys(started[0])).toEqual([
		'event_key',
		'topic',
		'timestamp',
		'data',
		'stage',
		'store_order',
	]);
	expect(z.sent('GET /v2/shipments/7')).toEqual([]);
});

test('state stored in format 1 still opens the door and cleans up', async () => {
	const secret = `n8n-${'0'.repeat(48)}`;
	const registrations = {
		'/webhook/hook-id/webhook': { url: PRODUCTION, secret, accountId: ACCOUNT_ID },
	};
	const node = trigger({}, { store: { data: { 'node:Trigger': { registrations } } } });
	z.sim.addWebhook({ topic: 'status', url: `${PRODUCTION}?secret=${secret}` });

	expect((await node.deliver(statusEvent(1))).started).toHaveLength(1);
	await node.unpublish();
	expect(subscribed()).toEqual([]);
});

// What the store examples do around the node, for tests that have no real n8n.
import { randomUUID } from 'node:crypto';

import { readExample } from '../../dev/host/workflows';
import { SHOPIFY_APP } from '../../dev/stores/shopify';
import { SHOPS } from '../../dev/stores/shops';
import { TIENDANUBE_HEADER } from '../../dev/stores/tiendanube';
import { WOO_KEY } from '../../dev/stores/wooCommerce';
import { apiToken, CONTINUE, V1_2 } from '../support/zipnova';

export const HOUR = 3_600_000;
export const DAY = 24 * HOUR;
export const STORES = Object.keys(SHOPS);

async function send(url, headers, method = 'GET', body = undefined) {
	const init = { method, headers: { ...headers, 'content-type': 'application/json' } };
	const response = await fetch(url, { ...init, body: JSON.stringify(body) }).catch(() => {});
	return { status: response?.status ?? 0, body: await response?.json().catch(() => {}) };
}

async function allPages(call, path) {
	const rows = [];
	for (let page = 1; ; page++) {
		const { body } = await call(`${path}&page=${page}`);
		if (!body?.length) return rows;
		rows.push(...body);
	}
}

const APIS = {
	WooCommerce: {
		base: '/wp-json/wc/v3',
		headers: () => ({
			authorization: `Basic ${btoa(`${WOO_KEY.consumerKey}:${WOO_KEY.consumerSecret}`)}`,
		}),
		list: async (call) => [
			...(await allPages(call, '/orders?per_page=100&order=asc')),
			...(await allPages(call, '/orders?per_page=100&status=trash')),
		],
	},
	Shopify: {
		base: '/admin/api/2026-04',
		async headers(url) {
			const grant = { ...SHOPIFY_APP, grant_type: 'client_credentials' };
			const { body } = await send(`${url}/admin/oauth/access_token`, {}, 'POST', grant);
			return { 'x-shopify-access-token': body.access_token };
		},
		async list(call, after = undefined) {
			const { nodes } = readExample('shopify-to-shipment');
			const { bodyParameters } = nodes.find(({ name }) => name === 'List orders').parameters;
			const request = { query: bodyParameters.parameters[0].value, variables: { after } };
			const { nodes: rows, pageInfo } = (await call('/graphql.json', 'POST', request)).body.data
				.orders;
			return pageInfo.hasNextPage
				? [...rows, ...(await this.list(call, pageInfo.endCursor))]
				: rows;
		},
	},
	Tiendanube: {
		base: '',
		headers: () => ({ authentication: TIENDANUBE_HEADER.value, 'user-agent': 'a@example.com' }),
		list: (call) => allPages(call, '/orders?per_page=200&aggregates=fulfillment_orders'),
	},
};

const isAccepted = ({ status, body }) =>
	(status >= 200 && status < 300 && !body?.errors && !body?.data?.result.userErrors.length) ||
	/must not be identical/.test(body?.message);

export const syncNode = ({ options, ...parameters } = {}) => ({
	resource: 'store',
	operation: 'sync',
	shipFrom: new Date(Date.now() - 40 * DAY).toISOString(),
	...parameters,
	options: { defaultLength: 20, defaultWidth: 15, defaultHeight: 10, ...options },
});

/** For each test a new stand-in, and `run` for one run of its workflow. */
export function useSync(z, name) {
	const api = APIS[name];
	let headers;
	const call = (path, method, body) => send(shop.url + api.base + path, headers, method, body);

	const shop = {
		list: () => api.list(call),

		/** `watch` sees each execution of the node, and `mayWrite` is asked before each write. */
		async run(parameters = {}, { watch = () => {}, mayWrite = () => true } = {}) {
			const orders = await shop.list();
			const shared = { executionId: randomUUID() };
			const pass = async (storeAnswers) => {
				const node = syncNode({ ...parameters, readFromStore: true, storeAnswers });
				const execution = z.start(node, orders, { ...V1_2, ...CONTINUE }, shared);
				watch(execution);
				const { output, contextData } = await execution.finished;
				shared.contextData = contextData;
				return output;
			};
			let output = orders.length ? await pass('[]') : [];
			const reads = output.flatMap(({ store_read: path }) => path ?? []);
			if (reads.length) {
				const answers = [];
				for (const path of reads) answers.push({ path, ...(await call(path)) });
				output = await pass(JSON.stringify(answers));
			}

			for (const { store_requests: requests = [] } of output) {
				for (const { method, path, body } of requests) {
					if (!mayWrite() || !isAccepted(await call(path, method, body))) break;
				}
			}
			return output;
		},

		/** Runs until a run writes nothing, and gives all the attention codes on the way. */
		async settle(parameters = {}) {
			const codes = [];
			for (let runs = 0; runs < 4; runs++) {
				const output = await shop.run(parameters);
				expect(output.filter(({ error }) => error)).toEqual([]);
				codes.push(...output.flatMap(({ attention }) => attention.map(({ code }) => code)));
				if (output.every(({ store_requests: requests }) => !requests.length)) return codes;
			}
			throw new Error('The runs do not settle');
		},

		/** An order with the shipment that Sync bought and marked. */
		async booked(id = 1) {
			const sold = shop.sell(id);
			await shop.settle();
			return [sold, z.sim.state.shipments.at(-1)];
		},

		notices: () => shop.store.mails.filter((mail) => mail.includes('/track/')),
	};

	beforeEach(async () => {
		Object.assign(shop, await SHOPS[name]());
		shop.store.hasRateLimit = false;
		headers = await api.headers(shop.url);
		z.credential = apiToken({ baseUrl: z.sim.url });
	});
	afterEach(() => shop.store.close());
	return shop;
}

// Each store's stand-in, with what a builder does to aim its example at it, in common words.
import { Shopify, SHOPIFY_APP } from '../../dev/stores/shopify';
import { Tiendanube, TIENDANUBE_HEADER } from '../../dev/stores/tiendanube';
import { WOO_KEY, WooCommerce } from '../../dev/stores/wooCommerce';
import shopify from '../../examples/data/shopify-order-graphql.json';
import tiendanubeOrder from '../../examples/data/tiendanube-order-2025-03.json';
import wooOrder from '../../examples/data/woocommerce-order.json';

// The sample is Chilean, and the simulator is not.
const IN_ARGENTINA = {
	currentTotalPriceSet: { shopMoney: { amount: '36970.0', currencyCode: 'ARS' } },
	localizedFields: { nodes: [] },
	shippingLines: { nodes: [{ title: 'Envío a domicilio' }] },
	shippingAddress: {
		name: 'Ana Ejemplo',
		company: '30111222',
		phone: '3515550100',
		address1: 'Los Tilos 450',
		city: 'Córdoba',
		provinceCode: 'X',
		zip: '5000',
		countryCodeV2: 'AR',
	},
};
const TO_THE_DOOR = {
	fulfillments: [{ ...tiendanubeOrder.fulfillments[0], shipping: { type: 'ship' } }],
};

export const product = (id, weight, more = {}) => ({
	id,
	virtual: false,
	weight,
	dimensions: { length: '30', width: '25', height: '2' },
	...more,
});

export async function openWooCommerce() {
	const store = await new WooCommerce().start();
	store.products = [product(93, '0.45')];
	const metaOf = ({ order }, name) => order.meta_data.find(({ key }) => key === name)?.value;
	return {
		store,
		example: 'woocommerce-to-shipment',
		url: store.url,
		credential: { type: 'wooCommerceApi', data: { ...WOO_KEY, url: store.url } },
		tag: 'WC',
		notice: /to the buyer/,
		sell: (id, changes = {}, refunds = []) =>
			store.addOrder({ ...wooOrder, id, ...changes }, refunds),
		cancel: ({ order }) => (order.status = 'cancelled'),
		announce: ({ order }) => store.deliver('order.updated', order),
		shows: (sale) => ({
			link: metaOf(sale, 'zipnova_tracking_url'),
			number: metaOf(sale, 'zipnova_tracking_number'),
			isDelivered: sale.order.status === 'completed',
		}),
	};
}

export async function openShopify(n8n) {
	const store = await new Shopify().start();
	return {
		store,
		example: 'shopify-to-shipment',
		url: store.url,
		credential: { type: 'httpCustomAuth', data: { json: JSON.stringify({ body: SHOPIFY_APP }) } },
		tag: 'SH',
		notice: /fulfillmentCreate/,
		sell: (id, changes = {}) =>
			store.addOrder({
				...shopify.data.order,
				...IN_ARGENTINA,
				id: `gid://shopify/Order/${id}`,
				legacyResourceId: String(id),
				...changes,
			}),
		cancel(order) {
			order.cancelledAt = '2026-03-02T14:00:00Z';
			order.fulfillmentOrders.nodes[0].status = 'CLOSED';
		},
		announce: ({ id }) => n8n.post('/webhook/shopify-order', { admin_graphql_api_id: id }),
		shows: ({ fulfillments: [one] }) => ({
			link: one?.trackingInfo[0].url,
			number: one?.trackingInfo[0].number,
			isDelivered: one?.displayStatus === 'DELIVERED',
		}),
		events: ({ fulfillments }) => fulfillments.flatMap(({ events }) => events),
	};
}

export async function openTiendanube(n8n) {
	const store = await new Tiendanube().start();
	return {
		store,
		example: 'tiendanube-to-shipment',
		url: `${store.url}/2025-03/${tiendanubeOrder.store_id}`,
		credential: { type: 'httpHeaderAuth', data: TIENDANUBE_HEADER },
		tag: 'TN',
		notice: /PATCH/,
		sell: (id, changes = {}) =>
			store.addOrder({ ...tiendanubeOrder, ...TO_THE_DOOR, id, ...changes }),
		cancel: (order) => (order.status = 'cancelled'),
		announce: ({ id, store_id }) =>
			n8n.post('/webhook/tiendanube-order-paid', { store_id, event: 'order/paid', id }),
		shows: ({ fulfillments: [{ tracking_info: tracking, status }] }) => ({
			link: tracking.url ?? undefined,
			number: tracking.code ?? undefined,
			isDelivered: status === 'DELIVERED',
		}),
		events: ({ fulfillments: [one] }) => one.tracking_events.map(({ status }) => status),
	};
}

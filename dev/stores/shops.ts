// Each stand-in with a seller at work in it, in words that are the same for all three.
import type { IDataObject } from 'n8n-workflow';

import shopifySample from '../../examples/data/shopify-order-graphql.json';
import tiendanubeSample from '../../examples/data/tiendanube-order-2025-03.json';
import wooSample from '../../examples/data/woocommerce-order.json';
import { Shopify, SHOPIFY_APP } from './shopify';
import type { StandIn } from './standIn';
import { Tiendanube, TIENDANUBE_HEADER } from './tiendanube';
import { WOO_KEY, WooCommerce, wooTime } from './wooCommerce';

export type Payment = 'pending' | 'paid' | 'cancelled' | 'refunded';

/** One order in a stand-in. */
export interface Sold {
	/** The stand-in's own record. */
	record: object;
	externalId: string;
	set(payment: Payment): void;
	moveTo(streetNumber: number): void;
	setZipcode(zipcode: string): void;
	setQuantity(quantity: number): void;
	release(value: string | number): void;
	/** What the seller can read on the order. */
	remarks(): string;
	shows(): { link?: unknown; number?: unknown; isDelivered: boolean };
	events?(): string[];
}

export interface Shop {
	store: StandIn;
	example: string;
	/** For the example's Settings. */
	url: string;
	credential: { type: string; data: IDataObject };
	/** A paid order, of this moment unless `at` says otherwise. */
	sell(id: number, changes?: object, at?: number): Sold;
}

const iso = (time = Date.now()) => new Date(time).toISOString();

export const product = (id: number, weight: string, more = {}): { id: number } => {
	const dimensions = { length: '30', width: '25', height: '2' };
	return { id, ...{ virtual: false, weight, dimensions, ...more } };
};

export async function openWooCommerce(): Promise<Shop> {
	const store = await new WooCommerce().start();
	store.products = [product(93, '0.45')];
	const sell: Shop['sell'] = (id, changes, at) => {
		const time = wooTime(at);
		const dates = {
			date_created_gmt: time,
			date_modified_gmt: time,
			date_paid: time,
			date_paid_gmt: time,
		};
		const draft = { ...wooSample, id, number: String(id), ...dates, ...changes };
		const record = store.addOrder(draft);
		const order = record.order as typeof draft;
		const meta = (name: string) => order.meta_data.find(({ key }) => key === name)?.value;
		return {
			record,
			externalId: `WC-${id}`,
			set(payment) {
				const paid = { pending: null, paid: wooTime() };
				if (payment === 'pending' || payment === 'paid') {
					Object.assign(order, { date_paid: paid[payment], date_paid_gmt: paid[payment] });
				}
				store.save(order, { status: payment === 'paid' ? 'processing' : payment });
			},
			moveTo: (number) => void (order.shipping.address_1 = `Belgrano ${number}`),
			setZipcode: (zipcode) => void (order.shipping.postcode = zipcode),
			setQuantity: (quantity) => void (order.line_items[0].quantity = quantity),
			release: (value) =>
				store.save(order, { meta_data: [{ key: 'zipnova_ship', value: `${value}` }] }),
			remarks: () => [meta('zipnova_sync'), meta('zipnova_attention')].join(' '),
			shows: () => ({
				link: meta('zipnova_tracking_url'),
				number: meta('zipnova_tracking_number'),
				isDelivered: order.status === 'completed',
			}),
		};
	};
	const credential = { type: 'wooCommerceApi', data: { ...WOO_KEY, url: store.url } };
	return { store, example: 'woocommerce-to-shipment', url: store.url, credential, sell };
}

/** The sample is Chilean, and the simulator is not. */
function shopifyOrder(id: number, at?: number) {
	const { order } = shopifySample.data;
	const [line] = order.lineItems.nodes;
	const lineId = `gid://shopify/LineItem/${id}`;
	const lineItems = {
		nodes: [{ remainingQuantity: line.unfulfilledQuantity, lineItem: { id: lineId } }],
	};
	return {
		...order,
		id: `gid://shopify/Order/${id}`,
		legacyResourceId: String(id),
		name: `#${id + 1000}`,
		tags: [] as string[],
		createdAt: iso(at),
		updatedAt: iso(at),
		cancelledAt: null as string | null,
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
		lineItems: { nodes: [{ ...line, id: lineId }] },
		fulfillmentOrders: {
			nodes: [{ id: '', status: 'OPEN', deliveryMethod: { methodType: 'SHIPPING' }, lineItems }],
		},
	};
}

export async function openShopify(): Promise<Shop> {
	const store = await new Shopify().start();
	const sell: Shop['sell'] = (id, changes, at) => {
		const record = store.addOrder({ ...shopifyOrder(id, at), ...changes });
		const order = record as unknown as ReturnType<typeof shopifyOrder>;
		const [part] = order.fulfillmentOrders.nodes;
		return {
			record,
			externalId: `SH-${id}`,
			set(payment) {
				order.updatedAt = iso();
				if (payment === 'cancelled') order.cancelledAt = iso();
				else order.displayFinancialStatus = payment.toUpperCase();
				if (payment === 'cancelled' || payment === 'refunded') part.status = 'CLOSED';
			},
			moveTo: (number) => void (order.shippingAddress.address1 = `Belgrano ${number}`),
			setZipcode: (zipcode) => void (order.shippingAddress.zip = zipcode),
			setQuantity(quantity) {
				const [line] = order.lineItems.nodes;
				line.currentQuantity = quantity;
				if (part.status === 'OPEN')
					line.unfulfilledQuantity = part.lineItems.nodes[0].remainingQuantity = quantity;
			},
			release: (value) => void order.tags.push(`zipnova-ship-${value}`),
			remarks: () => order.tags.join(' '),
			shows() {
				const one = record.fulfillments.at(0);
				const { url: link, number } = one?.trackingInfo[0] ?? {};
				return { link, number, isDelivered: one?.displayStatus === 'DELIVERED' };
			},
			events: () => record.fulfillments.flatMap(({ events }) => events),
		};
	};
	const credential = {
		type: 'httpCustomAuth',
		data: { json: JSON.stringify({ body: SHOPIFY_APP }) },
	};
	return { store, example: 'shopify-to-shipment', url: store.url, credential, sell };
}

export async function openTiendanube(): Promise<Shop> {
	const store = await new Tiendanube().start();
	const sell: Shop['sell'] = (id, changes, at) => {
		const [sample] = tiendanubeSample.fulfillments;
		const draft = {
			...tiendanubeSample,
			...{ id, number: id + 100, created_at: iso(at), updated_at: iso(at) },
			fulfillments: [{ ...sample, status: 'UNPACKED' as const, shipping: { type: 'ship' } }],
			...changes,
		};
		const record = store.addOrder(draft);
		const order = record as typeof draft;
		const [[part], [stored]] = [order.fulfillments, record.fulfillments];
		return {
			record,
			externalId: `TN-${id}`,
			set(payment) {
				order.updated_at = iso();
				order[payment === 'cancelled' ? 'status' : 'payment_status'] = payment;
			},
			moveTo: (number) =>
				void Object.assign(part.destination, { street: 'Belgrano', number: `${number}` }),
			setZipcode: (zipcode) => void (part.destination.zipcode = zipcode),
			setQuantity: (quantity) =>
				void (order.products[0].quantity = part.line_items[0].quantity = quantity),
			release: (value) =>
				void (record.owner_note = `${record.owner_note ?? ''} zipnova-ship-${value}`),
			remarks: () => record.owner_note ?? '',
			shows: () => ({
				link: stored.tracking_info.url ?? undefined,
				number: stored.tracking_info.code ?? undefined,
				isDelivered: stored.status === 'DELIVERED',
			}),
			events: () => stored.tracking_events.map(({ status }) => status),
		};
	};
	const url = `${store.url}/2025-03/${tiendanubeSample.store_id}`;
	const credential = { type: 'httpHeaderAuth', data: TIENDANUBE_HEADER };
	return { store, example: 'tiendanube-to-shipment', url, credential, sell };
}

export const SHOPS = {
	WooCommerce: openWooCommerce,
	Shopify: openShopify,
	Tiendanube: openTiendanube,
};

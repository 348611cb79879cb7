import { ExplainedError } from '../values/errors';
import { asJson, asText, isJson, type Json, parseOrUndefined } from '../values/json';
import { jumpseller } from './jumpseller';
import { isMercadoLibre, mercadoLibreRefusal } from './mercadoLibre';
import { plainOrder } from './plainOrder';
import { quoted } from './reasons';
import { shopify } from './shopify';
import { shopifyGraphql } from './shopifyGraphql';
import type { Store } from './store';
import { isTiendanubeCart, tiendanube } from './tiendanube';
import { vtex } from './vtex';
import { wooCommerce } from './wooCommerce';

const STORES = [shopify, shopifyGraphql, wooCommerce, tiendanube, vtex, jumpseller, plainOrder];
const LABEL = "'Store Order'";
const EXPECTED = 'The node expects a whole order, with its ID, lines and payment status.';
// A Webhook node's `body`, GraphQL's `data`, and the `order` of many an API.
const WRAPPERS = ['body', 'data', 'order'];
const MAX_WRAPPERS = 3;
const NOTICE_KEYS = ['event', 'topic', 'resource', 'webhook_id', 'OrderId', 'hookConfig'];

interface Candidate {
	order: Json;
	envelope: Json;
}

const isNotice = (payload: Json) =>
	NOTICE_KEYS.some((key) => key in payload) ||
	('id' in payload && Object.keys(payload).length <= 2);

const isList = ({ orders, list }: Json) => Boolean(orders) || Array.isArray(list);

function candidatesIn(order: Json, envelope: Json, depth: number): Candidate[] {
	const inner = WRAPPERS.flatMap((key) => {
		const value = parseOrUndefined(asText(order[key])) ?? order[key];
		if (!isJson(value) || depth === MAX_WRAPPERS) return [];
		return candidatesIn(value, { ...value, ...envelope }, depth + 1);
	});
	return [{ order, envelope }, ...inner];
}

export function notAnOrder(
	what = 'is not a Shopify, WooCommerce or Tiendanube order, nor one from VTEX or Jumpseller',
	advice = "For anything else, set 'Input Source' to 'Fields'.",
) {
	return new ExplainedError(`${LABEL} ${what}`, `${EXPECTED} ${advice}`, 'not_an_order');
}

/** Finds the order and its store by shape. */
export function recognise(value: unknown): Candidate & { store: Store } {
	const payload = asJson(value);
	const candidates = candidatesIn(payload, payload, 0);
	const orders = candidates.map(({ order }) => order);
	if (orders.some(isTiendanubeCart)) {
		throw notAnOrder(
			'is a Tiendanube checkout or draft, not an order',
			'It becomes one once it is confirmed: fetch that from /orders.',
		);
	}
	for (const candidate of candidates) {
		const store = STORES.find(({ recognises }) => recognises(candidate.order));
		if (store) return { ...candidate, store };
	}

	if (orders.some(isMercadoLibre)) throw mercadoLibreRefusal();
	if (Array.isArray(value) || orders.some(isList)) {
		throw notAnOrder(
			'is a list of orders, not one order',
			"Make an item of each with Split Out. Shopify's GraphQL has them in data.orders.nodes.",
		);
	}
	if (orders.some(isNotice)) {
		throw notAnOrder(
			'is only a notice with an ID, not the order',
			'Fetch the order from the store first.',
		);
	}
	// `error` is what an earlier node gives when it is set to continue.
	const [complaint] = orders.flatMap(({ errors, error }) => errors ?? error ?? []);
	if (complaint || orders.some(({ order }) => order === null)) {
		const said = complaint ? `: ${quoted(asJson(complaint).message ?? complaint)}` : '';
		throw notAnOrder(
			`is an answer with no order in it${said}`,
			'Check the node that was to give it.',
		);
	}
	throw notAnOrder();
}

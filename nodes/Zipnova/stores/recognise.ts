import { ExplainedError } from '../values/errors';
import { asJson, asText, type Json, parseOrUndefined, readJson } from '../values/json';
import { shopify } from './shopify';
import type { Store } from './store';
import { tiendanube } from './tiendanube';
import { wooCommerce } from './wooCommerce';

const STORES = [shopify, wooCommerce, tiendanube];
const LABEL = "'Store Order'";
const NOTICE_KEYS = ['event', 'topic', 'resource', 'webhook_id'];

const isNotice = (payload: Json) =>
	NOTICE_KEYS.some((key) => key in payload) ||
	('id' in payload && Object.keys(payload).length <= 2);

const EXPECTED = `The node expects a whole order from ${STORES.map(({ name }) => name).join(', ')}, with its ID, lines and payment status.`;

export function notAnOrder(): ExplainedError {
	return new ExplainedError(
		`${LABEL} is not a Shopify, WooCommerce or Tiendanube order`,
		`${EXPECTED} For anything else, set 'Input Source' to 'Fields'.`,
		'not_an_order',
	);
}

/** Finds the order and its store by shape: bare, under a Webhook node's `body`, or under `order`. */
export function recognise(value: unknown): { store: Store; order: Json; envelope: Json } {
	const payload = asJson(readJson(value, LABEL));
	const body = asJson(parseOrUndefined(asText(payload.body)) ?? payload.body);
	for (const envelope of [payload, body]) {
		for (const order of [envelope, asJson(envelope.order)]) {
			const store = STORES.find((candidate) => candidate.recognises(order));
			if (store) return { store, order, envelope };
		}
	}
	if (![payload, body].some(isNotice)) throw notAnOrder();
	throw new ExplainedError(
		`${LABEL} is only a notice with an ID, not the order`,
		`${EXPECTED} Fetch the order from the store first.`,
		'not_an_order',
	);
}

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

/** Finds the order and its store by shape: bare, under a Webhook node's `body`, or under `order`. */
export function recognise(value: unknown): { store: Store; order: Json } {
	const payload = asJson(readJson(value, LABEL));
	const body = asJson(parseOrUndefined(asText(payload.body)) ?? payload.body);
	for (const order of [payload, body, asJson(payload.order)]) {
		const store = STORES.find((candidate) => candidate.recognises(order));
		if (store && asText(order.id)) return { store, order };
	}

	const expected = `a whole order from ${STORES.map(({ name }) => name).join(', ')}, with its ID, lines and payment status`;
	if ([payload, body].some(isNotice)) {
		throw new ExplainedError(
			`${LABEL} is only a notice with an ID, not the order`,
			`The node expects ${expected}. Fetch the order from the store first.`,
		);
	}
	throw new ExplainedError(
		`${LABEL} is not a Shopify, WooCommerce or Tiendanube order`,
		`The node expects ${expected}. For anything else, set 'Input Source' to 'Fields'.`,
	);
}

import { metaOf } from '../stores/wooCommerce/bundles';
import { asJson, asRows, asText, type Json } from '../values/json';
import { isBlank, joinFilled } from '../values/text';
import { isMark } from './marks';
import type { Answers, Parcel, Shop, StoreRequest } from './shop';

const UNITS = {
	weight_unit: '/settings/products/woocommerce_weight_unit',
	dimension_unit: '/settings/products/woocommerce_dimension_unit',
};
const ADDRESS_KEYS = [
	'first_name',
	'last_name',
	'address_1',
	'address_2',
	'city',
	'state',
	'postcode',
];
/** What a checkout adds to an address. Plugins keep other numbers under the same prefixes. */
const ADDRESS_FIELD =
	/^_(?:wc_)?(?:shipping|billing)[_/](?!.*(?:track|label|phone|tel|doc|dni)).*(?:num|nro|house|altura|piso|floor|de?pto|depart|address_3|comuna|colonia|barrio)/i;

const pathOf = (raw: Json) => `/orders/${encodeURIComponent(asText(raw.id))}`;
const refundsPath = (raw: Json) => `${pathOf(raw)}/refunds?per_page=100`;
const fulfillmentsPath = (raw: Json) => `${pathOf(raw)}/fulfillments`;
const textAt = (raw: Json, key: string) => asText(metaOf(raw, key));
const hasRefunds = (raw: Json) => asRows(raw.refunds).length > 0;
const rowsOf = (meta: Json) => Object.entries(meta).map(([key, value]) => ({ key, value }));
const asHtml = (text: string) => text.replaceAll('<', '&lt;').replaceAll('>', '&gt;');

// This route also takes a variation's ID. A deleted product leaves 0.
const productPaths = (raw: Json) =>
	asRows(raw.line_items)
		.map((line) => Number(line.variation_id || line.product_id))
		.flatMap((id) => (id ? `/products/${id}` : []));

function addressOf(raw: Json): unknown[][] {
	const [shipping, billing] = [raw.shipping, raw.billing].map(asJson);
	const to = isBlank(shipping.address_1) ? billing : shipping;
	const added = asRows(raw.meta_data).filter(
		({ key, value }) => ADDRESS_FIELD.test(asText(key)) && !isBlank(value),
	);
	return [ADDRESS_KEYS.map((key) => to[key]), ...added.map(({ key, value }) => [key, value])];
}

const save = (raw: Json, meta: Json, fields: Json = {}): StoreRequest => ({
	method: 'PUT',
	path: pathOf(raw),
	body: { ...fields, meta_data: rowsOf(meta) },
});

const note = (raw: Json, text: string, isForBuyer: boolean): StoreRequest => ({
	method: 'POST',
	path: `${pathOf(raw)}/notes`,
	body: { note: text, customer_note: isForBuyer },
});

/** Only where the store has switched the feature on. A list does not say which lines a refund took. */
function fulfillment(raw: Json, { link, number }: Parcel, answers: Answers): StoreRequest[] {
	const earlier = answers.get(fulfillmentsPath(raw));
	if (!Array.isArray(earlier) || earlier.length || hasRefunds(raw)) return [];
	const meta = {
		_items: asRows(raw.line_items).map(({ id, quantity }) => ({ item_id: id, qty: quantity })),
		_tracking_url: link,
		_tracking_number: number,
		_shipment_provider: 'Zipnova',
	};
	const body = { status: 'fulfilled', is_fulfilled: true, meta_data: rowsOf(meta) };
	return [{ method: 'POST', path: fulfillmentsPath(raw), body }];
}

export const wooCommerce: Shop = {
	listing: (raw) => ({
		words: textAt(raw, 'zipnova_sync').split(' ').filter(isMark),
		releases: asRows(raw.meta_data)
			.filter(({ key }) => key === 'zipnova_ship')
			.flatMap(({ value }) => asText(value).toLowerCase().match(/\w+/g) ?? []),
		// A refund leaves the lines as they were, and the list does not say whether it took any.
		goods: [
			...asRows(raw.line_items).map((line) => [line.product_id, line.variation_id, line.quantity]),
			...asRows(raw.refunds).map(({ id }) => ['refund', id]),
		],
		address: addressOf(raw),
		paidAt: raw.date_paid_gmt ? `${asText(raw.date_paid_gmt)}Z` : raw.date_paid,
		wasPaid: Boolean(raw.date_paid_gmt ?? raw.date_paid),
		isTracked: !isBlank(metaOf(raw, 'zipnova_tracking_url')),
		isDelivered: !isBlank(metaOf(raw, 'zipnova_delivered_at')),
	}),

	howToRelease: (value) => `give the order the custom field zipnova_ship with the value ${value}`,

	reads(raw, { goods, tracking }) {
		const refunds = hasRefunds(raw) ? [refundsPath(raw)] : [];
		return [
			...(goods ? [...productPaths(raw), ...refunds, ...Object.values(UNITS)] : []),
			...(tracking && !this.listing(raw).isTracked ? [fulfillmentsPath(raw)] : []),
		];
	},

	whole(raw, answers) {
		const refunds = answers.get(refundsPath(raw));
		// Without them, refunded lines would be shipped.
		if (refunds === null) return null;
		return {
			order: raw,
			products: productPaths(raw).map((path) => answers.get(path)),
			refunds,
			weight_unit: answers.get(UNITS.weight_unit),
			dimension_unit: answers.get(UNITS.dimension_unit),
		};
	},

	// The message is saved with its mark, since the note that follows may never be sent.
	mark: (raw, { to, standing, news }) => [
		save(raw, {
			zipnova_sync: to.join(' '),
			...((standing.length || textAt(raw, 'zipnova_attention')) && {
				zipnova_attention: asHtml(standing.join(' ')),
			}),
		}),
		...(news.length ? [note(raw, asHtml(news.join('\n')), false)] : []),
	],

	track(raw, parcel, answers) {
		const { stage, link, number, notice, at } = parcel;
		const { isTracked, isDelivered } = this.listing(raw);
		const requests: StoreRequest[] = [];
		if (stage === 'lost' || stage === 'returned') return { requests };

		const tracking = { zipnova_tracking_url: link, zipnova_tracking_number: number };
		const isNew = Object.entries(tracking).some(([key, value]) => textAt(raw, key) !== value);
		if (isNew) requests.push(save(raw, tracking));
		// After the link, which is what keeps a later run from mailing the buyer again.
		if (!isTracked) {
			const mail = note(raw, joinFilled([notice, link], ' '), true);
			requests.push(mail, ...fulfillment(raw, parcel, answers));
		}
		if (stage === 'delivered' && !isDelivered) {
			// Zipnova's plugin buys a shipment when an order with its rate is completed.
			const completes = raw.status === 'processing' && !metaOf(raw, 'zippin_shipping_info');
			const fields = completes ? { status: 'completed' } : {};
			requests.push(save(raw, { zipnova_delivered_at: at }, fields));
		}
		return { requests };
	},
};

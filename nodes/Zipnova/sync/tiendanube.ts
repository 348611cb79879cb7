import { kindOf } from '../stores/tiendanube/delivery';
import { asJson, asRows, asText, type Json, valueAt } from '../values/json';
import { joinFilled } from '../values/text';
import { isMark, releasesIn, releaseWord } from './marks';
import { type Events, nextEvent, type Parcel, type Shop, type StoreRequest } from './shop';

const EVENTS: Events = {
	in_transit: 'in_transit',
	out_for_delivery: 'out_for_delivery',
	attempt_failed: 'delivery_attempt_failed',
	ready_for_pickup: 'ready_for_pickup',
	lost: 'lost',
	returned: 'returned_to_sender',
	delivered: 'delivered',
};
const NOT_DISPATCHED = ['UNPACKED', 'IN_PREPARATION', 'PACKED'];
const PAID = ['paid', 'partially_refunded', 'refunded', 'chargeback'];
const ZIPNOVA_LINK = /^https?:\/\/[^/]*(?:zipnova|zippin)/;

// The owner's note is shared with the seller, so ours is in square brackets: the marks in one pair,
// and the messages, which quote buyers and release words, in another. One that was cut off is ours too.
const MARKS = /\[(zipnova-(?!ship-)[^\]]*)(?:\]|$)/g;
const MESSAGES = /\[Zipnova: [^\]]*(?:\]|$)/g;

const pathOf = (raw: Json) => `/orders/${encodeURIComponent(asText(raw.id))}`;
const wholePath = (raw: Json) => `${pathOf(raw)}?aggregates=fulfillment_orders`;
const linkOf = (part: Json) => asText(valueAt(part, 'tracking_info.url'));
const sellersNote = (raw: Json) => asText(raw.owner_note).replace(MESSAGES, '').replace(MARKS, '');

function addressOf(place: unknown, name: unknown): unknown[] {
	const { street, address, number, floor, locality, city, province, zipcode } = asJson(place);
	return [
		name,
		street ?? address,
		number,
		floor,
		locality,
		city,
		asJson(province).name ?? province,
		zipcode,
	];
}

/** Each place once, since a fulfillment order may be split. */
function addressesOf(raw: Json): unknown[][] | undefined {
	const parts = asRows(raw.fulfillments);
	const whole = parts.filter(({ recipient }) => recipient);
	if (parts.length ? !whole.length : !raw.shipping_address) return undefined;
	const rows = parts.length
		? whole.map((part) => addressOf(part.destination, valueAt(part, 'recipient.name')))
		: [addressOf(raw.shipping_address, valueAt(raw, 'shipping_address.name'))];
	return [...new Map(rows.map((row) => [row.join(), row])).values()];
}

function trackPart(raw: Json, part: Json, parcel: Parcel, notifies: boolean): StoreRequest[] {
	const path = `${pathOf(raw)}/fulfillment-orders/${encodeURIComponent(asText(part.id))}`;
	const requests: StoreRequest[] = [];
	const { link: url, number: code } = parcel;
	const status = NOT_DISPATCHED.includes(asText(part.status)) ? 'DISPATCHED' : undefined;
	if (status || linkOf(part) !== url || valueAt(part, 'tracking_info.code') !== code) {
		const tracking_info = { code, url, notify_customer: notifies };
		requests.push({ method: 'PATCH', path, body: { ...(status && { status }), tracking_info } });
	}

	const shown = asRows(part.tracking_events).map((event) => event.status);
	const event = nextEvent(EVENTS, parcel.stage, shown);
	if (!event || part.status === 'DELIVERED') return requests;
	const body = {
		status: event,
		description: parcel.statusName,
		happened_at: parcel.at,
		address: null,
		geolocation: null,
		estimated_delivery_at: null,
	};
	return [...requests, { method: 'POST', path: `${path}/tracking-events`, body }];
}

export const tiendanube: Shop = {
	listing(raw) {
		const parts = asRows(raw.fulfillments);
		return {
			words: [...asText(raw.owner_note).matchAll(MARKS)]
				.flatMap(([, words]) => words.split(/\s+/))
				.filter(isMark),
			releases: releasesIn(sellersNote(raw)),
			goods: asRows(raw.products).map((line) => [line.variant_id, line.quantity]),
			address: addressesOf(raw),
			paidAt: raw.paid_at,
			wasPaid: Boolean(raw.paid_at) || PAID.includes(asText(raw.payment_status)),
			isTracked: parts.some((part) => ZIPNOVA_LINK.test(linkOf(part))),
			isDelivered:
				raw.shipping_status === 'delivered' ||
				(parts.length > 0 && parts.every(({ status }) => status === 'DELIVERED')),
		};
	},

	howToRelease: (value) =>
		`write ${releaseWord(value)} in the order's note, outside the square brackets`,

	reads: (raw) => [wholePath(raw)],

	whole: (raw, answers) => answers.get(wholePath(raw)),

	mark(raw, { to, standing }) {
		const messages = standing.join(' ').replaceAll('[', '(').replaceAll(']', ')');
		const lines = [
			sellersNote(raw).trim(),
			to.length ? `[${to.join(' ')}]` : '',
			messages && `[Zipnova: ${messages}]`,
		];
		return [{ method: 'PUT', path: pathOf(raw), body: { owner_note: joinFilled(lines, '\n') } }];
	},

	track(raw, parcel) {
		const parts = asRows(raw.fulfillments).filter((part) =>
			['home', 'point'].includes(kindOf(part)),
		);
		if (!parts.length) return { requests: [], obstacle: 'it has no fulfillment order to ship' };

		const hostOf = (link: string) => link.split('/')[2];
		const own = parts.filter(
			(part) => !linkOf(part) || hostOf(linkOf(part)) === hostOf(parcel.link),
		);
		const isTold = own.some(linkOf);
		return { requests: own.flatMap((part, at) => trackPart(raw, part, parcel, !isTold && !at)) };
	},
};

import { nodesOf } from '../stores/shopifyFulfillments';
import { asJson, asRows, asText, type Json, valueAt } from '../values/json';
import { isMark, releasesIn, releaseWord } from './marks';
import {
	type Events,
	nextEvent,
	type Parcel,
	type Shop,
	type StoreRequest,
	type Tracking,
} from './shop';

const EVENTS: Events = {
	in_transit: 'IN_TRANSIT',
	out_for_delivery: 'OUT_FOR_DELIVERY',
	attempt_failed: 'ATTEMPTED_DELIVERY',
	ready_for_pickup: 'READY_FOR_PICKUP',
	lost: 'FAILURE',
	returned: 'FAILURE',
	delivered: 'DELIVERED',
};
/** Ends the company's name, and so tells our fulfillment from the seller's own. */
const SIGNATURE = '(Zipnova)';
const SHIPPABLE = ['OPEN', 'IN_PROGRESS'];
const PAID = /^(?:paid|refunded|partially_refunded)$/i;

const MUTATIONS = {
	tagsAdd: { id: 'ID!', tags: '[String!]!' },
	tagsRemove: { id: 'ID!', tags: '[String!]!' },
	fulfillmentCreate: { fulfillment: 'FulfillmentInput!' },
	fulfillmentTrackingInfoUpdate: {
		fulfillmentId: 'ID!',
		trackingInfoInput: 'FulfillmentTrackingInput!',
		notifyCustomer: 'Boolean',
	},
	fulfillmentEventCreate: { fulfillmentEvent: 'FulfillmentEventInput!' },
};

/** Every answer has its refusals in the same place: `data.result.userErrors`. */
function mutation(name: keyof typeof MUTATIONS, variables: Json): StoreRequest {
	const inputs = Object.entries(MUTATIONS[name]);
	const declared = inputs.map(([key, type]) => `$${key}: ${type}`).join(', ');
	const passed = inputs.map(([key]) => `${key}: $${key}`).join(', ');
	const query = `mutation Sync(${declared}) { result: ${name}(${passed}) { userErrors { message } } }`;
	return { method: 'POST', path: '/graphql.json', body: { query, variables } };
}

const isGraphql = (raw: Json) => asText(raw.id).startsWith('gid://');
const idOf = (raw: Json) =>
	isGraphql(raw) ? raw.id : (raw.admin_graphql_api_id ?? `gid://shopify/Order/${asText(raw.id)}`);

/** A webhook's order has them in one text. */
const tagsOf = (raw: Json) =>
	[raw.tags].flat().flatMap((tags) =>
		asText(tags)
			.toLowerCase()
			.split(/\s*,\s*/),
	);

function addressOf(raw: Json): unknown[] {
	const to = asJson(raw.shippingAddress ?? raw.shipping_address);
	return [to.name, to.address1, to.address2, to.city, to.provinceCode ?? to.province_code, to.zip];
}

function ownFulfillment(raw: Json): Json | undefined {
	const own = asRows(raw.fulfillments).filter((one) =>
		asText(valueAt(one, 'trackingInfo.0.company') ?? one.tracking_company).endsWith(SIGNATURE),
	);
	return own.find(({ status }) => status === 'SUCCESS') ?? own.at(0);
}

function fulfil(raw: Json, trackingInfo: Json): Tracking {
	const open = nodesOf(raw.fulfillmentOrders).filter(
		(part) =>
			SHIPPABLE.includes(asText(part.status)) &&
			valueAt(part, 'deliveryMethod.methodType') !== 'NONE',
	);
	if (!open.length && raw.displayFulfillmentStatus === 'FULFILLED') return { requests: [] };
	if (open.length !== 1) {
		return { requests: [], obstacle: `it has ${open.length} open fulfillment orders, not one` };
	}
	const lineItemsByFulfillmentOrder = [{ fulfillmentOrderId: open[0].id }];
	const fulfillment = { lineItemsByFulfillmentOrder, trackingInfo, notifyCustomer: true };
	// An event needs the fulfillment's ID, which the next list gives.
	return { requests: [mutation('fulfillmentCreate', { fulfillment })], goesOn: true };
}

function update(own: Json, trackingInfoInput: Json, { stage, link, number, at }: Parcel): Tracking {
	const fulfillmentId = own.id;
	const requests: StoreRequest[] = [];
	const [shown] = asRows(own.trackingInfo);
	if (shown.url !== link || shown.number !== number) {
		const change = { fulfillmentId, trackingInfoInput, notifyCustomer: false };
		requests.push(mutation('fulfillmentTrackingInfoUpdate', change));
	}
	const status = nextEvent(EVENTS, stage, [own.displayStatus]);
	const fulfillmentEvent = { fulfillmentId, status, happenedAt: at };
	if (status) requests.push(mutation('fulfillmentEventCreate', { fulfillmentEvent }));
	return { requests };
}

export const shopify: Shop = {
	listing: (raw) => ({
		words: tagsOf(raw).filter(isMark),
		releases: tagsOf(raw).flatMap(releasesIn),
		goods: nodesOf(raw.lineItems ?? raw.line_items).map((line) => [
			line.sku || line.name,
			line.currentQuantity ?? line.current_quantity ?? line.quantity,
		]),
		address: [addressOf(raw)],
		wasPaid: PAID.test(asText(raw.displayFinancialStatus ?? raw.financial_status)),
		isTracked: ownFulfillment(raw) !== undefined,
		isDelivered: ownFulfillment(raw)?.displayStatus === EVENTS.delivered,
	}),

	howToRelease: (value) => `give the order the tag ${releaseWord(value)}`,

	// Removed first: nothing would come back for the old tags of an order that is marked as done.
	mark(raw, { from, to }) {
		const change = (name: 'tagsAdd' | 'tagsRemove', words: string[], others: string[]) => {
			const tags = words.filter((word) => !others.includes(word));
			return tags.length ? [mutation(name, { id: idOf(raw), tags })] : [];
		};
		return [...change('tagsRemove', from, to), ...change('tagsAdd', to, from)];
	},

	track(raw, parcel) {
		if (!isGraphql(raw) || !Array.isArray(raw.fulfillments)) {
			return { requests: [], obstacle: "it was not read with the example's GraphQL query" };
		}
		const company = `${parcel.carrier} ${SIGNATURE}`.trim();
		const info = { number: parcel.number, url: parcel.link, company };
		const own = ownFulfillment(raw);
		if (!own) return fulfil(raw, info);
		if (own.status === 'SUCCESS') return update(own, info, parcel);
		return { requests: [], obstacle: 'its fulfillment was cancelled' };
	},
};

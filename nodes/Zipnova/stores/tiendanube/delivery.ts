import {
	asJson,
	asNumber,
	asRows,
	asText,
	firstFilled,
	type Json,
	valueAt,
} from '../../values/json';
import { GRAMS_PER } from '../../values/notation';
import {
	type OrderFinding,
	findingsIf,
	meaningOf,
	quoted,
	type Statuses,
	statusFindings,
} from '../reasons';
import type { StoreLine, StoreOrder, StoreRate } from '../store';

// API 2025-03 moved the delivery from the order into its fulfillment orders. Either may be there.

interface Delivery extends Pick<
	StoreOrder,
	'lines' | 'rates' | 'findings' | 'warnings' | 'locations'
> {
	/** In the shape of the order's `shipping_address`. */
	address: Json;
	cost?: number;
}

const ORDER_PROGRESS: Statuses = {
	ready: ['unpacked', 'unfulfilled', 'unshipped', 'packed', 'partially_packed', ''],
	shippedElsewhere: ['partially_fulfilled'],
	completed: ['shipped', 'fulfilled', 'delivered'],
};
const PROGRESS: Statuses = {
	ready: ['UNPACKED', 'IN_PREPARATION', 'PACKED', ''],
	completed: ['DISPATCHED', 'READY_FOR_PICKUP', 'DELIVERED'],
};
const LEFT_OUT = {
	sent: 'its fulfillment order has been dispatched',
	store: 'it is for store pickup',
	none: 'it needs no shipping',
};

function readLine(product: Json): StoreLine {
	return {
		quantity: product.requires_shipping === false ? 0 : asNumber(product.quantity),
		name: product.name,
		sku: product.sku,
		productId: product.variant_id ?? product.product_id,
		price: asNumber(product.price),
		measure: () => ({
			weight: (asNumber(product.weight) ?? 0) * GRAMS_PER.kg,
			length: asNumber(product.depth),
			width: asNumber(product.width),
			height: asNumber(product.height),
		}),
	};
}

/** The order's own delivery fields, as a fulfillment order. */
function asFulfillment(order: Json): Json {
	return {
		shipping: {
			type: order.shipping_pickup_type,
			carrier: { code: asText(order.shipping).split('_')[0], name: order.shipping_carrier_name },
			option: { name: order.shipping_option, reference: order.shipping_option_reference },
		},
		tracking_info: { code: order.shipping_tracking_number },
	};
}

/** A carrier's pickup point is a `pickup` too, but a parcel has to travel to it. */
export function kindOf({ shipping }: Json): 'home' | 'point' | 'store' | 'none' {
	const { type, carrier, extras } = asJson(shipping);
	if (type === 'non-shippable') return 'none';
	if (type !== 'pickup') return 'home';
	const { code } = asJson(carrier);
	return (asJson(extras).shippable ?? code === 'api') && code !== 'locale' ? 'point' : 'store';
}

function rateOf({ shipping }: Json): StoreRate {
	const { option, carrier } = asJson(shipping);
	return { title: asJson(option).name, code: asJson(option).reference, app: asJson(carrier).name };
}

function addressOf(fulfillment: Json): Json | undefined {
	const place = asJson(
		fulfillment.destination ?? valueAt(fulfillment, 'shipping.pickup_details.address'),
	);
	if (!Object.keys(place).length) return undefined;
	return {
		...place,
		...asJson(fulfillment.recipient),
		address: place.street,
		province: firstFilled(valueAt(place, 'province.name'), valueAt(place, 'province.code')),
		country: valueAt(place, 'country.code'),
		customs: place,
	};
}

/** A fulfillment order's lines have no name or SKU. Those are on the order's products. */
function linesOf(fulfillments: Json[], going: Set<Json>, products: Json[]): StoreLine[] {
	const byVariant = new Map(products.map((product) => [asText(product.variant_id), product]));
	return fulfillments.flatMap((fulfillment) => {
		const kind = kindOf(fulfillment);
		const why = LEFT_OUT[kind === 'store' || kind === 'none' ? kind : 'sent'];
		return asRows(fulfillment.line_items).map((line) => {
			const variant = valueAt(line, 'variant.variant_id');
			const product = { ...asJson(line.unit_dimension), ...byVariant.get(asText(variant)) };
			const price = valueAt(line, 'unit_price.value') ?? product.price;
			return {
				...readLine({ ...product, variant_id: variant, quantity: line.quantity, price }),
				leftOut: going.has(fulfillment) ? undefined : why,
			};
		});
	});
}

function findingsOfOne(fulfillment: Json): OrderFinding[] {
	const tracking = valueAt(fulfillment, 'tracking_info.code');
	return [
		...statusFindings("a fulfillment order's status", fulfillment.status, PROGRESS),
		...findingsIf([
			[tracking, 'shippedElsewhere', `its tracking code is ${quoted(tracking)}`],
			[
				kindOf(fulfillment) === 'point',
				'unknownPoint',
				`it is ${quoted(rateOf(fulfillment).title)}`,
			],
		]),
	];
}

export function readDelivery(order: Json): Delivery {
	const expanded = asRows(order.fulfillments);
	// The list route shortens them, and the order's own fields then say the rest.
	const all = (expanded.length ? expanded : [{}]).map((one) => ({
		...asFulfillment(order),
		...one,
	}));
	const parcels = all.filter((one) => ['home', 'point'].includes(kindOf(one)));
	const waiting = parcels.filter(({ status }) => meaningOf(status, PROGRESS) !== 'completed');
	// With none waiting, 'Ship Completed Orders' and a quote are about them all.
	const going = [waiting, parcels, all].find((list) => list.length) ?? all;
	const hasLines = all.every(({ line_items }) => asRows(line_items).length);
	const placeOf = (one: Json) => [one.destination, valueAt(one, 'shipping.pickup_details.name')];
	const places = new Set(going.map((one) => JSON.stringify(placeOf(one)))).size;

	const own = addressOf(going[0]);
	const address = own?.address ? own : (order.shipping_address ?? own);
	const hasNoPlace = !address && kindOf(going[0]) === 'home';
	const isUnfetched = Array.isArray(order.fulfillments) && !hasLines;
	const isPickup = all.some((one) => kindOf(one) === 'store') && !(hasLines && parcels.length);
	const progress = statusFindings('shipping_status', order.shipping_status, ORDER_PROGRESS);
	const costs = expanded.map((one) => asNumber(valueAt(one, 'shipping.consumer_cost.value')) ?? 0);

	return {
		address: asJson(address),
		cost: asNumber(order.shipping_cost_customer) ?? costs.reduce((sum, cost) => sum + cost, 0),
		lines: hasLines
			? linesOf(all, new Set(going), asRows(order.products))
			: asRows(order.products).map(readLine),
		rates: going.map(rateOf),
		findings: [
			// Whole fulfillment orders say which part has left, and the rest can go.
			...progress.filter(
				({ reason }) =>
					reason !== 'shippedElsewhere' || !hasLines || going.length === parcels.length,
			),
			...findingsIf([
				[
					all.every((one) => kindOf(one) === 'none'),
					'digital',
					'its shipping type is "non-shippable"',
				],
				[isPickup, 'pickup', 'its shipping type is "pickup"'],
				[hasNoPlace, isUnfetched ? 'noFulfillments' : 'pickup', 'it has no shipping address'],
				[places > 1, 'severalPlaces', `its fulfillment orders have ${places} destinations`],
				[!hasLines && going.length < parcels.length, 'shippedElsewhere', LEFT_OUT.sent],
			]),
			...going.flatMap(findingsOfOne),
		],
		locations: going.map((one) => valueAt(one, 'assigned_location.location_id')),
		warnings:
			order.storefront === 'meli'
				? ['The order came from Mercado Libre. Check that Mercado Envíos does not ship it too.']
				: [],
	};
}

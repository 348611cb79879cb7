import { asJson, asNumber, asRows, asText, firstFilled, type Json } from '../values/json';
import { isBlank, joinFilled } from '../values/text';
import { holdsOf } from './reasons';
import type { Attribute, Store, StoreLine } from './store';

const UNDONE = ['cancelled', 'refunded', 'trash'];
const AWAITING_PAYMENT = ['pending', 'on-hold', 'failed', 'checkout-draft'];
const STORE_PICKUP = /^(local_pickup|pickup_location)/;
// Zipnova's own plugin keeps the buyer's choice as serialised PHP.
const PLUGIN_POINT_ID = /"point_id";(?:s:\d+:"|i:)(\d+)/;

function readLine(line: Json): StoreLine {
	const quantity = asNumber(line.quantity);
	const total = asNumber(line.total);
	return {
		quantity,
		name: line.name,
		sku: line.sku,
		productId: line.variation_id || line.product_id,
		price: total !== undefined && quantity ? total / quantity : asNumber(line.price),
		measures: {},
	};
}

function pluginPointId(attributes: Attribute[]): unknown {
	const choice = attributes.find(({ name }) => name === 'zippin_shipping_info')?.value;
	return asJson(choice).point_id ?? PLUGIN_POINT_ID.exec(asText(choice))?.[1];
}

const fullName = (person: Json) => joinFilled([person.first_name, person.last_name], ' ');

export const wooCommerce: Store = {
	name: 'WooCommerce',
	key: 'woocommerce',
	attributeSources: 'meta_data, shipping and billing',

	recognises: (order) => Array.isArray(order.line_items) && 'billing' in order && 'status' in order,

	read(order) {
		const [shipping, billing] = [order.shipping, order.billing].map(asJson);
		const shipsToBilling = isBlank(shipping.address_1);
		const address = shipsToBilling ? billing : shipping;
		const attributes = [
			...asRows(order.meta_data).map(({ key, value }) => ({ name: asText(key), value })),
			...Object.entries({ shipping, billing }).flatMap(([side, fields]) =>
				Object.entries(fields).map(([key, value]) => ({ name: `${side}.${key}`, value })),
			),
		];
		// The district of the other address would send the parcel to the wrong place.
		const otherSide = shipsToBilling ? /shipping/i : /billing/i;
		const district = attributes.find(
			({ name, value }) => /comuna|colonia/i.test(name) && !otherSide.test(name) && !isBlank(value),
		);
		const status = asText(order.status);
		const isPaid =
			firstFilled(order.date_paid, order.date_paid_gmt) && !AWAITING_PAYMENT.includes(status);
		const isPickup = asRows(order.shipping_lines).some((line) =>
			STORE_PICKUP.test(asText(line.method_id)),
		);
		const isShipped = attributes.some(({ name, value }) => name === 'zippin_shipment' && value);

		return {
			id: asText(order.id),
			number: asText(firstFilled(order.number, order.id)),
			country: asText(address.country),
			values: {
				recipientName: firstFilled(fullName(address), fullName(billing)),
				recipientEmail: billing.email,
				recipientPhone: firstFilled(address.phone, billing.phone),
				street: address.address_1,
				streetExtras: address.address_2,
				city: address.city,
				state: address.state,
				zipcode: address.postcode,
				pointId: pluginPointId(attributes),
				createdAt: order.date_created_gmt
					? `${asText(order.date_created_gmt)}Z`
					: order.date_created,
				totalAmount: asNumber(order.total),
				paidAmount: isPaid ? asNumber(order.total) : 0,
				shippingPaidAmount: asNumber(order.shipping_total),
				currency: order.currency,
			},
			district: asText(district?.value),
			lines: asRows(order.line_items).map(readLine),
			attributes,
			holds: holdsOf([
				[UNDONE.includes(status), 'cancelled', `status is "${status}"`],
				[isPickup, 'pickup', 'its shipping method is local pickup'],
				[isShipped, 'shippedByPlugin', 'zippin_shipment is set'],
				[!isPaid, 'unpaid', `status is "${status}"${order.date_paid ? '' : ' with no date_paid'}`],
				[status === 'completed', 'completed', 'status is "completed"'],
			]),
			warnings: asRows(order.refunds).length
				? [
						'The order has a refund, but WooCommerce does not say for which lines. All are included.',
					]
				: [],
		};
	},
};

import { asJson, asNumber, asRows, asText, firstFilled, type Json } from '../../values/json';
import { fold, isBlank, joinFilled } from '../../values/text';
import { attributesOf, checkoutFields } from '../checkoutFields';
import { pluginChoice } from '../choice';
import { carrierFindings } from '../marks';
import { companyName } from '../nationalId';
import { findingsIf, meaningOf, quoted, type Statuses, statusFindings } from '../reasons';
import type { Store, StoreOrder } from '../store';
import { metaOf } from './bundles';
import { readLines } from './lines';

const STATUSES: Statuses = {
	ready: ['processing'],
	completed: ['completed'],
	cancelled: ['cancelled', 'refunded', 'trash'],
	neverPaid: ['failed', 'checkout-draft', 'auto-draft', 'draft'],
	unpaid: ['pending', 'on-hold'],
	// Added by tracking plugins and carriers. Shipit sets in_preparation once it has the parcel's order.
	shippedElsewhere: [
		'shipped partial-shipped partially-shipped updated-tracking dispatched in_preparation in_route',
		'in-transit out-for-delivery delivered enviado despachado en-camino en-transito entregado',
	].flatMap((names) => names.split(' ')),
};
const AWAITING_PAYMENT = ['neverPaid', 'unpaid'];
const STORE_PICKUP = /local_pickup|pickup_(?:location|store)|store_pickup/;
const ADDRESS_KEYS = ['address_1', 'address_2', 'city', 'state', 'postcode'];

const fullName = (person: Json) => joinFilled([person.first_name, person.last_name], ' ');

function shipsTo(shipping: Json, billing: Json): StoreOrder['shipsTo'] {
	const same = (key: string) => fold(asText(shipping[key])) === fold(asText(billing[key]));
	// WooCommerce copies the billing address, but not the fields that a plugin added to it.
	if (!isBlank(shipping.address_1)) return ADDRESS_KEYS.every(same) ? 'both' : 'shipping';
	// A state with nobody's name beside it is the checkout's default.
	const keys = ADDRESS_KEYS.filter((key) => key !== 'state' || fullName(shipping));
	return keys.every((key) => isBlank(shipping[key]) || same(key)) ? 'billing' : 'shipping';
}

export const wooCommerce: Store = {
	name: 'WooCommerce',
	key: 'woocommerce',
	attributeSources: 'meta_data, shipping and billing',

	recognises: (order) => Array.isArray(order.line_items) && 'billing' in order && 'status' in order,

	read(order, { envelope }) {
		const [shipping, billing] = [order.shipping, order.billing].map(asJson);
		const side = shipsTo(shipping, billing);
		const address = side === 'billing' ? billing : shipping;
		const methods = asRows(order.shipping_lines);
		const lineMeta = [...asRows(order.line_items), ...methods].flatMap((line) =>
			asRows(line.meta_data),
		);
		// A checkout that the buyer left is pending too, whatever way to pay it had.
		const isAccepted = !AWAITING_PAYMENT.includes(meaningOf(order.status, STATUSES));
		const isPaid = isAccepted && firstFilled(order.date_paid, order.date_paid_gmt);

		return {
			id: asText(order.id),
			number: asText(firstFilled(order.number, order.id)),
			country: asText(address.country),
			values: {
				recipientName: firstFilled(
					fullName(address),
					fullName(billing),
					companyName(address.company),
					companyName(billing.company),
				),
				street: address.address_1,
				streetExtras: address.address_2,
				city: address.city,
				state: address.state,
				zipcode: address.postcode,
				createdAt: order.date_created_gmt
					? `${asText(order.date_created_gmt)}Z`
					: order.date_created,
				totalAmount: asNumber(order.total),
				paidAmount: isPaid ? asNumber(order.total) : 0,
				shippingPaidAmount: asNumber(order.shipping_total),
				currency: order.currency,
			},
			phones: [address.phone, billing.phone],
			emails: [billing.email],
			awaitedPayment: isAccepted ? [order.payment_method, order.payment_method_title] : [],
			shipsTo: side,
			...readLines(order, envelope),
			attributes: [
				...attributesOf(asRows(order.meta_data), 'key'),
				...Object.entries({ shipping, billing }).flatMap(([name, fields]) =>
					Object.entries(fields).map(([key, value]) => ({ name: `${name}.${key}`, value })),
				),
			],
			rates: Array.isArray(order.shipping_lines)
				? methods.map((method) => ({
						title: method.method_title,
						app: method.method_id,
						isPickup: STORE_PICKUP.test(asText(method.method_id)),
					}))
				: undefined,
			choice: pluginChoice(metaOf(order, 'zippin_shipping_info')),
			findings: [
				...findingsIf([
					[metaOf(order, 'zippin_shipment'), 'shippedByPlugin', 'zippin_shipment is set'],
					[
						!isPaid && !order.date_paid,
						'unpaid',
						`status is ${quoted(order.status)} with no date_paid`,
					],
				]),
				...statusFindings('status', order.status, STATUSES),
				...carrierFindings(checkoutFields(attributesOf(lineMeta, 'key'))),
			],
		};
	},
};

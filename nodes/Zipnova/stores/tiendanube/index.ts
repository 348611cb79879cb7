import { asJson, asNumber, asRows, asText, firstFilled, type Json } from '../../values/json';
import { findingsIf, meaningOf, quoted, type Statuses, statusFindings } from '../reasons';
import type { Store } from '../store';
import { readDelivery } from './delivery';

const STATUSES: Statuses = { ready: ['open', 'closed', ''], cancelled: ['cancelled'] };
const PAYMENTS: Statuses = {
	ready: ['paid', 'partially_refunded'],
	unpaid: ['pending', 'authorized', 'partially_paid', ''],
	cancelled: ['refunded', 'voided', 'chargeback'],
	neverPaid: ['abandoned', 'expired'],
};
// What an order made by API has for a postal code that was not given.
const NO_ZIPCODE = /^0+$/;

/** A checkout has no payment yet, and a draft has its address as loose text. */
export const isTiendanubeCart = (record: Json): boolean =>
	Array.isArray(record.products) &&
	('store_id' in record || 'abandoned_checkout_url' in record) &&
	(!('payment_status' in record) ||
		Boolean(record.abandoned_checkout_url && !record.number) ||
		typeof record.shipping_address === 'string');

export const tiendanube: Store = {
	name: 'Tiendanube',
	key: 'tiendanube',
	attributeSources:
		"customer.identification, contact_identification, extra and the recipient's identifier",

	recognises: (order) => Array.isArray(order.products) && 'payment_status' in order,

	read(order) {
		const { address, cost, findings, ...delivery } = readDelivery(order);
		const customer = asJson(order.customer);
		const { between_streets: crossStreets, reference } = asJson(address.customs);
		const isPaid = meaningOf(order.payment_status, PAYMENTS) === 'ready';
		const attributes: Json = {
			shipping_identification: address.identifier,
			'customer.identification': customer.identification,
			contact_identification: order.contact_identification,
			...asJson(order.extra),
		};
		const isDigital = asRows(order.products).every((one) => one.requires_shipping === false);

		return {
			...delivery,
			id: asText(order.id),
			number: asText(firstFilled(order.number, order.id)),
			country: asText(address.country),
			values: {
				recipientName: firstFilled(address.name, order.contact_name, customer.name),
				street: address.address,
				streetNumber: address.number,
				streetExtras: address.floor,
				city: address.city,
				state: address.province,
				zipcode: NO_ZIPCODE.test(asText(address.zipcode)) ? undefined : address.zipcode,
				createdAt: order.created_at,
				totalAmount: asNumber(order.total),
				paidAmount: isPaid ? asNumber(order.total) : 0,
				shippingPaidAmount: cost,
				currency: order.currency,
			},
			phones: [address.phone, order.contact_phone, customer.phone],
			emails: [order.contact_email, customer.email],
			awaitedPayment: [order.gateway_name, asJson(order.payment_details).method],
			district: address.locality,
			directions: [crossStreets, reference],
			attributes: Object.entries(attributes).map(([name, value]) => ({ name, value })),
			findings: [
				...statusFindings('status', order.status, STATUSES),
				...statusFindings('payment_status', order.payment_status, PAYMENTS),
				...findingsIf([
					[order.cancelled_at, 'cancelled', 'cancelled_at is set'],
					[isDigital && !address.address, 'digital', 'none of its products does'],
					[!isPaid, 'unpaid', `payment_status is ${quoted(order.payment_status)}`],
				]),
				...findings,
			],
		};
	},
};

import { asJson, asNumber, asRows, asText, firstFilled, isJson, type Json } from '../values/json';
import { joinFilled } from '../values/text';
import { labelOf } from './lines';
import { findingsIf, meaningOf, quoted, type Statuses, statusFindings } from './reasons';
import type { Attribute, Store } from './store';
import { inUnits } from './units';

// Older orders lack the `_enum` fields, and their statuses are in the store's language.
const PAYMENTS: Statuses = {
	ready: ['paid', 'pagado', 'pagada'],
	unpaid: ['pending_payment', 'pago pendiente', 'pendiente de pago'],
	cancelled: ['canceled', 'cancelado', 'cancelada'],
	neverPaid: ['abandoned', 'abandonado', 'abandonada', 'created', 'open'],
};
const PROGRESS: Statuses = {
	ready: ['unfulfilled', 'no procesado', ''],
	shippedElsewhere: ['partially_fulfilled', 'requested', 'failed'],
	completed: ['fulfilled', 'in_transit', 'pickup_available', 'delivered', 'entregado'],
};
const NOT_PHYSICAL = ['digital', 'gift_card'];
const NO_DELIVERY = ['store_pickup', 'no_shipping'];

function phoneOf({ phone, phone_prefix }: Json): unknown {
	const [number, prefix] = [asText(phone).trim(), asText(phone_prefix).replace(/\D/g, '')];
	// No national number of the three countries is longer than ten digits.
	const isWhole = number.startsWith('+') || number.replace(/\D/g, '').length > 10;
	return /\d/.test(number) && prefix && !isWhole ? `+${prefix}${number}` : phone;
}

function fieldOf({ label, value, area }: Json): Attribute {
	const side = (['shipping', 'billing'] as const).find((name) => asText(area).includes(name));
	return { name: asText(label), value, side };
}

export const jumpseller: Store = {
	name: 'Jumpseller',
	key: 'jumpseller',
	attributeSources: 'additional_fields and billing_address.taxid',

	recognises: (order) =>
		Array.isArray(order.products) &&
		['shipping_option', 'shipment_status', 'status_enum'].some((key) => key in order),

	read(order, { country, envelope }) {
		const [address, customer] = [order.shipping_address, order.customer].map(asJson);
		const payment = order.status_enum ?? order.status;
		const isPaid = meaningOf(payment, PAYMENTS) === 'ready';
		const progress = order.shipment_status_enum ?? order.shipment_status;
		const { shipping_option: option, tracking_number: tracking } = order;
		const branch = order.shipping_branch;
		const hasBranch = (isJson(branch) ? Object.values(branch) : [branch]).some(Boolean);
		const products = asRows(order.products);
		const isWeighed = Boolean(envelope.weight_unit);

		return {
			id: asText(order.id),
			number: asText(order.id),
			country: asText(address.country_code),
			values: {
				recipientName: joinFilled([address.name, address.surname], ' '),
				street: address.address,
				streetNumber: address.street_number,
				streetExtras: address.complement,
				city: firstFilled(address.city, address.municipality),
				// Not region_code, a FIPS number: its 12 is the capital's region, not region XII.
				state: address.region,
				zipcode: address.postal,
				createdAt: order.created_at,
				totalAmount: asNumber(order.total),
				paidAmount: isPaid ? asNumber(order.total) : 0,
				shippingPaidAmount: asNumber(order.shipping),
				currency: order.currency,
			},
			phones: [phoneOf(customer)],
			emails: [customer.email],
			awaitedPayment: [order.payment_method_name, order.payment_method_type],
			district: country === 'cl' ? address.municipality : address.neighbourhood,
			lines: products.map(({ name, sku, qty, id, variant_id, price, weight, type }) => ({
				quantity: NOT_PHYSICAL.includes(asText(type)) ? 0 : asNumber(qty),
				name,
				sku,
				productId: variant_id ?? id,
				price: asNumber(price),
				measure: () => (isWeighed ? inUnits({ weight }, envelope, labelOf({ name, sku })) : {}),
			})),
			attributes: [
				...asRows(order.additional_fields).map(fieldOf),
				{ name: 'billing_address.document', value: asJson(order.billing_address).taxid },
			],
			rates: [
				{
					title: order.shipping_method_name,
					app: order.external_shipping_rate_id && order.shipping_method_name,
				},
			],
			findings: [
				...statusFindings('status', payment, PAYMENTS),
				...statusFindings('shipment_status', progress, PROGRESS),
				...findingsIf([
					[order.shipping_required === false, 'digital', 'shipping_required is false'],
					[NO_DELIVERY.includes(asText(option)), 'pickup', `shipping_option is ${quoted(option)}`],
					[!isPaid, 'unpaid', `status is ${quoted(payment)}`],
					[hasBranch, 'carrierBranch', 'shipping_branch is set'],
					[tracking, 'shippedElsewhere', `tracking_number is ${quoted(tracking)}`],
				]),
			],
			warnings:
				!isWeighed && products.some(({ weight }) => weight)
					? [
							"Jumpseller's weights have no unit, and were not used. Give the store's as weight_unit beside the order.",
						]
					: [],
		};
	},
};

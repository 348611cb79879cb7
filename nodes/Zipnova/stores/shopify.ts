import { asJson, asNumber, asRows, asText, firstFilled, type Json } from '../values/json';
import { joinFilled } from '../values/text';
import { attributesOf } from './checkoutFields';
import { companyName } from './nationalId';
import { findingsIf, meaningOf, quoted, type Statuses, statusFindings } from './reasons';
import { type Store, type StoreLine, sumOf, totalsBy } from './store';

const PAYMENTS: Statuses = {
	ready: ['paid', 'partially_refunded'],
	unpaid: ['pending', 'authorized', 'partially_paid', 'unpaid', ''],
	cancelled: ['refunded', 'voided'],
	neverPaid: ['expired'],
};
const AWAITED = ['pending', 'partially_paid', 'unpaid'];
const HELD = ['on_hold', 'scheduled'];
const NOT_SENT = ['cancelled', 'error', 'failure'];
// Any other service may be the merchant's own warehouse.
export const SHIPS_ITSELF = /amazon|buy.with.prime|printful|printify/i;
// In Chile and Mexico, Shopify joins the flat and the comuna or colonia with this invisible mark.
const WORD_JOINER = '\u2060';

function readLines(order: Json): StoreLine[] {
	const refunds = asRows(order.refunds).flatMap((refund) => asRows(refund.refund_line_items));
	const refunded = totalsBy(refunds, (refund) => refund.line_item_id);
	const sent = asRows(order.fulfillments)
		.filter(({ status }) => !NOT_SENT.includes(asText(status)))
		.flatMap((fulfillment) => asRows(fulfillment.line_items));
	const fulfilled = totalsBy(sent, (line) => line.id);

	const remaining = (line: Json): Pick<StoreLine, 'quantity' | 'held'> => {
		const [id, ordered] = [asText(line.id), asNumber(line.quantity)];
		const isFulfilled = [line, order].some((one) => one.fulfillment_status === 'fulfilled');
		if (isFulfilled || line.requires_shipping === false) return { quantity: 0 };
		if (ordered === undefined) return {};

		const kept = Math.min(
			ordered - (refunded.get(id) ?? 0),
			asNumber(line.current_quantity) ?? ordered,
		);
		const owed = kept - (fulfilled.get(id) ?? 0);
		const quantity = Math.min(kept, asNumber(line.fulfillable_quantity) ?? owed);
		// A hold shows only as units that are owed and yet cannot be fulfilled.
		const isCounted = line.fulfillment_status !== 'partial' || fulfilled.has(id);
		return { quantity, held: isCounted ? Math.max(0, owed - quantity) : 0 };
	};

	return asRows(order.line_items).map((line) => ({
		...remaining(line),
		leftOut: SHIPS_ITSELF.test(asText(line.fulfillment_service))
			? `${quoted(line.fulfillment_service)} fulfils it`
			: undefined,
		isPhysical: line.requires_shipping === true,
		name: firstFilled(line.name, line.title),
		sku: line.sku,
		productId: line.variant_id ?? line.product_id ?? line.id,
		price: asNumber(line.price),
		measure: () => ({ weight: asNumber(line.grams) }),
	}));
}

/** The longest IDs lose digits as JSON numbers; the global ID then still has them all. */
function exactId(order: Json): string {
	if (typeof order.id !== 'number' || Number.isSafeInteger(order.id)) return asText(order.id);
	return /\/(\d+)$/.exec(asText(order.admin_graphql_api_id))?.[1] ?? asText(order.id);
}

export const shopify: Store = {
	name: 'Shopify',
	key: 'shopify',
	attributeSources: 'note_attributes and the company',

	recognises: (order) => Array.isArray(order.line_items) && 'financial_status' in order,

	read(order, { country }) {
		const address = asJson(order.shipping_address);
		const [billing, customer] = [order.billing_address, order.customer].map(asJson);
		const secondLine = asText(address.address2);
		const [flat, ...district] = country === 'ar' ? [secondLine] : secondLine.split(WORD_JOINER);
		const { financial_status: payment, fulfillment_status: progress } = order;
		const isPaid = meaningOf(payment, PAYMENTS) === 'ready';
		const total = asNumber(order.current_total_price) ?? asNumber(order.total_price);
		const methods = asRows(order.shipping_lines).filter((method) => !method.is_removed);
		const gateways = [order.payment_gateway_names].flat();
		const isDigital = asRows(order.line_items).every((line) => line.requires_shipping === false);

		return {
			id: exactId(order),
			number: asText(firstFilled(order.name, order.order_number, order.id)),
			country: asText(address.country_code),
			values: {
				recipientName: firstFilled(
					address.name,
					joinFilled([address.first_name, address.last_name], ' '),
					companyName(address.company),
				),
				street: address.address1,
				streetExtras: flat,
				city: address.city,
				state: firstFilled(address.province_code, address.province),
				zipcode: address.zip,
				createdAt: order.created_at,
				totalAmount: total,
				paidAmount: isPaid
					? total
					: Math.max(0, (total ?? 0) - (asNumber(order.total_outstanding) ?? Infinity)),
				shippingPaidAmount: sumOf(methods, 'price'),
				currency: order.currency,
			},
			phones: [address, order, billing, customer, ...methods].map(({ phone }) => phone),
			emails: [order.email, order.contact_email, customer.email],
			awaitedPayment: AWAITED.includes(asText(payment)) ? gateways : [],
			district: district.join(' '),
			lines: readLines(order),
			attributes: [
				...attributesOf(asRows(order.note_attributes), 'name'),
				{ name: 'shipping_address.company', value: address.company },
				{ name: 'billing_address.company', value: billing.company },
			],
			rates: Array.isArray(order.shipping_lines)
				? methods.map(({ title, source, code }) => ({ title, app: source, code }))
				: undefined,
			findings: [
				...statusFindings('financial_status', payment, PAYMENTS),
				...findingsIf([
					[order.cancelled_at, 'cancelled', 'cancelled_at is set'],
					[!order.shipping_address, isDigital ? 'digital' : 'pickup', 'it has no shipping address'],
					[!isPaid, 'unpaid', `financial_status is ${quoted(payment)}`],
					[HELD.includes(asText(progress)), 'onHold', `fulfillment_status is ${quoted(progress)}`],
					[order.test === true, 'testOrder', 'test is true'],
					[gateways.includes('bogus'), 'testOrder', 'it was paid through the Bogus Gateway'],
				]),
			],
			warnings: [],
		};
	},
};

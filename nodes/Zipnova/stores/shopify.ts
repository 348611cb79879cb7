import { asJson, asNumber, asRows, asText, firstFilled, type Json } from '../values/json';
import { joinFilled } from '../values/text';
import { holdsOf } from './reasons';
import { type Store, type StoreLine, sumOf } from './store';

const PAID = ['paid', 'partially_refunded'];
const UNDONE = ['refunded', 'voided'];
// In Chile and Mexico, Shopify joins the flat and the comuna or colonia with this invisible mark.
const WORD_JOINER = '\u2060';

function remaining(line: Json, order: Json): number | undefined {
	const ordered = asNumber(line.quantity);
	if (line.requires_shipping === false || line.fulfillment_status === 'fulfilled') return 0;
	if (ordered === undefined) return undefined;

	const refunds = asRows(order.refunds).flatMap((refund) => asRows(refund.refund_line_items));
	const ownRefunds = refunds.filter((refund) => refund.line_item_id === line.id);
	return Math.min(
		ordered - sumOf(ownRefunds, 'quantity'),
		asNumber(line.current_quantity) ?? ordered,
		asNumber(line.fulfillable_quantity) ?? ordered,
	);
}

function readLine(line: Json, order: Json): StoreLine {
	return {
		quantity: order.fulfillment_status === 'fulfilled' ? 0 : remaining(line, order),
		name: firstFilled(line.name, line.title),
		sku: line.sku,
		productId: line.variant_id ?? line.product_id ?? line.id,
		price: asNumber(line.price),
		measures: { weight: asNumber(line.grams) },
	};
}

/** The longest IDs lose digits as JSON numbers; the global ID then still has them all. */
function exactId(order: Json): string {
	if (typeof order.id !== 'number' || Number.isSafeInteger(order.id)) return asText(order.id);
	return /\d+$/.exec(asText(order.admin_graphql_api_id))?.[0] ?? asText(order.id);
}

export const shopify: Store = {
	name: 'Shopify',
	key: 'shopify',
	attributeSources: 'note_attributes',

	recognises: (order) => Array.isArray(order.line_items) && 'financial_status' in order,

	read(order, { country }) {
		const address = asJson(order.shipping_address);
		const [billing, customer] = [order.billing_address, order.customer].map(asJson);
		const secondLine = asText(address.address2);
		const [flat, ...district] = country === 'ar' ? [secondLine] : secondLine.split(WORD_JOINER);
		const status = asText(order.financial_status);
		const total = asNumber(order.current_total_price) ?? asNumber(order.total_price);

		return {
			id: exactId(order),
			number: asText(firstFilled(order.name, order.order_number, order.id)),
			country: asText(address.country_code),
			values: {
				recipientName: firstFilled(
					address.name,
					joinFilled([address.first_name, address.last_name], ' '),
				),
				recipientEmail: firstFilled(order.email, order.contact_email, customer.email),
				recipientPhone: firstFilled(address.phone, order.phone, billing.phone, customer.phone),
				street: address.address1,
				streetExtras: flat,
				city: address.city,
				state: firstFilled(address.province_code, address.province),
				zipcode: address.zip,
				createdAt: order.created_at,
				totalAmount: total,
				paidAmount: PAID.includes(status)
					? total
					: Math.max(0, (total ?? 0) - (asNumber(order.total_outstanding) ?? Infinity)),
				shippingPaidAmount: sumOf(asRows(order.shipping_lines), 'price'),
				currency: order.currency,
			},
			district: district.join(' '),
			lines: asRows(order.line_items).map((line) => readLine(line, order)),
			attributes: asRows(order.note_attributes).map(({ name, value }) => ({
				name: asText(name),
				value,
			})),
			holds: holdsOf([
				[order.cancelled_at, 'cancelled', 'cancelled_at is set'],
				[UNDONE.includes(status), 'cancelled', `financial_status is "${status}"`],
				[!order.shipping_address, 'pickup', 'it has no shipping address'],
				[!PAID.includes(status), 'unpaid', `financial_status is "${status}"`],
			]),
			warnings: order.test === true ? ['Shopify marks this as a test order'] : [],
		};
	},
};

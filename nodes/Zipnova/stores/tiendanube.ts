import { asJson, asNumber, asRows, asText, firstFilled, type Json } from '../values/json';
import { GRAMS_PER } from '../values/notation';
import { fold, joinFilled } from '../values/text';
import { holdsOf } from './reasons';
import type { Store, StoreLine } from './store';

const PAID = ['paid', 'partially_refunded'];
const UNDONE = ['refunded', 'voided'];
const SHIPPED = ['shipped', 'fulfilled', 'delivered'];

function readLine(product: Json): StoreLine {
	return {
		quantity: product.requires_shipping === false ? 0 : asNumber(product.quantity),
		name: product.name,
		sku: product.sku,
		productId: product.variant_id ?? product.product_id,
		price: asNumber(product.price),
		measures: {
			weight: (asNumber(product.weight) ?? 0) * GRAMS_PER.kg,
			length: asNumber(product.depth),
			width: asNumber(product.width),
			height: asNumber(product.height),
		},
	};
}

export const tiendanube: Store = {
	name: 'Tiendanube',
	key: 'tiendanube',
	attributeSources: 'customer.identification, contact_identification and extra',

	recognises: (order) => Array.isArray(order.products) && 'payment_status' in order,

	read(order, { country }) {
		const [address, customer] = [order.shipping_address, order.customer].map(asJson);
		const { between_streets: crossStreets, reference } = asJson(address.customs);
		const locality = asText(address.locality);
		const city = asText(firstFilled(address.city, locality));
		// In Argentina the locality is a barrio: it helps the courier, but is not the city.
		const barrio = country === 'ar' && fold(locality) !== fold(city) ? locality : '';
		const payment = asText(order.payment_status);
		const shipping = asText(order.shipping_status);

		return {
			id: asText(order.id),
			number: asText(firstFilled(order.number, order.id)),
			country: asText(address.country),
			values: {
				recipientName: firstFilled(address.name, order.contact_name, customer.name),
				recipientEmail: firstFilled(order.contact_email, customer.email),
				recipientPhone: firstFilled(address.phone, order.contact_phone, customer.phone),
				street: address.address,
				streetNumber: address.number,
				streetExtras: joinFilled([address.floor, barrio, crossStreets, reference], ', '),
				city,
				state: address.province,
				zipcode: address.zipcode,
				createdAt: order.created_at,
				totalAmount: asNumber(order.total),
				paidAmount: PAID.includes(payment) ? asNumber(order.total) : 0,
				shippingPaidAmount: asNumber(order.shipping_cost_customer),
				currency: order.currency,
			},
			district: locality,
			lines: asRows(order.products).map(readLine),
			attributes: Object.entries({
				'customer.identification': customer.identification,
				contact_identification: order.contact_identification,
				...asJson(order.extra),
			}).map(([name, value]) => ({ name, value })),
			holds: holdsOf([
				[order.status === 'cancelled' || order.cancelled_at, 'cancelled', 'status is "cancelled"'],
				[UNDONE.includes(payment), 'cancelled', `payment_status is "${payment}"`],
				[order.shipping_pickup_type === 'pickup', 'pickup', 'shipping_pickup_type is "pickup"'],
				[!order.shipping_address, 'pickup', 'it has no shipping address'],
				[!PAID.includes(payment), 'unpaid', `payment_status is "${payment}"`],
				[SHIPPED.includes(shipping), 'completed', `shipping_status is "${shipping}"`],
			]),
			warnings: [],
		};
	},
};

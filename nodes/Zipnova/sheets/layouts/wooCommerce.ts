import { isOnDelivery } from '../../stores/methods';
import { asText, type Json } from '../../values/json';
import { joinFilled } from '../../values/text';
import type { OrderRows } from '../orders/orderRows';
import { addedFields, coder, countryOf, extrasOf, isPickup } from '../orders/parts';

// What the exports of WooCommerce's plugins have in common.

const statusCode = coder({
	processing: ['Processing', 'Procesando', 'wc-processing'],
	completed: ['Completed', 'Completado', 'wc-completed'],
	pending: ['Pending payment', 'Pendiente de pago'],
	'on-hold': ['On hold', 'En espera'],
	cancelled: ['Cancelled', 'Cancelado'],
	refunded: ['Refunded', 'Reembolsado'],
	failed: ['Failed', 'Fallido'],
	'checkout-draft': ['Draft', 'Borrador'],
});

const NUMBER = ['order_number', 'permanent_id'];
export const needs = () => [NUMBER, 'status', 'street', 'city', 'state', ['quantity', 'line_item']];

/** Each field's key in WooCommerce's address. */
export const ADDRESS = {
	name: 'first_name',
	last_name: 'last_name',
	company: 'company',
	street: 'address_1',
	second_line: 'address_2',
	city: 'city',
	state: 'state',
	zipcode: 'postcode',
	country: 'country',
	phone: 'phone',
};

function addressOf(order: OrderRows, prefix: '' | 'billing_'): Json {
	const address = Object.fromEntries(
		Object.entries(ADDRESS).map(([field, key]) => [key, order.text(prefix + field)]),
	);
	address.address_2 = joinFilled([address.address_2, prefix ? '' : extrasOf(order)], ', ');
	return prefix ? address : { ...address, country: countryOf(order) };
}

/** With no date of payment in the export, the status decides, unless the courier is to collect. */
function datePaid(order: OrderRows): unknown {
	if (order.columns.has('paid')) return order.text('paid');
	return isOnDelivery(order.text('payment_method')) ? undefined : 'not exported';
}

/** An export's weights and sizes, as the products that 'Store Order' takes beside an order. */
function productsOf(order: OrderRows, lines: Json[]): Json {
	if (!order.columns.has('weight', 'length', 'width', 'height') || order.columns.has('line_item'))
		return {};
	const products = order.rows.map((row, at) => {
		const one = order.only(row);
		const [weight, length, width, height] = ['weight', 'length', 'width', 'height'].map((field) =>
			one.amount(field),
		);
		return { id: lines[at].product_id, weight, dimensions: { length, width, height } };
	});
	return { products, weight_unit: 'g', dimension_unit: 'cm' };
}

export function wooOrder(order: OrderRows, id: string, lines: Json[], methodId?: string): Json {
	const title = order.text('delivery');
	const method = { method_title: title, method_id: isPickup(order) ? 'local_pickup' : methodId };
	const meta = order.columns
		.of('meta')
		.map((column) => [column.heading.replace(/^meta:/, ''), order.textIn(column)]);
	return {
		id,
		number: order.number,
		status: statusCode(order.text('status')),
		date_created: order.value('date'),
		date_paid: datePaid(order),
		payment_method: order.find('payment_method')?.cell,
		payment_method_title: order.find('payment_title')?.cell,
		currency: order.text('currency'),
		total: order.amount('total'),
		shipping_total: order.amount('shipping_paid'),
		shipping: addressOf(order, ''),
		billing: { ...addressOf(order, 'billing_'), email: order.text('email') },
		...(order.columns.has('delivery') && { shipping_lines: title || methodId ? [method] : [] }),
		meta_data: [...addedFields(order), ...meta]
			.filter(([, value]) => asText(value))
			.map(([key, value]) => ({ key, value })),
		line_items: lines,
		...productsOf(order, lines),
	};
}

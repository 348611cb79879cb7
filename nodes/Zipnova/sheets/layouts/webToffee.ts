import { ExplainedError } from '../../values/errors';
import type { Json } from '../../values/json';
import { labelOf, type OrderRows } from '../orders/orderRows';
import { linesOf, permanentId, productRef } from '../orders/parts';
import type { Export } from './format';
import { ADDRESS, needs, wooOrder } from './wooCommerce';

/** `name:Mate|sku:MATE-01|quantity:2` */
function pairsIn(text = ''): Record<string, string | undefined> {
	const pairs = text.split(/\|(?=\w+:)/).map((pair) => /^(\w+):(.*)$/s.exec(pair)?.slice(1) ?? []);
	return Object.fromEntries(pairs);
}

/** The "Product Item" columns repeat these, so they are not read. */
function linesInColumns(order: OrderRows): Json[] {
	return order.columns.of('line_item').flatMap((column) => {
		const text = order.textIn(column);
		if (!text) return [];
		const { name, sku, quantity, total, product_id: id } = pairsIn(text);
		if (/^\d+$/.test(quantity ?? ''))
			return { name, sku, quantity, total, product_id: id ?? productRef(name) };
		const label = labelOf(column, order.rows[0]);
		throw new ExplainedError(`${label} gives no quantity`, 'Export the orders again.');
	});
}

function linesInRows(order: OrderRows): Json[] {
	return linesOf(order, (row) => {
		const ordered = row.quantity();
		const refunded = Math.abs(Number(row.text('refunded_quantity')) || 0);
		const total = row.amount('line_total');
		return { quantity: ordered - refunded, price: total && total / ordered };
	});
}

export const webToffee: Export = {
	name: 'woocommerce_webtoffee',
	signature: `wt_import_key, order_key, shipping_items, line_item_1, item_refunded_qty,
		shipping_tax_total, billing_address_1, paid_date`,
	headings: {
		order_number: ['order_number'],
		permanent_id: ['order_id'],
		status: ['status'],
		date: ['order_date'],
		paid: ['paid_date'],
		payment_method: ['payment_method'],
		payment_title: ['payment_method_title'],
		delivery: ['shipping_method'],
		method_id: ['shipping_items'],
		refunds: ['refund_items'],
		email: ['billing_email', 'customer_email'],
		...Object.fromEntries(
			Object.entries(ADDRESS).flatMap(([field, key]) => [
				[field, [`shipping_${key}`]],
				[`billing_${field}`, [`billing_${key}`]],
			]),
		),
		currency: ['order_currency'],
		total: ['order_total'],
		shipping_paid: ['shipping_total'],
		line_item: ['line_item_N'],
		product: ['item_name'],
		sku: ['item_sku'],
		quantity: ['item_quantity'],
		refunded_quantity: ['item_refunded_qty'],
		line_total: ['item_total'],
		unread: ['customer_note'],
		ignore: ['customer_ip_address'],
	},
	needs,

	read(order) {
		const id = permanentId(order, 'order_id');
		const isByColumn = order.columns.has('line_item');
		const lines = isByColumn ? linesInColumns(order) : linesInRows(order);
		return {
			...wooOrder(order, id, lines, pairsIn(order.text('method_id')).method_id),
			refunds: isByColumn && order.find('refunds') ? [{ id: 'not exported' }] : [],
		};
	},
};

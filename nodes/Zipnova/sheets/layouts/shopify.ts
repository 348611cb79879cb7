import { joinFilled } from '../../values/text';
import type { OrderRows } from '../orders/orderRows';
import { addedFields, countryOf, extrasOf, isNo, linesOf, permanentId } from '../orders/parts';
import type { Export } from './format';

const codeIn = (order: OrderRows, field: string) => order.text(field)?.toLowerCase();

function addressOf(order: OrderRows) {
	// A pickup has a billing address only, which must never stand in.
	if (!order.find('street') && !order.find('city')) return null;
	return {
		name: order.text('name'),
		company: order.text('company'),
		phone: order.text('phone'),
		address1: order.text('street'),
		address2: joinFilled([order.text('second_line'), extrasOf(order)], ', '),
		city: order.text('city'),
		zip: order.text('zipcode'),
		province_code: order.text('state'),
		province: order.text('state_name'),
		country_code: countryOf(order),
	};
}

function noteAttributes(order: OrderRows): Array<[string, string]> {
	const lines = order.text('attributes')?.split(/[\r\n]+/) ?? [];
	return lines.map((line) => {
		const [name, ...value] = line.split(':');
		return [name.trim(), value.join(':').trim()];
	});
}

export const shopify: Export = {
	name: 'shopify',
	signature: `Financial Status, Lineitem quantity, Lineitem name, Lineitem price, Lineitem sku,
		Shipping Address1, Accepts Marketing`,
	headings: {
		order_number: ['Name'],
		permanent_id: ['Id'],
		date: ['Created at'],
		paid: ['Financial Status'],
		payment_method: ['Payment Method'],
		shipped: ['Fulfillment Status'],
		cancelled: ['Cancelled at'],
		delivery: ['Shipping Method'],
		email: ['Email'],
		name: ['Shipping Name'],
		company: ['Shipping Company'],
		phone: ['Shipping Phone', 'Phone', 'Billing Phone'],
		street: ['Shipping Address1'],
		second_line: ['Shipping Address2'],
		city: ['Shipping City'],
		zipcode: ['Shipping Zip'],
		state: ['Shipping Province'],
		state_name: ['Shipping Province Name'],
		country: ['Shipping Country'],
		billing_company: ['Billing Company'],
		attributes: ['Note Attributes'],
		currency: ['Currency'],
		total: ['Total'],
		shipping_paid: ['Shipping'],
		product: ['Lineitem name'],
		sku: ['Lineitem sku'],
		quantity: ['Lineitem quantity'],
		price: ['Lineitem price'],
		physical: ['Lineitem requires shipping'],
		line_status: ['Lineitem fulfillment status'],
		unread: ['Notes'],
		ignore: ['Shipping Street', 'Payment Reference', 'Payment References', 'Location'],
	},
	needs: () => ['order_number', 'paid', 'street', 'city', 'quantity'],

	read(order) {
		const id = permanentId(order, 'Id');
		const [payment, method] = [codeIn(order, 'paid'), order.text('delivery')];
		const lines = linesOf(order, (row) => ({
			price: row.amount('price'),
			grams: row.amount('weight'),
			requires_shipping: !isNo(row.text('physical')),
			fulfillment_status: codeIn(row, 'line_status'),
		}));
		const unsaid = 'and the export does not say for which units';
		if (payment === 'partially_refunded')
			order.hold({ reason: 'unknownStatus', detail: `it is partly refunded, ${unsaid}` });
		if (lines.some((line) => line.fulfillment_status === 'partial'))
			order.hold({ reason: 'shippedElsewhere', detail: `a line is partly fulfilled, ${unsaid}` });
		const attributes = [...addedFields(order), ...noteAttributes(order)];
		return {
			id,
			name: order.number,
			created_at: order.value('date'),
			financial_status: payment ?? '',
			payment_gateway_names: order.find('payment_method')?.cell.toString().split(' + '),
			fulfillment_status: codeIn(order, 'shipped'),
			cancelled_at: order.text('cancelled'),
			email: order.text('email'),
			phone: order.text('phone'),
			currency: order.text('currency'),
			total_price: order.amount('total'),
			shipping_address: addressOf(order),
			billing_address: { company: order.text('billing_company') },
			...(order.columns.has('delivery') && {
				shipping_lines: method ? [{ title: method, price: order.amount('shipping_paid') }] : [],
			}),
			note_attributes: attributes.map(([name, value]) => ({ name, value })),
			line_items: lines,
		};
	},
};

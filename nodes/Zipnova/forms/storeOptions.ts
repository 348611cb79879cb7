import type { INodeProperties } from 'n8n-workflow';

import { shownWhen, switchField, textField } from './fields';

export const storeOrderField: INodeProperties = {
	displayName: 'Store Order',
	name: 'storeOrder',
	type: 'json',
	required: true,
	default: '={{ $json }}',
	description:
		'A whole Shopify, WooCommerce, Tiendanube, VTEX or Jumpseller order, or an item from Order Sheet. For real weights from WooCommerce, give {order, products, refunds, weight_unit, dimension_unit}.',
};

export const storeOptions = shownWhen({ '/inputSource': ['storeOrder'] }, [
	textField(
		'Document Field',
		'documentField',
		'shipping_address.company',
		'Where the order keeps the national ID: a path, or the name of a note attribute or meta key',
	),
	textField(
		'Fallback Document',
		'fallbackDocument',
		'11111111',
		'Sent when the order has no national ID',
	),
	textField(
		'Fallback Email',
		'fallbackEmail',
		'orders@example.com',
		'Sent when the order has no email',
	),
	textField(
		'Fallback Phone',
		'fallbackPhone',
		'1155550100',
		'Sent when the order has no usable phone',
	),
	textField(
		'External ID Prefix',
		'externalIdPrefix',
		'OUTLET',
		'Keeps two stores of the same kind apart',
	),
	textField(
		'Ready Statuses',
		'readyStatuses',
		'invoiced, ready-to-pack',
		"The store's own statuses that mean ready to ship, separated by commas",
	),
	textField(
		'Shipping Methods',
		'shippingMethods',
		'standard, Andreani',
		"Words or phrases, separated by commas. Only an order whose shipping method has one of them ships. Use it to leave out the store's own deliveries.",
	),
	switchField(
		'Ship Cash on Delivery',
		'shipCashOnDelivery',
		'Whether to ship orders that the buyer pays on delivery. Other unpaid orders stay refused. The node does not ask the carrier to collect the money.',
	),
	switchField(
		'Ship Unpaid Orders',
		'shipUnpaid',
		"Whether to ship every order that waits for its payment, even a checkout that the buyer left or a bank transfer that never came. For cash on delivery, use 'Ship Cash on Delivery' instead.",
	),
	switchField(
		'Ship Completed Orders',
		'shipCompleted',
		'Whether to ship orders that WooCommerce marks as completed, VTEX as invoiced, or Tiendanube or Jumpseller as shipped',
	),
]);

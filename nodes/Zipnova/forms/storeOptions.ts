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
	switchField(
		'Ship Unpaid Orders',
		'shipUnpaid',
		'Whether to ship orders that are not paid yet, as for cash on delivery. Drafts and failed or abandoned payments never ship.',
	),
	switchField(
		'Ship Completed Orders',
		'shipCompleted',
		'Whether to ship orders that WooCommerce marks as completed, VTEX as invoiced, or Tiendanube or Jumpseller as shipped',
	),
]);

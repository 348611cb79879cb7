import type { INodeProperties } from 'n8n-workflow';

import { shownWhen, switchField, textField } from './fields';

export const storeOrderField: INodeProperties = {
	displayName: 'Store Order',
	name: 'storeOrder',
	type: 'json',
	required: true,
	default: '={{ $json }}',
	description:
		'A whole Shopify, WooCommerce or Tiendanube order. The store is recognised from its shape.',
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
	switchField(
		'Ship Unpaid Orders',
		'shipUnpaid',
		'Whether to ship orders that are not paid yet, as for cash on delivery',
	),
	switchField(
		'Ship Completed Orders',
		'shipCompleted',
		'Whether to ship orders that WooCommerce marks as completed or Tiendanube as shipped',
	),
]);

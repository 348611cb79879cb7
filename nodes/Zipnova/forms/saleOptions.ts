import type { INodeProperties } from 'n8n-workflow';

import { measureOptions } from './contentFields';
import {
	dateOrderOption,
	decimalSeparatorOption,
	shownWhen,
	switchField,
	textField,
} from './fields';

export const DEFAULT_SOURCE = 'n8n';

export const sourceOption: INodeProperties = {
	...textField('Source', 'source', 'my-store', "Names the integration, for the account's rules"),
	default: DEFAULT_SOURCE,
};

/** Options that apply when the node builds the body, and so not to a raw one. */
export const forBuiltBody = (options: INodeProperties[]): INodeProperties[] =>
	shownWhen({ '/inputSource': ['fields', 'storeOrder'] }, options);

export const saleOptions = [
	sourceOption,
	...forBuiltBody([...measureOptions, decimalSeparatorOption, dateOrderOption]),
];

export const localityOption = textField(
	'Locality ID',
	'destinationId',
	'50001',
	"Zipnova's ID of the town, from a quote's resolved_destination. It replaces 'City' and 'State'.",
);

/** Options of the operations that ship. */
export const shippingOptions = [
	...forBuiltBody([
		switchField(
			'Send Missing Street Number as S/N',
			'allowMissingStreetNumber',
			'Whether to ship to a street line whose number is missing or unclear, instead of refusing it',
		),
	]),
	...shownWhen({ '/inputSource': ['storeOrder'] }, [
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
	]),
];

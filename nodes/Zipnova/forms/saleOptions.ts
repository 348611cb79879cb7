import type { INodeProperties } from 'n8n-workflow';

import { measureOptions } from './contentFields';
import {
	dateOrderOption,
	decimalSeparatorOption,
	shownWhen,
	switchField,
	textField,
} from './fields';
import { storeOptions } from './storeOptions';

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
	...storeOptions,
];

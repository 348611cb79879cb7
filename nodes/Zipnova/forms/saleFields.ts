import type { INodeProperties } from 'n8n-workflow';

import { itemsJsonField } from './contentFields';
import { collectionField, mandatory, optionalField, shownWhen, textField } from './fields';
import { storeOrderField } from './storeOptions';

export const externalIdField = textField(
	'External ID',
	'externalId',
	'ORD-1001',
	'Your reference for the sale: up to 30 letters, digits and hyphens. It keeps the sale from shipping twice.',
);

const recipientFields = [
	textField('Recipient Name', 'recipientName', 'Nathan Smith'),
	textField(
		'Recipient Document',
		'recipientDocument',
		'30111222',
		'The national ID, such as a DNI or RUT',
	),
	textField('Recipient Email', 'recipientEmail', 'nathan@example.com'),
	textField('Recipient Phone', 'recipientPhone', '3515550100'),
];

export const streetField = textField(
	'Street',
	'street',
	'Av. 9 de Julio 1250',
	"The street alone, or the whole line if 'Street Number' is empty",
);
export const streetNumberField = optionalField(
	textField('Street Number', 'streetNumber', '1250'),
	"to read it from 'Street'",
);
const streetExtrasField = textField(
	'Street Extras',
	'streetExtras',
	'Floor 2, apartment B',
	'Floor, flat and notes for the courier',
);

export const townFields = [
	textField(
		'City',
		'city',
		'Córdoba',
		'The localidad in Argentina, the comuna in Chile, the colonia in Mexico',
	),
	textField('State', 'state', 'Córdoba', 'The province, region or state, by name or code'),
];
export const zipcodeField = textField(
	'Postal Code',
	'zipcode',
	'5000',
	'Needed in Argentina and Mexico, not used in Chile',
);

export const declaredValueField = optionalField(
	textField(
		'Declared Value',
		'declaredValue',
		'30000',
		"The amount to insure, in the account's currency; 0 ships uninsured",
	),
	"to add up the lines' prices",
);

const pointIdField = textField(
	'Pickup Point ID',
	'pointId',
	'80001',
	"The point_id that the buyer chose from a quote's pickup points",
);

/** What a shipment and an order both need to know about the buyer. */
export const buyerFields: INodeProperties[] = [
	...mandatory([externalIdField, ...recipientFields]),
	{
		displayName: 'Deliver To',
		name: 'deliveryType',
		type: 'options',
		options: [
			{ name: 'Address', value: 'home' },
			{ name: 'Pickup Point', value: 'pickupPoint' },
		],
		default: 'home',
	},
	...shownWhen({ deliveryType: ['pickupPoint'] }, mandatory([pointIdField])),
	...shownWhen({ deliveryType: ['home'] }, [
		...mandatory([streetField]),
		streetNumberField,
		streetExtrasField,
	]),
	// A pickup point needs the town only to find its rates, and a locality ID can stand in for it.
	...townFields,
	zipcodeField,
];

export const placeOverrides = [streetField, streetNumberField, ...townFields, zipcodeField];
export const buyerOverrides = [
	externalIdField,
	...recipientFields,
	...placeOverrides,
	streetExtrasField,
	pointIdField,
];

/** The three ways to describe a sale: `fields`, a store's order with `overrides`, or a raw body. */
export function saleFields(
	fields: INodeProperties[],
	overrides: INodeProperties[],
): INodeProperties[] {
	return [
		{
			displayName: 'Input Source',
			name: 'inputSource',
			type: 'options',
			noDataExpression: true,
			options: [
				{ name: 'Fields', value: 'fields', description: 'Fill in or map each value' },
				{
					name: 'Store Order',
					value: 'storeOrder',
					description: "A store's order as it arrives, or an item from Order Sheet > Read",
				},
				{ name: 'JSON', value: 'json', description: "The request body of Zipnova's API" },
			],
			default: 'fields',
		},
		...shownWhen({ inputSource: ['fields'] }, fields),
		...shownWhen({ inputSource: ['storeOrder'] }, [
			storeOrderField,
			collectionField('Overrides', 'overrides', 'Add Override', [
				// An override that is left empty keeps the order's value, whatever the field's hint says.
				...overrides.map((field) => ({ ...field, hint: undefined })),
				itemsJsonField,
			]),
		]),
		...shownWhen({ inputSource: ['json'] }, [
			{
				displayName: 'Body',
				name: 'body',
				type: 'json',
				required: true,
				default: '{}',
				description: 'Sent as it is. The account, origin and source are added if it has none.',
			},
		]),
	];
}

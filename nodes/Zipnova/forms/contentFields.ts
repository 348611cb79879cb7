import type { INodeProperties } from 'n8n-workflow';

import { CLASSIFICATIONS } from '../shipping/codes';
import { choicesOf, collectionField, shownWhen, switchField, textField } from './fields';

const SIZE_NOTE = "In centimetres, unless the option 'Size Unit' says otherwise";

const sharedCells: INodeProperties[] = [
	{
		displayName: 'Quantity',
		name: 'quantity',
		type: 'number',
		typeOptions: { minValue: 1 },
		default: 1,
	},
	textField(
		'Weight (g)',
		'weight',
		'450',
		"Of one unit. In grams, unless the option 'Weight Unit' says otherwise.",
	),
	textField('Length (cm)', 'length', '14', SIZE_NOTE),
	textField('Width (cm)', 'width', '11', SIZE_NOTE),
	textField('Height (cm)', 'height', '12', SIZE_NOTE),
];

const descriptionCell = textField('Description', 'description', 'Steel mate');
const priceCell = textField('Unit Price', 'price', '9500');
const skuCell = textField(
	'SKU',
	'sku',
	'MATE-01',
	"With a SKU from Zipnova's catalogue, weight and sizes may stay empty",
);

export const classificationField: INodeProperties = {
	displayName: 'Classification',
	name: 'classificationId',
	type: 'options',
	options: choicesOf(CLASSIFICATIONS),
	default: '1',
	description: 'Decides which carriers take the goods, and at what rate',
};

const moreCells = (cells: INodeProperties[]) =>
	collectionField('Additional Fields', 'additionalFields', 'Add Field', cells);

function rowsField(label: string, name: string, values: INodeProperties[]): INodeProperties {
	return {
		displayName: `${label}s`,
		name: `${name}s`,
		type: 'fixedCollection',
		typeOptions: { multipleValues: true },
		placeholder: `Add ${label}`,
		default: {},
		options: [{ displayName: label, name, values }],
	};
}

export const itemsJsonField: INodeProperties = {
	displayName: 'Items (JSON)',
	name: 'itemsJson',
	type: 'json',
	default: '[]',
	hint: 'A list of {sku, description, quantity, weight, length, width, height, price}',
	description:
		'The products to ship, as a list of {sku, description, quantity, weight, length, width, height, price}. Weight in grams and sizes in centimetres, for one unit.',
};

const packagesJsonField: INodeProperties = {
	displayName: 'Packages (JSON)',
	name: 'packagesJson',
	type: 'json',
	default: '[]',
	hint: 'A list of {description, quantity, weight, length, width, height}',
	description:
		'The finished parcels, as a list of {description, quantity, weight, length, width, height}. Weight in grams and sizes in centimetres.',
};

const shipmentItemCells = moreCells([
	classificationField,
	switchField('Keep Vertical', 'mustKeepVertical', 'Whether the item must travel upright'),
]);

const packagesField = rowsField('Package', 'package', [
	descriptionCell,
	...sharedCells,
	moreCells([
		classificationField,
		skuCell,
		textField('SKU ID', 'skuId', '58101', "Zipnova's numeric ID of a catalogue SKU"),
		textField('Box ID', 'containerId', '31', "One of the account's boxes. It needs 'Box Items'."),
		{ ...itemsJsonField, displayName: 'Box Items', name: 'items' },
		textField('Description 2', 'description2', 'Fragile'),
		textField('Description 3', 'description3', 'Gift'),
	]),
]);

/** What is shipped. An order takes only items, and fewer details about them. */
export function contentFields(body: 'shipment' | 'order'): INodeProperties[] {
	const isShipment = body === 'shipment';
	const itemCells = [descriptionCell, skuCell, ...sharedCells, priceCell];
	const itemsField = rowsField(
		'Item',
		'item',
		isShipment ? [...itemCells, shipmentItemCells] : itemCells,
	);
	const kinds: Array<[INodeProperties, string]> = [
		[itemsField, 'Products that Zipnova packs into parcels'],
		[itemsJsonField, 'The same, as a list from an earlier node'],
		[packagesField, 'Parcels that you have already packed'],
		[packagesJsonField, 'The same, as a list from an earlier node'],
	];
	const offered = isShipment ? kinds : kinds.slice(0, 2);
	return [
		{
			displayName: 'Contents',
			name: 'contents',
			type: 'options',
			noDataExpression: true,
			options: offered.map(([field, description]) => ({
				name: field.displayName,
				value: field.name,
				description,
			})),
			default: 'items',
		},
		...offered.flatMap(([field]) => shownWhen({ contents: [field.name] }, [field])),
	];
}

const defaultMeasure = (label: string, unit: string, value: number): INodeProperties => ({
	displayName: `Default ${label} (${unit})`,
	name: `default${label}`,
	type: 'number',
	default: value,
	description: `The ${label.toLowerCase()} of one unit, for lines that give none`,
});

export const measureOptions: INodeProperties[] = [
	defaultMeasure('Weight', 'g', 500),
	defaultMeasure('Length', 'cm', 10),
	defaultMeasure('Width', 'cm', 10),
	defaultMeasure('Height', 'cm', 10),
	{
		displayName: 'Weight Unit',
		name: 'weightUnit',
		type: 'options',
		options: choicesOf({ g: 'Grams', kg: 'Kilograms', oz: 'Ounces', lb: 'Pounds' }),
		default: 'g',
		description: "The unit of the weights that you give. A store's order has its own.",
	},
	{
		displayName: 'Size Unit',
		name: 'sizeUnit',
		type: 'options',
		options: choicesOf({ cm: 'Centimetres', in: 'Inches', mm: 'Millimetres' }),
		default: 'cm',
		description: "The unit of the sizes that you give. A store's order has its own.",
	},
];

export const packingOption: INodeProperties = {
	displayName: 'Packing',
	name: 'typePackaging',
	type: 'options',
	options: [
		{ name: "Account's Boxes", value: 'boxes' },
		{ name: 'Chosen by Zipnova', value: 'dynamic' },
		{ name: 'One Package per Item', value: 'none' },
	],
	default: 'dynamic',
	description: "How items become packages. Without it, the account's setting applies.",
};

import type { INodeProperties, INodePropertyOptions } from 'n8n-workflow';

import { LOGISTIC_TYPES } from '../shipping/rates';
import { choicesOf, mandatory, shownWhen, textField } from './fields';

export const serviceTypeField = textField(
	'Service Type',
	'serviceType',
	'standard_delivery',
	"A quote's service_type",
);
export const logisticTypeField = textField(
	'Logistic Type',
	'logisticType',
	'carrier_pickup',
	"A quote's logistic_type: how the parcel leaves the seller",
);
export const carrierIdField = textField('Carrier ID', 'carrierId', '208', "A quote's carrier_id");

const CHOICES: INodePropertyOptions[] = [
	{
		name: 'Account Default',
		value: 'accountDefault',
		description: "Zipnova picks by the account's preference",
	},
	{
		name: 'Cheapest',
		value: 'cheapest',
		description: 'Quote first, and book what costs the seller least',
	},
	{ name: 'Fastest', value: 'fastest', description: 'Quote first, and book the earliest delivery' },
	{
		name: 'Best Rated',
		value: 'bestRated',
		description: 'Quote first, and book the best rated carrier',
	},
	{ name: 'Specific Rate', value: 'specific', description: 'Book a rate from an earlier Quote' },
];

/** A return has no account default, so its choices start at the cheapest. */
export function rateFields(first: 'accountDefault' | 'cheapest'): INodeProperties[] {
	const fromQuote = (field: INodeProperties, key: string) => ({
		...field,
		default: `={{ $json.${key} }}`,
	});
	return [
		{
			displayName: 'Rate',
			name: 'rateChoice',
			type: 'options',
			options: CHOICES.slice(CHOICES.findIndex(({ value }) => value === first)),
			default: `${first}`,
			description: 'How to choose the carrier and service',
		},
		...shownWhen({ rateChoice: ['specific'] }, [
			...mandatory([fromQuote(serviceTypeField, 'service_type')]),
			fromQuote(logisticTypeField, 'logistic_type'),
			fromQuote(carrierIdField, 'carrier_id'),
		]),
	];
}

export const rateLimitOptions: INodeProperties[] = [
	textField(
		'Allowed Carriers',
		'allowedCarriers',
		'Andreani, 208',
		'Names or IDs, separated by commas',
	),
	textField(
		'Excluded Carriers',
		'excludedCarriers',
		'Andreani, 208',
		'Names or IDs, separated by commas',
	),
	textField('Maximum Price', 'maxPrice', '15000', 'The most that the seller may pay, with tax'),
	textField(
		'Latest Delivery Date',
		'latestDelivery',
		'2026-12-24',
		'Leaves out rates that arrive after this day, or give no date',
	),
	{
		displayName: 'Price to Compare',
		name: 'priceBasis',
		type: 'options',
		options: [
			{
				name: 'Automatic',
				value: 'auto',
				description:
					"The seller's price, plus the listed one where it looks like only Zipnova's fee",
			},
			{ name: 'Listed Price', value: 'listed', description: 'On your own contract, the freight' },
			{ name: "Seller's Price", value: 'seller', description: 'What Zipnova charges the account' },
		],
		default: 'auto',
		description: "The price that ranks rates, and that 'Maximum Price' applies to",
	},
];

const logisticTypesOption: INodeProperties = {
	displayName: 'Logistic Types',
	name: 'logisticTypes',
	type: 'multiOptions',
	options: choicesOf(LOGISTIC_TYPES),
	default: [],
	description:
		'The ways that the parcel may leave. Other rates are not booked. Tick none to allow all.',
};

/** On create, most limits are offered only when the node does the choosing. */
export const rateChoiceOptions = [
	logisticTypesOption,
	...shownWhen({ '/rateChoice': ['cheapest', 'fastest', 'bestRated'] }, rateLimitOptions),
];

const ZIPNOVAS_ORDERS: INodePropertyOptions[] = [
	{ name: 'Delivery Time', value: 'time' },
	{ name: 'Price', value: 'price', description: 'What the buyer is charged' },
	{ name: 'Rating', value: 'rating' },
];

export const sortByField: INodeProperties = {
	displayName: 'Sort By',
	name: 'sortBy',
	type: 'options',
	options: ZIPNOVAS_ORDERS,
	default: 'price',
};

/** A quote can also be sorted by the node itself. */
export const quoteSortField: INodeProperties = {
	...sortByField,
	options: [
		{
			name: 'Cost',
			value: 'cost',
			description: "What the seller pays, in the order that the rate 'Cheapest' uses",
		},
		...ZIPNOVAS_ORDERS,
	],
};

import type { INodeProperties } from 'n8n-workflow';

import { regionName } from '../../address/regions';
import {
	decimalSeparatorOption,
	filtersField,
	mandatory,
	shownWhen,
	textField,
} from '../../forms/fields';
import { carrierIdField } from '../../forms/rateFields';
import { townFields } from '../../forms/saleFields';
import { ExplainedError, required } from '../../values/errors';
import type { Json } from '../../values/json';
import { readId } from '../../values/limits';
import { readWholeNumber } from '../../values/numbers';
import { readText } from '../../values/text';
import { readWeight } from '../../values/units';
import type { Item } from '../item';
import { filtersOf, listFields, listRows } from '../listing';
import type { Operation } from '../operation';

/** Coordinates have no thousands, so either mark is the decimal one. */
function readCoordinate(value: unknown, label: string, limit: number): number {
	const degrees = Number(required(readText(value, label), label).replace(',', '.'));
	if (Math.abs(degrees) <= limit) return degrees;
	throw new ExplainedError(
		`${label} must be a number from -${limit} to ${limit}`,
		'Give decimal degrees, such as -32.95.',
	);
}

function placeOf(item: Item): Json {
	if (item.parameter('searchBy') === 'coordinates') {
		return {
			lat: readCoordinate(item.parameter('latitude'), "'Latitude'", 90),
			lng: readCoordinate(item.parameter('longitude'), "'Longitude'", 180),
		};
	}
	const text = (name: string, label: string) =>
		required(readText(item.parameter(name), label), label);
	return {
		city: text('city', "'City'"),
		state: regionName(text('state', "'State'"), item.client.country),
	};
}

const FILTERS: INodeProperties[] = [
	carrierIdField,
	textField('Number of Packages', 'packageCount', '2'),
	textField('Radius (m)', 'radius', '5000'),
	textField('Total Volume (cm³)', 'totalVolume', '6000'),
	textField('Total Weight (g)', 'totalWeight', '1500'),
];

export const getAll: Operation = {
	name: 'Get Many',
	value: 'getAll',
	action: 'Get many drop-off points',
	description:
		"List the places where a seller can hand parcels in. A buyer's pickup points come from Quote.",
	fields: [
		{
			displayName: 'Search By',
			name: 'searchBy',
			type: 'options',
			noDataExpression: true,
			options: [
				{ name: 'City', value: 'city' },
				{ name: 'Coordinates', value: 'coordinates' },
			],
			default: 'city',
		},
		...shownWhen({ searchBy: ['city'] }, mandatory(townFields)),
		...shownWhen(
			{ searchBy: ['coordinates'] },
			mandatory([
				textField('Latitude', 'latitude', '-32.95'),
				textField('Longitude', 'longitude', '-60.65'),
			]),
		),
		...listFields,
		filtersField(FILTERS),
	],
	options: [decimalSeparatorOption],

	async run(item) {
		const filters = filtersOf(item, FILTERS);
		const count = (value: unknown, label: string) =>
			readWholeNumber(value, label, item.notation, [1, Infinity]);
		const query = {
			...placeOf(item),
			carrier_id: readId(filters.carrierId, "'Carrier ID'"),
			radius: count(filters.radius, "'Radius (m)'"),
			package_count: count(filters.packageCount, "'Number of Packages'"),
			total_volume: count(filters.totalVolume, "'Total Volume (cm³)'"),
			total_weight: readWeight(filters.totalWeight, "'Total Weight (g)'", item.notation),
		};
		return await listRows(item, { path: '/locations', query });
	},
};

import type { INodeProperties } from 'n8n-workflow';

import { placeName } from '../../address/places';
import { postalCode } from '../../address/postalCodes';
import { regionName } from '../../address/regions';
import { switchField, textField } from '../../forms/fields';
import { townFields, zipcodeField } from '../../forms/saleFields';
import { ExplainedError } from '../../values/errors';
import { type Json, withoutBlanks } from '../../values/json';
import { readWholeNumber } from '../../values/numbers';
import { fold, readFlag, readList, readText, withoutNumberFormat } from '../../values/text';
import type { Item } from '../item';

const WEEKDAYS = ['Sunday', 'Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday', 'Saturday'];

export const addressFields = [
	textField('Name', 'name', 'Main warehouse'),
	textField('Document', 'document', '30-00000000-0', 'The tax ID, such as a CUIT or RUT'),
	textField('Phone', 'phone', '3415550100'),
	textField('Email', 'email', 'warehouse@example.com'),
	textField('Street', 'street', 'Av. Pellegrini'),
	textField('Street Number', 'streetNumber', '1250'),
	textField(
		'Street Extras',
		'streetExtras',
		'Gate 2',
		'Floor, unit or directions. Zipnova requires it.',
	),
	...townFields,
];

export const scheduleFields: INodeProperties[] = [
	textField('Opens At (HH:MM)', 'opensAt', '09:00'),
	textField('Closes At (HH:MM)', 'closesAt', '17:30'),
	{
		displayName: 'Pickup Days',
		name: 'pickupDays',
		type: 'multiOptions',
		options: WEEKDAYS.map((name, day) => ({ name, value: String(day) })),
		default: ['1', '2', '3', '4', '5'],
		description: 'The days on which carriers may come',
	},
];

export const settingFields: INodeProperties[] = [
	switchField(
		'Ready to Ship on Download',
		'automaticStatusChange',
		"Whether downloading a shipment's documents makes it ready to ship",
	),
	switchField(
		'Drop-Off Only',
		'dropoffOnly',
		'Whether to offer only carriers that you take the parcels to',
	),
	{
		displayName: 'Preparation Time (Hours)',
		name: 'preparationTime',
		type: 'number',
		typeOptions: { minValue: 0 },
		default: 24,
		description:
			'Shipments become ready to ship this long after they are created. 0 turns that off.',
	},
	textField(
		'Logistic Types',
		'logisticTypes',
		'crossdock, carrier_pickup',
		'The allowed ways to dispatch, separated by commas',
	),
	textField(
		'Default Logistic Type',
		'defaultLogisticType',
		'carrier_pickup',
		"Needed with 'Logistic Types'",
	),
];

const LABELS = new Map(
	[...addressFields, zipcodeField, ...scheduleFields, ...settingFields].map((field) => [
		field.name,
		`'${field.displayName}'`,
	]),
);

export const labelOf = (name: string): string => LABELS.get(name) ?? name;

function readHour(value: unknown, label: string): string | undefined {
	const text = readText(value, label);
	if (text === undefined) return undefined;
	const [, hours, minutes = '00'] = /^([01]?\d|2[0-3])(?:[:.]([0-5]\d)(?::00)?)?$/.exec(text) ?? [];
	if (hours) return `${hours.padStart(2, '0')}:${minutes}`;
	throw new ExplainedError(
		`${label} must be a time of day, but is "${text}"`,
		'Write it like 09:00 or 17:30.',
	);
}

const unlessEmpty = <T extends object>(value: T) => (Object.keys(value).length ? value : undefined);

/** The API's body for the given form values. What is not given is left out, as an update needs. */
export function originBody(item: Item, values: Json): Json {
	const { country } = item.client;
	const text = (name: string) => readText(values[name], labelOf(name));
	const flag = (name: string) => readFlag(values[name], labelOf(name));
	const list = (name: string) => unlessEmpty(readList(values[name], labelOf(name)));
	const hour = (name: string) => readHour(values[name], labelOf(name));
	const [state, zipcode] = [text('state'), text('zipcode')];
	const hours = readWholeNumber(values.preparationTime, labelOf('preparationTime'), item.notation, [
		0,
		Infinity,
	]);

	if (list('logisticTypes') && !text('defaultLogisticType')) {
		throw new ExplainedError(
			"'Logistic Types' needs a 'Default Logistic Type'",
			'Add it, naming one of them.',
		);
	}
	const options = withoutBlanks({
		automatic_status_change: flag('automaticStatusChange'),
		pickup_days: list('pickupDays'),
		dropoff_only: flag('dropoffOnly'),
		use_preparation_time: hours === undefined ? undefined : hours > 0,
		preparation_time: hours || undefined,
	});
	// An origin's unreadable postal code is sent as typed in every version, for Zipnova to judge.
	const version = Math.min(item.node.typeVersion, 1.1);
	return withoutBlanks({
		...Object.fromEntries(
			['name', 'document', 'phone', 'email', 'street', 'city'].map((key) => [key, text(key)]),
		),
		street_number: text('streetNumber'),
		street_extras: text('streetExtras'),
		state: state && regionName(state, country),
		zipcode: zipcode && postalCode(withoutNumberFormat(zipcode), country, state, version),
		hours: unlessEmpty(withoutBlanks({ open: hour('opensAt'), close: hour('closesAt') })),
		options: unlessEmpty(options),
		logistic_types: list('logisticTypes'),
		default_logistic_type: text('defaultLogisticType'),
	});
}

/** Whether the origin has these values. Only plain text can be compared, so other values say no. */
export function showsValues(origin: Json, values: Json): boolean {
	return Object.entries(values).every(
		([key, value]) => typeof value === 'string' && fold(placeName(origin[key])) === fold(value),
	);
}

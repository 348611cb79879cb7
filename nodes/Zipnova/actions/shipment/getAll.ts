import type { INodeProperties } from 'n8n-workflow';

import {
	choicesOf,
	dateOrderOption,
	filtersField,
	simplifyField,
	textField,
} from '../../forms/fields';
import { accountField, originField } from '../../forms/locators';
import { serviceTypeField } from '../../forms/rateFields';
import { chosenOrigin } from '../../records/origins';
import { type Period, searchShipments } from '../../records/shipmentSearch';
import { shipmentView } from '../../records/views';
import { STATUSES } from '../../shipping/codes';
import { type Stage, stageOfShipment, STAGES } from '../../shipping/stages';
import { DAY_MS, lastInstantOf, readMoment } from '../../values/dates';
import { ExplainedError } from '../../values/errors';
import type { Json } from '../../values/json';
import type { Notation } from '../../values/notation';
import { readAmount } from '../../values/numbers';
import { readChoice, readList, readText } from '../../values/text';
import { viewFor } from '../item';
import { filtersOf, limitOf, listFields } from '../listing';
import type { Operation } from '../operation';
import { accountOf } from '../targets';

const FILTERS: INodeProperties[] = [
	textField('External ID', 'externalId', 'ORD-1001'),
	textField(
		'Sale Number',
		'orderId',
		'1069',
		'The visible number of the sale in a connected sales channel',
	),
	{ ...originField, hint: undefined },
	serviceTypeField,
	{
		displayName: 'Status',
		name: 'status',
		type: 'options',
		options: choicesOf(STATUSES),
		default: 'new',
	},
	{
		displayName: 'Stages',
		name: 'stages',
		type: 'multiOptions',
		options: choicesOf(STAGES),
		default: [],
		description:
			"Zipnova's statuses in ten groups. A cancelled shipment keeps its price, so leave that stage out of a sum.",
	},
	textField(
		'Created From',
		'createdFrom',
		'2026-03-01',
		"The first day, in the workflow's time zone",
	),
	textField('Created To', 'createdTo', '2026-03-31', 'The last day, which counts whole'),
	{
		displayName: 'Idle for at Least (Days)',
		name: 'idleDays',
		type: 'number',
		typeOptions: { minValue: 0 },
		default: 3,
		description:
			'Only open shipments whose last tracking event is at least this old. 0.5 means 12 hours.',
	},
	{
		displayName: 'Last Event Within (Days)',
		name: 'recentDays',
		type: 'number',
		typeOptions: { minValue: 0 },
		default: 7,
		description:
			"Only shipments whose last tracking event is at most this old. It takes a request for each shipment, so use it with 'Stages' or 'Status'.",
	},
];

function readStages(value: unknown): Stage[] {
	const stages = Object.keys(STAGES) as Stage[];
	return readList(value, "'Stages'").flatMap((one) => readChoice(one, "'Stages'", stages) ?? []);
}

/** The day in the workflow's time zone that a date, or a time, falls on. */
function readDay(value: unknown, label: string, notation: Notation): Period | undefined {
	const timeZone = notation.timezone;
	const moment = readMoment(value, label, notation);
	const day = moment?.hasTimeOfDay
		? new Date(moment.time).toLocaleDateString('sv-SE', { timeZone })
		: moment?.day;
	const start = readMoment(day, label, notation);
	return start && { from: start.time, to: lastInstantOf(start, timeZone) };
}

function createdPeriod(filters: Json, notation: Notation): Period | undefined {
	const first = readDay(filters.createdFrom, "'Created From'", notation);
	const last = readDay(filters.createdTo, "'Created To'", notation);
	if (first && last && first.from > last.to) {
		throw new ExplainedError("'Created From' is after 'Created To'", 'Swap the two dates.');
	}
	return (first ?? last) && { from: first?.from ?? -Infinity, to: last?.to ?? Infinity };
}

function lastEventPeriod(idleDays?: number, recentDays?: number): Period | undefined {
	if (idleDays === undefined && recentDays === undefined) return undefined;
	const ago = (days: number) => Date.now() - days * DAY_MS;
	// With no idle time, an event counts even if Zipnova's clock is ahead of ours.
	return { from: ago(recentDays ?? Infinity), to: idleDays ? ago(idleDays) : Infinity };
}

export const getAll: Operation = {
	name: 'Get Many',
	value: 'getAll',
	action: 'Get many shipments',
	description: "List the account's shipments, by stage, date, idle time, origin or reference",
	fields: [
		...listFields,
		accountField,
		{
			...simplifyField,
			hint: "A list lacks the carrier and its tracking number. To get them, add the option 'Read in Full'.",
		},
		filtersField(FILTERS),
	],
	options: [
		dateOrderOption,
		{
			displayName: 'Read in Full',
			name: 'readInFull',
			type: 'boolean',
			default: true,
			description:
				'Whether to read each shipment too, for its carrier, tracking number, address and packages. It takes a request for each.',
		},
	],

	async run(item) {
		const { notation } = item;
		const filters = filtersOf(item, FILTERS);
		const stages = readStages(filters.stages);
		const idleDays = readAmount(filters.idleDays, "'Idle for at Least (Days)'", notation);
		const recentDays = readAmount(filters.recentDays, "'Last Event Within (Days)'", notation);
		const search = {
			stages,
			isOpenOnly: idleDays !== undefined,
			created: createdPeriod(filters, notation),
			lastEvent: lastEventPeriod(idleDays, recentDays),
			readsInFull: item.optionFlag('readInFull', "'Read in Full'"),
			query: {
				external_id: readText(filters.externalId, "'External ID'"),
				order_id: readText(filters.orderId, "'Sale Number'"),
				origin_id: chosenOrigin(filters.originId),
				service_type: readText(filters.serviceType, "'Service Type'"),
				status: readText(filters.status, "'Status'"),
				account_id: await accountOf(item),
			},
		};
		const view = viewFor(item, shipmentView);
		const found = await searchShipments(item.client, search, limitOf(item));
		return found.map(({ shipment, lastEventAt }) => ({
			...view(shipment),
			...(stages.length > 0 && { stage: stageOfShipment(shipment) }),
			...(search.lastEvent && { last_event_at: lastEventAt }),
		}));
	},
};

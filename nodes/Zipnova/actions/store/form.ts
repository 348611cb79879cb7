import type { INodeProperties } from 'n8n-workflow';

import { notice, shownWhen, switchField, textField } from '../../forms/fields';
import { readMoment } from '../../values/dates';
import { required } from '../../values/errors';
import {
	asJson,
	asNumber,
	asRows,
	asText,
	isJson,
	parseOrUndefined,
	readJson,
} from '../../values/json';
import { readWholeNumber } from '../../values/numbers';
import { readFlag, readText } from '../../values/text';
import type { Answers } from '../../sync/shop';
import { isDryRun } from '../booking/purchase';
import type { Item } from '../item';
import { create } from '../shipment/create';

const NOTICE = 'Despachamos tu pedido. Seguimiento:';
const MOST_ORDERS = 100_000;
const FROM_CREATE = [
	'overrides',
	'rateChoice',
	'serviceType',
	'logisticType',
	'carrierId',
	'accountId',
	'originId',
];

export const fields: INodeProperties[] = [
	notice(
		'balanceNotice',
		"Sync buys and cancels shipments, which spends the account's balance. It does not call the store: send each item's store_requests with an HTTP Request node, in their order. Start from the example workflow for your store.",
	),
	// Create's fields and options are shown by it.
	{ displayName: 'Input Source', name: 'inputSource', type: 'hidden', default: 'storeOrder' },
	{
		displayName: 'Store Order',
		name: 'storeOrder',
		type: 'json',
		required: true,
		default: '={{ $json }}',
		description: 'A Shopify, WooCommerce or Tiendanube order as the store has it now, paid or not',
	},
	{
		displayName: 'Ship From',
		name: 'shipFrom',
		type: 'dateTime',
		default: '',
		description:
			'An order that was paid before this date is never bought. Only a dry run may leave it empty.',
	},
	...create.fields.filter(({ name }) => FROM_CREATE.includes(name)),
	switchField(
		'Read From Store',
		'readFromStore',
		"Whether to ask for what the store's list lacks, such as weights. When it needs some, the node outputs only the paths to read, as store_read. Run it again with the same orders and with 'Store Answers'.",
	),
	...shownWhen({ readFromStore: [true] }, [
		{
			displayName: 'Store Answers',
			name: 'storeAnswers',
			type: 'json',
			default: '[]',
			description:
				'A list of {path, status, body}, one for each store_read. Empty until they are read.',
		},
	]),
];

export const options: INodeProperties[] = [
	...create.options.filter(({ name }) => name !== 'allowDuplicate'),
	{
		...switchField(
			'Cancel Shipments',
			'cancelShipments',
			"Whether to cancel a cancelled or refunded order's shipment that has not left. If not, a person is told.",
		),
		default: true,
	},
	{
		...textField(
			'Message to Buyer',
			'buyerMessage',
			NOTICE,
			"The words before the tracking link in WooCommerce's note",
		),
		default: NOTICE,
	},
	{
		displayName: 'Orders per Run',
		name: 'ordersPerRun',
		type: 'number',
		typeOptions: { minValue: 1 },
		default: 200,
		description:
			'The most orders that one run works on, so that it ends in time. The others wait for the next.',
	},
];

export interface Settings {
	isDryRun: boolean;
	shipFrom?: number;
	mayCancel: boolean;
	notice: string;
}

export function settingsOf(item: Item): Settings {
	const label = "'Ship From'";
	const shipFrom = readMoment(item.parameter('shipFrom'), label, item.notation)?.time;
	const advice = 'Nothing was bought. Set it to the first day whose paid orders are to be shipped.';
	// An expression that gives nothing must not switch the cancelling back on.
	const isAdded = 'cancelShipments' in asJson(item.node.parameters.options);
	return {
		isDryRun: isDryRun(item),
		shipFrom: isDryRun(item) ? shipFrom : required(shipFrom, label, advice),
		mayCancel: readFlag(item.options.cancelShipments, "'Cancel Shipments'") ?? !isAdded,
		notice: readText(item.options.buyerMessage, "'Message to Buyer'") ?? NOTICE,
	};
}

/** What holds for the whole run, and is read from one item. */
export interface RunSettings {
	limit: number;
	/** Undefined unless the workflow reads from the store. */
	answers?: Answers;
	isAnswered: boolean;
}

export function runSettingsOf(item: Item): RunSettings {
	const { options, notation } = item;
	const limit =
		readWholeNumber(options.ordersPerRun, "'Orders per Run'", notation, [1, MOST_ORDERS]) ??
		Infinity;
	if (!item.flag('readFromStore', "'Read From Store'")) return { limit, isAnswered: false };

	const given = asRows(readJson(item.parameter('storeAnswers'), "'Store Answers'"));
	const answers = new Map<string, unknown>();
	for (const { path, status, body } of given) {
		// n8n's Set node has no type for a value that is now a list and now an object.
		const value = typeof body === 'string' ? parseOrUndefined(body) : body;
		// A host's own page can come with a 200 too.
		const isRecord = asNumber(status) === 200 && (isJson(value) || Array.isArray(value));
		if (isRecord || asNumber(status) === 404) answers.set(asText(path), isRecord ? value : null);
	}
	return { limit, answers, isAnswered: given.length > 0 };
}

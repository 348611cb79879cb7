import type { INodeProperties } from 'n8n-workflow';

import { accountField, resolveAccount } from '../../records/accounts';
import { idMode, listMode, locatorField, readLocator, textMode } from '../../records/locator';
import { resolveOrigin } from '../../records/origins';
import { idByExternalId } from '../../records/shipments';
import { required } from '../../values/errors';
import type { Json } from '../../values/json';
import { MAX, readId } from '../../values/limits';
import { readText } from '../../values/text';
import type { Item } from '../item';
import { textField } from './fields';

// Which account, origin and shipment an item is about.

const shipmentField = locatorField(
	'Shipment',
	'shipmentId',
	[listMode('searchShipments'), idMode('700101'), textMode('Ext. ID', 'externalId', 'ORD-1001')],
	{
		required: true,
		description: "Zipnova's numeric ID or your own external ID, not the carrier's tracking number",
		typeOptions: { loadOptionsDependsOn: ['accountId.value'] },
	},
);

/** The shipment, the operation's own fields, and the account that the shipment is sought in. */
export const aboutShipment = (...fields: INodeProperties[]): INodeProperties[] => [
	shipmentField,
	...fields,
	accountField,
];

const DEFAULT_SOURCE = 'n8n';

export const sourceOption: INodeProperties = {
	...textField('Source', 'source', 'my-store', "Names the integration, for the account's rules"),
	default: DEFAULT_SOURCE,
};

export const sourceOf = (item: Item): string =>
	readText(item.options.source, "'Source'", MAX.source) ?? DEFAULT_SOURCE;

export async function accountOf(item: Item): Promise<number> {
	return await resolveAccount(item.client, item.parameter('accountId'));
}

export interface Sender {
	account_id: number;
	origin_id: number;
	source: string;
}

/** Who ships and from where. What a raw body already says is kept. */
export async function senderOf(item: Item, body: Json = {}): Promise<Sender> {
	const source = readText(body.source, "'source' in 'Body'") ?? sourceOf(item);
	const account = readId(body.account_id, "'account_id' in 'Body'") ?? (await accountOf(item));
	const givenOrigin = body.origin_id ?? item.parameter('originId');
	const origin = await resolveOrigin(item.client, account, givenOrigin);
	return { account_id: account, origin_id: origin, source };
}

export async function shipmentIdOf(item: Item): Promise<number> {
	const label = "'Shipment'";
	const { mode, value } = readLocator(item.parameter('shipmentId'));
	if (mode !== 'externalId') return required(readId(value, label), label);
	const externalId = required(readText(value, label), label);
	return await idByExternalId(item.client, await accountOf(item), externalId);
}

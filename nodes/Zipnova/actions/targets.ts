import { DEFAULT_SOURCE } from '../forms/saleOptions';
import { resolveAccount } from '../records/accounts';
import { readLocator } from '../records/locator';
import { resolveOrigin } from '../records/origins';
import { idByExternalId } from '../records/shipments';
import { required } from '../values/errors';
import type { Json } from '../values/json';
import { MAX, readId } from '../values/limits';
import { readText } from '../values/text';
import type { Item } from './item';

// Which account, origin and shipment an item is about.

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

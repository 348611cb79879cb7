import { DEFAULT_SOURCE } from '../forms/saleOptions';
import { resolveAccount } from '../records/accounts';
import { readLocator } from '../records/locator';
import { chosenOrigin, originForQuote, usualOrigin } from '../records/origins';
import { SaleShipments } from '../records/saleShipments';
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
	origin_id?: number | string;
	source: string;
}

// Zipnova's word for the account's default origin.
const AUTO_ORIGIN = 'auto';

/** Who ships and from where. What a raw body already says is kept. */
export async function senderOf(
	item: Item,
	body: Json = {},
	findOrigin: typeof originForQuote = usualOrigin,
): Promise<Sender> {
	const source = readText(body.source, "'source' in 'Body'") ?? sourceOf(item);
	const account = readId(body.account_id, "'account_id' in 'Body'") ?? (await accountOf(item));
	const origin =
		(body.origin_id === AUTO_ORIGIN
			? AUTO_ORIGIN
			: readId(body.origin_id, "'origin_id' in 'Body'")) ??
		chosenOrigin(item.parameter('originId')) ??
		(await findOrigin(item.client, account));
	return { account_id: account, origin_id: origin, source };
}

/** The quote that precedes a purchase. Leaving the origin out is how a quote asks for the default. */
export function quoteFrom(sender: Sender): { path: string; sender: Json } {
	const origin = sender.origin_id === AUTO_ORIGIN ? undefined : sender.origin_id;
	return { path: '/shipments/quote', sender: { ...sender, origin_id: origin } };
}

export async function shipmentIdOf(item: Item): Promise<number> {
	const label = "'Shipment'";
	const { mode, value } = readLocator(item.parameter('shipmentId'));
	if (mode !== 'externalId') return required(readId(value, label), label);
	const externalId = required(readText(value, label), label);
	return await new SaleShipments(item.client, await accountOf(item), externalId).currentId();
}

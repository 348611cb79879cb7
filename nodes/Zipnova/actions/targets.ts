import { DEFAULT_SOURCE } from '../forms/saleOptions';
import { chosenAccount, resolveAccount } from '../records/accounts';
import { readLocator } from '../records/locator';
import { chosenOrigin, originForQuote, usualOrigin } from '../records/origins';
import { SaleShipments } from '../records/saleShipments';
import { getShipment } from '../records/shipments';
import { errorCodeOf, ExplainedError, required } from '../values/errors';
import { asNumber, type Json } from '../values/json';
import { MAX, readId } from '../values/limits';
import { isBlank, readText } from '../values/text';
import { gaveNothing } from './booking/emptySettings';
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

/** A dry run's item names a shipment only if the sale had one before. */
function refuseRehearsal({ context, index }: Item): void {
	const { json } = context.getInputData()[index];
	if (json.dry_run !== true || json.id) return;
	throw new ExplainedError(
		'This item was only rehearsed, so it has no shipment',
		"Switch off the option 'Dry Run' in the node that creates it, and run the workflow again.",
		'missing_value',
	);
}

export async function shipmentIdOf(item: Item): Promise<number> {
	const label = "'Shipment'";
	const { mode, value } = readLocator(item.parameter('shipmentId'));
	if (isBlank(value)) refuseRehearsal(item);
	if (mode !== 'externalId') return required(readId(value, label), label);
	const externalId = required(readText(value, label), label);
	const shipments = new SaleShipments(item.client, await accountOf(item), externalId);
	return await shipments.currentId().catch((error: unknown) => {
		if (errorCodeOf(error) === 'not_found') refuseRehearsal(item);
		throw error;
	});
}

/** The account that a change must belong to, if the item names one. */
export function requiredOwner(item: Item): number | undefined {
	if (item.node.typeVersion >= 1.2 && gaveNothing(item, 'accountId')) {
		throw new ExplainedError(
			"'Account' is an expression that gave nothing, so the ID could be any account's",
			"Nothing was changed. Check the expression, or clear 'Account' to allow every account.",
			'missing_value',
		);
	}
	return chosenAccount(item.parameter('accountId'));
}

/** One credential can reach several sellers' records, so an ID alone does not say whose it is. */
export function checkOwners(item: Item, what: string, owners: unknown[]): void {
	const chosen = requiredOwner(item);
	const known = owners.flatMap((owner) => asNumber(owner) ?? []);
	if (chosen === undefined || !known.length || known.includes(chosen)) return;
	throw new ExplainedError(
		`${what} belongs to account ${known.join(', ')}, but 'Account' is ${chosen}`,
		"Nothing was changed. Check the ID and 'Account'.",
		'not_found',
	);
}

export function checkAccount(item: Item, shipment: Json): void {
	checkOwners(item, `Shipment ${String(shipment.id)}`, [shipment.account_id]);
}

/** As `shipmentIdOf`, for a change. It costs a read only when an ID comes with 'Account'. */
export async function shipmentToChange(item: Item): Promise<number> {
	const id = await shipmentIdOf(item);
	const isById = readLocator(item.parameter('shipmentId')).mode !== 'externalId';
	if (isById && requiredOwner(item)) {
		checkAccount(item, await getShipment(item.client, id));
	}
	return id;
}

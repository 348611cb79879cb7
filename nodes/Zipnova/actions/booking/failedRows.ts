import { chosenAccount } from '../../records/accounts';
import { Sale } from '../../shipping/sale';
import { asJson, asNumber, firstFilled, readJson } from '../../values/json';
import { readFlag, readText } from '../../values/text';
import { Item } from '../item';
import { readInput } from './input';

/** These items have failed already, so any of their values may be unreadable. */
function ifReadable<T>(read: () => T): T | undefined {
	try {
		return read();
	} catch {
		return undefined;
	}
}

const bodyOf = (item: Item) => asJson(ifReadable(() => readJson(item.parameter('body'), '')));

/** For an item that failed before its sale was read, as on an option: reads only what names it. */
function externalIdOf(item: Item): string | undefined {
	if (item.parameter('inputSource') !== 'storeOrder') {
		return readText(firstFilled(item.parameter('externalId'), bodyOf(item).external_id), '');
	}
	const bare = new Item(item.context, item.node, item.client, item.index);
	Object.assign(bare.given, item.given, {
		options: { externalIdPrefix: item.parameter('options.externalIdPrefix') },
		overrides: { externalId: item.parameter('overrides.externalId') },
	});
	const sale = readInput(bare, 'shipment');
	return sale instanceof Sale ? sale.externalId : undefined;
}

/** The items of a batch that have failed, by the sale that each was about. */
export class FailedRows {
	private readonly first = new Map<string, number>();

	add(item: Item): void {
		const externalId = item.externalId ?? ifReadable(() => externalIdOf(item));
		const isSecond = ifReadable(() => readFlag(item.parameter('options.allowDuplicate'), ''));
		if (!externalId || isSecond) return;
		const account =
			asNumber(bodyOf(item).account_id) ??
			ifReadable(() => chosenAccount(item.parameter('accountId')));
		const key = keyOf(item, externalId, account);
		if (!this.first.has(key)) this.first.set(key, item.index);
	}

	/** The index of one that was about this sale. One that names no account may be any account's. */
	find(item: Item, externalId: string, account: unknown): number | undefined {
		return (
			this.first.get(keyOf(item, externalId, account)) ?? this.first.get(keyOf(item, externalId))
		);
	}
}

function keyOf({ client }: Item, externalId: string, account?: unknown): string {
	return JSON.stringify([client.identity, externalId, account]);
}

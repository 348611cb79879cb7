import { townDoubts } from '../../shipping/doubts';
import { costWarnings, summaryOf } from '../../shipping/rates';
import { messageOf } from '../../values/errors';
import { asJson, type Json, withoutBlanks } from '../../values/json';
import type { Item } from '../item';
import { check, holdsFor } from './checks';
import type { OnceGuard } from './guard/onceGuard';
import { repeatWarnings, type SaleRequest } from './guard/outcome';
import type { ShipmentGuard } from './guard/shipmentGuard';
import { saleTurns } from './guard/turns';
import { createdItem, type Description, rehearsedItem } from './output';
import { requestQuote } from './quotes';
import { type Booking, bookingFrom, needsQuote, type RatePlan } from './rate';
import { explainRefusal } from './refusals';

/** An item that has been read and checked, and has spent nothing yet. */
export interface Purchase extends Description {
	guard: ShipmentGuard | OnceGuard;
	rate: RatePlan;
	/** Where its quote goes, and what that says besides the goods and the destination. */
	quote: { path: string; sender: Json };
	/** The body to send, given the fields that name its rate. */
	request(rate: Json): Json;
}

export const isDryRun = (item: Item): boolean => item.optionFlag('dryRun', "'Dry Run'");

/** The dry runs of one batch so far, so that a repeat shows as it would in the real run. */
export type Rehearsed = Map<string, SaleRequest | undefined>;

async function quoteFor(
	item: Item,
	{ rate, quote, warnings }: Purchase,
): Promise<Json | undefined> {
	let body: Json;
	try {
		body = rate.quoteBody();
	} catch (error) {
		// The real run would not need it either: a pickup point, say, is booked without its town.
		warnings.push(`The cost is not known, since a quote needs more: ${messageOf(error)}`);
		return undefined;
	}
	return await requestQuote(item, quote.path, withoutBlanks({ ...quote.sender, ...body }));
}

async function book(item: Item, purchase: Purchase): Promise<Booking & { resolved: Json }> {
	const { rate, address = {}, warnings } = purchase;
	const prices = needsQuote(rate) || isDryRun(item);
	const checksTown = Boolean(address.city) && holdsFor(item).includes('other_town');
	const quote = prices || checksTown ? await quoteFor(item, purchase) : undefined;

	const resolved = asJson(quote?.destination);
	warnings.push(...check(item, townDoubts(address, resolved, item.client.country)));
	const booking = bookingFrom(rate, prices ? quote : undefined);
	warnings.push(...costWarnings(booking.offered));
	return { ...booking, resolved };
}

/** A dry run takes every step of the real one but the last. */
export async function carryOut(
	item: Item,
	purchase: Purchase,
	rehearsed: Rehearsed,
): Promise<Json> {
	const { guard, sale, warnings } = purchase;
	const dryRun = isDryRun(item);
	return await saleTurns.take(guard.saleKey, item.client.halt, async () => {
		const { outcome, doubts = [] } = await guard.find();
		if (outcome) {
			const existing = createdItem(item, purchase, outcome);
			return dryRun ? rehearsedItem(purchase, { existing }) : existing;
		}
		if (dryRun && rehearsed.has(guard.ledger.key)) {
			const first = rehearsed.get(guard.ledger.key);
			if (sale && first)
				warnings.push(...repeatWarnings(sale, first.particulars, 'an earlier item'));
			return rehearsedItem(purchase, { existing: {} });
		}

		warnings.push(...check(item, doubts));
		const booking = await book(item, purchase);
		const request = purchase.request(booking.fields);
		if (dryRun) {
			rehearsed.set(guard.ledger.key, sale);
			return rehearsedItem(purchase, { ...booking, request });
		}
		const sent = await guard
			.send(request, booking.chosen && summaryOf(booking.chosen))
			.catch((error: unknown) => explainRefusal(error, request));
		return createdItem(item, purchase, sent);
	});
}

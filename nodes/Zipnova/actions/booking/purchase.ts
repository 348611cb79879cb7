import { townDoubts } from '../../shipping/doubts';
import { ruleWarnings } from '../../shipping/rateChoice';
import { costWarnings, summaryOf } from '../../shipping/rates';
import { ApiError } from '../../transport/errors';
import { messageOf, required } from '../../values/errors';
import { asJson, type Json, withoutBlanks } from '../../values/json';
import { readFlag } from '../../values/text';
import type { Item } from '../item';
import { check, holdsFor } from './checks';
import type { OnceGuard } from './guard/onceGuard';
import { compareRepeat, type SaleRequest } from './guard/outcome';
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

export function isDryRun({ node, options }: Item): boolean {
	const label = "'Dry Run'";
	// An expression that gives nothing must not turn a rehearsal into a purchase.
	const isAdded = 'dryRun' in asJson(node.parameters.options);
	return (
		isAdded &&
		required(readFlag(options.dryRun, label), label, 'Make its expression give true or false.')
	);
}

/** The dry runs of one batch so far, so that a repeat shows as it would in the real run. */
export type Rehearsed = Map<string, SaleRequest | undefined>;

type Settled = Booking & { resolved: Json };

async function quoteAndBook(item: Item, purchase: Purchase, prices: boolean): Promise<Settled> {
	const { rate, quote, address = {}, warnings } = purchase;
	const body = withoutBlanks({ ...quote.sender, ...rate.quoteBody() });
	const answer = await requestQuote(item, quote.path, body);

	const resolved = asJson(answer.destination);
	warnings.push(...check(item, townDoubts(address, resolved, item.client.country)));
	const booking = bookingFrom(rate, prices ? answer : undefined);
	warnings.push(...ruleWarnings(rate.limits, answer), ...costWarnings(booking.offered));
	return { ...booking, resolved };
}

async function book(item: Item, purchase: Purchase): Promise<Settled> {
	const { rate, address = {}, warnings } = purchase;
	if (needsQuote(rate)) return await quoteAndBook(item, purchase, true);

	const unquoted = { ...bookingFrom(rate), resolved: {} };
	const checksTown = Boolean(address.city) && holdsFor(item).includes('other_town');
	if (!isDryRun(item) && !checksTown) return unquoted;
	return await quoteAndBook(item, purchase, isDryRun(item)).catch((error: unknown) => {
		// A pickup point is booked without its town, which only the quote needs to be right.
		if (!address.point_id || (error instanceof ApiError && error.code !== 'no_rate')) throw error;
		warnings.push(
			`The cost is not known, as a quote needs the pickup point's town: ${messageOf(error)}`,
		);
		return unquoted;
	});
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
			const comparison = sale && first && compareRepeat(sale, first.particulars, 'an earlier item');
			warnings.push(...(comparison?.warnings ?? []));
			return rehearsedItem(purchase, { existing: { differences: comparison?.differences ?? [] } });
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

import { describeDifferences } from '../../shipping/particulars';
import { errorCodeOf } from '../../values/errors';
import type { Finding } from '../../values/findings';
import { Breaks } from '../breaks';
import type { Item } from '../item';
import type { Run } from '../run';
import { FailedRows } from './failedRows';
import type { SaleRequest } from './guard/outcome';
import type { Purchase } from './purchase';

interface Member extends SaleRequest {
	index: number;
	/** The rate that the item names, where it names one. */
	rate?: string;
}

type Clash = [difference: string, advice: string];

const ONE_ITEM =
	"Put all of an order's goods in one item, as Order Sheet > Read does, or give each sale its own external ID.";

function clashOf(one: Member, other: Member): Clash | undefined {
	if (one === other) return undefined;
	const differences = describeDifferences(one.particulars, other.particulars);
	if (differences) return [`has ${differences}`, ONE_ITEM];
	if (one.rate === other.rate) return undefined;
	return ['names another rate', "Pass on one of a Quote's rates, not all of them."];
}

function doubtOf(
	{ index, externalId }: Member,
	other: number,
	[difference, advice]: Clash,
): Finding {
	return {
		code: 'conflicting_rows',
		evidence: `Items ${Math.min(index, other)} and ${Math.max(index, other)} share the external ID "${externalId}", so only one of them can ship, but item ${other} ${difference}`,
		advice,
	};
}

function memberOf({ index, node }: Item, { sale, rate }: Purchase): Member | undefined {
	// Older versions book the first of several rates.
	const isNamed = node.typeVersion >= 1.2 && typeof rate.wanted !== 'string';
	return sale && { ...sale, index, rate: isNamed ? JSON.stringify(rate.wanted) : undefined };
}

/** Gives the doubt of each item whose sale other items of the batch describe differently. */
export async function conflictsIn(
	run: Run,
	purchases: Purchase[],
): Promise<(item: Item) => Finding[]> {
	const breaks = new Breaks();
	const pending = run.pending();
	const failedRows = new FailedRows();
	for (const item of pending.length ? run.failed() : []) {
		while (breaks.isDue) await breaks.take();
		failedRows.add(item);
	}

	// Each sale's first item, and the first that differs from it: every other differs from one of them.
	const models = new Map<string, Member[]>();
	const members: Array<Member | undefined> = [];
	for (const item of pending) {
		while (breaks.isDue) await breaks.take();
		const member = (members[item.index] = memberOf(item, purchases[item.index]));
		if (!member) continue;
		// A deliberate second shipment has a key of its own.
		const { key } = purchases[item.index].guard.ledger;
		const [first, odd] = models.get(key) ?? [];
		if (!first) models.set(key, [member]);
		else if (!odd && clashOf(member, first)) models.set(key, [first, member]);
	}

	return (item) => {
		const member = members[item.index];
		if (!member) return [];
		const { guard, quote } = purchases[item.index];
		for (const model of models.get(guard.ledger.key) ?? []) {
			const clash = clashOf(member, model);
			if (clash) return [doubtOf(member, model.index, clash)];
		}
		// Shipping the rest of an order would leave a row that has failed behind for good.
		const failed = failedRows.find(item, member.externalId, quote.sender.account_id);
		if (failed === undefined || item.optionFlag('allowDuplicate', '')) return [];
		const difference = `could not be sent as it is (${errorCodeOf(run.failures.get(failed))})`;
		return [doubtOf(member, failed, [difference, `Correct or remove item ${failed}.`])];
	};
}

import { describeDifferences } from '../../shipping/particulars';
import type { Finding } from '../../values/findings';
import type { SaleRequest } from './guard/outcome';

export interface Member extends SaleRequest {
	index: number;
	/** The same for items that the guard takes as one sale. */
	key: string;
	/** An item of the same order that has failed. Shipping the rest would leave it behind for good. */
	failedRow?: number;
}

function doubtOf({ index, externalId }: Member, other: number, difference: string): Finding {
	return {
		code: 'conflicting_rows',
		evidence: `Items ${Math.min(index, other)} and ${Math.max(index, other)} share the external ID "${externalId}", so only one of them can ship, but item ${other} ${difference}`,
		advice:
			"Put all of an order's goods in one item, as Order Sheet > Read does, or give each sale its own external ID.",
	};
}

/** The doubt of each item whose sale other items describe differently. */
export function findConflicts(members: Member[]): Map<number, Finding> {
	const differences = (one: Member, other: Member) =>
		one === other ? '' : describeDifferences(one.particulars, other.particulars);
	const first = new Map<string, Member>();
	const odd = new Map<string, Member>();
	for (const member of members) {
		const model = first.get(member.key) ?? member;
		first.set(member.key, model);
		if (!odd.has(member.key) && differences(member, model)) odd.set(member.key, member);
	}

	const doubts = new Map<number, Finding>();
	for (const member of members) {
		const failed = member.failedRow;
		const other = [first, odd]
			.map((models) => models.get(member.key))
			.find((model) => model && differences(member, model));
		if (other) {
			const difference = `has ${differences(member, other)}`;
			doubts.set(member.index, doubtOf(member, other.index, difference));
		} else if (failed !== undefined) {
			doubts.set(member.index, doubtOf(member, failed, 'could not be sent as it is'));
		}
	}
	return doubts;
}

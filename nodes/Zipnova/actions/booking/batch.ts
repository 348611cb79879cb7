import { readLocator } from '../../records/locator';
import { ExplainedError } from '../../values/errors';
import type { Finding } from '../../values/findings';
import { asJson, asText, firstFilled, readJson } from '../../values/json';
import { readText } from '../../values/text';
import type { Item } from '../item';
import type { Run } from '../run';
import { check, holdsFor } from './checks';
import { findConflicts } from './conflicts';
import { type Claim, Claims } from './guard/claims';
import { OnceGuard } from './guard/onceGuard';
import { carryOut, isDryRun, type Purchase, type Rehearsed } from './purchase';

/** Finds a failed row of an item's order by what the rows say, since a failed one has no purchase. */
function failedRowFinder(run: Run): (item: Item) => number | undefined {
	const orderOf = (item: Item) => {
		try {
			const body = asJson(readJson(item.parameter('body'), "'Body'"));
			const id = readText(firstFilled(item.parameter('externalId'), body.external_id), '');
			const account = firstFilled(body.account_id, readLocator(item.parameter('accountId')).value);
			const isSecond = item.optionFlag('allowDuplicate', '');
			return id && !isSecond ? `${item.client.identity} ${asText(account)} ${id}` : undefined;
		} catch {
			return undefined;
		}
	};
	const failed = new Map(run.failed().map((item) => [orderOf(item), item.index]));
	failed.delete(undefined);
	return (item) => (failed.size ? failed.get(orderOf(item)) : undefined);
}

function conflictsIn(run: Run, purchases: Purchase[]): Map<number, Finding> {
	const failedRowOf = failedRowFinder(run);
	const members = run.pending().flatMap((item) => {
		const { sale, guard } = purchases[item.index];
		// A deliberate second shipment has a key of its own.
		return sale
			? { ...sale, index: item.index, key: guard.ledger.key, failedRow: failedRowOf(item) }
			: [];
	});
	return findConflicts(members);
}

function claimWarnings(item: Item, what: string, claim: Claim): string[] {
	if (claim === 'new') return [];
	if (claim === 'seen') {
		const evidence = `An earlier execution of this workflow already sent ${what}`;
		const advice =
			"The node remembers only that, so check that this is a repeat. If Zipnova's panel lacks it, run this item alone: the others would be sent again too.";
		return check(item, [{ code: 'already_sent', evidence, advice }]);
	}
	const unchecked = `Could not check whether an earlier execution sent ${what}`;
	if (claim === 'no store') return [`${unchecked}: this n8n has no store for it`];
	if (!holdsFor(item).includes('already_sent')) return [`${unchecked}: ${claim.failure}`];
	throw new ExplainedError(
		`${unchecked}, so nothing was sent: ${claim.failure}`,
		"Check that the workflow is saved and that n8n's database works, then run the item again.",
		'memory_unavailable',
	);
}

/** Runs `buy` while holding the claims of what Zipnova cannot look up. */
async function withClaims(
	run: Run,
	purchases: Purchase[],
	buy: () => Promise<void>,
): Promise<void> {
	const guards = new Map<Item, OnceGuard>();
	for (const item of run.pending()) {
		const { guard } = purchases[item.index];
		if (guard instanceof OnceGuard && !guard.ledger.entry) guards.set(item, guard);
	}
	const keysOf = (isWanted: (item: Item, guard: OnceGuard) => unknown) =>
		[...guards].filter((pair) => isWanted(...pair)).map(([, { ledger }]) => ledger.key);

	const claims = new Claims(run.context);
	const claimOf = await claims.take(
		keysOf((item) => !isDryRun(item)),
		keysOf(isDryRun),
	);
	await run.forEach((item) => {
		const guard = guards.get(item);
		if (!guard) return;
		const claim = claimOf(guard.ledger.key);
		purchases[item.index].warnings.push(...claimWarnings(item, guard.request.what, claim));
	});
	await buy();

	// A request whose answer was lost is in the ledger too, and so stays claimed.
	const stuck = await claims.release(keysOf((_, { ledger }) => ledger.entry));
	for (const [{ index }, { ledger, request }] of guards) {
		if (!stuck.has(ledger.key)) continue;
		run.advice.set(
			index,
			`n8n's database still counts ${request.what} as sent. To send it, run this item alone, with 'Already Sent' unticked in the option 'Hold For'.`,
		);
	}
}

/** Reads and checks every item before the first purchase. No step throws: a failure is an item's. */
export async function buyAll(run: Run, prepare: (item: Item) => Promise<Purchase>): Promise<void> {
	const purchases: Purchase[] = [];
	await run.forEach(async (item) => {
		// Read here, so that a value that is not understood stops the item before anything is claimed.
		isDryRun(item);
		purchases[item.index] = await prepare(item);
	});

	const conflicts = conflictsIn(run, purchases);
	await run.forEach((item) => {
		const doubt = conflicts.get(item.index);
		if (doubt) purchases[item.index].warnings.push(...check(item, [doubt]));
	});

	const rehearsed: Rehearsed = new Map();
	await withClaims(run, purchases, async () => {
		await run.forEach(async (item) => {
			run.results[item.index] = await carryOut(item, purchases[item.index], rehearsed);
		});
	});
}

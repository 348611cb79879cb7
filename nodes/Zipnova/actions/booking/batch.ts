import { ExplainedError } from '../../values/errors';
import type { Item } from '../item';
import type { Run } from '../run';
import { check, holdsFor } from './checks';
import { conflictsIn } from './conflicts';
import { emptySettings } from './emptySettings';
import { type Claim, Claims } from './guard/claims';
import { OnceGuard } from './guard/onceGuard';
import { carryOut, isDryRun, type Purchase, type Rehearsed } from './purchase';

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
		const purchase = await prepare(item);
		// Read here, so that a value that is not understood stops the item before anything is claimed.
		isDryRun(item);
		purchase.warnings.push(...check(item, emptySettings(item)));
		purchases[item.index] = purchase;
	});

	const conflictsOf = await conflictsIn(run, purchases);
	await run.forEach((item) => {
		purchases[item.index].warnings.push(...check(item, conflictsOf(item)));
	});

	const rehearsed: Rehearsed = new Map();
	await withClaims(run, purchases, async () => {
		await run.forEach(async (item) => {
			run.results[item.index] = await carryOut(item, purchases[item.index], rehearsed);
		});
	});
}

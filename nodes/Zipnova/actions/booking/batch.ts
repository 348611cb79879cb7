import type { Doubt } from '../../shipping/holds';
import { ApiError } from '../../transport/errors';
import { errorCodeOf, ExplainedError } from '../../values/errors';
import { asText } from '../../values/json';
import { tidy } from '../../values/text';
import type { Item } from '../item';
import type { Run } from '../run';
import { check, holdsFor } from './checks';
import { findConflicts } from './conflicts';
import { type Claim, Claims } from './guard/claims';
import { OnceGuard } from './guard/onceGuard';
import { carryOut, isDryRun, type Purchase, type Rehearsed } from './purchase';

/** The external IDs of the rows that failed for what they say. */
function unreadRows(run: Run): Map<string, number> {
	const rows = [...run.failures].flatMap(([index, error]): Array<[string, number]> => {
		if (error instanceof ApiError || errorCodeOf(error) === 'credential') return [];
		try {
			return [[tidy(asText(run.context.getNodeParameter('externalId', index, ''))), index]];
		} catch {
			return [];
		}
	});
	return new Map(rows);
}

function conflictsIn(run: Run, purchases: Purchase[]): Map<number, Doubt> {
	const members = run.pending().flatMap(({ index }) => {
		const { sale, guard } = purchases[index];
		// A deliberate second shipment has a key of its own.
		return sale ? { ...sale, index, key: guard.ledger.key } : [];
	});
	return findConflicts(members, unreadRows(run));
}

function claimWarnings(item: Item, what: string, claim: Claim): string[] {
	if (claim === 'new') return [];
	if (claim === 'seen') {
		const message = `An earlier execution of this workflow already sent ${what}`;
		const advice =
			"If it is a repeat, drop it. If that execution did not finish, look in Zipnova's panel.";
		return check(item, [{ code: 'already_sent', message, advice }]);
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
			`n8n's database still counts ${request.what} as sent. To send it, untick 'Already Sent' in the option 'Hold For'.`,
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

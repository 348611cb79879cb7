import type { Credential } from './credential';
import { faultIn } from './errors';
import { exchange } from './http';
import { isReplaced, joinRefresh, type RefreshResult, SharedByToken } from './refresh';
import { isSpent } from './refreshFaults';
import type { Context } from './types';

// The renewal of a token that Zipnova has turned away.

/** `needless`: the token works, and only one route turned it away. */
export type RenewalResult = RefreshResult | 'needless';

// Where n8n has no lock, nothing shows that another worker is in the middle of a refresh.
const UNSEEN_WORKER_GRACE_MS = 5000;

/** A refusal for lack of a scope also shows that the token itself was taken. */
async function worksElsewhere(context: Context, credential: Credential, timeoutMs: number) {
	return await exchange(context, credential, { path: '/accounts' }, timeoutMs).then(
		(answer) => {
			const fault = faultIn(answer, String);
			return !fault || (fault.status === 403 && fault.kind === 'refused');
		},
		() => false,
	);
}

async function renew(
	context: Context,
	rejected: Credential,
	timeoutMs: number,
	delayMs: number,
): Promise<RenewalResult> {
	if (await isReplaced(context, rejected, delayMs)) return 'replaced';
	// Half the time, so that a look that hangs leaves some for the refresh.
	if (await worksElsewhere(context, rejected, timeoutMs / 2)) return 'needless';

	const result = await joinRefresh(context, rejected);
	if (result === 'replaced' || !isSpent(result)) return result;
	const grace = Math.min(UNSEEN_WORKER_GRACE_MS, timeoutMs / 8);
	return (await isReplaced(context, rejected, grace)) ? 'replaced' : result;
}

export const renewals = new SharedByToken<RenewalResult>();

/** The delay is part of what is shared, so that other executions back off as well. */
export async function joinRenewal(
	context: Context,
	rejected: Credential,
	timeoutMs: number,
	delayMs: number,
): Promise<RenewalResult> {
	return await renewals.join(
		rejected,
		async () => await renew(context, rejected, timeoutMs, delayMs),
	);
}

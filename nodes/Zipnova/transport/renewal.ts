import { sleep } from 'n8n-workflow';

import { asJson } from '../values/json';
import { type Credential, readCredential } from './credential';
import { faultIn } from './errors';
import { exchange, refreshToken } from './http';
import { codeOf } from './networkFaults';
import type { Context } from './types';

/**
 * - `replaced`: the stored credential has a new token.
 * - `needless`: the token works, and only one route turned it away.
 * - `declined`: asking again will not help. `interrupted`: it may.
 */
export type RenewalResult = 'replaced' | 'needless' | 'declined' | 'interrupted';

// Another worker may have used the refresh token a moment ago, and be about to store the new pair.
const OTHER_WORKER_GRACE_MS = 500;

/** An OAuth2 refusal has the code EAUTH or, once n8n has reworded it, none. */
function isRefusal(thrown: unknown): boolean {
	return (
		['', 'EAUTH'].includes(codeOf(thrown)) ||
		[400, 401, 403].includes(Number(asJson(thrown).status))
	);
}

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
): Promise<RenewalResult> {
	const isReplaced = async () =>
		(await readCredential(context, rejected.itemIndex)).accessToken !== rejected.accessToken;
	try {
		if (await isReplaced()) return 'replaced';
		// Half the time, so that a look that hangs leaves some for the refresh.
		if (await worksElsewhere(context, rejected, timeoutMs / 2)) return 'needless';
		if (!(await isReplaced())) await refreshToken(context, rejected);
		return 'replaced';
	} catch (thrown) {
		await sleep(OTHER_WORKER_GRACE_MS);
		if (await isReplaced().catch(() => false)) return 'replaced';
		return isRefusal(thrown) ? 'declined' : 'interrupted';
	}
}

/**
 * Refresh tokens rotate and older hosts have no lock, so all executions of a process share one
 * renewal. It goes on when they stop waiting, so that a late token is still stored. It belongs to
 * the token, so a credential that is reconnected does not wait for it.
 */
export const renewals = new Map<string, Promise<RenewalResult>>();

const keyOf = ({ id, accessToken }: Credential) => `${id} ${accessToken}`;

export const renewalUnderWay = (credential: Credential): Promise<RenewalResult> | undefined =>
	renewals.get(keyOf(credential));

export async function joinRenewal(
	context: Context,
	rejected: Credential,
	timeoutMs: number,
): Promise<RenewalResult> {
	const key = keyOf(rejected);
	const renewal =
		renewals.get(key) ?? renew(context, rejected, timeoutMs).finally(() => renewals.delete(key));
	renewals.set(key, renewal);
	return await renewal;
}

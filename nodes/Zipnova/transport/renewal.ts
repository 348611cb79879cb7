import { sleep } from 'n8n-workflow';

import { asJson } from '../values/json';
import { type Credential, readCredential } from './credential';
import { codeOf, faultIn } from './errors';
import { exchange, refreshToken } from './http';
import { RecentMap } from './recentMap';
import type { Context } from './types';

/** `declined`: asking again will not help. `interrupted`: it may. */
export type RenewalResult = 'done' | 'declined' | 'interrupted';

// Another worker may have used the refresh token a moment ago, and be about to store the new pair.
const OTHER_WORKER_GRACE_MS = 500;

/** An OAuth2 refusal has the code EAUTH or, once n8n has reworded it, none. */
function isRefusal(thrown: unknown): boolean {
	return (
		['', 'EAUTH'].includes(codeOf(thrown)) ||
		[400, 401, 403].includes(Number(asJson(thrown).status))
	);
}

/** Gets a token that Zipnova accepts into the stored credential, refreshing only if it must. */
export async function renew(
	context: Context,
	rejected: Credential,
	timeoutMs: number,
): Promise<RenewalResult> {
	const isReplaced = async () =>
		(await readCredential(context)).accessToken !== rejected.accessToken;
	// Some routes may turn every OAuth2 token away, and a new one would not change that.
	const worksElsewhere = await exchange(context, rejected, { path: '/accounts' }, timeoutMs).then(
		(answer) => !faultIn(answer, String),
		() => false,
	);
	try {
		if (!worksElsewhere && !(await isReplaced())) await refreshToken(context, rejected);
		return 'done';
	} catch (thrown) {
		await sleep(OTHER_WORKER_GRACE_MS);
		if (await isReplaced().catch(() => false)) return 'done';
		return isRefusal(thrown) ? 'declined' : 'interrupted';
	}
}

/** The renewal of one credential that is under way, or else its last. Each is a new promise. */
export interface Renewal {
	latest: Promise<RenewalResult>;
}

// Refresh tokens rotate and older hosts have no lock, so all executions of a process share this.
const renewals = new RecentMap<Renewal>(1000);

export function renewalFor(credentialId: string): Renewal {
	return renewals.getOrCreate(credentialId, () => ({ latest: Promise.resolve('done') }));
}

import { sleep } from 'n8n-workflow';

import { type Credential, readCredential, redact } from './credential';
import type { ApiError } from './errors';
import { canRefresh, refreshToken } from './http';
import { isSpent, noNewToken, refreshFault, spentToken } from './refreshFaults';
import type { Context } from './types';

/** `replaced`: the stored credential has another token, whoever got it. */
export type RefreshResult = 'replaced' | ApiError;

const LOOK_EVERY_MS = 500;
// n8n waits this long for another worker's refresh, and then sends the refresh token all the same.
const N8N_LOCK_WAIT_MS = 10_000;
const SLOW_WORKER_GRACE_MS = 30_000;

/** Whether the stored credential has another token, now or within `ms`. It costs no request. */
export async function isReplaced(context: Context, old: Credential, ms = 0): Promise<boolean> {
	for (let left = ms; ; left -= LOOK_EVERY_MS) {
		const stored = await readCredential(context, old.itemIndex).catch(() => old);
		if (stored.accessToken !== old.accessToken) return true;
		if (left <= 0) return false;
		await sleep(LOOK_EVERY_MS);
	}
}

async function refresh(context: Context, old: Credential): Promise<RefreshResult> {
	if (await isReplaced(context, old)) return 'replaced';
	if (!canRefresh(context)) return spentToken();
	const startedAt = Date.now();
	try {
		return (await refreshToken(context, old)) === old.accessToken ? noNewToken() : 'replaced';
	} catch (thrown) {
		const fault = refreshFault(thrown, (text) => redact(text, old));
		// Another worker may have used the refresh token, and be about to store the new pair.
		const wasKeptWaiting = Date.now() - startedAt >= N8N_LOCK_WAIT_MS;
		const grace = wasKeptWaiting ? SLOW_WORKER_GRACE_MS : LOOK_EVERY_MS;
		return (await isReplaced(context, old, isSpent(fault) ? grace : 0)) ? 'replaced' : fault;
	}
}

/**
 * Work on a token that all executions of a process share. It goes on when they stop waiting, so that
 * a late token is still stored. A credential that is reconnected has another token, and does not wait.
 */
export class SharedByToken<T> {
	private readonly underWay = new Map<string, Promise<T>>();

	get size(): number {
		return this.underWay.size;
	}

	get({ id, accessToken }: Credential): Promise<T> | undefined {
		return this.underWay.get(`${id} ${accessToken}`);
	}

	async join({ id, accessToken }: Credential, start: () => Promise<T>): Promise<T> {
		const key = `${id} ${accessToken}`;
		const work = this.underWay.get(key) ?? start().finally(() => this.underWay.delete(key));
		this.underWay.set(key, work);
		return await work;
	}
}

const refreshes = new SharedByToken<RefreshResult>();

/** One try for a new pair. It is shared, as a refresh token works once and older hosts have no lock. */
export async function joinRefresh(context: Context, old: Credential): Promise<RefreshResult> {
	return await refreshes.join(old, async () => await refresh(context, old));
}

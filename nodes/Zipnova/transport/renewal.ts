import { sleep } from 'n8n-workflow';

import { ApiError, codeOf } from './errors';
import { RecentMap } from './recentMap';

/** `declined`: asking again will not help. `interrupted`: it may. */
export type RenewalResult = 'done' | 'declined' | 'interrupted';

// Another worker may have used the refresh token a moment ago, and be about to store the new pair.
const OTHER_WORKER_GRACE_MS = 500;

export interface Refresher {
	/** Whether the stored token is no longer the one that was rejected. */
	isReplaced(): Promise<boolean>;
	refresh(): Promise<void>;
}

async function renew({ isReplaced, refresh }: Refresher): Promise<RenewalResult> {
	try {
		if (!(await isReplaced())) await refresh();
		return 'done';
	} catch (thrown) {
		await sleep(OTHER_WORKER_GRACE_MS);
		// The read that provokes the refresh can fail, for want of a scope, after the refresh worked.
		if (await isReplaced().catch(() => false)) return 'done';
		const isOutage = /^(5\d\d|408|429|E(?!AUTH|STATUS|BODY)[A-Z_]+)$/.test(codeOf(thrown));
		return isOutage ? 'interrupted' : 'declined';
	}
}

/** Lets one request refresh a credential's token while the others wait. Refresh tokens rotate. */
export class Renewal {
	/** The renewal under way, or else the last one. Each renewal is a new promise. */
	latest: Promise<RenewalResult> = Promise.resolve('done');

	/** Renews, unless another renewal has begun since `known`, the one that gave the rejected token. */
	async after(known: Promise<RenewalResult>, refresher: Refresher): Promise<RenewalResult> {
		if (this.latest === known) this.latest = renew(refresher);
		return await this.latest;
	}
}

const renewals = new RecentMap<Renewal>(1000);

export function renewalFor(credentialId: string): Renewal {
	return renewals.getOrCreate(credentialId, () => new Renewal());
}

export function renewalFault(result: RenewalResult, rejection: ApiError): ApiError {
	if (result === 'done') return rejection;
	return result === 'declined'
		? rejection.reworded(
				'The Zipnova connection has expired: reconnect the credential',
				"Zipnova no longer accepts its refresh token. Open the credential, check its 'Country' and reconnect it.",
			)
		: new ApiError(
				'unreachable',
				'The access token expired, and Zipnova did not answer the request for a new one',
				'Try again later. If it keeps happening, reconnect the credential.',
			);
}

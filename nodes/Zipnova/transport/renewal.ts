import { sleep } from 'n8n-workflow';

import { ApiError, codeOf } from './errors';
import { RecentMap } from './recentMap';

/** `declined`: asking again will not help. `interrupted`: it may. */
export type RenewalResult = 'done' | 'declined' | 'interrupted';

// Another worker may have used the refresh token a moment ago, and be about to store the new pair.
const OTHER_WORKER_GRACE_MS = 500;

function resultOf(thrown: unknown): RenewalResult {
	const isOutage = /^(5\d\d|408|429|E(?!AUTH|STATUS|BODY)[A-Z_]+)$/.test(codeOf(thrown));
	return isOutage ? 'interrupted' : 'declined';
}

/** Lets one request refresh a credential's token while the others wait. Refresh tokens rotate. */
export class Renewal {
	/** Goes up each time a renewal ends. */
	generation = 0;
	latest: Promise<RenewalResult> = Promise.resolve('done');
	private isRunning = false;

	/** Renews, unless that has happened or begun since the rejected request was sent. */
	async since(generation: number, refresh: () => Promise<void>): Promise<RenewalResult> {
		if (generation === this.generation && !this.isRunning) this.latest = this.run(refresh);
		return await this.latest;
	}

	private async run(refresh: () => Promise<void>): Promise<RenewalResult> {
		this.isRunning = true;
		const result = await refresh().then((): RenewalResult => 'done', resultOf);
		if (result !== 'done') await sleep(OTHER_WORKER_GRACE_MS);
		this.generation++;
		this.isRunning = false;
		return result;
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

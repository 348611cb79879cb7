import { type Credential, readCredential } from './credential';
import { ApiError } from './errors';
import { renew, type Renewal, renewalFor, type RenewalResult } from './renewal';
import type { Context } from './types';

/** The credential as it was stored after one renewal. */
export interface HeldCredential {
	credential: Credential;
	after: Promise<RenewalResult>;
}

const MAX_RENEWALS = 3;

function explain(result: RenewalResult, rejection: ApiError): ApiError {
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

/** Keeps one run of a node supplied with a credential that Zipnova accepts. */
export class CredentialKeeper {
	private readonly renewal: Renewal;
	private reading?: { credential: Promise<Credential>; after: HeldCredential['after'] };
	/** Once a credential is given up on, the remaining items fail without asking Zipnova. */
	private failure?: ApiError;

	constructor(
		private readonly context: Context,
		credentialId: string,
		private readonly timeoutMs: number,
	) {
		this.renewal = renewalFor(credentialId);
	}

	check(): void {
		if (this.failure) throw this.failure;
	}

	/** Waits out a renewal that is under way, and reads the credential again after each one. */
	async current(): Promise<HeldCredential> {
		const after = this.renewal.latest;
		if (this.reading?.after !== after) {
			this.reading = {
				after,
				credential: after.then(async () => await readCredential(this.context)),
			};
		}
		return { after, credential: await this.reading.credential };
	}

	/** Returns if the rejected request should go again. `tries` counts its earlier renewals. */
	async renew(
		{ credential, after }: HeldCredential,
		rejection: ApiError,
		tries: number,
	): Promise<void> {
		this.check();
		if (tries === MAX_RENEWALS) this.giveUp(await after, rejection);

		// Only the first request to be rejected renews. The others find that it has, and wait.
		const { renewal } = this;
		if (renewal.latest === after) renewal.latest = renew(this.context, credential, this.timeoutMs);
		const result = await renewal.latest;
		if (result === 'declined') this.giveUp(result, rejection);
	}

	private giveUp(result: RenewalResult, rejection: ApiError): never {
		this.failure = explain(result, rejection);
		throw this.failure;
	}
}

import { beforeTimeout } from './brake';
import { type Credential, readCredential } from './credential';
import { ApiError } from './errors';
import { joinRenewal, type RenewalResult, renewalUnderWay } from './renewal';
import type { Context } from './types';

const MAX_RENEWALS = 3;

const noNewToken = () =>
	new ApiError(
		'unreachable',
		'The access token expired, and Zipnova did not answer the request for a new one',
		'Try again later. If it keeps happening, reconnect the credential.',
	);

const expired = () =>
	new ApiError(
		'token',
		'The Zipnova connection has expired: reconnect the credential',
		"Zipnova no longer accepts its refresh token. Open the credential, check its 'Country' and reconnect it.",
	);

/** Keeps one run of a node supplied with a credential that Zipnova accepts. */
export class CredentialKeeper {
	/** Once a credential is given up on, the remaining items fail without asking Zipnova. */
	private failure?: ApiError;

	constructor(
		private readonly context: Context,
		public credential: Credential,
		private readonly timeoutMs: number,
	) {}

	check(): void {
		if (this.failure) throw this.failure;
	}

	/** Waits out a renewal that is under way, rather than send a token that is known to be bad. */
	async current(): Promise<Credential> {
		const renewal = renewalUnderWay(this.credential);
		if (renewal) await this.follow(renewal, this.credential);
		this.check();
		return this.credential;
	}

	/** Returns if the rejected request should go again. `tries` counts its earlier renewals. */
	async renew(rejected: Credential, rejection: ApiError, tries: number): Promise<void> {
		// A look that began before this rejection may have found the token good just before it expired.
		const earlier = renewalUnderWay(rejected);
		let result = earlier && (await this.follow(earlier, rejected));
		this.check();
		if (!result || result === 'needless') {
			if (tries >= MAX_RENEWALS) this.giveUp(rejection);
			result = await this.follow(joinRenewal(this.context, rejected, this.timeoutMs), rejected);
		}
		if (result === 'needless') throw rejection;
		if (result === 'interrupted' && tries + 1 >= MAX_RENEWALS) this.giveUp(noNewToken());
	}

	private async follow(renewal: Promise<RenewalResult>, old: Credential): Promise<RenewalResult> {
		const result = await beforeTimeout(this.timeoutMs, renewal).catch(() =>
			this.giveUp(noNewToken()),
		);
		if (result === 'declined') this.giveUp(expired());
		if (result === 'replaced' && this.credential === old) {
			this.credential = await readCredential(this.context, old.itemIndex);
		}
		return result;
	}

	private giveUp(failure: ApiError): never {
		this.failure ??= failure;
		throw this.failure;
	}
}

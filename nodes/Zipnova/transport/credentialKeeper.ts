import { beforeTimeout, type Brake } from './brake';
import { type Credential, readCredential } from './credential';
import { renewEarly } from './earlyRenewal';
import { ApiError } from './errors';
import { mayPass, noNewToken } from './refreshFaults';
import { joinRenewal, type RenewalResult, renewals } from './renewal';
import type { Context } from './types';

const MAX_RENEWALS = 3;
// n8n's refresh hides Retry-After, so this outlasts a whole minute of the token route's limit.
const PATIENCE_MS = 62_000;

/** Doubles the time waited, within bounds. */
const backoffMs = (waitedMs: number) => Math.min(Math.max(waitedMs, 2000), 16_000);

/** Keeps one run of a node supplied with a credential that Zipnova accepts. */
export class CredentialKeeper {
	/** Once a credential is given up on, the remaining items fail without asking Zipnova. */
	private failure?: ApiError;
	private hasWarned = false;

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
		const renewal = renewals.get(this.credential);
		await (renewal ? this.follow(renewal, this.credential) : this.renewIfDue());
		this.check();
		return this.credential;
	}

	async renewIfDue(): Promise<void> {
		const old = this.credential;
		const result = await renewEarly(this.context, old, this.timeoutMs);
		if (result === 'replaced') await this.replace(old);
		else if (result) this.warn(result.warning);
	}

	/** Returns if the rejected request should go again. `tries` counts its earlier renewals. */
	async renew(
		rejected: Credential,
		rejection: ApiError,
		tries: number,
		brake: Brake,
	): Promise<void> {
		const start = async (delayMs: number) => {
			brake.check();
			this.check();
			const renewal = joinRenewal(this.context, rejected, this.timeoutMs, delayMs);
			return await this.follow(renewal, rejected, delayMs);
		};
		// A look that began before this rejection may have found the token good just before it expired.
		const earlier = renewals.get(rejected);
		let result = earlier && (await this.follow(earlier, rejected));
		this.check();
		if (!result || result === 'needless') {
			if (tries >= MAX_RENEWALS) this.giveUp(rejection);
			result = await start(0);
		}
		for (const since = Date.now(); result instanceof ApiError;) {
			const waitedMs = Date.now() - since;
			if (waitedMs >= PATIENCE_MS) this.giveUp(result);
			result = await start(backoffMs(waitedMs));
		}
		if (result === 'needless') throw rejection;
	}

	/** A fault that it returns may pass. */
	private async follow(
		renewal: Promise<RenewalResult>,
		old: Credential,
		delayMs = 0,
	): Promise<RenewalResult> {
		const result = await beforeTimeout(delayMs + this.timeoutMs, renewal).catch(() =>
			this.giveUp(noNewToken()),
		);
		if (result instanceof ApiError && !mayPass(result)) this.giveUp(result);
		if (result === 'replaced') await this.replace(old);
		return result;
	}

	private async replace(old: Credential): Promise<void> {
		if (this.credential === old)
			this.credential = await readCredential(this.context, old.itemIndex);
	}

	/** Above the node's output. Triggers and pickers have only n8n's log. */
	private warn(text: string): void {
		if (this.hasWarned || !('addExecutionHints' in this.context)) return;
		this.hasWarned = true;
		// n8n renders a hint as HTML.
		const message = text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
		this.context.addExecutionHints({ message, type: 'warning', location: 'outputPane' });
	}

	private giveUp(failure: ApiError): never {
		this.failure ??= failure;
		throw this.failure;
	}
}

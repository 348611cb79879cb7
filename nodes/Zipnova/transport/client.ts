import type { Country } from '../../../credentials/hosts';
import { isJson, type Json } from '../values/json';
import { type Brake, StoppedError } from './brake';
import { DEFAULT_CONCURRENCY } from './concurrency';
import { type Credential, fingerprint, readCredential, redact } from './credential';
import { CredentialKeeper } from './credentialKeeper';
import { ApiError, faultIn, unexpectedAnswer } from './errors';
import { Facts } from './facts';
import { exchange, isRepeatable } from './http';
import { networkFault } from './networkFaults';
import { pacerFor } from './pacer';
import { likelyScope } from './scopes';
import { type ClientSettings, Traffic } from './traffic';
import type { Answer, ApiRequest, Context } from './types';

const MAX_RETRIES = { outages: 3, limits: 8 };

/** Jittered, so that items that failed together do not return together. */
const backoffMs = (retry: number) => Math.min(8000, 500 * 2 ** retry) * (0.5 + Math.random() / 2);

function isWorthRetrying({ kind, status }: ApiError, request: ApiRequest): boolean {
	// A redirect or the firewall would only give the same answer again.
	const isOutage = kind === 'unanswered' && (status === undefined || status >= 400);
	return kind === 'unreachable' || (isOutage && isRepeatable(request));
}

interface Attempt {
	outcome: Answer | ApiError;
	credential: Credential;
}

/** Zipnova's API for one credential in one run: paces, renews the token and retries what is safe to. */
export class Client {
	readonly country: Country;
	readonly host: string;
	/** The same for one credential, whatever its token. */
	readonly identity: string;
	readonly halt: Brake;
	readonly cancellation: Brake;
	readonly concurrency: number;
	readonly facts: Facts;
	private readonly keeper: CredentialKeeper;

	constructor(
		private readonly context: Context,
		credential: Credential,
		private readonly traffic: Traffic,
		{ keepsFacts } = { keepsFacts: true },
	) {
		({ country: this.country, host: this.host } = credential);
		({ halt: this.halt, cancellation: this.cancellation, concurrency: this.concurrency } = traffic);
		this.identity = fingerprint(credential);
		const keeper = (this.keeper = new CredentialKeeper(context, credential, traffic.timeoutMs));
		// With the token, since connecting again can reach another seller and change nothing else.
		const owner = () => fingerprint(keeper.credential, keeper.credential.accessToken);
		this.facts = new Facts(keepsFacts ? owner : undefined);
	}

	/** For pickers and triggers, which have no items and should see the account as it is now. */
	static async open(context: Context, settings?: ClientSettings): Promise<Client> {
		const credential = await readCredential(context);
		return new Client(context, credential, new Traffic(settings), { keepsFacts: false });
	}

	/** Does what every request does first, for a caller that may send none. */
	async renewIfDue(): Promise<void> {
		await this.keeper.renewIfDue();
	}

	/** Stops every request and wait of `task` after `ms`, and lets it wind up with what it has. */
	async stopAfter<T>(ms: number, task: () => Promise<T>): Promise<T> {
		const stop = () => this.traffic.cancel();
		this.cancellation.wait(ms).then(stop, stop);
		return await task().finally(stop);
	}

	/** Sends a request whose answer is one JSON object. */
	async record(request: ApiRequest): Promise<Json> {
		const { json } = await this.send(request);
		if (isJson(json)) return json;
		throw unexpectedAnswer('a JSON object');
	}

	async send(request: ApiRequest): Promise<Answer> {
		const brake = request.brake ?? this.halt;
		const retries = { outages: 0, limits: 0, renewals: 0 };
		let lost: ApiError | undefined;

		for (;;) {
			this.keeper.check();
			const attempt = async () => await this.attempt(request, brake, retries.limits);
			const { outcome, credential } = await this.traffic.slots.run(attempt);
			if (!(outcome instanceof ApiError)) return outcome;

			if (outcome.kind === 'unanswered') lost = outcome;

			// After a rejected token or a 429 nothing was carried out, so any request may go again.
			if (outcome.kind === 'token' && credential.accessToken) {
				await brake.guard(this.keeper.renew(credential, outcome, retries.renewals++, brake));
			} else if (outcome.kind === 'limited' && retries.limits < MAX_RETRIES.limits) {
				retries.limits++;
			} else if (isWorthRetrying(outcome, request) && retries.outages < MAX_RETRIES.outages) {
				await brake.wait(backoffMs(retries.outages++));
			} else {
				// A repeat that did not get through says nothing about the try before it.
				throw outcome.kind === 'refused' ? outcome : (lost ?? outcome);
			}
		}
	}

	private async attempt(request: ApiRequest, brake: Brake, refusals: number): Promise<Attempt> {
		const pacer = pacerFor(this.host, request.tier ?? 'unlimited');
		// Whoever raises the concurrency wants the whole burst at once, not a scout ahead of it.
		const sentAt = await pacer.admit(brake, this.concurrency <= DEFAULT_CONCURRENCY);
		// Taken only now: the token may have been replaced during the wait for the limit.
		const credential = await brake.guard(this.keeper.current()).catch((error: unknown) => {
			pacer.giveBack();
			throw error;
		});

		const hideSecrets = (text: string) => redact(text, credential);
		const { timeoutMs } = this.traffic;
		const cutOff = request.brake ?? this.cancellation;
		return await exchange(this.context, credential, request, timeoutMs, cutOff).then(
			(answer) => {
				pacer.settle(sentAt, answer, refusals);
				const scope = credential.accessToken ? likelyScope(request) : undefined;
				return { credential, outcome: faultIn(answer, hideSecrets, scope) ?? answer };
			},
			(thrown: unknown) => {
				pacer.settle(sentAt, undefined, refusals);
				if (thrown instanceof StoppedError) throw thrown;
				return { credential, outcome: networkFault(thrown, hideSecrets) };
			},
		);
	}
}

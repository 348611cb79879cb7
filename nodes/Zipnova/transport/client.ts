import type { Country } from '../../../credentials/hosts';
import { isJson, type Json } from '../values/json';
import { Brake } from './brake';
import { DEFAULT_CONCURRENCY, Semaphore } from './concurrency';
import { type Credential, readCredential, redact } from './credential';
import { CredentialKeeper, type HeldCredential } from './credentialKeeper';
import { ApiError, faultIn, networkFault, unexpectedAnswer } from './errors';
import { exchange, isRepeatable } from './http';
import { pacerFor } from './pacer';
import type { Answer, ApiRequest, Context } from './types';

export interface ClientSettings {
	concurrency?: number;
	timeoutMs?: number;
}

export const DEFAULT_TIMEOUT_SECONDS = 45;
export const MAX_TIMEOUT_SECONDS = 300;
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
	held: HeldCredential;
}

/** Zipnova's API for one run of a node: paces, renews the token and retries what is safe to. */
export class Client {
	/** Engaged when an item fails or the execution is cancelled: nothing new starts. */
	readonly halt = new Brake();
	/** Engaged only when the execution is cancelled: follow-ups stop too. */
	readonly cancellation = new Brake();
	readonly country: Country;
	readonly host: string;
	readonly concurrency: number;
	private readonly timeoutMs: number;
	private readonly slots: Semaphore;
	private readonly keeper: CredentialKeeper;
	private readonly remembered = new Map<string, Promise<unknown>>();

	private constructor(
		private readonly context: Context,
		credential: Credential,
		settings: ClientSettings,
	) {
		this.country = credential.country;
		this.host = credential.host;
		this.concurrency = settings.concurrency ?? DEFAULT_CONCURRENCY;
		this.timeoutMs = settings.timeoutMs ?? DEFAULT_TIMEOUT_SECONDS * 1000;
		this.keeper = new CredentialKeeper(context, credential.id, this.timeoutMs);
		this.slots = new Semaphore(this.concurrency);
	}

	static async open(context: Context, settings: ClientSettings = {}): Promise<Client> {
		return new Client(context, await readCredential(context), settings);
	}

	cancel(): void {
		this.halt.engage();
		this.cancellation.engage();
	}

	/** Looks something up once for all the items of this run. */
	async once<T>(key: string, lookUp: () => Promise<T>): Promise<T> {
		if (!this.remembered.has(key)) this.remembered.set(key, lookUp());
		return await (this.remembered.get(key) as Promise<T>);
	}

	/** Sends a request whose answer is one JSON object. */
	async record(request: ApiRequest): Promise<Json> {
		const { json } = await this.send(request);
		if (isJson(json)) return json;
		throw unexpectedAnswer('a JSON object');
	}

	async send(request: ApiRequest): Promise<Answer> {
		const brake = request.followUp ? this.cancellation : this.halt;
		const retries = { outages: 0, limits: 0, renewals: 0 };

		for (;;) {
			this.keeper.check();
			const { outcome, held } = await this.attempt(request, brake, retries.limits);
			if (!(outcome instanceof ApiError)) return outcome;

			// After a rejected token or a 429 nothing was carried out, so any request may go again.
			if (outcome.kind === 'token' && held.credential.accessToken) {
				await this.keeper.renew(held, outcome, retries.renewals++);
			} else if (outcome.kind === 'limited' && retries.limits < MAX_RETRIES.limits) {
				retries.limits++;
			} else if (isWorthRetrying(outcome, request) && retries.outages < MAX_RETRIES.outages) {
				await brake.wait(backoffMs(retries.outages++));
			} else {
				throw outcome;
			}
		}
	}

	private async attempt(request: ApiRequest, brake: Brake, refusals: number): Promise<Attempt> {
		const pacer = pacerFor(this.host, request.tier ?? 'unlimited');
		return await this.slots.run(async () => {
			// Whoever raises the concurrency wants the whole burst at once, not a scout ahead of it.
			const sentAt = await pacer.admit(brake, this.concurrency <= DEFAULT_CONCURRENCY);
			let answer: Answer | undefined;
			try {
				// Taken only now: the token may have been replaced during the wait for the limit.
				const held = await brake.guard(this.keeper.current());
				const hideSecrets = (text: string) => redact(text, held.credential);
				try {
					answer = await exchange(this.context, held.credential, request, this.timeoutMs);
					return { held, outcome: faultIn(answer, hideSecrets) ?? answer };
				} catch (thrown) {
					return { held, outcome: networkFault(thrown, hideSecrets) };
				}
			} finally {
				pacer.settle(sentAt, answer, refusals);
			}
		});
	}
}

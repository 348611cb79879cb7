import type { Country } from '../../../credentials/hosts';
import { isJson, type Json } from '../shipping/json';
import { Brake } from './brake';
import { DEFAULT_CONCURRENCY, Semaphore } from './concurrency';
import { type Credential, readCredential, redact } from './credential';
import { ApiError, faultIn, networkFault, unexpectedAnswer } from './errors';
import { exchange, provokeRefresh } from './http';
import { pacerFor } from './pacer';
import { type Renewal, renewalFault, renewalFor, type RenewalResult } from './renewal';
import type { Answer, ApiRequest, Context } from './types';

export interface ClientSettings {
	concurrency?: number;
	timeoutMs?: number;
}

export const DEFAULT_TIMEOUT_SECONDS = 45;
export const MAX_TIMEOUT_SECONDS = 300;
const MAX_RETRIES = { outages: 3, limits: 8, renewals: 3 };

/** Jittered, so that items that failed together do not return together. */
const backoffMs = (retry: number) => Math.min(8000, 500 * 2 ** retry) * (0.5 + Math.random() / 2);

function isWorthRetrying(
	{ kind, status }: ApiError,
	{ method = 'GET', repeatable }: ApiRequest,
): boolean {
	if (kind === 'unreachable') return true;
	// A redirect or the firewall would only give the same answer again.
	const isOutage = kind === 'unanswered' && (status === undefined || status >= 400);
	return isOutage && (repeatable ?? method === 'GET');
}

/** The credential as it was stored after one renewal. */
interface Held {
	credential: Promise<Credential>;
	after: Promise<RenewalResult>;
}

interface Attempt {
	outcome: Answer | ApiError;
	credential: Credential;
	after: Held['after'];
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
	private readonly renewal: Renewal;
	private readonly remembered = new Map<string, Promise<unknown>>();
	private held?: Held;
	private deadCredential?: ApiError;

	private constructor(
		private readonly context: Context,
		credential: Credential,
		settings: ClientSettings,
	) {
		this.country = credential.country;
		this.host = credential.host;
		this.renewal = renewalFor(credential.id);
		this.concurrency = settings.concurrency ?? DEFAULT_CONCURRENCY;
		this.timeoutMs = settings.timeoutMs ?? DEFAULT_TIMEOUT_SECONDS * 1000;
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
			if (this.deadCredential) throw this.deadCredential;
			const attempt = await this.attempt(request, brake, retries.limits);
			const { outcome, credential } = attempt;
			if (!(outcome instanceof ApiError)) return outcome;

			// After a 429 or a rejected token nothing was carried out, so any request may go again.
			if (outcome.kind === 'limited' && retries.limits++ < MAX_RETRIES.limits) continue;
			if (outcome.kind === 'token' && credential.accessToken) {
				await this.renewToken(outcome, attempt, retries.renewals++);
				continue;
			}
			if (!isWorthRetrying(outcome, request) || retries.outages === MAX_RETRIES.outages)
				throw outcome;
			await brake.wait(backoffMs(retries.outages++));
		}
	}

	/** Returns if the request should go again. A credential that is given up on fails every item. */
	private async renewToken(
		rejection: ApiError,
		{ credential, after }: Attempt,
		earlier: number,
	): Promise<void> {
		if (this.deadCredential) throw this.deadCredential;
		const { context, timeoutMs } = this;
		const isLastTry = earlier === MAX_RETRIES.renewals;
		const result = isLastTry
			? await after
			: await this.renewal.after(after, {
					isReplaced: async () =>
						(await readCredential(context)).accessToken !== credential.accessToken,
					refresh: async () =>
						await provokeRefresh(context, credential, Number(rejection.status), timeoutMs),
				});
		if (result === 'declined' || isLastTry)
			throw (this.deadCredential = renewalFault(result, rejection));
	}

	/** Waits out a renewal that is under way, and reads the credential again after each one. */
	private currentCredential(): Held {
		const after = this.renewal.latest;
		if (this.held?.after !== after) {
			this.held = { after, credential: after.then(async () => await readCredential(this.context)) };
		}
		return this.held;
	}

	private async attempt(request: ApiRequest, brake: Brake, refusals: number): Promise<Attempt> {
		const pacer = pacerFor(this.host, request.tier ?? 'unlimited');
		return await this.slots.run(async () => {
			// Whoever raises the concurrency wants the whole burst at once, not a scout ahead of it.
			const sentAt = await pacer.admit(brake, this.concurrency <= DEFAULT_CONCURRENCY);
			let answer: Answer | undefined;
			try {
				// Taken only now: the token may have been replaced during the wait for the limit.
				const { after, credential: reading } = this.currentCredential();
				const credential = await brake.guard(reading);
				const hideSecrets = (text: string) => redact(text, credential);
				const outcome = await exchange(this.context, credential, request, this.timeoutMs).then(
					(received) => faultIn((answer = received), hideSecrets) ?? received,
					(thrown: unknown) => networkFault(thrown, hideSecrets),
				);
				return { outcome, credential, after };
			} finally {
				pacer.settle(sentAt, answer, refusals);
			}
		});
	}
}

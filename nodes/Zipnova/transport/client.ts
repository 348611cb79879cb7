import type { Country } from '../../../credentials/hosts';
import { isJson, type Json } from '../shipping/json';
import { Brake } from './brake';
import { DEFAULT_CONCURRENCY, Semaphore } from './concurrency';
import { Connection } from './connection';
import { ApiError, faultIn, networkFault, unexpectedAnswer } from './errors';
import { pacerFor } from './pacer';
import { renewalFault, renewalFor, type RenewalResult } from './renewal';
import type { Answer, ApiRequest, Context } from './types';

export interface ClientSettings {
	concurrency?: number;
	timeoutMs?: number;
}

export const DEFAULT_TIMEOUT_SECONDS = 45;
export const MAX_TIMEOUT_SECONDS = 300;
const MAX_RETRIES = { outages: 3, limits: 8, renewals: 3 };

/** Full jitter over half the span, so that items that failed together do not return together. */
const backoffMs = (retry: number) => Math.min(8000, 500 * 2 ** retry) * (0.5 + Math.random() / 2);

/** Zipnova's API for one run of a node: paces, renews the token and retries what is safe to. */
export class Client {
	/** Engaged when an item fails or the execution is cancelled: nothing new starts. */
	readonly halt = new Brake();
	/** Engaged only when the execution is cancelled: follow-ups stop too. */
	readonly cancellation = new Brake();
	readonly concurrency: number;
	private readonly timeoutMs: number;
	private readonly slots: Semaphore;
	private readonly remembered = new Map<string, Promise<unknown>>();
	private deadCredential?: ApiError;

	private constructor(
		private readonly connection: Connection,
		settings: ClientSettings,
	) {
		this.concurrency = settings.concurrency ?? DEFAULT_CONCURRENCY;
		this.timeoutMs = settings.timeoutMs ?? DEFAULT_TIMEOUT_SECONDS * 1000;
		this.slots = new Semaphore(this.concurrency);
	}

	static async open(context: Context, settings: ClientSettings = {}): Promise<Client> {
		return new Client(await Connection.open(context), settings);
	}

	get country(): Country {
		return this.connection.country;
	}

	get host(): string {
		return this.connection.host;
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
		const repeatable = request.repeatable ?? (request.method ?? 'GET') === 'GET';
		const renewal = renewalFor(this.connection.credentialId);
		const retries = { outages: 0, limits: 0, renewals: 0 };
		let renewed: RenewalResult = 'done';

		for (;;) {
			if (this.deadCredential) throw this.deadCredential;
			await brake.guard(renewal.latest);
			const { generation } = renewal;
			const outcome = await this.attempt(request, brake, retries.limits);
			if (!(outcome instanceof ApiError)) return outcome;

			// A 429 or a rejected token means that nothing was carried out, so any request may go again.
			if (outcome.kind === 'limited' && retries.limits++ < MAX_RETRIES.limits) continue;
			if (outcome.kind === 'token' && this.connection.usesOAuth2) {
				if (renewed === 'declined') throw (this.deadCredential = renewalFault(renewed, outcome));
				if (retries.renewals++ === MAX_RETRIES.renewals) throw renewalFault(renewed, outcome);
				const refresh = async () =>
					await this.connection.provokeRefresh(Number(outcome.status), this.timeoutMs);
				renewed = await renewal.since(generation, refresh);
				continue;
			}
			const mayRetry =
				outcome.kind === 'unreachable' || (outcome.kind === 'unanswered' && repeatable);
			if (!mayRetry || !isOutage(outcome) || retries.outages === MAX_RETRIES.outages) throw outcome;
			await brake.wait(backoffMs(retries.outages++));
		}
	}

	private async attempt(
		request: ApiRequest,
		brake: Brake,
		refusals: number,
	): Promise<Answer | ApiError> {
		const { connection } = this;
		const pacer = pacerFor(connection.host, request.tier ?? 'unlimited');
		return await this.slots.run(async () => {
			// Whoever raises the concurrency wants the whole burst at once, not a scout ahead of it.
			const sentAt = await pacer.admit(brake, this.concurrency <= DEFAULT_CONCURRENCY);
			let answer: Answer | undefined;
			try {
				answer = await connection.exchange(request, this.timeoutMs);
				return faultIn(answer, connection.redact) ?? answer;
			} catch (thrown) {
				return networkFault(thrown, connection.redact);
			} finally {
				pacer.settle(sentAt, answer, refusals);
			}
		});
	}
}

/** A redirect or the firewall would only give the same answer again. */
const isOutage = ({ status }: ApiError) => status === undefined || status >= 400;

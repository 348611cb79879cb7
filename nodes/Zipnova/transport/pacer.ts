import { ExplainedError } from '../values/errors';
import { asNumber } from '../values/json';
import type { Brake } from './brake';
import { RATE_LIMIT_ADVICE } from './errors';
import { RecentMap } from './recentMap';
import type { Answer, Tier } from './types';

/** Requests a minute that Zipnova allows one IP address, by tier. */
const TIER_LIMITS: Record<Tier, number> = {
	create: 100,
	quote: 500,
	read: 1000,
	unlimited: Infinity,
};

const WINDOW_MS = 60_000;
const POLL_MS = 10;
const SCOUT_PATIENCE_MS = 1000;
const LONGEST_BLOCK_MS = 5 * 60_000;
const LONGEST_WAIT_MS = 15 * 60_000;
const DISTRUST_AFTER_BLOCK_MS = 10 * 60_000;
const SHARED_RESERVE = 0.1;
// A limit that n8n could never reach is not worth a log entry for each request.
const REACHABLE_LIMIT = 100_000;

function overLimit(): ExplainedError {
	return new ExplainedError(
		"Zipnova's rate limit held this request back for too long",
		RATE_LIMIT_ADVICE,
		'rate_limited',
	);
}

function blockMs({ headers }: Answer, refusals: number): number {
	const now = Date.now();
	const candidates = [
		(asNumber(headers['retry-after']) ?? NaN) * 1000,
		Date.parse(String(headers['retry-after'])) - now,
		(asNumber(headers['x-ratelimit-reset']) ?? NaN) * 1000 - now,
	];
	return candidates.find((ms) => ms >= 0) ?? Math.min(WINDOW_MS, 2000 * 2 ** refusals);
}

/**
 * Keeps one tier of one host under its limit. A request holds its place from when it is sent until
 * a window after its answer, which is safe wherever Zipnova's own window starts.
 */
class Pacer {
	private limit: number;
	private inFlight = 0;
	/** When each request of the last window ended, oldest first. Includes other clients' requests. */
	private readonly spent: number[] = [];
	private line: Promise<unknown> = Promise.resolve();
	private blockedUntil = -Infinity;
	private lastAnswerAt = -Infinity;
	private othersSeenAt = -Infinity;
	private scoutSentAt = -Infinity;

	constructor(private readonly documentedLimit: number) {
		this.limit = documentedLimit;
	}

	/**
	 * Waits, first come first served, until the request may go, and returns that time. With `scout`,
	 * the first request after a quiet minute goes alone, to learn how much of the limit is left.
	 */
	async admit(brake: Brake, scout: boolean): Promise<number> {
		const deadline = Date.now() + LONGEST_WAIT_MS;
		const turn = this.line.then(async () => {
			for (;;) {
				brake.check();
				const now = Date.now();
				const wait = this.waitMs(now, scout);
				if (wait <= 0) {
					if (this.inFlight++ === 0) this.scoutSentAt = now;
					return now;
				}
				if (wait > LONGEST_BLOCK_MS || now + wait > deadline) throw overLimit();
				// An answer that is still on its way may free places sooner.
				await brake.wait(this.inFlight ? Math.min(wait, 10 * POLL_MS) : wait);
			}
		});
		this.line = turn.catch(() => undefined);
		return await brake.guard(turn).catch((error: unknown) => {
			// The brake can come just after the place was given, and nobody is then left to use it.
			turn.then(
				() => this.giveBack(),
				() => undefined,
			);
			throw error;
		});
	}

	/** Frees an admitted request's place. For one that was sent, `settle` does. */
	giveBack(): void {
		this.inFlight--;
	}

	/** Ends an admitted request. `refusals` counts the 429s that it has had before. */
	settle(sentAt: number, answer: Answer | undefined, refusals: number): void {
		const now = Date.now();
		this.giveBack();
		if (answer?.status === 429) {
			// A request can be refused for longer than anyone waits; ask again after that time.
			const block = Math.min(blockMs(answer, refusals), LONGEST_WAIT_MS);
			this.blockedUntil = Math.max(this.blockedUntil, now + block);
			this.limit = Math.min(this.limit, this.documentedLimit);
			this.spent.length = 0;
			this.lastAnswerAt = -Infinity;
			return;
		}
		if (this.documentedLimit === Infinity || now < this.blockedUntil) return;
		this.spent.push(now);
		if (answer) this.learn(answer, sentAt, now);
	}

	private waitMs(now: number, scout: boolean): number {
		if (now < this.blockedUntil) return this.blockedUntil - now;
		if (this.documentedLimit === Infinity) return 0;

		const expired = this.spent.findIndex((time) => time > now - WINDOW_MS);
		this.spent.splice(0, expired < 0 ? this.spent.length : expired);

		const isUninformed = now - this.lastAnswerAt > WINDOW_MS;
		const isScouting = this.inFlight > 0 && now - this.scoutSentAt < SCOUT_PATIENCE_MS;
		if (scout && isUninformed && isScouting) return POLL_MS;

		// Others' requests show up only in our next answer, so leave room for those under way.
		const isShared = now - this.othersSeenAt < WINDOW_MS;
		const margin = isShared ? this.inFlight + Math.floor(this.limit * SHARED_RESERVE) : 0;
		if (this.spent.length + this.inFlight + margin < this.limit) return 0;
		return this.spent.length ? this.spent[0] + WINDOW_MS - now : POLL_MS;
	}

	private learn({ status, headers }: Answer, sentAt: number, now: number): void {
		const limit = asNumber(headers['x-ratelimit-limit']);
		const remaining = asNumber(headers['x-ratelimit-remaining']);
		if (limit !== undefined && limit >= 1) {
			this.limit = limit;
			if (remaining !== undefined && limit <= REACHABLE_LIMIT) {
				this.reconcile(limit - Math.max(0, remaining), sentAt, now);
			}
		} else if (status !== 200 && status !== 201) {
			return;
		} else if (now - this.blockedUntil > DISTRUST_AFTER_BLOCK_MS) {
			// Limited routes always send the headers. After a 429, assume that a gateway drops them.
			this.limit = Infinity;
		}
		this.lastAnswerAt = now;
	}

	/** Corrects the log from the number of requests that Zipnova had counted, this one included. */
	private reconcile(counted: number, sentAt: number, now: number): void {
		const surelyCounted = this.spent.findLastIndex((time) => time < sentAt) + 1;
		if (surelyCounted >= counted) this.spent.splice(0, surelyCounted - counted + 1);

		for (let known = this.spent.length + this.inFlight; known < counted; known++) {
			this.spent.push(now);
			this.othersSeenAt = now;
		}
	}
}

// Zipnova counts by IP address, so all executions and credentials of this process share a pacer.
const pacers = new RecentMap<Pacer>(200);

export function pacerFor(host: string, tier: Tier): Pacer {
	return pacers.getOrCreate(`${tier} ${host}`, () => new Pacer(TIER_LIMITS[tier]));
}

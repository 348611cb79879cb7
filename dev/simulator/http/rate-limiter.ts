import type { Settings, Tier } from '../settings';

interface Window {
	startedAt: number;
	used: number;
	blockedAt?: number;
}

interface Admission {
	allowed: boolean;
	headers: Record<string, string>;
}

const WINDOWS_BLOCKED: Record<Tier, number> = { high: 3, medium: 2, low: 1 };

/** One allowance per tier: the API counts by IP address, and every caller here shares one. */
export class RateLimiter {
	private readonly windows = new Map<Tier, Window>();

	admit(tier: Tier | undefined, { rateLimits, rateWindowMs }: Settings): Admission {
		if (!tier || !rateLimits) return { allowed: true, headers: {} };
		const now = Date.now();
		const limit = rateLimits[tier];
		const endOf = ({ startedAt, blockedAt }: Window): number =>
			blockedAt === undefined
				? startedAt + rateWindowMs
				: blockedAt + WINDOWS_BLOCKED[tier] * rateWindowMs;

		let window = this.windows.get(tier);
		if (!window || now >= endOf(window)) {
			window = { startedAt: now, used: 0 };
			this.windows.set(tier, window);
		}
		window.used += 1;
		if (window.used > limit) window.blockedAt ??= now;

		const allowed = window.blockedAt === undefined;
		const headers: Record<string, string> = {
			'X-RateLimit-Limit': String(limit),
			'X-RateLimit-Remaining': String(allowed ? limit - window.used : 0),
		};
		if (!allowed) {
			headers['Retry-After'] = String(Math.ceil((endOf(window) - now) / 1000));
			headers['X-RateLimit-Reset'] = String(Math.ceil(endOf(window) / 1000));
		}
		return { allowed, headers };
	}
}

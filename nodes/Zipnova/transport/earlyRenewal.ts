import { beforeTimeout } from './brake';
import { type Credential, fingerprint, readCredential } from './credential';
import { canRefresh } from './http';
import { RecentMap } from './recentMap';
import { joinRefresh } from './refresh';
import { isHalfGone, type TokenLife } from './tokenLife';
import type { Context } from './types';

// The refresh token probably expires with the access token, so a refusal would come too late.

type EarlyResult = 'replaced' | { warning: string } | undefined;

interface Try {
	startedAt: number;
	result: Promise<EarlyResult>;
}

const LONGEST_PAUSE_MS = 3_600_000;
const LONGEST_WAIT_MS = 5000;

/** By the whole credential, so that one whose secret is corrected is tried at once. */
const lastTries = new RecentMap<Try>(1000);
const keyOf = (credential: Credential) => fingerprint(credential, credential.accessToken);

/** Short enough to leave a short-lived token several tries. */
const pauseFor = ({ issuedAt, expiresAt }: TokenLife) =>
	Math.min(LONGEST_PAUSE_MS, (expiresAt - issuedAt) / 10);

async function renew(context: Context, old: Credential, life: TokenLife): Promise<EarlyResult> {
	const result = await joinRefresh(context, old);
	if (result === 'replaced') {
		// By a clock that runs ahead every new token is old, and each run would renew it.
		const fresh = await readCredential(context, old.itemIndex).catch(() => old);
		if (fresh !== old && isHalfGone(fresh.life)) {
			lastTries.set(keyOf(fresh), { startedAt: Date.now(), result: Promise.resolve(undefined) });
		}
		return result;
	}
	// Past its end the token is about to be refused, and that error says it all.
	if (Date.now() >= life.expiresAt) return undefined;

	const name = context.getNode().credentials?.[old.type]?.name ?? old.type;
	const until = new Date(life.expiresAt).toISOString().slice(0, 16).replace('T', ' ');
	const warning = `The Zipnova credential '${name}' could not be renewed, and its token expires on ${until} UTC. ${result.message}. ${result.description}`;
	context.logger.warn(warning);
	return { warning };
}

/**
 * Renews a token whose life is half gone, and never throws. A failure comes back as a warning, and
 * again without a new try until a pause is over. A slow renewal goes on while the old token is used.
 */
export async function renewEarly(
	context: Context,
	credential: Credential,
	timeoutMs: number,
): Promise<EarlyResult> {
	const { life } = credential;
	if (!isHalfGone(life) || !canRefresh(context)) return undefined;

	const [key, now] = [keyOf(credential), Date.now()];
	const last = lastTries.get(key);
	const { startedAt, result } =
		last && now - last.startedAt < pauseFor(life)
			? last
			: lastTries.set(key, { startedAt: now, result: renew(context, credential, life) });
	const waitMs = startedAt + Math.min(LONGEST_WAIT_MS, timeoutMs / 4) - now;
	return await beforeTimeout(Math.max(0, waitMs), result).catch(() => undefined);
}

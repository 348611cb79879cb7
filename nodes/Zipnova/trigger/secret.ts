import { createHash, randomBytes, timingSafeEqual } from 'crypto';

import { ExplainedError } from '../values/errors';
import { asText } from '../values/json';

export const MIN_SECRET_LENGTH = 32;

/** Marks the subscriptions that the node made, as opposed to one pasted in by hand. */
export const GENERATED_MARK = 'n8n-';

export const generateSecret = (): string => GENERATED_MARK + randomBytes(24).toString('hex');

export const looksGenerated = (given: unknown): boolean =>
	new RegExp(`^${GENERATED_MARK}[0-9a-f]{48}$`).test(asText(given));

export const urlWithSecret = (url: string, secret: string): string => `${url}?secret=${secret}`;

const isStrongSecret = (secret: string): boolean =>
	secret.length >= MIN_SECRET_LENGTH && /^[\w.~-]+$/.test(secret);

export function checkManualSecret(value: unknown): void {
	if (isStrongSecret(asText(value).trim())) return;
	throw new ExplainedError(
		`'Secret' needs at least ${MIN_SECRET_LENGTH} characters, and only letters, digits, hyphens, dots or underscores`,
		'Make one with a password manager, or with: openssl rand -hex 24',
	);
}

/** Digests have one length, so the time taken says nothing about the secret, not even its length. */
export function matchesSecret(given: unknown, secret: string): boolean {
	const digest = (text: string) => createHash('sha256').update(text).digest();
	return timingSafeEqual(digest(asText(given)), digest(secret)) && isStrongSecret(secret);
}

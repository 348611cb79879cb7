import { API_KEY, type Scope } from '../data/identity';
import type { World } from '../world';
import { ApiError } from './errors';

/** What a bearer token needs. No scope covers webhooks, so a setting decides those routes. */
export type Permission = Scope | 'webhooks' | 'any';

const BASIC_HEADER = `Basic ${Buffer.from(`${API_KEY.token}:${API_KEY.secret}`).toString('base64')}`;

export function authorize(
	{ grants, settings }: World,
	header: string | undefined,
	needs: Permission,
): void {
	if (header === BASIC_HEADER) return;
	// Bad credentials get 403 from this API, not 401.
	if (!header?.startsWith('Bearer ')) throw new ApiError(403, 'Unauthenticated');

	const scopes = grants.scopesOfAccessToken(header.slice('Bearer '.length));
	if (!scopes) throw new ApiError(settings.expiredTokenStatus, 'Unauthenticated');
	const isAllowed =
		needs === 'webhooks' ? settings.oauthWebhooks : needs === 'any' || scopes.includes(needs);
	if (!isAllowed) throw new ApiError(403, 'Invalid scope(s) provided.');
}

import { randomBytes } from 'node:crypto';
import type { Settings } from '../settings';

export interface Tokens {
	token_type: string;
	expires_in: number;
	access_token: string;
	refresh_token: string;
}

interface Consent {
	scopes: string[];
	redirectUri: string;
}

interface Token {
	scopes: string[];
	expiresAt: number;
}

function randomSecret(kind: string): string {
	return `${kind}-${randomBytes(16).toString('hex')}`;
}

/** Shaped like league/oauth2-server's, whose times have fractions of a second. It is not signed. */
function jwt(issuedAt: number, expiresAt: number): string {
	const claims = { jti: randomSecret('access'), iat: issuedAt / 1000, exp: expiresAt / 1000 };
	const parts = [JSON.stringify({ typ: 'JWT' }), JSON.stringify(claims), randomBytes(16)];
	return parts.map((part) => Buffer.from(part).toString('base64url')).join('.');
}

const scopesOf = (token?: Token) =>
	token && Date.now() < token.expiresAt ? token.scopes : undefined;

/** Authorization codes and tokens. Tokens expire, and a code or a refresh token works once. */
export class Grants {
	private readonly codes = new Map<string, Consent>();
	private readonly accessTokens = new Map<string, Token>();
	private readonly refreshTokens = new Map<string, Token & { accessToken: string }>();

	constructor(private readonly settings: Settings) {}

	issueCode(consent: Consent): string {
		const code = randomSecret('code');
		this.codes.set(code, consent);
		return code;
	}

	redeemCode(code: string, redirectUri: string): Tokens | undefined {
		const consent = this.codes.get(code);
		if (consent?.redirectUri !== redirectUri) return undefined;
		this.codes.delete(code);
		return this.issueTokens(consent.scopes);
	}

	issueTokens(scopes: string[]): Tokens {
		const { accessTokenLifeMs, refreshTokenLifeMs, issuedTokenAgeMs, opaqueTokens } = this.settings;
		const issuedAt = Date.now() - issuedTokenAgeMs;
		const expiresAt = issuedAt + accessTokenLifeMs;
		const accessToken = opaqueTokens ? randomSecret('access') : jwt(issuedAt, expiresAt);
		const refreshToken = randomSecret('refresh');
		this.accessTokens.set(accessToken, { scopes, expiresAt });
		this.refreshTokens.set(refreshToken, {
			scopes,
			accessToken,
			expiresAt: issuedAt + refreshTokenLifeMs,
		});
		return {
			token_type: 'Bearer',
			expires_in: Math.round((accessTokenLifeMs - issuedTokenAgeMs) / 1000),
			access_token: accessToken,
			refresh_token: refreshToken,
		};
	}

	/** Revokes both old tokens, which breaks any other copy of the grant. */
	rotate(refreshToken: string, scopes: string[]): Tokens {
		const previous = this.refreshTokens.get(refreshToken);
		if (previous) this.accessTokens.delete(previous.accessToken);
		this.refreshTokens.delete(refreshToken);
		return this.issueTokens(scopes);
	}

	scopesOfAccessToken(token: string): string[] | undefined {
		return scopesOf(this.accessTokens.get(token));
	}

	scopesOfRefreshToken(token: string): string[] | undefined {
		return scopesOf(this.refreshTokens.get(token));
	}

	expireAccessTokens(): void {
		this.accessTokens.clear();
	}

	revokeRefreshTokens(): void {
		this.refreshTokens.clear();
	}
}

import { randomBytes } from 'node:crypto';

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

const ONE_YEAR_IN_SECONDS = 31_536_000;

function randomSecret(kind: string): string {
	return `${kind}-${randomBytes(16).toString('hex')}`;
}

/** Authorization codes and tokens. A code or a refresh token works once. */
export class Grants {
	private readonly codes = new Map<string, Consent>();
	private readonly accessTokens = new Map<string, string[]>();
	private readonly refreshTokens = new Map<string, { scopes: string[]; accessToken: string }>();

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
		const accessToken = randomSecret('access');
		const refreshToken = randomSecret('refresh');
		this.accessTokens.set(accessToken, scopes);
		this.refreshTokens.set(refreshToken, { scopes, accessToken });
		return {
			token_type: 'Bearer',
			expires_in: ONE_YEAR_IN_SECONDS,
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
		return this.accessTokens.get(token);
	}

	scopesOfRefreshToken(token: string): string[] | undefined {
		return this.refreshTokens.get(token)?.scopes;
	}

	expireAccessTokens(): void {
		this.accessTokens.clear();
	}

	revokeRefreshTokens(): void {
		this.refreshTokens.clear();
	}
}

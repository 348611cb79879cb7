import { asJson, asNumber, asText, type Json, parseOrUndefined } from '../values/json';

/** Times as from `Date.now()`. */
export interface TokenLife {
	issuedAt: number;
	expiresAt: number;
}

const numberIn = (value: unknown) => asNumber(value) ?? NaN;

/** Zipnova's access tokens look like JWTs, though it does not promise that. */
function statedByToken({ access_token: token }: Json): TokenLife {
	const [, payload = ''] = asText(token).split('.');
	const { iat, exp } = asJson(parseOrUndefined(Buffer.from(payload, 'base64url').toString()));
	return { issuedAt: numberIn(iat) * 1000, expiresAt: numberIn(exp) * 1000 };
}

/** Older hosts note nothing. */
function notedByN8n(tokens: Json): TokenLife {
	const expiresAt = numberIn(tokens.n8n_expires_at);
	return { issuedAt: expiresAt - numberIn(tokens.expires_in) * 1000, expiresAt };
}

/** The life of a credential's access token, where what is stored shows it. */
export function lifeOf(tokens: Json): TokenLife | undefined {
	return [statedByToken(tokens), notedByN8n(tokens)].find(
		({ issuedAt, expiresAt }) => issuedAt < expiresAt && !isNaN(new Date(expiresAt).getTime()),
	);
}

export const isHalfGone = (life?: TokenLife): life is TokenLife =>
	life !== undefined && Date.now() >= (life.issuedAt + life.expiresAt) / 2;

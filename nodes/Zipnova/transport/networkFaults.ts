import { messageOf } from '../values/errors';
import { asJson, asText, type Json } from '../values/json';
import { joinFilled } from '../values/text';
import { ApiError, type FaultKind, TRY_LATER } from './errors';

interface Cause {
	/** Sought in the codes and messages of what was thrown. */
	sign: RegExp;
	kind: FaultKind;
	what: string;
	/** Without it, n8n's own advice is given. */
	advice?: string;
}

// Only what happens before a request is written may be `blocked` or `unreachable`.
const CAUSES: Cause[] = [
	{
		sign: /SsrfBlocked|request was blocked because/,
		kind: 'blocked',
		what: "n8n's SSRF protection blocked the request, so nothing was sent",
	},
	{
		sign: /\b(\w*CERT_\w+|\w*_CERT|UNABLE_TO_VERIFY_LEAF_SIGNATURE|INVALID_CA)\b/,
		kind: 'blocked',
		what: "The server's certificate is not trusted, so nothing was sent",
		advice:
			"Check the credential's 'Base URL'. Behind a proxy that inspects traffic, give n8n its certificate in NODE_EXTRA_CA_CERTS.",
	},
	{
		sign: /wrong version number|handshake failure/,
		kind: 'blocked',
		what: 'No secure connection could be made, so nothing was sent',
		advice: "Check the credential's 'Base URL' and n8n's proxy settings.",
	},
	{
		sign: /ECONNREFUSED|ENOTFOUND|EAI_AGAIN|\bconnect E[A-Z]+|before secure TLS connection|before receiving CONNECT/,
		kind: 'unreachable',
		what: 'Zipnova could not be reached',
		advice: TRY_LATER,
	},
	{
		sign: /ECONNABORTED|ETIMEDOUT/,
		kind: 'unanswered',
		what: 'Zipnova did not answer before the timeout',
		advice: TRY_LATER,
	},
];
const UNKNOWN_CAUSE = {
	kind: 'unanswered',
	what: 'The connection to Zipnova was lost',
	advice: TRY_LATER,
} as const;

/** The network code or HTTP status of something that n8n's request helper threw. */
export function codeOf(thrown: unknown): string {
	const { httpCode, code, cause } = asJson(thrown);
	return asText(httpCode) || asText(code) || asText(asJson(cause).code);
}

/** n8n wraps the HTTP client's error, which wraps the socket's. */
function layersOf(thrown: unknown): Json[] {
	const outer = asJson(thrown);
	const middle = asJson(outer.cause);
	return [outer, middle, asJson(middle.cause)];
}

/** Only text is taken from what was thrown: the rest holds the request, credential included. */
export function networkFault(thrown: unknown, redact: (text: string) => string): ApiError {
	const layers = layersOf(thrown);
	const signs = layers.flatMap(({ name, code, httpCode, message, messages }) =>
		[name, code, httpCode, message, messages].flat().map(asText),
	);
	const { kind, what, advice } =
		CAUSES.find(({ sign }) => signs.some((text) => sign.test(text))) ?? UNKNOWN_CAUSE;
	const n8nAdvice = layers.map(({ description }) => asText(description)).findLast(Boolean);
	const detail = codeOf(thrown) || messageOf(thrown);
	return new ApiError(kind, what, redact(joinFilled([detail, advice ?? n8nAdvice], '. ')));
}

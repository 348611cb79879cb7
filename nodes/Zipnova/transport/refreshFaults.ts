import { messageOf } from '../values/errors';
import { asJson, asNumber, asText, parseOrUndefined } from '../values/json';
import { excerpt, joinFilled } from '../values/text';
import { ApiError, type FaultKind, FIREWALL_ADVICE, TRY_LATER } from './errors';
import { codeOf, networkFault } from './networkFaults';

/** What n8n's refresh lets through of the token route's answer. It never has the headers. */
interface Refusal {
	/** Missing beside an OAuth2 `error`. */
	status?: number;
	error: string;
	isJson: boolean;
}

interface Cause {
	applies(refusal: Refusal): boolean;
	kind: FaultKind;
	what: string;
	advice: string;
}

const LONGEST_REASONS = 300;

const SPENT = {
	kind: 'token',
	what: 'Zipnova no longer renews this connection: reconnect the credential',
	advice:
		"Its refresh token has expired, was revoked, or was used by a copy of the credential. Open the credential, check its 'Country' and reconnect it.",
} as const;

// The first that applies. Only `limited` and `unreachable` are asked about again.
const CAUSES: Cause[] = [
	{
		applies: ({ error }) => /^(invalid|unauthorized)_client$|^unsupported_grant_type$/.test(error),
		kind: 'token',
		what: "Zipnova did not accept the credential's 'Client ID' and 'Client Secret'",
		advice:
			"The secret may have changed, or the application been revoked. Enter the present ones, check 'Country', and save. Connecting again does not help until they are right.",
	},
	{
		// Older releases of the library answer a bad refresh token with 401 and `invalid_request`.
		applies: ({ status, error }) =>
			/^invalid_|^access_denied$/.test(error) || status === 400 || status === 401,
		...SPENT,
	},
	{
		applies: ({ status }) => status === 429,
		kind: 'limited',
		what: 'Zipnova has had too many requests for a new token',
		advice: 'The credential is in order. Try again in a few minutes.',
	},
	{
		applies: ({ status = 0, isJson }) => status === 403 || (status < 300 && status > 0 && !isJson),
		kind: 'blocked',
		what: 'A firewall or proxy stopped the request for a new token',
		advice: `Connecting again does not help. Check n8n's proxy, if it has one. Zipnova's firewall can be the cause. ${FIREWALL_ADVICE}`,
	},
	{
		applies: ({ status = 0 }) => status >= 300 && status < 500 && status !== 408,
		kind: 'blocked',
		what: "The request for a new token did not get to Zipnova's token route",
		advice: "Check the credential's 'Base URL' and n8n's proxy. Both must pass /oauth/token on.",
	},
];
const OUTAGE = {
	kind: 'unreachable',
	what: 'Zipnova did not answer the request for a new token',
	advice: `The credential is probably in order. ${TRY_LATER}`,
} as const;

export const noNewToken = (): ApiError => new ApiError(OUTAGE.kind, OUTAGE.what, OUTAGE.advice);

export const spentToken = (): ApiError => new ApiError(SPENT.kind, SPENT.what, SPENT.advice);

/** Whether another worker's refresh would explain it. */
export const isSpent = ({ message }: ApiError): boolean => message.startsWith(SPENT.what);

export const mayPass = ({ kind }: ApiError): boolean => ['limited', 'unreachable'].includes(kind);

/**
 * Explains what n8n's refresh threw. The fault has no status and is never `unanswered`: callers would
 * take either to be about their own request, which was not carried out.
 */
export function refreshFault(thrown: unknown, redact: (text: string) => string): ApiError {
	// n8n rewords `invalid_grant`, and has words of its own for a missing refresh token.
	if (!codeOf(thrown) && /reconnect|refresh token/i.test(messageOf(thrown))) return spentToken();

	const { body, response, status: ownStatus } = asJson(thrown);
	const status = asNumber(ownStatus ?? asJson(response).status);
	const answer = typeof body === 'string' ? parseOrUndefined(body) : body;
	const { error, error_description: description, message, hint } = asJson(answer);
	if (!status && !answer) {
		const fault = networkFault(thrown, redact);
		if (fault.kind === 'blocked') return fault;
		return new ApiError(OUTAGE.kind, `${OUTAGE.what}. ${fault.message}`, fault.description);
	}

	const refusal = { status, error: asText(error), isJson: answer !== undefined };
	const { kind, what, advice } = CAUSES.find(({ applies }) => applies(refusal)) ?? OUTAGE;
	const reasons = [status && `HTTP ${status}`, error, description ?? message, hint].map(asText);
	const said = excerpt(redact(joinFilled(reasons, '; ')), LONGEST_REASONS);
	return new ApiError(kind, `${what} (${said})`, advice);
}

import { ExplainedError, messageOf } from '../values/errors';
import { asJson, asText, isJson, type Json } from '../values/json';
import type { Answer } from './types';

/**
 * What the caller can do about it.
 * - `refused`: Zipnova said no, and will again.
 * - `token`: the credential was not accepted; a new OAuth2 token may be.
 * - `limited`: over the rate limit; it can go again after a wait.
 * - `unreachable`: it never left this machine.
 * - `unanswered`: it may or may not have been carried out.
 */
export type FaultKind = 'refused' | 'token' | 'limited' | 'unreachable' | 'unanswered';

export class ApiError extends ExplainedError {
	constructor(
		readonly kind: FaultKind,
		message: string,
		description: string,
		readonly status?: number,
		readonly body: Json = {},
	) {
		super(message, description);
	}

	/** The same fault in an operation's own words. */
	reworded(message: string, description: string): ApiError {
		return new ApiError(this.kind, message, description, this.status, this.body);
	}
}

export function hasStatus(error: unknown, ...statuses: number[]): error is ApiError {
	return error instanceof ApiError && statuses.some((status) => status === error.status);
}

export function isUnanswered(error: unknown): error is ApiError {
	return error instanceof ApiError && error.kind === 'unanswered';
}

const NEVER_SENT = ['ECONNREFUSED', 'ENOTFOUND', 'EAI_AGAIN'];
const TIMED_OUT = ['ECONNABORTED', 'ETIMEDOUT'];
const TRY_LATER = 'Try again later. status.zipnova.app shows known outages.';
export const RATE_LIMIT_ADVICE =
	"The limit counts every request from this IP address. Lower 'Concurrency' or try again later.";
const FORBIDDEN_CAUSES =
	"The likely causes: the credential's 'Country' is not the account's, the credential has no access to this account, or a scope is missing (add it and reconnect).";

function stringsIn(value: unknown, field = ''): string[] {
	if (Array.isArray(value)) return value.flatMap((entry) => stringsIn(entry, field));
	if (isJson(value)) return Object.entries(value).flatMap(([key, entry]) => stringsIn(entry, key));
	if (typeof value !== 'string' || !value.trim()) return [];
	return [value.includes(field) || field === 'message' ? value : `${field}: ${value}`];
}

/** Every reason in the body. `errors` is a list on some routes and a map of lists on others. */
function reasonsIn(body: Json): string {
	const found = stringsIn([body.message, body.error, body.error_description, body.errors]);
	return [...new Set(found)].join('; ');
}

/** Explains an answer, or returns undefined for a success. */
export function faultIn(answer: Answer, redact: (text: string) => string): ApiError | undefined {
	const { status, headers, bytes } = answer;
	const isChallenge = 'x-amzn-waf-action' in headers;
	const isFirewall = isChallenge || (status === 202 && !bytes.length);
	if (status >= 200 && status < 300 && !isFirewall) return undefined;

	const body = asJson(answer.json);
	const reasons = redact(reasonsIn(body));
	const fault = (kind: FaultKind, what: string, advice: string) =>
		new ApiError(
			kind,
			`${what} (HTTP ${status})${reasons && `: ${reasons}`}`,
			advice,
			status,
			body,
		);

	if (isFirewall) {
		return fault(
			isChallenge ? 'refused' : 'unanswered',
			"Zipnova's firewall stopped the request",
			"It does this to VPNs and to servers in other countries. Ask Zipnova to allow this server's IP address, or set the credential's 'Base URL' to a gateway in the country.",
		);
	}
	if (status < 400) {
		return fault(
			'unanswered',
			'Zipnova answered with a redirect',
			"Redirects are not followed, so that the credential stays with its host. Check the credential's 'Country' and 'Base URL'.",
		);
	}
	// A refused cancellation is also a 401, marked by `success: false`.
	if (
		(status === 401 && body.success !== false) ||
		(status === 403 && isUnauthenticated(reasons))
	) {
		return fault(
			'token',
			'Zipnova did not accept the credential',
			`Check its token and secret, or reconnect it. ${FORBIDDEN_CAUSES}`,
		);
	}
	if (status === 403) return fault('refused', 'Zipnova denied access', FORBIDDEN_CAUSES);
	if (status === 404) {
		return fault('refused', 'Zipnova has no such record', 'Check the ID, account and country.');
	}
	if (status === 429) {
		return fault('limited', "Zipnova's rate limit was exceeded", RATE_LIMIT_ADVICE);
	}
	if (status === 408 || status >= 500)
		return fault('unanswered', 'Zipnova is not working', TRY_LATER);
	return fault('refused', 'Zipnova refused the request', 'Correct what it names and try again.');
}

const isUnauthenticated = (reasons: string) => /unauthenticated/i.test(reasons);

/** The network code or HTTP status of something that n8n's request helper threw. */
export function codeOf(thrown: unknown): string {
	const { httpCode, code, cause } = asJson(thrown);
	return asText(httpCode) || asText(code) || asText(asJson(cause).code);
}

/** Only text is taken from what was thrown: the rest holds the request, credential included. */
export function networkFault(thrown: unknown, redact: (text: string) => string): ApiError {
	const code = codeOf(thrown);
	const advice = `${redact(code || messageOf(thrown))}. ${TRY_LATER}`;
	if (NEVER_SENT.includes(code)) {
		return new ApiError('unreachable', 'Zipnova could not be reached', advice);
	}
	const what = TIMED_OUT.includes(code)
		? 'Zipnova did not answer before the timeout'
		: 'The connection to Zipnova was lost';
	return new ApiError('unanswered', what, advice);
}

export function unexpectedAnswer(expected: string): ApiError {
	return new ApiError(
		'unanswered',
		`Zipnova's answer is not ${expected}`,
		`A proxy or a wrong 'Base URL' in the credential can cause this. ${TRY_LATER}`,
	);
}

import type { ErrorCode } from '../values/errorCodes';
import { ExplainedError } from '../values/errors';
import { asJson, isJson, type Json } from '../values/json';
import type { Answer } from './types';

/**
 * What the caller can do about it.
 * - `refused`: Zipnova said no, and will again.
 * - `token`: the credential was not accepted; a new OAuth2 token may be.
 * - `limited`: over the rate limit; it can go again after a wait.
 * - `unreachable`: it never reached Zipnova, and may on another try.
 * - `blocked`: it never reached Zipnova, and will not until a setting changes.
 * - `unanswered`: it may or may not have been carried out.
 */
export type FaultKind = keyof typeof CODES;

const CODES = {
	refused: 'refused',
	token: 'credential',
	limited: 'rate_limited',
	unreachable: 'unreachable',
	blocked: 'unreachable',
	unanswered: 'unanswered',
} satisfies Record<string, ErrorCode>;

export class ApiError extends ExplainedError {
	constructor(
		readonly kind: FaultKind,
		message: string,
		description: string,
		readonly status?: number,
		readonly body: Json = {},
		code: ErrorCode = status === 404 ? 'not_found' : CODES[kind],
	) {
		super(message, description, code);
	}

	/** The same fault in an operation's own words. */
	reworded(message: string, description: string, code = this.code): ApiError {
		return new ApiError(this.kind, message, description, this.status, this.body, code);
	}
}

export function hasStatus(error: unknown, ...statuses: number[]): error is ApiError {
	return error instanceof ApiError && statuses.some((status) => status === error.status);
}

export function isUnanswered(error: unknown): error is ApiError {
	return error instanceof ApiError && error.kind === 'unanswered';
}

export const TRY_LATER = 'Try again later. status.zipnova.app shows known outages.';
export const RATE_LIMIT_ADVICE =
	"The limit counts every request from this IP address. Lower 'Concurrency' or try again later.";
export const FIREWALL_ADVICE =
	"It stops VPNs and servers in other countries. Ask Zipnova to allow this server's IP address, or set the credential's 'Base URL' to a gateway in the country.";
const ADD_SCOPE = "Add it to the credential's 'Scopes' and reconnect.";

const forbiddenCauses = (scope?: string) =>
	`The likely causes: the credential's 'Country' is not the account's, or the credential has no access to this account.${scope ? ` Or it lacks a scope, probably ${scope}. ${ADD_SCOPE}` : ''}`;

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

function proxyFault(status: number): ApiError {
	return new ApiError(
		status >= 500 ? 'unreachable' : 'blocked',
		`A proxy${status === 403 ? ' or a firewall' : ''} did not let n8n through (HTTP ${status}), so nothing was sent to Zipnova`,
		"Check the proxy and its sign-in in n8n's HTTPS_PROXY setting, and that it allows Zipnova's host. With no proxy, ask Zipnova to allow this server's IP address.",
		status,
	);
}

/** Explains an answer, or returns undefined for a success. `scope` is the one that it needed. */
export function faultIn(
	answer: Answer,
	redact: (text: string) => string,
	scope?: string,
): ApiError | undefined {
	const { status, headers, bytes } = answer;
	const isChallenge = 'x-amzn-waf-action' in headers;
	if (answer.isFromProxy && !isChallenge) return proxyFault(status);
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
			FIREWALL_ADVICE,
		);
	}
	if (status < 400) {
		return fault(
			'unanswered',
			'Zipnova answered with a redirect',
			"Redirects are not followed, so that the credential stays with its host. Check the credential's 'Country' and 'Base URL'.",
		);
	}
	if (scope && status === 403 && /scope/i.test(reasons)) {
		return fault('refused', `The credential lacks a scope, probably ${scope}`, ADD_SCOPE);
	}
	// A refused cancellation is also a 401, marked by `success: false`.
	if (
		(status === 401 && body.success !== false) ||
		(status === 403 && isUnauthenticated(reasons))
	) {
		return fault(
			'token',
			'Zipnova did not accept the credential',
			`Check its token and secret, or reconnect it. ${forbiddenCauses(scope)}`,
		);
	}
	if (status === 403) return fault('refused', 'Zipnova denied access', forbiddenCauses(scope));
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

export function unexpectedAnswer(expected: string): ApiError {
	return new ApiError(
		'unanswered',
		`Zipnova's answer is not ${expected}`,
		`A proxy or a wrong 'Base URL' in the credential can cause this. ${TRY_LATER}`,
	);
}

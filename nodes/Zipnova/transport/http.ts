import type { IDataObject, IHttpRequestOptions } from 'n8n-workflow';

import { asJson, asText, type Json, parseOrUndefined, withoutBlanks } from '../values/json';
import { beforeTimeout, type Brake } from './brake';
import type { Credential } from './credential';
import type { Answer, ApiRequest, Context } from './types';

// The only code that calls n8n's HTTP helpers.

/** These are left to be thrown, because only what is thrown shows the connection that they came by. */
const GATEWAY_STATUSES = [500, 502, 503, 504];

function optionsFor(
	{ host }: Credential,
	request: ApiRequest,
	timeout: number,
): IHttpRequestOptions {
	const { method = 'GET', path, query, body } = request;
	return {
		method,
		url: `${host}/v2${path}`,
		qs: query && (withoutBlanks(query) as IDataObject),
		body,
		headers: { Accept: 'application/json', ...(body && { 'Content-Type': 'application/json' }) },
		encoding: 'arraybuffer',
		returnFullResponse: true,
		// A 401 must come back as an answer, so that n8n neither refreshes nor resends.
		ignoreHttpStatusErrors: { ignore: true, except: GATEWAY_STATUSES },
		disableFollowRedirect: true,
		timeout,
	};
}

export function isRepeatable({ method = 'GET', repeatable }: ApiRequest): boolean {
	return repeatable ?? method === 'GET';
}

/** The context as n8n's helpers should see it. */
function contextFor(context: Context, { data }: Credential, signal?: AbortSignal): Context {
	return Object.create(context, {
		// Otherwise n8n evaluates the credential again for each request, and always for the first item.
		getCredentials: { value: async () => ({ ...data }) },
		getExecutionCancelSignal: { value: () => signal },
	}) as Context;
}

function toAnswer({ statusCode, headers, body }: Json, host: string, socket?: unknown): Answer {
	const status = Number(statusCode);
	const bytes = Buffer.isBuffer(body) ? body : Buffer.from(asText(body));
	const json = parseOrUndefined(bytes.toString());
	// A proxy's refusal to open a tunnel is handed on as if it were the answer, but not over TLS.
	// A 403 was not carried out whoever gave it, so there it is enough that it is not the API's JSON.
	const hasNoTunnel = socket ? !asJson(socket).encrypted : status === 403 && json === undefined;
	const isFromProxy = status === 407 || (/^https:/i.test(host) && hasNoTunnel);
	return { status, headers: asJson(headers), bytes, json, isFromProxy };
}

/** Older hosts keep only the status of what they throw. */
function thrownAnswer(thrown: unknown, host: string): Answer {
	const { httpCode, cause } = asJson(thrown);
	const { response, request } = asJson(cause);
	const { status = httpCode, headers, data } = asJson(response);
	if (!GATEWAY_STATUSES.includes(Number(status))) throw thrown;
	return toAnswer({ statusCode: status, headers, body: data }, host, asJson(request).socket);
}

/** One request. The timeout covers all of it: n8n's own starts again with every byte. */
export async function exchange(
	context: Context,
	credential: Credential,
	request: ApiRequest,
	timeoutMs: number,
	brake?: Brake,
): Promise<Answer> {
	const connection = new AbortController();
	const answer = context.helpers.httpRequestWithAuthentication
		.call(
			contextFor(context, credential, connection.signal),
			credential.type,
			optionsFor(credential, request, timeoutMs),
		)
		.then(
			(response: unknown) => toAnswer(asJson(response), credential.host),
			(thrown: unknown) => thrownAnswer(thrown, credential.host),
		);
	// Cutting a create off when the execution is cancelled would leave its outcome unknown.
	const awaited = brake && isRepeatable(request) ? brake.guard(answer) : answer;

	let whole: Answer | undefined;
	try {
		whole = await beforeTimeout(timeoutMs, awaited);
		return whole;
	} finally {
		if (!whole) connection.abort();
	}
}

export const canRefresh = (context: Context): boolean =>
	typeof context.helpers.refreshOAuth2Token === 'function';

/** Has n8n exchange the refresh token and store the new pair. Returns the access token. */
export async function refreshToken(context: Context, credential: Credential): Promise<string> {
	const tokens: unknown = await context.helpers.refreshOAuth2Token.call(
		contextFor(context, credential),
		credential.type,
	);
	return asText(asJson(tokens).access_token);
}

import type { IDataObject, IHttpRequestOptions } from 'n8n-workflow';

import { asJson, asText, parseOrUndefined, withoutBlanks } from '../values/json';
import type { Credential } from './credential';
import type { Answer, ApiRequest, Context } from './types';

// The only code that calls n8n's HTTP helpers.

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
		disableFollowRedirect: true,
		timeout,
	};
}

export function isRepeatable({ method = 'GET', repeatable }: ApiRequest): boolean {
	return repeatable ?? method === 'GET';
}

/** The context as n8n's helper should see it for this request. */
function contextFor(context: Context, { data }: Credential, request: ApiRequest): Context {
	return Object.create(context, {
		// Otherwise n8n reads, decrypts and evaluates the credential again for each request.
		getCredentials: { value: async () => ({ ...data }) },
		// Cutting a create off when the execution is cancelled would leave its outcome unknown.
		...(!isRepeatable(request) && { getExecutionCancelSignal: { value: () => undefined } }),
	}) as Context;
}

/** One request. Every status comes back as an answer, so n8n neither refreshes nor resends. */
export async function exchange(
	context: Context,
	credential: Credential,
	request: ApiRequest,
	timeoutMs: number,
): Promise<Answer> {
	const response: unknown = await context.helpers.httpRequestWithAuthentication.call(
		contextFor(context, credential, request),
		credential.type,
		{ ...optionsFor(credential, request, timeoutMs), ignoreHttpStatusErrors: true },
	);
	const { statusCode, headers, body } = asJson(response);
	const bytes = Buffer.isBuffer(body) ? body : Buffer.from(asText(body));
	const json = parseOrUndefined(bytes.toString());
	return { status: Number(statusCode), headers: asJson(headers), bytes, json };
}

/** Has n8n exchange the refresh token and store the new pair. */
export async function refreshToken(context: Context, { type }: Credential): Promise<void> {
	await context.helpers.refreshOAuth2Token.call(context, type);
}

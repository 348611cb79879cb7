import type { IDataObject, IHttpRequestOptions } from 'n8n-workflow';

import { asJson, asText, parseOrUndefined, withoutBlanks } from '../shipping/json';
import type { Credential } from './credential';
import type { Answer, ApiRequest, Context } from './types';

// The only code that calls n8n's HTTP helper.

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

/**
 * The context, answering with the credential that is already in hand. Otherwise n8n reads, decrypts
 * and evaluates it again for each request, which takes longer than the request itself.
 */
function holding(context: Context, { data }: Credential): Context {
	return Object.create(context, {
		getCredentials: { value: async () => ({ ...data }) },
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
		holding(context, credential),
		credential.type,
		{ ...optionsFor(credential, request, timeoutMs), ignoreHttpStatusErrors: true },
	);
	const { statusCode, headers, body } = asJson(response);
	const bytes = Buffer.isBuffer(body) ? body : Buffer.from(asText(body));
	const json = parseOrUndefined(bytes.toString());
	return { status: Number(statusCode), headers: asJson(headers), bytes, json };
}

/**
 * Has n8n refresh and store the token, which it does only when a request throws `expiredStatus`.
 * A harmless read takes that role, so that n8n never resends a request that costs money.
 */
export async function provokeRefresh(
	context: Context,
	credential: Credential,
	expiredStatus: number,
	timeoutMs: number,
): Promise<void> {
	await context.helpers.httpRequestWithAuthentication.call(
		context,
		credential.type,
		optionsFor(credential, { path: '/accounts' }, timeoutMs),
		{ oauth2: { tokenExpiredStatusCode: expiredStatus } },
	);
}

import type { IDataObject, IHttpRequestOptions } from 'n8n-workflow';

import { asJson, asText, parseOrUndefined, withoutBlanks } from '../values/json';
import { beforeTimeout, type Brake } from './brake';
import type { Credential } from './credential';
import type { Answer, ApiRequest, Context } from './types';

// The only code that calls n8n's HTTP helpers.

const PROXY_AUTHENTICATION_REQUIRED = 407;

function optionsFor(
	{ host }: Credential,
	request: ApiRequest,
	timeout: number,
): IHttpRequestOptions {
	const { method = 'GET', path, query, body } = request;
	// Unbounded, the stream is the connection's own, and so shows who answered.
	const asReceived = { encoding: 'stream', maxResponseBodyBytes: -1 } as const;
	return {
		method,
		url: `${host}/v2${path}`,
		qs: query && (withoutBlanks(query) as IDataObject),
		body,
		headers: { Accept: 'application/json', ...(body && { 'Content-Type': 'application/json' }) },
		returnFullResponse: true,
		// Every status comes back as an answer, so n8n neither refreshes nor resends.
		ignoreHttpStatusErrors: true,
		disableFollowRedirect: true,
		timeout,
		...asReceived,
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

async function bytesOf(body: unknown): Promise<Buffer> {
	if (Buffer.isBuffer(body)) return body;
	if (!(Symbol.asyncIterator in asJson(body))) return Buffer.from(asText(body));
	const chunks: Buffer[] = [];
	for await (const chunk of body as AsyncIterable<Buffer>) chunks.push(chunk);
	return Buffer.concat(chunks);
}

async function readAnswer(response: unknown, host: string): Promise<Answer> {
	const { statusCode, headers, body } = asJson(response);
	const status = Number(statusCode);
	// A proxy's refusal to open a tunnel is handed on as if it were the answer, but not over TLS.
	const { socket } = asJson(body);
	const hasNoTunnel = /^https:/i.test(host) && Boolean(socket) && !asJson(socket).encrypted;
	const isFromProxy = status === PROXY_AUTHENTICATION_REQUIRED || (hasNoTunnel && status >= 300);

	const bytes = isFromProxy ? Buffer.alloc(0) : await bytesOf(body);
	const json = parseOrUndefined(bytes.toString());
	return { status, headers: asJson(headers), bytes, json, isFromProxy };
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
		.then(async (response: unknown) => await readAnswer(response, credential.host));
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

/** Has n8n exchange the refresh token and store the new pair. */
export async function refreshToken(context: Context, credential: Credential): Promise<void> {
	await context.helpers.refreshOAuth2Token.call(contextFor(context, credential), credential.type);
}

import type { IDataObject, IHttpRequestOptions } from 'n8n-workflow';

import { BASE_URL_RULE, type Country, hostFor, isCountry } from '../../../credentials/hosts';
import { ExplainedError } from '../shipping/errors';
import { asJson, asText, parseOrUndefined, withoutBlanks } from '../shipping/json';
import type { Answer, ApiRequest, Context } from './types';

const SHORTEST_SECRET = 6;

/** A credential and its host. This is the only code that calls n8n's HTTP helper. */
export class Connection {
	private constructor(
		private readonly context: Context,
		private readonly credentialType: string,
		private readonly secrets: string[],
		readonly credentialId: string,
		readonly country: Country,
		readonly host: string,
	) {}

	static async open(context: Context): Promise<Connection> {
		const node = context.getNode();
		const type = node.parameters.authentication === 'apiToken' ? 'zipnovaApi' : 'zipnovaOAuth2Api';
		const credential = await context.getCredentials(type);

		const country = credential.country || 'ar';
		if (!isCountry(country)) {
			throw new ExplainedError(
				"The credential's 'Country' is not one that Zipnova serves",
				'Open the credential and choose Argentina, Chile or Mexico.',
			);
		}
		const host = hostFor(country, asText(credential.baseUrl));
		if (!host) {
			throw new ExplainedError(
				`The credential's ${BASE_URL_RULE}`,
				"Correct 'Base URL' in the credential, or empty it to use the country's host.",
			);
		}
		const tokens = asJson(credential.oauthTokenData);
		if (type === 'zipnovaOAuth2Api' && !tokens.access_token) {
			throw new ExplainedError(
				'The Zipnova credential is not connected yet',
				'Open the credential and connect it to your Zipnova account.',
			);
		}

		const { apiToken, apiSecret, clientSecret } = credential;
		const secrets = [apiToken, apiSecret, clientSecret, tokens.access_token, tokens.refresh_token]
			.map(asText)
			.filter((secret) => secret.length >= SHORTEST_SECRET);
		const id = node.credentials?.[type]?.id ?? type;
		return new Connection(context, type, secrets, id, country, host);
	}

	get usesOAuth2(): boolean {
		return this.credentialType === 'zipnovaOAuth2Api';
	}

	/** Hides secrets that a server or gateway echoes in its reasons. */
	readonly redact = (text: string): string =>
		this.secrets
			.reduce((safe, secret) => safe.replaceAll(secret, '***'), text)
			.replace(/\b(Bearer |Basic |secret=)[\w.~+/=%-]{12,}/g, '$1***');

	/** One request. Every status comes back as an answer, so n8n neither refreshes nor resends. */
	async exchange(request: ApiRequest, timeoutMs: number): Promise<Answer> {
		const response: unknown = await this.context.helpers.httpRequestWithAuthentication.call(
			this.context,
			this.credentialType,
			{ ...this.optionsFor(request, timeoutMs), ignoreHttpStatusErrors: true },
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
	async provokeRefresh(expiredStatus: number, timeoutMs: number): Promise<void> {
		await this.context.helpers.httpRequestWithAuthentication.call(
			this.context,
			this.credentialType,
			this.optionsFor({ path: '/accounts' }, timeoutMs),
			{ oauth2: { tokenExpiredStatusCode: expiredStatus } },
		);
	}

	private optionsFor(request: ApiRequest, timeout: number): IHttpRequestOptions {
		const { method = 'GET', path, query, body } = request;
		return {
			method,
			url: `${this.host}/v2${path}`,
			qs: query && (withoutBlanks(query) as IDataObject),
			body,
			headers: { Accept: 'application/json', ...(body && { 'Content-Type': 'application/json' }) },
			encoding: 'arraybuffer',
			returnFullResponse: true,
			disableFollowRedirect: true,
			timeout,
		};
	}
}

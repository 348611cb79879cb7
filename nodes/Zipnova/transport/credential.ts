import { createHash } from 'crypto';
import type { ICredentialDataDecryptedObject, IExecuteFunctions } from 'n8n-workflow';

import { BASE_URL_RULE, type Country, hostFor, isCountry } from '../../../credentials/hosts';
import { ExplainedError, messageOf } from '../values/errors';
import { asJson, asText } from '../values/json';
import { isBlank } from '../values/text';
import { lifeOf, type TokenLife } from './tokenLife';
import type { Context } from './types';

/** The node's credential as it was stored at one moment, checked. */
export interface Credential {
	id: string;
	type: string;
	country: Country;
	host: string;
	/** Empty unless it is OAuth2. */
	accessToken: string;
	life?: TokenLife;
	data: ICredentialDataDecryptedObject;
	/** The item that its expressions were evaluated for. */
	itemIndex: number;
}

const SHORTEST_SECRET = 6;
const API_TOKEN_FIELDS = { apiToken: 'API Token', apiSecret: 'API Secret' };

export const usesOAuth2 = (context: Context): boolean =>
	context.getNode().parameters.authentication !== 'apiToken';

export async function readCredential(context: Context, itemIndex = 0): Promise<Credential> {
	const node = context.getNode();
	const type = usesOAuth2(context) ? 'zipnovaOAuth2Api' : 'zipnovaApi';
	const data = await (context as IExecuteFunctions)
		.getCredentials(type, itemIndex)
		.catch((error: unknown) => {
			throw new ExplainedError(
				messageOf(error),
				asText(asJson(error).description) || "Check the node's credential.",
				'credential',
			);
		});

	const country = data.country || 'ar';
	if (!isCountry(country)) {
		throw new ExplainedError(
			"The credential's 'Country' is not one that Zipnova serves",
			'Open the credential and choose Argentina, Chile or Mexico.',
			'credential',
		);
	}
	const host = hostFor(country, asText(data.baseUrl));
	if (!host) {
		throw new ExplainedError(
			`The credential's ${BASE_URL_RULE}`,
			"Correct 'Base URL' in the credential, or empty it to use the country's host.",
			'credential',
		);
	}
	const empty = Object.entries(API_TOKEN_FIELDS).find(([field]) => isBlank(data[field]));
	if (!usesOAuth2(context) && empty) {
		throw new ExplainedError(
			`The credential's '${empty[1]}' is empty`,
			"If it is an expression, it gave nothing for this item. An earlier Zipnova node does not pass its input on, so read the value from the node that has it, as in {{ $('Sellers').item.json.token }}.",
			'credential',
		);
	}
	const tokens = asJson(data.oauthTokenData);
	const accessToken = asText(tokens.access_token);
	if (usesOAuth2(context) && !accessToken) {
		throw new ExplainedError(
			'The Zipnova credential is not connected yet',
			'Open the credential and connect it to your Zipnova account.',
			'credential',
		);
	}
	const id = node.credentials?.[type]?.id ?? type;
	return { id, type, country, host, accessToken, life: lifeOf(tokens), data, itemIndex };
}

/** Tells credentials apart without holding their secrets. */
export function fingerprint({ id, data }: Credential, accessToken = ''): string {
	const settings = JSON.stringify([id, { ...data, oauthTokenData: accessToken }]);
	return createHash('sha256').update(settings).digest('base64url');
}

/** Hides secrets that a server or gateway echoes in its reasons. */
export function redact(text: string, { data, accessToken }: Credential): string {
	const refreshToken = asJson(data.oauthTokenData).refresh_token;
	return [data.apiToken, data.apiSecret, data.clientSecret, accessToken, refreshToken]
		.map(asText)
		.filter((secret) => secret.length >= SHORTEST_SECRET)
		.reduce((safe, secret) => safe.replaceAll(secret, '***'), text)
		.replace(/\b(Bearer |Basic |secret=)[\w.~+/=%-]{20,}/g, '$1***');
}

const HOSTS = {
	ar: 'https://api.zipnova.com.ar',
	cl: 'https://api.zipnova.cl',
	mx: 'https://api.zipnova.com.mx',
} as const;

export type Country = keyof typeof HOSTS;

export const BASE_URL_RULE = 'Base URL must start with https://, or with http:// on loopback';

// Plain http would show the credential to the network, so it is for this machine only.
const SAFE_BASE_URL =
	/^(https:\/\/[^\s/@?#\\]+|http:\/\/(localhost|127(\.\d+)(\.\d+)(\.\d+)|\[::1\])(:\d+)?)(\/[^\s?#]*)?$/i;
const TRAILING_PATH = /(\/v2)?\/*$/;

export function isCountry(value: unknown): value is Country {
	return typeof value === 'string' && Object.hasOwn(HOSTS, value);
}

/** The host without `/v2`, or undefined when the base URL is not safe to send a credential to. */
export function hostFor(country: Country, baseUrl: string): string | undefined {
	const custom = baseUrl.trim();
	if (!custom) return HOSTS[country];
	return SAFE_BASE_URL.test(custom) ? custom.replace(TRAILING_PATH, '') : undefined;
}

/**
 * `hostFor` as an n8n expression, for the requests that n8n makes by itself. An unsafe base URL
 * gives the rule's text, which is no URL: nothing is sent, and n8n's message can quote it.
 */
export function hostExpression(fields: '$self' | '$credentials'): string {
	const custom = `(${fields}["baseUrl"] || "").trim()`;
	const checked = `${SAFE_BASE_URL}.test(${custom}) ? ${custom}.replace(${TRAILING_PATH}, "") : "${BASE_URL_RULE}"`;
	return `{{ ${custom} ? (${checked}) : ${JSON.stringify(HOSTS)}[${fields}["country"] || "ar"] }}`;
}

import { BASE_URL_RULE, type Country, hostFor, isCountry } from '../../credentials/hosts';
import { type Json, parseOrUndefined, withoutBlanks } from '../../nodes/Zipnova/values/json';

export interface Reply {
	status: number;
	headers: Headers;
	body: unknown;
}

const USAGE =
	'Set ZIPNOVA_COUNTRY (ar, cl or mx) and either ZIPNOVA_API_TOKEN with ZIPNOVA_API_SECRET, or ZIPNOVA_ACCESS_TOKEN. Optional: ZIPNOVA_ACCOUNT_ID, ZIPNOVA_BASE_URL.';
const TIMEOUT_MS = 20_000;

/** Can read and quote, and nothing else. */
export class Probe {
	readonly country: Country;
	private readonly host: string;
	private readonly authorization: string;

	constructor(env: NodeJS.ProcessEnv) {
		const {
			ZIPNOVA_API_TOKEN: token,
			ZIPNOVA_API_SECRET: secret,
			ZIPNOVA_ACCESS_TOKEN: bearer,
		} = env;
		const country = env.ZIPNOVA_COUNTRY?.toLowerCase();
		if (!isCountry(country) || !(bearer || (token && secret))) throw new Error(USAGE);
		const host = hostFor(country, env.ZIPNOVA_BASE_URL ?? '');
		if (!host) throw new Error(BASE_URL_RULE);

		this.country = country;
		this.host = host;
		this.authorization = bearer
			? `Bearer ${bearer.trim()}`
			: `Basic ${Buffer.from(`${token}:${secret}`).toString('base64')}`;
	}

	async read(path: string, query: Json = {}, authorization = this.authorization): Promise<Reply> {
		const pairs = Object.entries(withoutBlanks(query)).map(([key, value]): [string, string] => [
			key,
			String(value),
		]);
		return await this.send(`${path}?${new URLSearchParams(pairs)}`, authorization);
	}

	async quote(body: Json): Promise<Reply> {
		return await this.send('/shipments/quote', this.authorization, JSON.stringify(body));
	}

	private async send(path: string, authorization: string, body?: string): Promise<Reply> {
		const response = await fetch(`${this.host}/v2${path}`, {
			method: body ? 'POST' : 'GET',
			headers: { authorization, accept: 'application/json', 'content-type': 'application/json' },
			body,
			redirect: 'manual',
			signal: AbortSignal.timeout(TIMEOUT_MS),
		}).catch(() => {
			// The original message can quote the Authorization header.
			throw new Error('no answer from Zipnova');
		});
		const { status, headers } = response;
		return { status, headers, body: parseOrUndefined(await response.text()) };
	}
}

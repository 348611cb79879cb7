import type { Client } from '../transport/client';
import { hasStatus } from '../transport/errors';
import { fetchRows } from '../transport/paging';
import { asText, type Json } from '../values/json';
import { GENERATED_MARK, urlWithSecret } from './secret';

/** The subscriptions that the node made in one account for these webhook URLs, and no others. */
export class Subscriptions {
	private readonly path: string;

	constructor(
		private readonly client: Client,
		accountId: number,
		private readonly urls: string[],
	) {
		this.path = `/accounts/${accountId}/webhooks`;
	}

	/** Found by URL rather than by a stored ID, so that one whose answer was lost is found too. */
	async list(): Promise<Json[]> {
		const rows = await fetchRows(this.client, { path: this.path });
		const prefixes = this.urls.map((url) => urlWithSecret(url, GENERATED_MARK));
		return rows.filter((row) => prefixes.some((prefix) => asText(row.url).startsWith(prefix)));
	}

	async add(topic: string, url: string): Promise<void> {
		await this.client.send({ method: 'POST', path: this.path, body: { topic, url } });
	}

	async removeAll(): Promise<void> {
		for (const { id } of await this.list()) {
			await this.client
				.send({ method: 'DELETE', path: `${this.path}/${Number(id)}`, repeatable: true })
				.catch((error: unknown) => {
					if (!hasStatus(error, 404)) throw error;
				});
		}
	}
}

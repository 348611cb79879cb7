import type { IHookFunctions, IWebhookFunctions } from 'n8n-workflow';

import { resolveAccount } from '../records/accounts';
import type { Client } from '../transport/client';
import { hasStatus } from '../transport/errors';
import { fetchRows } from '../transport/paging';
import { asText, type Json } from '../values/json';
import { GENERATED_MARK, urlWithSecret } from './secret';

/** The subscriptions that the node made in one account for one webhook URL, and no others. */
export class Subscriptions {
	private readonly path: string;

	constructor(
		private readonly client: Client,
		readonly accountId: number,
		private readonly url: string,
	) {
		this.path = `/accounts/${accountId}/webhooks`;
	}

	/** Those in the account that the node is set to. */
	static async ofNode(client: Client, context: IHookFunctions | IWebhookFunctions) {
		const accountId = await resolveAccount(client, context.getNodeParameter('accountId', ''));
		return new Subscriptions(client, accountId, String(context.getNodeWebhookUrl('default')));
	}

	/** Found by URL rather than by a stored ID, so that one whose answer was lost is found too. */
	async list(): Promise<Json[]> {
		const rows = await fetchRows(this.client, { path: this.path });
		return rows.filter((row) =>
			asText(row.url).startsWith(urlWithSecret(this.url, GENERATED_MARK)),
		);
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

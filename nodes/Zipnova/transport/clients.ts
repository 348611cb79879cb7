import { Client } from './client';
import { fingerprint, readCredential, usesOAuth2 } from './credential';
import type { Traffic } from './traffic';
import type { Context } from './types';

/** One run's clients. A credential can hold expressions, and so be another for each item. */
export class Clients {
	private readonly byCredential = new Map<string, Client>();
	private connected?: Promise<Client>;

	constructor(
		private readonly context: Context,
		readonly traffic: Traffic,
	) {}

	/**
	 * n8n does not say whether a credential has expressions, so an API token is read for every item.
	 * An OAuth2 connection is one seller's whatever its fields say, and is slow to read.
	 */
	async forItem(index: number): Promise<Client> {
		if (!usesOAuth2(this.context)) return await this.open(index);
		return await (this.connected ??= this.open(index));
	}

	private async open(index: number): Promise<Client> {
		const credential = await readCredential(this.context, index);
		const key = fingerprint(credential);
		const client = this.byCredential.get(key) ?? new Client(this.context, credential, this.traffic);
		this.byCredential.set(key, client);
		return client;
	}
}

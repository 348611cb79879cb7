import { Client } from './client';
import { fingerprint, readCredential } from './credential';
import type { Traffic } from './traffic';
import type { Context } from './types';

/** One run's clients. A credential can hold expressions, and so be another for each item. */
export class Clients {
	private readonly byCredential = new Map<string, Client>();

	constructor(
		private readonly context: Context,
		readonly traffic: Traffic,
	) {}

	/** n8n does not say whether a credential has expressions, so it is read for every item. */
	async forItem(index: number): Promise<Client> {
		const credential = await readCredential(this.context, index);
		const key = fingerprint(credential);
		const client = this.byCredential.get(key) ?? new Client(this.context, credential, this.traffic);
		this.byCredential.set(key, client);
		return client;
	}
}

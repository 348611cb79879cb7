import type { IExecuteFunctions } from 'n8n-workflow';

import { Brake } from '../../../transport/brake';
import { messageOf } from '../../../values/errors';
import { Turns } from './turns';

const HISTORY = 10_000;
const CALL_LIMIT_MS = 30_000;
const STORE = "n8n's database";
const NO_STORE = /needs to (be )?initialized/i;

/** n8n rewrites a workflow's whole row without a lock, so calls that overlap lose each other's keys. */
export const rowTurns = new Turns(5 * 60_000, STORE);

export type Claim = 'new' | 'seen' | 'no store' | { failure: string };

/** What earlier executions of this workflow have sent, in the store that Remove Duplicates uses. */
export class Claims {
	private readonly held = new Set<string>();

	constructor(private readonly context: IExecuteFunctions) {}

	/** Claims `keys` in one call. The store cannot look without recording, so `peeks` are undone at once. */
	async take(keys: string[], peeks: string[]): Promise<(key: string) => Claim> {
		const { helpers } = this.context;
		const all = [...new Set([...keys, ...peeks])];
		if (!all.length || !helpers.checkProcessedAndRecord) return () => 'no store';

		const wanted = new Set(keys);
		const claim = async () => {
			const maxEntries = keys.length ? Math.max(HISTORY + peeks.length, all.length) : undefined;
			const answer = await helpers.checkProcessedAndRecord(all, 'workflow', {
				mode: 'entries',
				maxEntries,
			});
			const fresh = answer.new.map(String);
			for (const key of fresh) this.held.add(key);
			await this.remove(fresh.filter((key) => !wanted.has(key)));
			return new Set(fresh);
		};
		try {
			const fresh = await this.inTurn(claim);
			return (key) => (fresh.has(key) ? 'new' : 'seen');
		} catch (error) {
			// A call that ends after all must not keep what will now not be sent.
			wanted.clear();
			const failure = messageOf(error);
			return () => (NO_STORE.test(failure) ? 'no store' : { failure });
		}
	}

	/** Gives back all but `sent`, and returns the keys that stay claimed though they should not. */
	async release(sent: string[]): Promise<Set<string>> {
		for (const key of sent) this.held.delete(key);
		const unsent = [...this.held];
		if (unsent.length) await this.inTurn(async () => await this.remove(unsent)).catch(() => {});
		return this.held;
	}

	private async remove(keys: string[]): Promise<void> {
		if (!keys.length) return;
		await this.context.helpers.removeProcessed(keys, 'workflow', { mode: 'entries' });
		for (const key of keys) this.held.delete(key);
	}

	/** Not stopped with the execution: a cancelled one still has to give back what it did not send. */
	private async inTurn<T>(call: () => Promise<T>): Promise<T> {
		const row = String(this.context.getWorkflow().id);
		const bounded = async () => await new Brake().within(CALL_LIMIT_MS, call(), STORE);
		return await rowTurns.take(row, new Brake(), bounded);
	}
}

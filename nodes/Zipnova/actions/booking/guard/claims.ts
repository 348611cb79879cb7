import { randomUUID } from 'crypto';
import { type IExecuteFunctions, sleep } from 'n8n-workflow';

import { Brake } from '../../../transport/brake';
import { messageOf } from '../../../values/errors';
import { asJson } from '../../../values/json';
import { Turns } from './turns';

const HISTORY = 10_000;
const CALL_LIMIT_MS = 30_000;
const SETTLING_MS = 1000;
const MAX_ROUNDS = 10;
const STORE = "n8n's database";
const NO_STORE = /needs to (be )?initialized/i;

/** n8n rewrites a workflow's whole row without a lock, so calls that overlap lose each other's keys. */
export const rowTurns = new Turns(5 * 60_000, STORE);

/** n8n has no public way to tell. If this one goes, workers claim as a single process does. */
const isWorker = (context: IExecuteFunctions) =>
	asJson(asJson(context).instanceSettings).instanceType === 'worker';

function hasRemoveDuplicates(context: IExecuteFunctions): boolean {
	const [{ name }, whole] = [context.getNode(), { includeNodeParameters: true }];
	return [...context.getParentNodes(name, whole), ...context.getChildNodes(name, whole)].some(
		({ type, parameters }) =>
			type === 'n8n-nodes-base.removeDuplicates' &&
			asJson(parameters?.options).scope === 'workflow',
	);
}

export type Claim = 'new' | 'seen' | 'no store' | { failure: string };

/** What earlier executions of this workflow have sent, in the store that Remove Duplicates uses. */
export class Claims {
	private readonly held = new Set<string>();

	constructor(private readonly context: IExecuteFunctions) {}

	/** Claims `keys` in one call. The store cannot look without recording, so `peeks` are undone at once. */
	async take(keys: string[], peeks: string[]): Promise<(key: string) => Claim> {
		const all = [...new Set([...keys, ...peeks])];
		if (!all.length || !this.context.helpers.checkProcessedAndRecord) return () => 'no store';

		const wanted = new Set(keys);
		try {
			const fresh = await (isWorker(this.context)
				? this.claimAmongWorkers(all, wanted)
				: this.claim(all, wanted));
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

	/** Returns the keys that were new, and keeps those of them that are `wanted`. */
	private async claim(keys: string[], wanted: Set<string>): Promise<Set<string>> {
		return await this.inTurn(async () => {
			// A look must not push an old key out.
			const mayTrim = wanted.size > 0 && !(await this.isShared());
			const room = Math.max(HISTORY + keys.length - wanted.size, keys.length);
			const options = { mode: 'entries', maxEntries: mayTrim ? room : undefined } as const;
			const answer = await this.context.helpers.checkProcessedAndRecord(keys, 'workflow', options);
			const fresh = answer.new.map(String);
			for (const key of fresh) this.held.add(key);
			await this.remove(fresh.filter((key) => !wanted.has(key)));
			return new Set(fresh);
		});
	}

	/**
	 * Of two workers whose calls overlap, the later write erases the other's keys. So each adds a
	 * witness of its own: if that is still there once any such call has ended, so is the claim.
	 */
	private async claimAmongWorkers(keys: string[], wanted: Set<string>): Promise<Set<string>> {
		if (!wanted.size) return await this.claim(keys, wanted);
		for (let round = 0; round < MAX_ROUNDS; round++) {
			const witness = randomUUID();
			const fresh = await this.claim([...keys, witness], wanted.add(witness));
			if (!keys.some((key) => this.held.has(key))) return fresh;

			// Jittered, so that two workers that met do not meet again.
			await sleep(SETTLING_MS * (1 + Math.random() / 2));
			const isErased = (await this.claim([witness], new Set())).has(witness);
			if (!isErased) return fresh;
			this.held.clear();
		}
		throw new Error('Other workers kept overwriting the claim');
	}

	/** With a Remove Duplicates. One on another branch shows only by a longer row than this node keeps. */
	private async isShared(): Promise<boolean> {
		const { context } = this;
		try {
			if (hasRemoveDuplicates(context)) return true;
			const count = await context.helpers.getProcessedDataCount('workflow', { mode: 'entries' });
			return count > HISTORY;
		} catch {
			// Erasing nothing is always safe, and the claim itself reports a store that is not working.
			return true;
		}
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

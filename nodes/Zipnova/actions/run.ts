import type { IExecuteFunctions, INode } from 'n8n-workflow';

import { StoppedError } from '../transport/brake';
import { Clients } from '../transport/clients';
import { mapConcurrently } from '../transport/concurrency';
import { hasStatus } from '../transport/errors';
import type { Traffic } from '../transport/traffic';
import { Breaks } from './breaks';
import { Item } from './item';
import type { Result } from './result';

/** One pass over a node's input: which items are done, which have failed, and the steps between. */
export class Run {
	readonly failures = new Map<number, unknown>();
	/** What to add to the advice of an item's failure. */
	readonly advice = new Map<number, string>();
	/** Failures that the operation turns into data afterwards, and so stop no other item. */
	tolerates: (error: unknown) => boolean = () => false;
	private readonly items: Item[] = [];
	private readonly clients: Clients;
	private readonly node: INode;
	private isHalted = false;

	/** `results` is by item index, and has a gap for each item that is not done. */
	constructor(
		readonly context: IExecuteFunctions,
		private readonly traffic: Traffic,
		readonly results: Array<Result | undefined>,
	) {
		this.clients = new Clients(context, traffic);
		this.node = context.getNode();
	}

	/** The items that have passed every step so far. None, once the run is to stop. */
	pending(): Item[] {
		return this.isHalted ? [] : this.items.filter(({ index }) => this.isOpen(index));
	}

	/** Those that failed after their credential was read. */
	failed(): Item[] {
		return this.items.filter(({ index }) => this.failures.has(index));
	}

	/** Takes the open items through one step, several at a time. A failure is kept, never thrown. */
	async forEach(step: (item: Item) => Promise<void> | void): Promise<void> {
		const { context, node, traffic, failures } = this;
		// One for each step, so that the wait for an earlier step's answers does not count as work.
		const breaks = new Breaks();
		await mapConcurrently(context.getInputData().length, traffic.concurrency, async (index) => {
			if (this.isHalted || !this.isOpen(index)) return;
			try {
				this.items[index] ??= new Item(context, node, await this.clients.forItem(index), index);
				while (breaks.isDue) await breaks.take();
				traffic.halt.check();
				await step(this.items[index]);
			} catch (thrown) {
				const error = this.items[index]?.locate(thrown) ?? thrown;
				if (context.continueOnFail() || this.tolerates(error))
					return void failures.set(index, error);
				// Items that a failure stopped are not failures themselves.
				if (!this.isHalted || !(thrown instanceof StoppedError)) failures.set(index, error);
				this.isHalted = true;
				traffic.halt.engage();
			}
		});
	}

	/** Whether Zipnova refused an item that went with an account or origin that has since changed. */
	async usedStaleFacts(): Promise<boolean> {
		const refused = [...this.failures].filter(
			([, error]) => hasStatus(error, 400, 403, 404, 422) && error.code !== 'no_rate',
		);
		const facts = new Set(refused.map(([index]) => this.items[index].client.facts));
		return (await Promise.all([...facts].map(async (one) => await one.wereStale()))).includes(true);
	}

	private isOpen(index: number): boolean {
		return !this.failures.has(index) && !this.results[index];
	}
}

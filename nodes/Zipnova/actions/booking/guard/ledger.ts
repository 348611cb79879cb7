import { createHash } from 'crypto';
import type { IExecuteFunctions } from 'n8n-workflow';

import type { Particulars } from '../../../shipping/particulars';
import type { Json } from '../../../values/json';
import type { Item } from '../../item';
import type { Outcome } from './outcome';

export type ItemId = [node: string, run: number, index: number];

/** A request that went out. Without `outcome`, its answer never came. */
export interface Entry {
	outcome?: Outcome;
	particulars?: Particulars;
	/** In place of `particulars`, in what version 0.1 saved. */
	recipient?: Json;
	/** For a deliberate second shipment: those that the sale had before it. */
	earlierIds?: number[];
	/** In the entry that stands for all of a sale's deliberate second shipments: who sent one. */
	senders?: ItemId[];
	/** The execution that sent it. Version 0.1 did not say. */
	execution?: string;
}

/** Makes an identity this item's alone, through all the tries of Retry On Fail. */
export const thisItem = ({ context, node, index }: Item): ItemId => [
	node.name,
	context.getWorkflowDataProxy(index).$runIndex,
	index,
];

/**
 * What this execution has sent. n8n keeps the flow context through Retry On Fail, loops and waits,
 * and drops it with the execution. Saved executions hold it, so its format must stay readable.
 */
export class Ledger {
	/** n8n's store of sent orders has it too, so it must never change. */
	readonly key: string;
	private readonly formerKey: string;
	private readonly context: IExecuteFunctions;
	private readonly entries: Record<string, Entry | undefined>;

	constructor(item: Item, identity: unknown[], formerIdentity = identity) {
		this.context = item.context;
		this.entries = item.context.getContext('flow').zipnovaSent ??= {};
		[this.key, this.formerKey] = [identity, formerIdentity].map((parts) =>
			createHash('sha256')
				.update(JSON.stringify([item.client.host, ...parts]))
				.digest('base64url'),
		);
	}

	/** Whichever execution wrote it. */
	get anyEntry(): Entry | undefined {
		return this.entries[this.key] ?? this.entries[this.formerKey];
	}

	get entry(): Entry | undefined {
		const entry = this.anyEntry;
		// n8n's Retry button copies the context into a later execution, which may send what was lost.
		const isOwn = entry?.execution
			? entry.execution === this.context.getExecutionId()
			: this.context.getMode() !== 'retry';
		return entry?.outcome || isOwn ? entry : undefined;
	}

	/** Whether some request has this record as its outcome. */
	accountsFor({ id }: Json): boolean {
		return Object.values(this.entries).some((entry) => entry?.outcome?.record.id === id);
	}

	record(entry: Entry): void {
		this.entries[this.key] = { ...entry, execution: this.context.getExecutionId() };
	}

	erase(): void {
		for (const key of [this.key, this.formerKey]) delete this.entries[key];
	}
}

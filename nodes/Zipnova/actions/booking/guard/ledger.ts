import { createHash } from 'crypto';

import { Turns } from '../../../transport/concurrency';
import { isUnanswered } from '../../../transport/errors';
import type { Json } from '../../../values/json';
import type { Item } from '../../item';
import { type Outcome, UnknownOutcome } from './outcome';

/** A request that went out. Without `outcome`, its answer never came. */
export interface Entry {
	outcome?: Outcome;
	recipient?: Json;
}

/** Requests for one sale take turns, across all the executions of this process. */
export const turns = new Turns();

/**
 * What this execution has sent. n8n keeps the flow context through Retry On Fail, loops and waits,
 * and drops it with the execution. Saved executions hold it, so its format must stay readable.
 */
export class Ledger {
	private readonly entries: Record<string, Entry | undefined>;
	readonly key: string;

	constructor(item: Item, identity: unknown[]) {
		const flow = item.context.getContext('flow');
		this.entries = flow.zipnovaSent ??= {};
		const text = JSON.stringify([item.client.host, ...identity]);
		this.key = createHash('sha256').update(text).digest('base64url');
	}

	get entry(): Entry | undefined {
		return this.entries[this.key];
	}

	record(entry: Entry | undefined): void {
		this.entries[this.key] = entry;
	}
}

interface SingleRequest {
	/** What makes two requests the same one. */
	identity: unknown[];
	/** Names it in messages: `order "VENTA-1"`. */
	what: string;
	howToCheck: string;
	recipient?: Json;
	/** Throws if the earlier request, made for `recipient`, was not the same sale after all. */
	checkRepeat?: (recipient: Json) => void;
	/** Steps that spend nothing, such as a quote. They give the step that does. */
	plan: () => Promise<() => Promise<Outcome>>;
}

/** For what cannot be looked up in Zipnova: sends it at most once in this execution. */
export async function sendOnce(item: Item, request: SingleRequest): Promise<Outcome> {
	const { what, howToCheck, recipient } = request;
	const ledger = new Ledger(item, request.identity);
	return await turns.take(ledger.key, async () => {
		const earlier = ledger.entry;
		if (earlier?.recipient) request.checkRepeat?.(earlier.recipient);
		if (earlier?.outcome) return { ...earlier.outcome, alreadyExisted: true };
		if (earlier) throw new UnknownOutcome(what, howToCheck);

		const send = await request.plan();
		const outcome = await send().catch((error: unknown) => {
			if (!isUnanswered(error)) throw error;
			ledger.record({ recipient });
			throw new UnknownOutcome(what, howToCheck, error);
		});
		ledger.record({ outcome, recipient });
		return outcome;
	});
}

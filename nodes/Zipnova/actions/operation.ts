import type { INodeProperties } from 'n8n-workflow';

import type { Json } from '../values/json';
import type { Purchase } from './booking/purchase';
import type { Item } from './item';
import type { Result } from './result';
import type { Run } from './run';

export interface Form {
	name: string;
	value: string;
	action: string;
	description: string;
	fields: INodeProperties[];
	/** Entries of the 'Options' collection, besides those that every operation has. */
	options?: INodeProperties[];
	/** Entries of the 'Sort' collection. */
	sort?: INodeProperties[];
}

/** For an operation whose items depend on each other. It must be safe to run again. */
interface WholeInput {
	/** Takes the items through its own steps, and leaves each with a result or a failure. */
	runAll(run: Run): Promise<void>;
	/** What these results changed at Zipnova, for the error of a node that stops and outputs nothing. */
	listDone(results: Run['results']): string;
}

/**
 * A form and a function of one item, whose name tells the item loop how careful to be.
 * - `run` only reads.
 * - `change` changes something for free: Retry On Fail does not repeat it, and a stop lists it.
 * - `prepare` spends money: besides, every item is checked before the first purchase.
 */
export type Operation = Form &
	(
		| { run(item: Item): Promise<Result> }
		| { change(item: Item): Promise<Json> }
		| { prepare(item: Item): Promise<Purchase> }
		| WholeInput
	);

export interface Resource {
	name: string;
	value: string;
	/** The first is the default. */
	operations: Operation[];
}

import type { INodeProperties } from 'n8n-workflow';

import type { Json } from '../values/json';
import type { Purchase } from './booking/purchase';
import type { Item } from './item';
import type { Result } from './result';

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
	);

export interface Resource {
	name: string;
	value: string;
	/** The first is the default. */
	operations: Operation[];
}

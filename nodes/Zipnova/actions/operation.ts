import type { IBinaryKeyData, INodeProperties } from 'n8n-workflow';

import type { Json } from '../values/json';
import type { Item } from './item';

export class FileResult {
	constructor(
		readonly json: Json,
		readonly binary: IBinaryKeyData,
	) {}
}

/** What one input item turns into: one output item, several, or one with a file. */
export type Result = Json | Json[] | FileResult;

/** The step that spends money. Everything that could be checked before it has been. */
export type Purchase = () => Promise<Json>;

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
 * A form and a function of one item. An operation that spends money has `prepare` instead of `run`,
 * so that the item loop can check every item before the first purchase.
 */
export type Operation = Form &
	({ run(item: Item): Promise<Result> } | { prepare(item: Item): Promise<Purchase> });

export interface Resource {
	name: string;
	value: string;
	/** The first is the default. */
	operations: Operation[];
}

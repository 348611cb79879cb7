import type { IBinaryKeyData } from 'n8n-workflow';

import type { Json } from '../values/json';

export class FileResult {
	/** `sources` are the input items that it was made from, when they are several. */
	constructor(
		readonly json: Json,
		readonly binary: IBinaryKeyData,
		readonly sources?: number[],
	) {}
}

/** What one input item turns into: one output item, a list of any length, or one with a file. */
export type Result = Json | Json[] | FileResult;

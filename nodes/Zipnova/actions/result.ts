import type { IBinaryKeyData } from 'n8n-workflow';

import type { Json } from '../values/json';

export class FileResult {
	constructor(
		readonly json: Json,
		readonly binary: IBinaryKeyData,
	) {}
}

/** What one input item turns into: one output item, several, or one with a file. */
export type Result = Json | Json[] | FileResult;

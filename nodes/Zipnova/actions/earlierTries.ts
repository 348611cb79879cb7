import { createHash } from 'crypto';
import type { IExecuteFunctions } from 'n8n-workflow';

import type { Json } from '../values/json';
import type { Result } from './result';

type Results = Array<Result | undefined>;

const ITEMS_IN_KEY = 100;

/** Retry On Fail runs the whole node again. This keeps the items that are done, warnings and all. */
export class EarlierTries {
	constructor(private readonly context: IExecuteFunctions) {}

	results(): Results {
		const { tries } = this.context.getContext('node');
		if (!tries || tries.key !== this.key()) return [];
		// A purchase says whether this very try made it.
		return (tries.results as Array<Json | null>).map((result) => {
			if (!result) return undefined;
			const wasBought = 'already_existed' in result && !result.dry_run;
			return wasBought
				? { ...result, already_existed: true, differences: result.differences ?? [] }
				: result;
		});
	}

	/** Called at the end of each try, with the results if another may follow. */
	keep(results?: Results): void {
		const node = this.context.getContext('node');
		if (results && this.context.getNode().retryOnFail) node.tries = { key: this.key(), results };
		else delete node.tries;
	}

	/**
	 * With the input, since an agent's calls to a tool need not count as runs. Those have one item,
	 * and hashing all of a large batch would hold n8n up.
	 */
	private key(): string {
		const { context } = this;
		const input = context
			.getInputData()
			.slice(0, ITEMS_IN_KEY)
			.map(({ json }) => json);
		const run = [context.getExecutionId(), context.getWorkflowDataProxy(0).$runIndex, input];
		return createHash('sha256').update(JSON.stringify(run)).digest('base64url');
	}
}

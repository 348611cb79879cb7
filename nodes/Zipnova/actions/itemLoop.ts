import type { IDataObject, IExecuteFunctions, INodeExecutionData } from 'n8n-workflow';

import { readWholeNumber } from '../shipping/numbers';
import { StoppedError } from '../transport/brake';
import { Client, MAX_TIMEOUT_SECONDS } from '../transport/client';
import { mapConcurrently, MAX_CONCURRENCY } from '../transport/concurrency';
import { errorItem, type Failure, listPurchases, stoppingError } from './failures';
import { Item, readNotation } from './item';
import { FileResult, type Operation, type Purchase, type Result } from './operation';

async function openClient(context: IExecuteFunctions): Promise<Client> {
	const option = (name: string, label: string, max: number) => {
		const value = context.getNodeParameter(`options.${name}`, 0, '');
		return readWholeNumber(value, label, readNotation({}, context.getTimezone()), [1, max]);
	};
	const seconds = option('timeout', "'Timeout (Seconds)'", MAX_TIMEOUT_SECONDS);
	const client = await Client.open(context, {
		concurrency: option('concurrency', "'Concurrency'", MAX_CONCURRENCY),
		timeoutMs: seconds && seconds * 1000,
	});
	if (context.getExecutionCancelSignal()?.aborted) client.cancel();
	context.onExecutionCancellation(() => client.cancel());
	return client;
}

function outputItems(result: Result, index: number): INodeExecutionData[] {
	const pairedItem = { item: index };
	if (result instanceof FileResult) {
		return [{ json: result.json as IDataObject, binary: result.binary, pairedItem }];
	}
	return [result].flat().map((json) => ({ json: json as IDataObject, pairedItem }));
}

/** Runs an operation for every input item. Concurrency, linking and failing live only here. */
export async function runItems(
	context: IExecuteFunctions,
	operation: Operation,
): Promise<INodeExecutionData[]> {
	const { length: count } = context.getInputData();
	const stopsOnError = !context.continueOnFail();
	const results = new Array<Result | undefined>(count);
	const failures = new Map<number, unknown>();

	const client = await openClient(context).catch((error: unknown) => {
		for (let index = 0; index < (stopsOnError ? 1 : count); index++) failures.set(index, error);
	});

	const forEachItem = async (open: Client, step: (index: number) => Promise<unknown>) =>
		await mapConcurrently(count, open.concurrency, async (index) => {
			if (failures.has(index)) return;
			try {
				open.halt.check();
				await step(index);
			} catch (error) {
				// Items that a failure stopped are not failures themselves.
				if (!(stopsOnError && failures.size && error instanceof StoppedError)) {
					failures.set(index, error);
				}
				if (stopsOnError) open.halt.engage();
			}
		});

	if (client && 'run' in operation) {
		await forEachItem(client, async (index) => {
			results[index] = await operation.run(new Item(context, client, index));
		});
	} else if (client && 'prepare' in operation) {
		const purchases = new Array<Purchase>(count);
		await forEachItem(client, async (index) => {
			purchases[index] = await operation.prepare(new Item(context, client, index));
		});
		await forEachItem(client, async (index) => {
			results[index] = await purchases[index]();
		});
	}

	if (stopsOnError && failures.size) {
		const failed: Failure[] = [...failures].map(([index, error]) => ({ index, error }));
		const purchases = 'prepare' in operation ? listPurchases(context, results) : undefined;
		throw stoppingError(context.getNode(), failed, purchases);
	}
	return Array.from(results).flatMap((result, index) =>
		result ? outputItems(result, index) : errorItem({ index, error: failures.get(index) }),
	);
}

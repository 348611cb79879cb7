import type { IDataObject, IExecuteFunctions, INodeExecutionData } from 'n8n-workflow';

import { StoppedError } from '../transport/brake';
import { Client, MAX_TIMEOUT_SECONDS } from '../transport/client';
import { mapConcurrently, MAX_CONCURRENCY } from '../transport/concurrency';
import { readWholeNumber } from '../values/numbers';
import { errorItem, listPurchases, stoppingError } from './failures';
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

interface Progress {
	/** By item index. An item that failed or never started has a gap. */
	results: Array<Result | undefined>;
	failures: Map<number, unknown>;
}

async function runAll(
	context: IExecuteFunctions,
	client: Client,
	operation: Operation,
): Promise<Progress> {
	const { length: count } = context.getInputData();
	const { results, failures }: Progress = { results: [], failures: new Map() };

	const forEachItem = async (step: (index: number) => Promise<void>) =>
		await mapConcurrently(count, client.concurrency, async (index) => {
			if (failures.has(index)) return;
			try {
				client.halt.check();
				await step(index);
			} catch (error) {
				if (context.continueOnFail()) return void failures.set(index, error);
				// Items that a failure stopped are not failures themselves.
				if (!failures.size || !(error instanceof StoppedError)) failures.set(index, error);
				client.halt.engage();
			}
		});

	if ('run' in operation) {
		await forEachItem(async (index) => {
			results[index] = await operation.run(new Item(context, client, index));
		});
	} else {
		const purchases: Purchase[] = [];
		await forEachItem(async (index) => {
			purchases[index] = await operation.prepare(new Item(context, client, index));
		});
		await forEachItem(async (index) => {
			results[index] = await purchases[index]();
		});
	}
	return { results, failures };
}

/** Runs an operation for every input item. Concurrency, linking and failing live only here. */
export async function runItems(
	context: IExecuteFunctions,
	operation: Operation,
): Promise<INodeExecutionData[]> {
	const input = context.getInputData();
	const { results, failures } = await openClient(context).then(
		async (client) => await runAll(context, client, operation),
		// Thrown as it is, this would send the input down the success output of a node that continues.
		(error: unknown): Progress => ({
			results: [],
			failures: new Map(input.map((_, index) => [index, error])),
		}),
	);

	if (failures.size && !context.continueOnFail()) {
		const failed = [...failures].map(([index, error]) => ({ index, error }));
		const created = 'prepare' in operation ? listPurchases(context, results) : undefined;
		throw stoppingError(context.getNode(), failed, created);
	}
	return input.flatMap((_, index) => {
		const result = results[index];
		return result ? outputItems(result, index) : errorItem({ index, error: failures.get(index) });
	});
}

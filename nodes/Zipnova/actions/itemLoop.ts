import type { IDataObject, IExecuteFunctions, INodeExecutionData } from 'n8n-workflow';

import { MAX_CONCURRENCY } from '../transport/concurrency';
import { MAX_TIMEOUT_SECONDS, Traffic } from '../transport/traffic';
import { readWholeNumber } from '../values/numbers';
import { joinFilled } from '../values/text';
import { buyAll } from './booking/batch';
import { EarlierTries } from './earlierTries';
import { errorItem, listDone, stoppingError } from './failures';
import { showHints } from './hints';
import { readNotation } from './item';
import type { Operation } from './operation';
import { FileResult, type Result } from './result';
import { Run } from './run';

type Progress = Pick<Run, 'failures' | 'advice'>;

function trafficFor(context: IExecuteFunctions): Traffic {
	const option = (name: string, label: string, max: number) => {
		const value = context.getNodeParameter(`options.${name}`, 0, '');
		return readWholeNumber(value, label, readNotation({}, context.getTimezone()), [1, max]);
	};
	const seconds = option('timeout', "'Timeout (Seconds)'", MAX_TIMEOUT_SECONDS);
	const traffic = new Traffic({
		concurrency: option('concurrency', "'Concurrency'", MAX_CONCURRENCY),
		timeoutMs: seconds && seconds * 1000,
	});
	if (context.getExecutionCancelSignal()?.aborted) traffic.cancel();
	context.onExecutionCancellation(() => traffic.cancel());
	return traffic;
}

function outputItems(result: Result, index: number): INodeExecutionData[] {
	const pairedItem = { item: index };
	if (result instanceof FileResult) {
		const { json, binary, sources } = result;
		const links = sources?.map((item) => ({ item })) ?? pairedItem;
		return [{ json: json as IDataObject, binary, pairedItem: links }];
	}
	return [result].flat().map((json) => ({ json: json as IDataObject, pairedItem }));
}

/** Fills the gaps in `results`. */
async function fillResults(
	context: IExecuteFunctions,
	operation: Operation,
	results: Run['results'],
): Promise<Progress> {
	const pass = async () => {
		const run = new Run(context, trafficFor(context), results);
		if ('runAll' in operation) {
			await operation.runAll(run);
		} else if ('prepare' in operation) {
			await buyAll(run, operation.prepare);
		} else {
			const step = 'run' in operation ? operation.run : operation.change;
			await run.forEach(async (item) => void (results[item.index] = await step(item)));
		}
		return run;
	};
	const first = await pass();
	// A refusal spends nothing, and an item should not be lost over what the node had remembered.
	return (await first.usedStaleFacts()) ? await pass() : first;
}

function whatWasDone(operation: Operation, results: Run['results']): string {
	if ('run' in operation) return '';
	if ('runAll' in operation) return operation.listDone(results);
	return listDone(results, 'prepare' in operation);
}

/** Runs an operation for every input item. Linking and failing live only here. */
export async function runItems(
	context: IExecuteFunctions,
	operation: Operation,
): Promise<INodeExecutionData[]> {
	const input = context.getInputData();
	const mustNotRepeat = 'change' in operation || 'prepare' in operation;
	const tries = mustNotRepeat ? new EarlierTries(context) : undefined;
	const results = tries?.results() ?? [];
	const { failures, advice } = await fillResults(context, operation, results).catch(
		// Thrown as it is, this would send the input down the success output of a node that continues.
		(error: unknown): Progress => ({
			failures: new Map(input.map((_, index) => [index, error])),
			advice: new Map(),
		}),
	);
	tries?.keep(failures.size ? results : undefined);

	if (failures.size && !context.continueOnFail()) {
		const failed = [...failures].map(([index, error]) => ({ index, error }));
		const done = joinFilled([whatWasDone(operation, results), ...advice.values()], ' ');
		throw stoppingError(context.getNode(), failed, done);
	}
	const output = input.flatMap((_, index) => {
		const result = results[index];
		if (result) return outputItems(result, index);
		return errorItem({ index, error: failures.get(index), advice: advice.get(index) });
	});
	showHints(context, output);
	return output;
}

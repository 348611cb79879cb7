import type { IExecuteFunctions, INode, INodeExecutionData } from 'n8n-workflow';

import { ApiError } from '../transport/errors';
import { toNodeError } from '../transport/nodeError';
import { errorCodeOf, messageOf } from '../values/errors';
import { asJson, asText } from '../values/json';
import { joinFilled } from '../values/text';

interface Failure {
	index: number;
	error: unknown;
}

const messageFor = ({ index, error }: Failure) => `${messageOf(error)} [item ${index}]`;
const adviceFor = ({ error }: Failure) => asText(asJson(error).description);

/** `error` must be the only key, or n8n sends the item down the success output. */
export function errorItem(failure: Failure): INodeExecutionData {
	const { index, error } = failure;
	const details = {
		code: errorCodeOf(error),
		message: messageFor(failure),
		description: adviceFor(failure),
		item_index: index,
		http_code: (error instanceof ApiError && error.status) || null,
		outcome_unknown: asJson(error).outcomeUnknown === true,
	};
	return { json: { error: details }, pairedItem: { item: index } };
}

/** Includes the earlier tries of Retry On Fail, whose errors n8n discards. */
export function listPurchases(context: IExecuteFunctions, results: unknown[]): string {
	const { $runIndex: run } = context.getWorkflowDataProxy(0);
	const made: Record<number, string> = (context.getContext('node')[`purchases ${run}`] ??= {});
	results.forEach((result, index) => {
		const { id, external_id: externalId, already_existed: existed, warnings } = asJson(result);
		const detail = joinFilled([externalId, existed ? 'already existed' : '', warnings], ', ');
		made[index] ??= `item ${index}: ID ${asText(id)}${detail && ` (${detail})`}`;
	});
	const list = Object.values(made).join('; ');
	return list ? `Created before the node stopped: ${list}.` : 'No other item created anything.';
}

/** A stopped node outputs nothing, so after `purchases` this error has to tell all that happened. */
export function stoppingError(node: INode, failures: Failure[], purchases?: string): Error {
	const [first, ...others] = [...failures].sort((a, b) => a.index - b.index);
	const distinct = others.filter(({ error }) => error !== first.error).map(messageFor);
	const alsoFailed = purchases && distinct.length ? `Other items: ${distinct.join('; ')}` : '';
	return toNodeError(node, first.error, {
		message: messageFor(first),
		description: joinFilled([adviceFor(first), purchases, alsoFailed], ' '),
		itemIndex: first.index,
	});
}

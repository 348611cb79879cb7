import type { INode, INodeExecutionData } from 'n8n-workflow';

import { ApiError } from '../transport/errors';
import { toNodeError } from '../transport/nodeError';
import { errorCodeOf, messageOf } from '../values/errors';
import { asJson, asText } from '../values/json';
import { joinFilled } from '../values/text';

interface Failure {
	index: number;
	error: unknown;
	/** Follows the advice that the error has. */
	advice?: string;
}

const messageFor = ({ index, error }: Failure) => `${messageOf(error)} [item ${index}]`;
const adviceFor = ({ error, advice }: Failure) =>
	joinFilled([asText(asJson(error).description), advice], ' ');

/** `error` must be the only key, or n8n sends the item down the success output. */
export function errorItem(failure: Failure): INodeExecutionData {
	const { index, error } = failure;
	const details = {
		code: errorCodeOf(error),
		message: messageFor(failure),
		description: adviceFor(failure),
		item_index: index,
		http_code: (error instanceof ApiError && error.status) || null,
		outcome_unknown: errorCodeOf(error) === 'outcome_unknown',
	};
	return { json: { error: details }, pairedItem: { item: index } };
}

export function listDone(results: unknown[], arePurchases: boolean): string {
	const list = results.flatMap((result, index) => {
		const { id, shipment_id: shipmentId, external_id: externalId, ...rest } = asJson(result);
		if (!result || rest.dry_run) return [];
		const existed = rest.already_existed ? 'already existed' : '';
		const detail = joinFilled([externalId, rest.result, existed, rest.warnings], ', ');
		return `item ${index}: ID ${asText(id ?? shipmentId)}${detail && ` (${detail})`}`;
	});
	const verb = arePurchases ? 'Created' : 'Changed';
	return list.length
		? `${verb} before the node stopped: ${list.join('; ')}.`
		: `No other item ${verb.toLowerCase()} anything.`;
}

/** A stopped node outputs nothing, so once something is `done` this error has to tell all that happened. */
export function stoppingError(node: INode, failures: Failure[], done?: string): Error {
	const [first, ...others] = [...failures].sort((a, b) => a.index - b.index);
	const distinct = others.filter(({ error }) => error !== first.error).map(messageFor);
	const alsoFailed = done && distinct.length ? `Other items: ${distinct.join('; ')}` : '';
	return toNodeError(node, first.error, {
		message: messageFor(first),
		description: joinFilled([adviceFor(first), done, alsoFailed], ' '),
		itemIndex: first.index,
	});
}

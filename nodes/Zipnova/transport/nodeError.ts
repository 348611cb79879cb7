import { type INode, NodeApiError, NodeOperationError } from 'n8n-workflow';

import { errorCodeOf, messageOf } from '../values/errors';
import { asJson, asText } from '../values/json';
import { ApiError } from './errors';

interface Wording {
	message?: string;
	description?: string;
	itemIndex?: number;
}

/** Turns any error into one that n8n shows well. It is built from text, so it holds no request. */
export function toNodeError(node: INode, error: unknown, wording: Wording = {}): Error {
	const { message = messageOf(error), itemIndex } = wording;
	const description = wording.description ?? asText(asJson(error).description);
	const httpCode = error instanceof ApiError ? error.status?.toString() : undefined;
	const nodeError =
		error instanceof ApiError
			? new NodeApiError(node, { message }, { message, description, httpCode, itemIndex })
			: new NodeOperationError(node, message, { description, itemIndex });
	// n8n replaces any message that happens to contain a network code with a generic one.
	nodeError.message = message;
	nodeError.context.code = errorCodeOf(error);
	return nodeError;
}

/** For pickers and webhook hooks, which run outside the item loop. */
export async function withNodeErrors<T>(node: INode, task: () => Promise<T>): Promise<T> {
	try {
		return await task();
	} catch (error) {
		throw toNodeError(node, error);
	}
}

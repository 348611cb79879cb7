import type { Client } from '../../../transport/client';
import { ApiError, unexpectedAnswer } from '../../../transport/errors';
import type { ApiRequest } from '../../../transport/types';
import { ExplainedError } from '../../../values/errors';
import { asJson, asNumber, type Json } from '../../../values/json';

export interface Outcome {
	record: Json;
	alreadyExisted: boolean;
	chosenRate?: Json;
	/** The shipment that this node made and then cancelled, because an older one exists. */
	cancelledDuplicate?: number;
	/** Other live shipments of the same sale. */
	duplicates?: number[];
	warnings?: string[];
}

/** A creating request went out and no answer came back: it may have been carried out. */
export class UnknownOutcome extends ApiError {
	readonly outcomeUnknown = true;

	constructor(what: string, howToCheck: string, cause?: ApiError) {
		super(
			'refused',
			`The outcome is unknown: ${what} may or may not have been created${cause ? `. ${cause.message}` : ''}`,
			`It was not sent again. ${howToCheck}${cause ? ` ${cause.description}` : ''}`,
			cause?.status,
		);
	}
}

export function someoneElses(externalId: string, holder: string): ExplainedError {
	return new ExplainedError(
		`'External ID' "${externalId}" already belongs to ${holder} for a different recipient`,
		"Nothing was created. If two stores share order numbers, keep them apart with a prefix (the option 'External ID Prefix' for store orders). If the recipient has changed, cancel the earlier one first.",
	);
}

/** One creating POST. A success that has no ID proves nothing, so it counts as unanswered. */
export async function postRecord(client: Client, request: ApiRequest): Promise<Json> {
	const answer = await client.record({ ...request, method: 'POST' });
	const record = [answer, asJson(answer.data)].find(({ id }) => asNumber(id));
	if (record) return record;
	throw unexpectedAnswer('a record with an ID');
}

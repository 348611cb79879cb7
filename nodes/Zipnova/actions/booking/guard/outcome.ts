import {
	describeDifferences,
	type Difference,
	kindsOfDifference,
	type Particulars,
	particularsOfRequest,
	sameRecipient,
} from '../../../shipping/particulars';
import type { Client } from '../../../transport/client';
import { unexpectedAnswer } from '../../../transport/errors';
import type { ApiRequest } from '../../../transport/types';
import { ExplainedError } from '../../../values/errors';
import type { Finding } from '../../../values/findings';
import { asJson, asNumber, asText, type Json } from '../../../values/json';

export interface Outcome {
	record: Json;
	alreadyExisted: boolean;
	chosenRate?: Json;
	/** The shipment that this node made and then cancelled, because an older one exists. */
	cancelledDuplicate?: number;
	/** Other live shipments of the same sale. */
	duplicates?: number[];
	/** How what already existed differs from this request. */
	differences?: Difference[];
	warnings?: string[];
}

/** What a guard knows before sending: an earlier request's outcome, or else its doubts. */
export interface Precedent {
	outcome?: Outcome;
	doubts?: Finding[];
}

/** A shipment's or an order's request, as far as repeats of it are compared. */
export interface SaleRequest {
	externalId: string;
	particulars: Particulars;
}

export const saleRequestOf = (body: Json): SaleRequest => ({
	externalId: asText(body.external_id),
	particulars: particularsOfRequest(body),
});

export function someoneElses(externalId: string, holder: string): ExplainedError {
	return new ExplainedError(
		`'External ID' "${externalId}" already belongs to ${holder} for a different recipient`,
		"Nothing was created. If two stores share order numbers, keep them apart with a prefix (the option 'External ID Prefix' for store orders). If the recipient has changed, cancel the earlier one first.",
		'external_id_taken',
	);
}

export type Comparison = Required<Pick<Outcome, 'differences' | 'warnings'>>;

/** Says how `holder`, which stands for the sale, differs from its repeat. Throws if it is another's. */
export function compareRepeat(
	sale: SaleRequest,
	existing: Particulars,
	holder: string,
): Comparison {
	if (!sameRecipient(sale.particulars, existing)) throw someoneElses(sale.externalId, holder);
	const changes = describeDifferences(sale.particulars, existing);
	const warning = `This sale already has ${holder}, with ${changes}. It was not changed: to change it, cancel it and create it again.`;
	return {
		differences: kindsOfDifference(sale.particulars, existing),
		warnings: changes ? [warning] : [],
	};
}

/** One creating POST. A success that has no ID proves nothing, so it counts as unanswered. */
export async function postRecord(client: Client, request: ApiRequest): Promise<Json> {
	const answer = await client.record({ ...request, method: 'POST' });
	const record = [answer, asJson(answer.data)].find(({ id }) => asNumber(id));
	if (record) return record;
	throw unexpectedAnswer('a record with an ID');
}

import { idOf, live, outbound } from '../shipping/sameSale';
import type { Client } from '../transport/client';
import { hasStatus, unexpectedAnswer } from '../transport/errors';
import { fetchRows } from '../transport/paging';
import type { ApiRequest } from '../transport/types';
import { ExplainedError } from '../values/errors';
import { asNumber, asText, type Json } from '../values/json';

type Handling = Pick<ApiRequest, 'followUp' | 'repeatable'>;

export const shipmentsRequest = (query: Json): ApiRequest => ({
	path: '/shipments',
	query,
	tier: 'read',
});

export async function getShipment(client: Client, id: number, handling?: Handling): Promise<Json> {
	return await client.record({ path: `/shipments/${id}`, tier: 'read', ...handling });
}

export async function getShipmentIfAny(client: Client, id: number): Promise<Json | undefined> {
	return await getShipment(client, id).catch((error: unknown) => {
		if (hasStatus(error, 403, 404)) return undefined;
		throw error;
	});
}

/** Compares the ID itself: Zipnova's filter is only reported to be exact. */
export async function shipmentsWithExternalId(
	client: Client,
	accountId: number,
	externalId: string,
	handling?: Handling,
): Promise<Json[]> {
	const request = shipmentsRequest({ account_id: accountId, external_id: externalId });
	const rows = await fetchRows(client, { ...request, ...handling });
	return rows.filter(
		(row) =>
			asText(row.external_id) === externalId &&
			(asNumber(row.account_id) ?? accountId) === accountId,
	);
}

/** The shipment that stands for the sale today or, when none does, the last one that did. */
export async function idByExternalId(
	client: Client,
	accountId: number,
	externalId: string,
): Promise<number> {
	const rows = await shipmentsWithExternalId(client, accountId, externalId);
	const standing = live(rows);
	if (standing.length > 1) {
		throw new ExplainedError(
			`External ID "${externalId}" has ${standing.length} live shipments: ${standing.map(idOf).join(', ')}`,
			"Choose one of them by its ID in 'Shipment'.",
		);
	}
	const found = standing.at(0) ?? outbound(rows).at(-1);
	if (found) return idOf(found);
	throw new ExplainedError(
		`No shipment has the external ID "${externalId}"`,
		"Check 'Shipment' and 'Account'. The match is exact, letter case included.",
	);
}

export type Cancellation = 'cancelled' | 'rescue_requested' | 'refused';

export async function cancelShipment(
	client: Client,
	id: number,
	handling?: Handling,
): Promise<Cancellation> {
	const answer = await client
		.record({ method: 'POST', path: `/shipments/${id}/cancel`, ...handling })
		.catch((error: unknown) => {
			if (hasStatus(error, 401) && error.body.success === false) return error.body;
			throw error;
		});
	if (answer.success === false) return 'refused';
	if (answer.result === 'rescue_requested') return 'rescue_requested';
	if (/^cancell?ed$/.test(asText(answer.result))) return 'cancelled';
	throw unexpectedAnswer('a known result of cancelling');
}

import { getShipment } from '../../../records/shipments';
import { isCancelled } from '../../../shipping/sameSale';
import type { Brake } from '../../../transport/brake';
import type { Client } from '../../../transport/client';
import { ApiError, hasStatus, isUnanswered, unexpectedAnswer } from '../../../transport/errors';
import type { ApiRequest } from '../../../transport/types';
import { asText } from '../../../values/json';
import { lookFor, UnknownOutcome } from './lostAnswer';

export type Cancellation = 'cancelled' | 'already_cancelled' | 'rescue_requested';

type Handling = Pick<ApiRequest, 'brake' | 'repeatable'>;

async function ask(client: Client, id: number, handling?: Handling): Promise<Cancellation> {
	const path = `/shipments/${id}/cancel`;
	const answer = await client.record({ method: 'POST', path, ...handling });
	if (answer.success === false) throw new ApiError('refused', 'Refused', '', 401, answer);
	if (answer.result === 'rescue_requested') return 'rescue_requested';
	if (/^cancell?ed$/.test(asText(answer.result))) return 'cancelled';
	throw unexpectedAnswer('a known result of cancelling');
}

/** When the answer is no or never comes, the shipment itself says what is so. */
export async function cancelShipment(
	client: Client,
	id: number,
	handling?: Handling,
): Promise<Cancellation> {
	const afterLostAnswer = async (error: ApiError): Promise<Cancellation> => {
		const look = async (brake: Brake) =>
			isCancelled(await getShipment(client, id, brake)) || undefined;
		if (await lookFor(client, look)) return 'cancelled';
		throw new UnknownOutcome(
			`shipment ${id} was not seen to be cancelled, but the request may still take effect`,
			'Check its status with Shipment > Get. Cancelling again is safe.',
			error,
		);
	};
	const afterRefusal = async (error: ApiError): Promise<Cancellation> => {
		const shipment = await getShipment(client, id, client.cancellation).catch(() => undefined);
		if (shipment && isCancelled(shipment)) return 'already_cancelled';
		// A refusal is a 401, which is about the credential only if that cannot read the shipment either.
		if (error.status !== 401 || (error.kind === 'token' && !shipment)) throw error;
		throw new ApiError(
			'refused',
			`Zipnova refused to cancel shipment ${id}`,
			`It can no longer be cancelled${shipment ? `: its status is "${asText(shipment.status)}"` : ''}.`,
		);
	};
	return await ask(client, id, handling).catch(async (error: unknown) => {
		if (isUnanswered(error)) return await afterLostAnswer(error);
		if (hasStatus(error, 400, 401, 409, 422)) return await afterRefusal(error);
		throw error;
	});
}

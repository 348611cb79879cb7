import { cancelShipment, getShipment } from '../../../records/shipments';
import { idOf } from '../../../shipping/sameSale';
import type { Client } from '../../../transport/client';
import { messageOf } from '../../../values/errors';
import type { Json } from '../../../values/json';
import type { Outcome } from './outcome';

const FOLLOW_UP = { followUp: true };

/** The whole shipment for a row of the list. Money is spent by now, so the row will do if that fails. */
export async function inFull(client: Client, row: Json): Promise<Json> {
	return await getShipment(client, idOf(row), FOLLOW_UP).catch(() => row);
}

/** `record` as the sale's shipment, reporting the `others` that stand beside it. */
export function duplicatesOutcome(
	record: Json,
	alreadyExisted: boolean,
	others: Json[],
	reason = 'If another worker has just made it, that worker cancels it.',
): Outcome {
	if (!others.length) return { record, alreadyExisted };
	const duplicates = others.map(idOf);
	const warning = `This sale also has the live shipment ${duplicates.join(', ')}. ${reason} Check it in Zipnova's panel.`;
	return { record, alreadyExisted, duplicates, warnings: [warning] };
}

/** Worth repeating, as a duplicate costs money. A repeat is refused if the first try worked. */
async function cancelOwn(client: Client, id: number): Promise<string> {
	const result = await cancelShipment(client, id, { ...FOLLOW_UP, repeatable: true }).catch(
		messageOf,
	);
	if (result === 'cancelled') return result;
	const shipment = await getShipment(client, id, FOLLOW_UP).catch(() => undefined);
	return shipment?.status === 'cancelled' ? 'cancelled' : result;
}

/**
 * Settles a race between workers that both found nothing and both created. Each applies the same
 * rule: the oldest shipment stays, and a worker cancels only the one that it has just made.
 */
export async function settleRace(client: Client, mine: Json, sameSale: Json[]): Promise<Outcome> {
	const others = sameSale.filter((row) => idOf(row) !== idOf(mine));
	const [oldest, ...rest] = others;
	if (!oldest || idOf(oldest) > idOf(mine)) return duplicatesOutcome(mine, false, others);

	const result = await cancelOwn(client, idOf(mine));
	const kept = await inFull(client, oldest);
	if (result !== 'cancelled') {
		const reason = `This node made ${idOf(mine)} and could not cancel it (${result}).`;
		return duplicatesOutcome(kept, true, [mine, ...rest], reason);
	}
	const outcome = duplicatesOutcome(kept, true, rest);
	const note = `Another worker shipped this sale at the same moment. Its shipment is kept; the duplicate ${idOf(mine)} was cancelled.`;
	return {
		...outcome,
		cancelledDuplicate: idOf(mine),
		warnings: [note, ...(outcome.warnings ?? [])],
	};
}

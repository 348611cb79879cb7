import {
	type Difference,
	particularsOfShipment,
	sameRecipient,
} from '../../../shipping/particulars';
import { idOf } from '../../../shipping/sameSale';
import { type Stage, stageOf } from '../../../shipping/stages';
import type { Client } from '../../../transport/client';
import { messageOf } from '../../../values/errors';
import { asText, type Json } from '../../../values/json';
import { cancelShipment } from './cancellation';
import { compareRepeat, type Outcome, type SaleRequest } from './outcome';

// Every shipment here has been read in full, and lists of them are oldest first.

export const isFor = ({ particulars }: SaleRequest, shipment: Json): boolean =>
	sameRecipient(particulars, particularsOfShipment(shipment, particulars));

function withDuplicates(
	outcome: Outcome,
	others: Json[],
	reason = 'If another worker has just made it, that worker cancels it.',
): Outcome {
	if (!others.length) return outcome;
	const duplicates = others.map(idOf);
	const warning = `This sale also has the live shipment ${duplicates.join(', ')}. ${reason} Check it in Zipnova's panel.`;
	return { ...outcome, duplicates, warnings: [...(outcome.warnings ?? []), warning] };
}

const FATES: Partial<Record<Stage, Difference>> = {
	lost: 'lost',
	returning: 'returned',
	returned: 'returned',
};

/** The first as the sale's shipment, with how it differs and the others that stand beside it. */
export function standingOutcome(
	sale: SaleRequest,
	[record, ...others]: Json[],
	reason?: string,
): Outcome {
	const existing = particularsOfShipment(record, sale.particulars);
	const { differences, warnings } = compareRepeat(sale, existing, `shipment ${idOf(record)}`);
	const stage = stageOf(asText(record.status), false);
	const fate = stage && FATES[stage];
	if (fate) {
		differences.push(fate);
		warnings.push(
			`This sale's shipment ${idOf(record)} will not reach the buyer: it is ${stage}. To ship the sale again, use the option 'Allow a Second Shipment'.`,
		);
	}
	return withDuplicates({ record, alreadyExisted: true, differences, warnings }, others, reason);
}

/**
 * Settles a race between workers that both found nothing and both created. Each applies the same
 * rule: the oldest shipment stays, and a worker cancels only the one that it has just made.
 */
export async function settleRace(
	client: Client,
	sale: SaleRequest,
	made: Outcome,
	others: Json[],
): Promise<Outcome> {
	const id = idOf(made.record);
	const rivals = others.filter((shipment) => isFor(sale, shipment));
	if (!rivals.length || idOf(rivals[0]) > id) {
		const warnings = others
			.filter((shipment) => !rivals.includes(shipment))
			.map(
				(other) => `Shipment ${idOf(other)} has the same external ID, for a different recipient`,
			);
		return withDuplicates({ ...made, warnings }, rivals);
	}

	// Worth repeating, as a duplicate costs money.
	const handling = { brake: client.cancellation, repeatable: true };
	const result = await cancelShipment(client, id, handling).catch(messageOf);
	if (result !== 'cancelled' && result !== 'already_cancelled') {
		const reason = `This node made ${id} and could not cancel it (${result}).`;
		return standingOutcome(sale, [...rivals, made.record], reason);
	}
	const kept = standingOutcome(sale, rivals);
	const note = `Another worker shipped this sale at the same moment. Its shipment is kept; the duplicate ${id} was cancelled.`;
	return { ...kept, cancelledDuplicate: id, warnings: [note, ...(kept.warnings ?? [])] };
}

import { asText, type Json } from '../values/json';
import { STATUSES } from './codes';

export const STAGES = {
	preparing: 'Preparing',
	in_transit: 'In Transit',
	out_for_delivery: 'Out for Delivery',
	ready_for_pickup: 'Ready for Pickup',
	attempt_failed: 'Attempt Failed',
	delivered: 'Delivered',
	returning: 'Returning',
	returned: 'Returned',
	lost: 'Lost',
	cancelled: 'Cancelled',
};

export type Stage = keyof typeof STAGES;

const STAGE_OF_STATUS: Record<keyof typeof STATUSES, Stage> = {
	new: 'preparing',
	documentation_ready: 'preparing',
	ready_to_ship: 'preparing',
	shipped: 'in_transit',
	admitted: 'in_transit',
	in_transit_to_crossdock: 'in_transit',
	xd_pending: 'in_transit',
	crossdock: 'in_transit',
	in_transit_to_carrier: 'in_transit',
	received_by_carrier: 'in_transit',
	in_transit: 'in_transit',
	// This shipment ends, but the parcel goes on to the buyer as another.
	reshipped: 'in_transit',
	out_for_delivery: 'out_for_delivery',
	available_for_pickup: 'ready_for_pickup',
	delivery_attempt: 'attempt_failed',
	// Temporary: another attempt may follow.
	not_delivered: 'attempt_failed',
	delivered: 'delivered',
	delivered_with_damage: 'delivered',
	// Refused by the carrier, not by the buyer.
	rejected: 'returning',
	in_carrier_ready_to_return: 'returning',
	generated_return: 'returning',
	return_xd_pending: 'returning',
	on_hold_crossdock: 'returning',
	in_transit_to_seller: 'returning',
	returned_to_seller: 'returned',
	lost_in_carrier: 'lost',
	lost: 'lost',
	cancelled: 'cancelled',
	expired: 'cancelled',
};

/** A shipment that has one of these changes no more. */
export const FINAL_STATUSES: string[] = [
	'cancelled',
	'expired',
	'reshipped',
	'delivered',
	'delivered_with_damage',
	'lost_in_carrier',
	'lost',
	'generated_return',
	'returned_to_seller',
] satisfies Array<keyof typeof STATUSES>;

// `delivery_attempt` shows in a shipment's history, but is never its current status.
export const CURRENT_STATUSES = Object.keys(STATUSES).filter((one) => one !== 'delivery_attempt');

export const OPEN_STATUSES = CURRENT_STATUSES.filter((status) => !FINAL_STATUSES.includes(status));

/** A return shipment carries the sale's external ID, so its progress must not read as the sale's. */
const END_OF_RETURN: Partial<Record<Stage, Stage>> = {
	delivered: 'returned',
	returned: 'returned',
	lost: 'lost',
	cancelled: 'cancelled',
};

export const RETURN_SERVICES = ['return_origin', 'return_crossdock'];

export const isMarkedAsReturn = (shipment: Json): boolean =>
	asText(shipment.service_type).startsWith('return') || shipment.relationship === 'return';

/** Null for a status that Zipnova added later. */
export function stageOf(status: string, isReturn: boolean): Stage | null {
	if (!Object.hasOwn(STAGE_OF_STATUS, status)) return null;
	const stage = STAGE_OF_STATUS[status as keyof typeof STATUSES];
	return isReturn ? (END_OF_RETURN[stage] ?? 'returning') : stage;
}

export const stageOfShipment = (shipment: Json): Stage | null =>
	stageOf(asText(shipment.status), isMarkedAsReturn(shipment));

import { asText, type Json } from '../values/json';
import { isMarkedAsReturn } from './stages';

// Shipments that share an external ID: which of them stand for the sale.

const RETURN_LEG_STATUSES = [
	'return_xd_pending',
	'on_hold_crossdock',
	'in_transit_to_crossdock',
	'in_transit_to_seller',
	'returned_to_seller',
];

export const idOf = (shipment: Json): number => Number(shipment.id);
export const statusOf = (shipment: Json): string => asText(shipment.status);
export const isCancelled = (shipment: Json): boolean => /^cancell?ed$/.test(statusOf(shipment));
/** It ended before dispatch, so its goods never left. */
export const isVoid = (shipment: Json): boolean =>
	isCancelled(shipment) || statusOf(shipment) === 'expired';

/** A return carries the external ID of the shipment that it brings back. */
function isReturn(shipment: Json, all: Json[]): boolean {
	const followsFailedDelivery = all.some(
		(other) => statusOf(other) === 'generated_return' && idOf(other) < idOf(shipment),
	);
	return (
		isMarkedAsReturn(shipment) ||
		(followsFailedDelivery && RETURN_LEG_STATUSES.includes(statusOf(shipment)))
	);
}

/** Shipments towards the buyer, oldest first. */
export function outbound(shipments: Json[]): Json[] {
	return shipments.filter((one) => !isReturn(one, shipments)).sort((a, b) => idOf(a) - idOf(b));
}

/** Those that still stand for the sale, oldest first. A reshipment replaces what it continues. */
export function live(shipments: Json[]): Json[] {
	const standing = outbound(shipments).filter((one) => !isVoid(one));
	return standing.filter((one, at) => statusOf(one) !== 'reshipped' || at === standing.length - 1);
}

import { placeName } from '../address/places';
import { asJson, asText, type Json } from '../values/json';
import { fold, foldedWords } from '../values/text';

// Shipments that share an external ID: which of them are the sale, and whose they are.

const VOID_STATUSES = ['cancelled', 'expired'];
const RETURN_LEG_STATUSES = [
	'return_xd_pending',
	'on_hold_crossdock',
	'in_transit_to_crossdock',
	'in_transit_to_seller',
	'returned_to_seller',
];

export const idOf = (shipment: Json): number => Number(shipment.id);
const statusOf = (shipment: Json) => asText(shipment.status);

/** A return carries the external ID of the shipment that it brings back. */
function isReturn(shipment: Json, all: Json[]): boolean {
	const followsFailedDelivery = all.some(
		(other) => statusOf(other) === 'generated_return' && idOf(other) < idOf(shipment),
	);
	return (
		asText(shipment.service_type).startsWith('return') ||
		shipment.relationship === 'return' ||
		(followsFailedDelivery && RETURN_LEG_STATUSES.includes(statusOf(shipment)))
	);
}

/** Shipments towards the buyer, oldest first. */
export function outbound(shipments: Json[]): Json[] {
	return shipments.filter((one) => !isReturn(one, shipments)).sort((a, b) => idOf(a) - idOf(b));
}

/** Those that still stand for the sale, oldest first. A reshipment replaces what it continues. */
export function live(shipments: Json[]): Json[] {
	const standing = outbound(shipments).filter((one) => !VOID_STATUSES.includes(statusOf(one)));
	return standing.filter((one, at) => statusOf(one) !== 'reshipped' || at === standing.length - 1);
}

function sameName(a: string, b: string): boolean {
	const [shorter, longer] = [a, b].map(foldedWords).sort((x, y) => x.length - y.length);
	return fold(a) === fold(b) || shorter.every((word) => longer.includes(word));
}

/** The details that both destinations state and that do not agree. */
export function differences(sent: Json, shipment: Json): string[] {
	const stored = asJson(shipment.destination);
	return ['document', 'street', 'street_number', 'city', 'zipcode'].filter((key) => {
		const [a, b] = [sent[key], stored[key]].map((value) => fold(placeName(value)));
		if (!a || !b) return false;
		// A CUIT holds the DNI, a long postal code the short one, "Av. Mitre" holds "Mitre".
		return key === 'street_number' ? a !== b : !a.includes(b) && !b.includes(a);
	});
}

/** One changed detail is a correction or Zipnova's spelling. Another name, or more, is someone else. */
export function sameRecipient(sent: Json, shipment: Json): boolean {
	const storedName = asText(asJson(shipment.destination).name);
	const changed = differences(sent, shipment).map((key) => key.replace('_number', ''));
	return sameName(asText(sent.name), storedName) && new Set(changed).size < 2;
}

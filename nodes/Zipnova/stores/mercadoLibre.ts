import { ExplainedError } from '../values/errors';
import { asJson, asRows, asText, type Json } from '../values/json';

const isOrder = (record: Json) => 'order_items' in record;
const isShipment = (record: Json) =>
	('logistic' in record && 'destination' in record) || 'receiver_address' in record;
const isNotice = ({ resource, topic }: Json) =>
	Boolean(topic) && /^\/(?:orders|shipments|packs)\//.test(asText(resource));

/** An order, a shipment, a notice of either, or several of them together. */
export function isMercadoLibre(payload: Json): boolean {
	const records = [payload, asJson(payload.shipment), ...asRows(payload.orders).slice(0, 1)];
	return records.some((record) => isOrder(record) || isShipment(record) || isNotice(record));
}

export function mercadoLibreRefusal(): ExplainedError {
	return new ExplainedError(
		"'Store Order' is a Mercado Libre sale, which the node does not ship: too little is known to do so safely",
		"Mercado Libre carries most sales itself, splits a cart into several orders and hides parts of the address. For a sale whose transport you arrange, set 'Input Source' to 'Fields', with the ID of Mercado Libre's shipment as 'External ID'.",
		'unsupported_store',
	);
}

import { createHash } from 'crypto';

import { asJson, asNumber, asText, isJson, type Json } from '../values/json';
import { looksLikeId } from '../values/limits';
import { SHIPMENT_TOPICS } from './fields';

export interface ZipnovaEvent {
	topic: string;
	accountId?: number;
	shipmentId?: number;
	statusCode: string;
	/** The same for a repeated delivery. Zipnova gives events no ID. */
	key: string;
	body: Json;
}

/** The event, or what is wrong with the body. */
export function readEvent(body: unknown): ZipnovaEvent | string {
	if (!isJson(body) || typeof body.topic !== 'string') return 'a JSON object with a topic';
	const { topic, timestamp, data } = body;
	const details = asJson(data);

	if (!SHIPMENT_TOPICS.includes(topic)) {
		// The other payloads are not published, so all of the body tells them apart.
		const digest = createHash('sha256').update(JSON.stringify(body)).digest('hex').slice(0, 16);
		const key = [topic, digest, asText(timestamp)].join(':');
		return { topic, accountId: asNumber(details.account_id), statusCode: '', key, body };
	}
	if (!looksLikeId(asText(details.shipment_id))) return 'a numeric data.shipment_id';
	if (topic === 'status' && !asText(details.status_code)) return 'a data.status_code';
	return shipmentEvent(body);
}

function shipmentEvent(body: Json): ZipnovaEvent {
	const { account_id, shipment_id, status_code } = asJson(body.data);
	const [topic, shipmentId, statusCode] = [
		asText(body.topic),
		Number(shipment_id),
		asText(status_code),
	];
	const key = [topic, shipmentId, statusCode, asText(body.timestamp)].join(':');
	return { topic, accountId: asNumber(account_id), shipmentId, statusCode, key, body };
}

/** The event that Zipnova would send for the shipment's status, dated now. */
export function statusEventOf(shipment: Json): ZipnovaEvent {
	return shipmentEvent({
		topic: 'status',
		timestamp: new Date().toISOString().replace(/\.\d+Z$/, '+00:00'),
		data: {
			account_id: shipment.account_id ?? null,
			shipment_id: shipment.id,
			external_id: shipment.external_id ?? null,
			status: shipment.status_name ?? null,
			status_code: shipment.status,
		},
	});
}

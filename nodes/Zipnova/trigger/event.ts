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
	const statusCode = asText(details.status_code);
	const event = { topic, accountId: asNumber(details.account_id), statusCode, body };

	if (!SHIPMENT_TOPICS.includes(topic)) {
		// The other payloads are not published, so all of the body tells them apart.
		const digest = createHash('sha256').update(JSON.stringify(body)).digest('hex').slice(0, 16);
		return { ...event, key: [topic, digest, asText(timestamp)].join(':') };
	}
	if (!looksLikeId(asText(details.shipment_id))) return 'a numeric data.shipment_id';
	if (topic === 'status' && !statusCode) return 'a data.status_code';
	const shipmentId = Number(details.shipment_id);
	return {
		...event,
		shipmentId,
		key: [topic, shipmentId, statusCode, asText(timestamp)].join(':'),
	};
}

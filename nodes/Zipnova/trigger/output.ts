import type {
	IDataObject,
	INodeExecutionData,
	IPollFunctions,
	IWebhookFunctions,
} from 'n8n-workflow';

import { shipmentView } from '../records/views';
import { isMarkedAsReturn, type Stage, stageOf } from '../shipping/stages';
import { storeOrderOf } from '../stores/externalId';
import { asJson, asText, type Json } from '../values/json';
import { readList } from '../values/text';
import type { ZipnovaEvent } from './event';

// What both triggers let through, and how it looks.

type Context = IPollFunctions | IWebhookFunctions;

/** A list that is left empty lets everything through. */
export interface Filter {
	statuses: string[];
	stages: string[];
}

export const filterOf = (context: Context): Filter => ({
	statuses: readList(context.getNodeParameter('statuses', []), "'Statuses'"),
	stages: readList(context.getNodeParameter('stages', []), "'Stages'"),
});

export const allows = (chosen: string[], value: string | null): boolean =>
	!chosen.length || chosen.includes(value ?? '');

/** The event's own status decides, though the shipment may be further along. */
export function stageOfEvent(
	{ statusCode, body }: ZipnovaEvent,
	shipment: Json = {},
): Stage | null {
	// Only `forward` is published, so the event's word counts only when the shipment gives none.
	const direction = asText(asJson(body.data).direction) || 'forward';
	const isReturn = shipment.service_type ? isMarkedAsReturn(shipment) : direction !== 'forward';
	return stageOf(statusCode || asText(shipment.status), isReturn);
}

/** `shipment` is what is known of it, and goes out only with 'Include Shipment' on. */
export function eventItem(
	context: Context,
	event: ZipnovaEvent,
	{ shipment, warnings }: { shipment?: Json; warnings?: string[] },
): INodeExecutionData {
	const json: Json = { event_key: event.key, ...event.body };
	if (event.shipmentId !== undefined) {
		json.stage = stageOfEvent(event, shipment);
		json.store_order = storeOrderOf(
			asText(asJson(event.body.data).external_id ?? shipment?.external_id),
		);
		if (context.getNodeParameter('includeShipment', true)) {
			const isSimplified = context.getNodeParameter('simplify', true);
			json.shipment = shipment && isSimplified ? shipmentView(shipment) : (shipment ?? null);
		}
	}
	return { json: { ...json, ...(warnings && { warnings }) } as IDataObject };
}

import { z } from 'zod';
import { OWN_FLEET_TARIFF } from '../data/carriers';
import { BEFORE_DISPATCH, FINAL, OWN_FLEET_STATUSES, SUBSTATUSES } from '../data/statuses';
import { trackingPageByReference } from '../domain/booking';
import { announceChange, changeStatus } from '../domain/lifecycle';
import { requireShipment } from '../domain/lookup';
import { invalid, refused } from '../http/errors';
import type { Endpoint } from '../http/exchange';
import { ok, route } from '../http/route';
import { externalId } from '../schemas/common';

const statusBody = z
	.strictObject({
		status: z.enum(OWN_FLEET_STATUSES),
		substatus: z.enum(SUBSTATUSES).optional(),
		comment: z.string().max(150).optional(),
	})
	.refine(({ status, substatus }) => status !== 'not_delivered' || substatus, {
		path: ['substatus'],
		message: 'is required',
	});

export const shipmentChangeRoutes: Endpoint[] = [
	route('put', '/shipments/:id', {
		needs: 'shipments.create',
		body: z.strictObject({ external_id: externalId }),
		handle({ world, params, body }) {
			const shipment = requireShipment(world, params.id);
			if (!BEFORE_DISPATCH.has(shipment.status))
				throw refused('The shipment can no longer be edited.');
			shipment.external_id = body.external_id;
			shipment.tracking_external = trackingPageByReference(shipment.account_id, body.external_id);
			// A label that was already printed is now out of date.
			if (shipment.status === 'ready_to_ship')
				void changeStatus(world, shipment, 'documentation_ready');
			else void announceChange(world, shipment);
			return ok({ shipment_id: shipment.id, success: true, result: body });
		},
	}),

	route('post', '/shipments/:id/cancel', {
		needs: 'shipments.update',
		handle({ world, params }) {
			const shipment = requireShipment(world, params.id);
			const { id: shipment_id, status } = shipment;
			// This 401 says nothing about the credentials.
			if (FINAL.has(status))
				return { status: 401, body: { shipment_id, success: false, result: null } };
			if (!BEFORE_DISPATCH.has(status))
				return ok({ shipment_id, success: true, result: 'rescue_requested' });
			void changeStatus(world, shipment, 'cancelled');
			// The result is spelled with one L and the status with two.
			return ok({ shipment_id, success: true, result: 'canceled' });
		},
	}),

	route('post', '/shipments/:id/tracking', {
		needs: 'shipments.update',
		body: statusBody,
		reasons: 'list',
		handle({ world, params, body }) {
			const shipment = requireShipment(world, params.id);
			if (shipment.logistic_type !== OWN_FLEET_TARIFF.logisticType) {
				throw invalid(['Only own-fleet shipments accept a status.']);
			}
			if (FINAL.has(shipment.status)) throw invalid(['The shipment is in a final status.']);
			void changeStatus(world, shipment, body.status, body.substatus);
			return ok(shipment);
		},
	}),
];

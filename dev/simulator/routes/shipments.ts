import { z } from 'zod';
import { statusName } from '../data/statuses';
import { book, senderAt } from '../domain/booking';
import { backstageOf } from '../domain/lifecycle';
import {
	accountsInView,
	catalogueOf,
	placeOfOrigin,
	requireAccount,
	requireDispatchOrigin,
	requireShipment,
} from '../domain/lookup';
import { pack } from '../domain/packing';
import { findRates, forwardTariffs, noRates } from '../domain/pricing';
import { homeRecipient, pickupRecipient, reaches, wantsPickup } from '../domain/recipients';
import type { Endpoint } from '../http/exchange';
import { paged } from '../http/paging';
import { created, ok, route } from '../http/route';
import type { Shipment } from '../records';
import {
	accountPageQuery,
	amount,
	contact,
	externalId,
	positiveInteger,
	sortKey,
	streetAddress,
	text,
	zeroOrOne,
} from '../schemas/common';
import { contents } from '../schemas/contents';
import type { World } from '../world';
import { shipmentRow } from './views';

const createBody = contents.extend({
	account_id: positiveInteger,
	external_id: externalId,
	origin_id: positiveInteger.or(z.literal('auto')),
	declared_value: amount,
	service_type: text(),
	logistic_type: text().optional(),
	carrier_id: positiveInteger.optional(),
	source: text(150).optional(),
	sort_by: sortKey.optional(),
	process_immediately: zeroOrOne.optional(),
	destination: contact.extend({
		...streetAddress.shape,
		id: positiveInteger.optional(),
		point_id: positiveInteger.optional(),
	}),
});

const listQuery = accountPageQuery.extend({
	origin_id: positiveInteger.optional(),
	external_id: text().optional(),
	order_id: text().optional(),
	service_type: text().optional(),
	status: text().optional(),
	// Nothing shows that the date filters work, so they are accepted and ignored.
	from: z.string().date().optional(),
	to: z.string().date().optional(),
});

function create(world: World, body: z.infer<typeof createBody>): Shipment {
	const { country } = world.settings;
	const { destination } = body;
	const account = requireAccount(world, body.account_id);
	const originId = body.origin_id === 'auto' ? account.default_forward_address_id : body.origin_id;
	const origin = requireDispatchOrigin(world, account, originId);
	const recipient = wantsPickup(body, destination.point_id)
		? pickupRecipient(country, destination, destination.point_id, 'destination.point_id')
		: homeRecipient(country, destination, destination, 'destination.');
	const trip = {
		from: placeOfOrigin(world, origin),
		to: recipient.place,
		parcels: pack(catalogueOf(world, account), body),
		declaredValue: body.declared_value,
	};
	const rate = findRates(forwardTariffs(world.settings, body), trip, body).find((candidate) =>
		reaches(candidate, recipient),
	);
	if (!rate) throw noRates();
	return book(world, account, {
		externalId: body.external_id,
		origin: senderAt(origin),
		destination: recipient.party,
		trip,
		rate,
	});
}

/** Newest first, so a shipment created between two pages shifts the rows. */
function search(world: World, query: z.infer<typeof listQuery>): Shipment[] {
	const { external_id, status, service_type, origin_id, order_id } = query;
	const inView = accountsInView(world, query.account_id);
	const { listLagMs } = world.settings;
	const listedUpTo = Date.now() - listLagMs;
	return world.state.shipments
		.filter(
			(shipment) =>
				(!external_id || shipment.external_id === external_id) &&
				(!status || shipment.status === status) &&
				(!service_type || shipment.service_type === service_type) &&
				(!origin_id || shipment.origin.id === origin_id) &&
				(!order_id || backstageOf(shipment).order?.external_id === order_id) &&
				(!listLagMs || (backstageOf(shipment).bookedAt ?? 0) <= listedUpTo) &&
				inView.has(shipment.account_id),
		)
		.reverse();
}

function listedRow(shipment: Shipment): object {
	const { before } = backstageOf(shipment);
	if (!before || Date.now() >= before.until) return shipmentRow(shipment);
	return shipmentRow({
		...shipment,
		status: before.status,
		status_name: statusName(before.status),
	});
}

export const shipmentRoutes: Endpoint[] = [
	route('post', '/shipments', {
		needs: 'shipments.create',
		tier: 'high',
		body: createBody,
		handle: ({ world, body }) => created(create(world, body)),
	}),

	route('get', '/shipments', {
		needs: 'shipments.show',
		tier: 'low',
		query: listQuery,
		handle: (call) => paged(call, search(call.world, call.query), 15, listedRow),
	}),

	route('get', '/shipments/:id', {
		needs: 'shipments.show',
		tier: 'low',
		handle: ({ world, params }) => ok(requireShipment(world, params.id)),
	}),

	route('get', '/shipments/:id/tracking', {
		needs: 'shipments.show',
		tier: 'low',
		query: z.strictObject({ sort: z.enum(['oldest', 'newest']).optional() }),
		handle({ world, params, query }) {
			const { events } = backstageOf(requireShipment(world, params.id));
			return ok(query.sort === 'newest' ? events.toReversed() : events);
		},
	}),
];

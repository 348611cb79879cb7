import { COUNTRIES } from '../data/places';
import { book, senderAt } from '../domain/booking';
import { backstageOf } from '../domain/lifecycle';
import {
	catalogueOf,
	placeOfOrigin,
	requireAccount,
	requireDispatchOrigin,
	requireOwned,
} from '../domain/lookup';
import { measuresOf, pack } from '../domain/packing';
import { findRates, forwardTariffs } from '../domain/pricing';
import {
	homeRecipient,
	pickupRecipient,
	reaches,
	wantsPickup,
	type Recipient,
} from '../domain/recipients';
import { timestamp } from '../format';
import type { Endpoint, Reply } from '../http/exchange';
import { created, ok, route } from '../http/route';
import type { Order } from '../records';
import type { ItemInput } from '../schemas/contents';
import { orderBody, type OrderBody } from '../schemas/order';
import type { World } from '../world';
import { shipmentRow } from './views';

function shown({ external_id: _, ...order }: Order): object {
	return order;
}

function unitsOf({ items }: OrderBody): ItemInput[] {
	return items.flatMap((line) =>
		Array<ItemInput>(line.qty).fill({ sku: line.sku, description: line.name, ...measuresOf(line) }),
	);
}

function destinationView(id: number, { party, place }: Recipient): object {
	const country = COUNTRIES[place.country];
	return {
		id,
		saved_address_id: null,
		...party,
		city: { id: place.id, name: place.city },
		state: place.state,
		country: { id: country.id, name: country.name },
		location_latitude: String(place.lat),
		location_longitude: String(place.lng),
		location_type: 'ROOFTOP',
		location_metadata: null,
		is_accurate: true,
		created_at: timestamp('.000000Z'),
		updated_at: timestamp('.000000Z'),
		confirmed_at: null,
	};
}

function buildOrder({ nextId }: World, body: OrderBody, recipient: Recipient): Order {
	const [type, marketplace = null] = body.channel.split(':');
	const soldAt = timestamp('+00:00', Date.parse(body.created_at));
	return {
		id: nextId.order++,
		account_id: body.account_id,
		external_id: body.external_id,
		channel: { type, marketplace, created_at: soldAt, paid_at: soldAt, data: null },
		completed_at: null,
		shipment_requested_at: null,
		saved_origin_id: body.shipping.origin_id,
		logistic_type: null,
		carrier_id: null,
		service_type_id: null,
		destination: destinationView(nextId.detail++, recipient),
		items: body.items.map(({ qty, unit_price = null, currency = null }) => ({
			id: nextId.detail++,
			qty,
			unit_price,
			currency,
			product_id: null,
			data: null,
		})),
		total_paid_amount: body.paid_amount,
		total_shipping_paid_amount: body.shipping_paid_amount,
		currency: null,
		tags: [],
		created_at: timestamp(),
		updated_at: timestamp(),
	};
}

/** A repeated external id makes a second order, and with it a second shipment. */
function createOrder(world: World, body: OrderBody): Reply {
	const { country, orderShipmentDelayMs } = world.settings;
	const { shipping, delivery } = body;
	const account = requireAccount(world, body.account_id);
	const origin = requireDispatchOrigin(world, account, shipping.origin_id, 'shipping.origin_id');
	const recipient = wantsPickup(shipping, delivery.point_id)
		? pickupRecipient(country, delivery.recipient, delivery.point_id, 'delivery.point_id')
		: homeRecipient(country, delivery.recipient, delivery.address ?? {}, 'delivery.address.');
	const trip = {
		from: placeOfOrigin(world, origin),
		to: recipient.place,
		parcels: pack(catalogueOf(world, account), { items: unitsOf(body) }),
		declaredValue: body.total_amount,
	};
	const order = buildOrder(world, body, recipient);
	world.state.orders.push(order);
	const reply = created(shown(order));

	world.background.after(orderShipmentDelayMs, () => {
		const rate = findRates(forwardTariffs(world.settings, shipping), trip, shipping).find(
			(candidate) => reaches(candidate, recipient),
		);
		// The order was already accepted, so nobody is told that it cannot be shipped.
		if (!rate) return;
		order.shipment_requested_at = timestamp();
		book(world, account, {
			externalId: order.external_id,
			origin: senderAt(origin),
			destination: recipient.party,
			trip,
			rate,
			order,
		});
	});
	return reply;
}

export const orderRoutes: Endpoint[] = [
	route('post', '/orders', {
		needs: 'orders.create',
		body: orderBody,
		handle: ({ world, body }) => createOrder(world, body),
	}),

	route('get', '/orders/:id', {
		needs: 'orders.view',
		handle: ({ world, params }) => ok(shown(requireOwned(world, world.state.orders, params.id))),
	}),

	route('get', '/orders/:id/shipments', {
		needs: 'orders.view',
		handle({ world, params }) {
			const order = requireOwned(world, world.state.orders, params.id);
			const shipments = world.state.shipments.filter(
				(shipment) => backstageOf(shipment).order === order,
			);
			return ok({ data: shipments.map(shipmentRow) });
		},
	}),
];

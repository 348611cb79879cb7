import { DAY_MS, roundMoney, sumOf, timestamp } from '../format';
import type { Account, Order, Origin, Party, Shipment } from '../records';
import type { World } from '../world';
import { backstageOf, changeStatus, recordStatus } from './lifecycle';
import type { Rate, Trip } from './pricing';

export interface Booking {
	externalId: string;
	origin: Shipment['origin'];
	destination: Party;
	trip: Trip;
	rate: Rate;
	order?: Order;
}

export const PREPARATION_DAYS = 1;

export function estimatedDelivery({ days }: Rate): string {
	return timestamp('+00:00', Date.now() + (PREPARATION_DAYS + days) * DAY_MS);
}

export function senderAt(origin: Origin): Shipment['origin'] {
	const { id, name, document, street, street_number, street_extras, zipcode, phone, email } =
		origin;
	const [city, state] = [origin.city.name, origin.state.name];
	return {
		id,
		name,
		document,
		street,
		street_number,
		street_extras,
		city,
		state,
		zipcode,
		phone,
		email,
	};
}

export function trackingPageByReference(accountId: number, externalId: string): string {
	return `https://app.zipnova.example/track/${accountId}/${externalId}`;
}

/**
 * Stores and charges a shipment, and returns it as it was at that moment, still `new`.
 * Nothing looks for an earlier shipment with the same external id: a repeat is charged again.
 */
export function book(world: World, account: Account, booking: Booking): Shipment {
	const shipment = buildShipment(world, world.nextId.shipment++, account.id, booking);
	Object.assign(backstageOf(shipment), { bookedAt: Date.now(), order: booking.order });
	world.state.shipments.push(shipment);
	const asCreated = { ...shipment };

	// Without funds the request still succeeds, but the label never comes.
	if (account.available < shipment.price_incl_tax) return asCreated;
	account.available = roundMoney(account.available - shipment.price_incl_tax);
	world.background.after(world.settings.labelDelayMs, () => {
		if (shipment.status === 'new') void changeStatus(world, shipment, 'documentation_ready');
	});
	return asCreated;
}

export function buildShipment(
	world: World,
	id: number,
	accountId: number,
	booking: Booking,
): Shipment {
	const { externalId, trip, rate } = booking;
	const { carrier, logisticType, service } = rate.tariff;
	const deliveryId = `0999-${String(id).padStart(8, '0')}`;
	const shipment: Shipment = {
		id,
		external_id: externalId,
		delivery_id: deliveryId,
		carrier_tracking_id: null,
		created_at: timestamp('+0000'),
		account_id: accountId,
		parent_shipment_id: null,
		logistic_type: logisticType,
		service_type: service,
		carrier: { id: carrier.id, name: carrier.name, logo: carrier.logo },
		status: 'new',
		status_name: 'Procesando',
		substatus_code: null,
		tracking: `https://app.zipnova.example/track/${id}`,
		tracking_external: trackingPageByReference(accountId, externalId),
		destination: booking.destination,
		origin: booking.origin,
		declared_value: trip.declaredValue,
		price: rate.amounts.seller_price,
		price_incl_tax: rate.amounts.seller_price_incl_tax,
		total_weight: sumOf(trip.parcels, ({ weight }) => weight),
		total_volume: sumOf(trip.parcels, ({ volume }) => volume),
		packages: trip.parcels.map((parcel, index) => ({
			...parcel,
			id: world.nextId.parcel++,
			label_code: `${deliveryId}-${String(index + 1).padStart(4, '0')}`,
		})),
		delivery_time: {
			estimated_delivery: estimatedDelivery(rate),
			times: {
				preparation: `P${PREPARATION_DAYS}D`,
				carrier: `P${rate.days}D`,
				total: `P${PREPARATION_DAYS + rate.days}D`,
			},
		},
		tags: [],
	};
	recordStatus(shipment, 'new');
	return shipment;
}

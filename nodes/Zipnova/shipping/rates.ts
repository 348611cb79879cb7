import { DAY_MS } from '../values/dates';
import { ExplainedError } from '../values/errors';
import { asJson, asNumber, asRows, asText, type Json, pick, valueAt } from '../values/json';
import { joinFilled } from '../values/text';

export const HOME_DELIVERY = 'standard_delivery';
export const PICKUP_POINT = 'pickup_point';

export interface Rate {
	carrierId?: number;
	carrierName: string;
	serviceType: string;
	logisticType: string;
	/** What the seller pays, with tax. Older answers give only the buyer's price. */
	cost?: number;
	rating?: number;
	/** The latest expected delivery, in milliseconds since 1970. */
	arrival?: number;
	points: Json[];
	raw: Json;
}

function durationMs(value: unknown): number | undefined {
	const match = /^P(?:(\d+)D)?(?:T(?:(\d+)H)?(?:(\d+)M)?(?:\d+S)?)?$/.exec(asText(value));
	if (!match) return undefined;
	const [, days = 0, hours = 0, minutes = 0] = match;
	return ((+days * 24 + +hours) * 60 + +minutes) * 60_000;
}

function arrivalOf(deliveryTime: Json, now: number): number | undefined {
	const date = Date.parse(asText(deliveryTime.estimated_delivery));
	if (!Number.isNaN(date)) return date;
	const total = valueAt(deliveryTime, 'times.total');
	const days = asNumber(deliveryTime.max);
	const span =
		durationMs(asJson(total).max ?? total) ?? (days === undefined ? days : days * DAY_MS);
	return span === undefined ? undefined : now + span;
}

function toRate(raw: Json, now: number): Rate {
	const carrier = asJson(raw.carrier);
	const amounts = asJson(raw.amounts);
	return {
		carrierId: asNumber(carrier.id),
		carrierName: asText(carrier.name),
		serviceType: asText(asJson(raw.service_type).code),
		logisticType: asText(raw.logistic_type),
		cost: asNumber(amounts.seller_price_incl_tax) ?? asNumber(amounts.price_incl_tax),
		rating: asNumber(carrier.rating),
		arrival: arrivalOf(asJson(raw.delivery_time), now),
		points: asRows(raw.pickup_points),
		raw,
	};
}

function obstacleOf({ raw, serviceType, points }: Rate): string | undefined {
	if (raw.selectable !== true && raw.selectable !== 1) {
		return raw.impediments ? JSON.stringify(raw.impediments) : 'not selectable';
	}
	return serviceType === PICKUP_POINT && !points.length ? 'no pickup point nearby' : undefined;
}

export const nameOf = (rate: Rate): string => `${rate.carrierName} ${rate.serviceType}`;

export const NO_RATE_ADVICE =
	"Check the destination, the weights and sizes, and the carriers enabled in Zipnova's panel.";

/** The rates of a quote that can be booked, in Zipnova's order. Never empty. */
export function bookableRates(quote: Json): Rate[] {
	// The documentation shows both collections as a list in one place and an object in another.
	const [all, winners] = [quote.all_results, quote.results].map((collection) =>
		asRows(Object.values(collection ?? [])),
	);
	const now = Date.now();
	const rates = (all.length ? all : winners).map((raw) => toRate(raw, now));
	const bookable = rates.filter((rate) => !obstacleOf(rate));
	if (bookable.length) return bookable;

	const obstacles = rates.map((rate) => `${nameOf(rate)}: ${obstacleOf(rate)}.`);
	throw new ExplainedError(
		'Zipnova has no bookable rate for this shipment',
		[...obstacles, NO_RATE_ADVICE].join(' '),
	);
}

/** The three values that identify a rate when creating. */
export function bookingOf(rate: Rate): Json {
	return {
		carrier_id: rate.carrierId,
		service_type: rate.serviceType,
		logistic_type: rate.logisticType,
	};
}

export function summaryOf(rate: Rate): Json {
	return {
		carrier_id: rate.carrierId ?? null,
		carrier_name: rate.carrierName,
		service_type: rate.serviceType,
		logistic_type: rate.logisticType,
		price_incl_tax: asNumber(valueAt(rate.raw, 'amounts.price_incl_tax')) ?? null,
		seller_price_incl_tax: rate.cost ?? null,
		estimated_delivery: valueAt(rate.raw, 'delivery_time.estimated_delivery') ?? null,
	};
}

export function summaryOfPoint(point: Json): Json {
	const { street, street_number: number, city } = asJson(point.location);
	return {
		...pick(point, ['point_id', 'description', 'open_hours']),
		address: joinFilled([joinFilled([street, number], ' '), city], ', '),
	};
}

import { DAY_MS } from '../values/dates';
import { ExplainedError } from '../values/errors';
import { asJson, asNumber, asRows, asText, type Json, pick, valueAt } from '../values/json';
import { toCents } from '../values/numbers';
import { joinFilled } from '../values/text';

export const HOME_DELIVERY = 'standard_delivery';
export const PICKUP_POINT = 'pickup_point';
export const OWN_FLEET = 'self_service';

/** How a parcel leaves its sender. Zipnova's list is not known to be closed. */
export const LOGISTIC_TYPES = {
	carrier_pickup: 'The Carrier Collects It',
	crossdock: 'Zipnova Collects It',
	carrier_dropoff: "You Take It to a Carrier's Branch",
	point_dropoff: 'You Take It to a Zipnova Point',
	xd_dropoff: "You Take It to Zipnova's Hub",
	fulfillment: "It Leaves From Zipnova's Warehouse",
	self_service: 'Your Own Fleet Delivers It',
};

export const isDropoff = (logisticType: unknown): boolean =>
	asText(logisticType).endsWith('_dropoff');

/** Which of a rate's two prices make its cost. */
export type PriceBasis = 'seller' | 'listed' | 'both';

// On the seller's own contract or fleet, the seller's price is only Zipnova's fee and the listed one
// is the freight. No field says so, but a rule that alters a price hardly ever triples it.
const FEE_SHARE = 1 / 3;
const FEE_SHARE_OF_FLAT_PRICE = 1 / 10;

export interface Rate {
	carrierId?: number;
	carrierName: string;
	serviceType: string;
	logisticType: string;
	/** What shipping costs the seller in all, with tax. Rates are ranked and capped by it. */
	cost?: number;
	basis: PriceBasis;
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

interface Prices {
	listed: number;
	seller: number;
}

/** Older answers give only the listed price. */
function pricesOf(raw: Json): Partial<Prices> {
	const amounts = asJson(raw.amounts);
	const listed = asNumber(amounts.price_incl_tax);
	return { listed, seller: asNumber(amounts.seller_price_incl_tax) ?? listed };
}

/**
 * A listed price that rates of different costs share is the seller's flat price for buyers, and can
 * be any multiple of a real freight. A fee then has to stand out from those rates too.
 */
function isOnlyFee({ listed, seller }: Prices, quoted: Json[]): boolean {
	const peers = quoted
		.map(pricesOf)
		.flatMap((other) =>
			other.listed === listed && other.seller !== seller ? (other.seller ?? []) : [],
		);
	if (!peers.length) return seller < listed * FEE_SHARE;
	return (
		seller < Math.min(listed * FEE_SHARE_OF_FLAT_PRICE, ...peers.map((price) => price * FEE_SHARE))
	);
}

function costOf(raw: Json, quoted: Json[], forced?: PriceBasis): Pick<Rate, 'cost' | 'basis'> {
	const { listed, seller } = pricesOf(raw);
	if (listed === undefined || seller === undefined) return { cost: seller, basis: 'seller' };
	const basis = forced ?? (isOnlyFee({ listed, seller }, quoted) ? 'both' : 'seller');
	return { cost: { seller, listed, both: toCents(seller + listed) }[basis], basis };
}

function toRate(raw: Json, quoted: Json[], now: number, basis?: PriceBasis): Rate {
	const carrier = asJson(raw.carrier);
	return {
		carrierId: asNumber(carrier.id),
		carrierName: asText(carrier.name),
		serviceType: asText(asJson(raw.service_type).code),
		logisticType: asText(raw.logistic_type),
		...costOf(raw, quoted, basis),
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

/** Every rate of a quote, in Zipnova's order. */
export function quotedRates(quote: Json, basis?: PriceBasis): Rate[] {
	// Each collection has been seen as a list, as an object of rates and as an object of lists.
	const [all, winners] = [quote.all_results, quote.results].map((collection) =>
		asRows(Object.values(collection ?? []).flat()),
	);
	const now = Date.now();
	const quoted = all.length ? all : winners;
	return quoted.map((raw) => toRate(raw, quoted, now, basis));
}

/** Those that can be booked. Never empty. */
export function bookableRates(quote: Json, basis?: PriceBasis): Rate[] {
	const rates = quotedRates(quote, basis);
	const bookable = rates.filter((rate) => !obstacleOf(rate));
	if (bookable.length) return bookable;

	const obstacles = rates.map((rate) => `${nameOf(rate)}: ${obstacleOf(rate)}.`);
	throw new ExplainedError(
		'Zipnova has no bookable rate for this shipment',
		[...obstacles, NO_RATE_ADVICE].join(' '),
		'no_rate',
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
	const { listed = null, seller = null } = pricesOf(rate.raw);
	return {
		carrier_id: rate.carrierId ?? null,
		carrier_name: rate.carrierName,
		service_type: rate.serviceType,
		logistic_type: rate.logisticType,
		price_incl_tax: listed,
		seller_price_incl_tax: seller,
		...(rate.basis !== 'seller' && { cost_incl_tax: rate.cost, cost_basis: rate.basis }),
		estimated_delivery: valueAt(rate.raw, 'delivery_time.estimated_delivery') ?? null,
	};
}

/** Says which rates were counted with both prices, since the node had to infer that. */
export function costWarnings(rates: Rate[]): string[] {
	return rates
		.filter(({ basis }) => basis === 'both')
		.map((rate) => {
			const { listed, seller } = pricesOf(rate.raw);
			return `${nameOf(rate)} looks like the seller's own contract or fleet, so its cost was counted as ${rate.cost}: the listed price (${listed}) plus Zipnova's fee (${seller}). The option 'Price to Compare' can force either.`;
		});
}

export function summaryOfPoint(point: Json): Json {
	const { street, street_number: number, city } = asJson(point.location);
	return {
		...pick(point, ['point_id', 'description', 'open_hours']),
		address: joinFilled([joinFilled([street, number], ' '), city], ', '),
	};
}

import { resolvedPlace } from '../../address/places';
import { withWarnings } from '../../records/views';
import { quoteBody } from '../../shipping/bodies';
import {
	applyRules,
	bestRate,
	deliveryRule,
	limitRules,
	type Preference,
	PREFERENCES,
	type RateRule,
} from '../../shipping/rateChoice';
import {
	bookableRates,
	bookingOf,
	HOME_DELIVERY,
	NO_RATE_ADVICE,
	PICKUP_POINT,
	summaryOf,
	summaryOfPoint,
} from '../../shipping/rates';
import type { Sale } from '../../shipping/sale';
import { hasStatus } from '../../transport/errors';
import { DAY_MS, readMoment } from '../../values/dates';
import { ExplainedError, required } from '../../values/errors';
import { asJson, type Json, withoutBlanks } from '../../values/json';
import { readId } from '../../values/limits';
import { readAmount } from '../../values/numbers';
import { readChoice, readList, readText } from '../../values/text';
import type { Item } from '../item';
import type { Sender } from '../targets';
import { explainUnknownSku, packingOf } from './input';

/** What to send to book a rate and, when the node chose it, the rate itself. */
export interface Booking {
	fields: Json;
	chosen?: Json;
}

export async function requestQuote(item: Item, path: string, body: Json): Promise<Json> {
	return await item.client
		.record({ method: 'POST', path, body, tier: 'quote', repeatable: true })
		.catch((error: unknown) => {
			if (hasStatus(error, 400) && /tarifarios|destino inexistente/i.test(error.message)) {
				throw error.reworded(
					error.message,
					`There is no rate for this shipment. ${NO_RATE_ADVICE}`,
				);
			}
			return explainUnknownSku(error, body);
		});
}

export function rateRulesOf({ options, notation }: Item): RateRule[] {
	const latest = readMoment(options.latestDelivery, "'Latest Delivery Date'", notation);
	return limitRules({
		allowedCarriers: readList(options.allowedCarriers, "'Allowed Carriers'"),
		excludedCarriers: readList(options.excludedCarriers, "'Excluded Carriers'"),
		maxPrice: readAmount(options.maxPrice, "'Maximum Price'", notation),
		latestDelivery: latest && latest.time + (latest.hasTimeOfDay ? 0 : DAY_MS - 1),
	});
}

export function sortByOf(settings: Json): string | undefined {
	return readChoice(settings.sortBy, "'Sort By'", ['price', 'rating', 'time']);
}

/** One output item for each rate that can be booked and passes the rules. */
export function rateItems(
	item: Item,
	quote: Json,
	rules: RateRule[],
	warnings: string[] = [],
): Json[] {
	const destination = asJson(quote.destination);
	const simplify = item.flag('simplify', "'Simplify'");
	const place = { id: destination.id ?? null, ...resolvedPlace(destination) };
	const details = withoutBlanks({
		origin: quote.origin,
		destination,
		declared_value: quote.declared_value,
		packages: quote.packages,
	});
	return applyRules(bookableRates(quote), rules).map((rate) => {
		const summary = {
			...summaryOf(rate),
			resolved_destination: place,
			tags: rate.raw.tags ?? [],
			pickup_points: simplify ? rate.points.map(summaryOfPoint) : rate.points,
		};
		// `service_type` stays the code either way, so that the item still feeds Create.
		const whole = simplify ? {} : { ...rate.raw, service: rate.raw.service_type, ...details };
		return withWarnings({ ...whole, ...summary }, warnings);
	});
}

export function rateChoiceOf(item: Item): Preference | 'accountDefault' | 'specific' {
	const choices = ['accountDefault', 'specific', ...PREFERENCES] as const;
	return required(readChoice(item.parameter('rateChoice'), "'Rate'", choices), "'Rate'");
}

export function specificBooking(item: Item): Booking {
	const serviceType = required(
		readText(item.parameter('serviceType'), "'Service Type'"),
		"'Service Type'",
		"Feed this node one of Quote's items, or choose another 'Rate'.",
	);
	const fields = withoutBlanks({
		service_type: serviceType,
		logistic_type: readText(item.parameter('logisticType'), "'Logistic Type'"),
		carrier_id: readId(item.parameter('carrierId'), "'Carrier ID'"),
	});
	return { fields };
}

export function bestBooking(quote: Json, rules: RateRule[], preference: Preference): Booking {
	const rate = bestRate(applyRules(bookableRates(quote), rules), preference);
	return { fields: withoutBlanks(bookingOf(rate)), chosen: summaryOf(rate) };
}

/**
 * Checks the rate settings now and returns the step that settles the rate. That step may quote,
 * so it runs only once it is known that the sale has not been shipped already.
 */
export function planBooking(
	item: Item,
	sale: Sale,
	declaredValue?: number,
): (sender: Sender) => Promise<Booking> {
	const choice = rateChoiceOf(item);
	const pointId = sale.pointId();
	if (choice === 'accountDefault') {
		return async () => ({ fields: { service_type: pointId ? PICKUP_POINT : HOME_DELIVERY } });
	}
	if (choice === 'specific') {
		const booking = specificBooking(item);
		if ((booking.fields.service_type === PICKUP_POINT) === Boolean(pointId))
			return async () => booking;
		throw new ExplainedError(
			pointId
				? "'Service Type' is a home delivery, but the sale goes to a pickup point"
				: "'Service Type' is pickup_point, but the sale has no 'Pickup Point ID'",
			'Choose a rate of the kind of delivery that the buyer asked for.',
		);
	}
	const rules = [deliveryRule(pointId), ...rateRulesOf(item)];
	const body = quoteBody(sale, packingOf(item), declaredValue);
	return async (sender) =>
		bestBooking(
			await requestQuote(item, '/shipments/quote', { ...sender, ...body }),
			rules,
			choice,
		);
}

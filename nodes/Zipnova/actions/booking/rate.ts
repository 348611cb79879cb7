import { quoteBody, quoteBodyOfRaw } from '../../shipping/bodies';
import { destinationOf } from '../../shipping/particulars';
import {
	applyRules,
	bookingRule,
	deliveryRule,
	type Preference,
	PREFERENCES,
	rankRates,
	type RateRule,
} from '../../shipping/rateChoice';
import {
	bookableRates,
	bookingOf,
	HOME_DELIVERY,
	OWN_FLEET,
	PICKUP_POINT,
	type Rate,
} from '../../shipping/rates';
import type { Sale } from '../../shipping/sale';
import { ExplainedError, required } from '../../values/errors';
import { asNumber, type Json, pick, withoutBlanks } from '../../values/json';
import { readId } from '../../values/limits';
import { readChoice, readText } from '../../values/text';
import type { Item } from '../item';
import { packingOf } from './input';
import { type RateSettings, rateSettingsOf, sortByOf } from './quotes';

/** How a purchase gets its rate. It is read before any request, and settled just before buying. */
export interface RatePlan extends RateSettings {
	/** The node picks by a preference. Or the rate is named, and Zipnova picks what that leaves open. */
	wanted: Preference | Json;
	delivery: RateRule[];
	/** Throws if the sale says too little for a quote. */
	quoteBody(): Json;
}

/** What to send to book a rate and, if there was a quote, what it showed. */
export interface Booking {
	fields: Json;
	chosen?: Rate;
	offered: Rate[];
}

const BOOKING_KEYS = ['service_type', 'logistic_type', 'carrier_id'];

export function rateChoiceOf(item: Item): Preference | 'accountDefault' | 'specific' {
	const choices = ['accountDefault', 'specific', ...PREFERENCES] as const;
	return required(readChoice(item.parameter('rateChoice'), "'Rate'", choices), "'Rate'");
}

export function specificRate(item: Item): Json {
	const serviceType = required(
		readText(item.parameter('serviceType'), "'Service Type'"),
		"'Service Type'",
		"Feed this node one of Quote's items, or choose another 'Rate'.",
	);
	return withoutBlanks({
		service_type: serviceType,
		logistic_type: readText(item.parameter('logisticType'), "'Logistic Type'"),
		carrier_id: readId(item.parameter('carrierId'), "'Carrier ID'"),
	});
}

/** A limit can only be kept by looking at the rates, even where Zipnova would otherwise pick. */
export const needsQuote = ({ wanted, limits }: RatePlan): boolean =>
	typeof wanted === 'string' || limits.length > 0;

function wantedFor(item: Item, sale: Sale): RatePlan['wanted'] {
	const choice = rateChoiceOf(item);
	const toPoint = Boolean(sale.pointId);
	const buyers = withoutBlanks(sale.source.buyersChoice ?? {});
	if (choice !== 'accountDefault' && choice !== 'specific' && !Object.keys(buyers).length) {
		return choice;
	}
	const usual = { service_type: toPoint ? PICKUP_POINT : HOME_DELIVERY };
	const fields = choice === 'specific' ? specificRate(item) : { ...usual, ...buyers };
	if ((fields.service_type === PICKUP_POINT) === toPoint) return fields;
	throw new ExplainedError(
		toPoint
			? "'Service Type' is a home delivery, but the sale goes to a pickup point"
			: "'Service Type' is pickup_point, but the sale has no 'Pickup Point ID'",
		`Pass on one of a Quote's rates, not all of them: one whose service_type is ${toPoint ? '' : 'not '}pickup_point, as the buyer asked. A Filter and a Limit node can choose it.`,
	);
}

function forShipping(plan: RatePlan, sortBy: unknown): RatePlan {
	// Some rates, such as an own fleet's, are quoted only when asked for.
	const ownFleet = plan.logisticTypes.join() === OWN_FLEET ? OWN_FLEET : undefined;
	const filter =
		typeof plan.wanted === 'string'
			? { logistic_type: ownFleet }
			: { logistic_type: plan.wanted.logistic_type ?? ownFleet, sort_by: sortBy };
	// Built now if it will be needed, so that a missing value stops the item before any purchase.
	const body = needsQuote(plan) ? plan.quoteBody() : undefined;
	return { ...plan, quoteBody: () => ({ ...filter, ...(body ?? plan.quoteBody()) }) };
}

export function planForSale(item: Item, sale: Sale, declaredValue?: number): RatePlan {
	return forShipping(
		{
			...rateSettingsOf(item),
			wanted: wantedFor(item, sale),
			delivery: [deliveryRule(sale.pointId)],
			quoteBody: () => quoteBody(sale, packingOf(item), declaredValue),
		},
		sortByOf(item.options),
	);
}

/** `booking` is the part of the raw body that names its rate. */
export function planForBody(item: Item, body: Json, booking: Json): RatePlan {
	return forShipping(
		{
			...rateSettingsOf(item),
			wanted: withoutBlanks(pick(booking, BOOKING_KEYS)),
			delivery: [deliveryRule(asNumber(destinationOf(body).point_id))],
			quoteBody: () => required(quoteBodyOfRaw(body), "The destination's 'city' in 'Body'"),
		},
		body.sort_by,
	);
}

export function bookingFrom(plan: RatePlan, quote?: Json): Booking {
	const { wanted, delivery, limits, basis } = plan;
	const named = typeof wanted === 'string' ? undefined : wanted;
	if (!quote) return { fields: { ...named }, offered: [] };

	const rules = [...delivery, ...(named ? [bookingRule(named)] : []), ...limits];
	const offered = applyRules(bookableRates(quote, basis), rules);
	// Zipnova lists the rates in the account's order of preference.
	const [best] = typeof wanted === 'string' ? rankRates(offered, wanted) : offered;
	if (needsQuote(plan)) return { fields: withoutBlanks(bookingOf(best)), chosen: best, offered };
	return { fields: { ...named }, chosen: offered.length === 1 ? best : undefined, offered };
}

import { resolvedPlace } from '../../address/places';
import { withWarnings } from '../../records/views';
import { MONEY } from '../../shipping/doubts';
import {
	applyRules,
	limitRules,
	type Preference,
	rankRates,
	type RateRule,
	ruleWarnings,
} from '../../shipping/rateChoice';
import {
	bookableRates,
	costWarnings,
	type PriceBasis,
	summaryOf,
	summaryOfPoint,
} from '../../shipping/rates';
import { currencyIn } from '../../values/currencies';
import { lastInstantOf, readMoment } from '../../values/dates';
import { ExplainedError } from '../../values/errors';
import { asJson, type Json, withoutBlanks } from '../../values/json';
import { readAmount } from '../../values/numbers';
import { readChoice, readList } from '../../values/text';
import type { Item } from '../item';
import { explainRefusal } from './refusals';

export async function requestQuote(item: Item, path: string, body: Json): Promise<Json> {
	return await item.client
		.record({ method: 'POST', path, body, tier: 'quote', repeatable: true })
		.catch((error: unknown) => explainRefusal(error, body));
}

/** How the item's options narrow and price a quote's rates. */
export interface RateSettings {
	limits: RateRule[];
	logisticTypes: string[];
	basis?: PriceBasis;
}

function maxPriceOf({ options, notation, client }: Item): number | undefined {
	const label = "'Maximum Price'";
	const local = MONEY[client.country];
	const currency = currencyIn(options.maxPrice) ?? local;
	if (currency === local) return readAmount(options.maxPrice, label, notation);
	throw new ExplainedError(
		`${label} is in ${currency}, but rates are in ${local}`,
		`Give it in ${local}.`,
	);
}

export function rateSettingsOf(item: Item): RateSettings {
	const { options, notation } = item;
	const latest = readMoment(options.latestDelivery, "'Latest Delivery Date'", notation);
	const basis = readChoice(options.priceBasis, "'Price to Compare'", ['auto', 'seller', 'listed']);
	const logisticTypes = readList(options.logisticTypes, "'Logistic Types'");
	return {
		logisticTypes,
		basis: basis === 'auto' ? undefined : basis,
		limits: limitRules({
			allowedCarriers: readList(options.allowedCarriers, "'Allowed Carriers'"),
			excludedCarriers: readList(options.excludedCarriers, "'Excluded Carriers'"),
			logisticTypes,
			maxPrice: maxPriceOf(item),
			latestDelivery: latest && lastInstantOf(latest, notation.timezone),
		}),
	};
}

/** One of Zipnova's orders, or of the `others` that the caller makes itself. */
export function sortByOf(settings: Json, ...others: string[]): string | undefined {
	return readChoice(settings.sortBy, "'Sort By'", ['price', 'rating', 'time', ...others]);
}

/** One output item for each rate that can be booked and keeps the limits. */
export function rateItems(
	item: Item,
	quote: Json,
	{ limits, basis, ranking }: RateSettings & { ranking?: Preference },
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
	const rates = applyRules(bookableRates(quote, basis), limits);
	const common = [...warnings, ...ruleWarnings(limits, quote)];
	return (ranking ? rankRates(rates, ranking) : rates).map((rate) => {
		const summary = {
			...summaryOf(rate),
			resolved_destination: place,
			tags: rate.raw.tags ?? [],
			pickup_points: simplify ? rate.points.map(summaryOfPoint) : rate.points,
		};
		// `service_type` stays the code either way, so that the item still feeds Create.
		const whole = simplify ? {} : { ...rate.raw, service: rate.raw.service_type, ...details };
		return withWarnings({ ...whole, ...summary }, [...common, ...costWarnings([rate])]);
	});
}

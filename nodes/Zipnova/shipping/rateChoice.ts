import { ExplainedError } from '../values/errors';
import { asNumber, asText, type Json } from '../values/json';
import { fold } from '../values/text';
import { bookingOf, costWarnings, nameOf, PICKUP_POINT, quotedRates, type Rate } from './rates';

export interface RateLimits {
	/** Carrier names or IDs. */
	allowedCarriers: string[];
	excludedCarriers: string[];
	logisticTypes: string[];
	maxPrice?: number;
	latestDelivery?: number;
}

export interface RateRule {
	label: string;
	keeps: (rate: Rate) => boolean;
	/** What looks mistaken in the rule itself, given every rate that was quoted. */
	warnings?: (quoted: Rate[]) => string[];
}

const byCost = (rate: Rate) => rate.cost ?? Number.MAX_VALUE;
const byArrival = (rate: Rate) => rate.arrival ?? Number.MAX_VALUE;
const byRating = (rate: Rate) => -(rate.rating ?? 0);
const byCarrier = (rate: Rate) => rate.carrierId ?? 0;

const CRITERIA = {
	cheapest: [byCost, byArrival, byRating, byCarrier],
	fastest: [byArrival, byCost, byRating, byCarrier],
	bestRated: [byRating, byCost, byArrival, byCarrier],
};

export type Preference = keyof typeof CRITERIA;
export const PREFERENCES = Object.keys(CRITERIA) as Preference[];

const isNamed = (rate: Rate, name: string) =>
	name === String(rate.carrierId) || fold(name) === fold(rate.carrierName);

function carrierRule(label: string, names: string[], areWanted: boolean): RateRule {
	return {
		label,
		keeps: (rate) => names.some((name) => isNamed(rate, name)) === areWanted,
		warnings(quoted) {
			const carriers = [...new Set(quoted.map((rate) => rate.carrierName))].join(', ');
			return names
				.filter((name) => !quoted.some((rate) => isNamed(rate, name)))
				.map(
					(name) =>
						`"${name}" in ${label} matches no carrier of this quote, which has ${carriers}. Give a carrier's whole name, or its ID.`,
				);
		},
	};
}

/** A pickup point is the buyer's choice: only that point will do, and none for a home delivery. */
export function deliveryRule(pointId: number | undefined): RateRule {
	if (pointId === undefined) {
		return {
			label: 'Home delivery',
			keeps: (rate) => rate.serviceType !== PICKUP_POINT && !rate.points.length,
		};
	}
	return {
		label: `Delivery to pickup point ${pointId}`,
		keeps: (rate) => rate.points.some((point) => asNumber(point.point_id) === pointId),
	};
}

/** The rate that the booking fields name, as far as they do. */
export function bookingRule(fields: Json): RateRule {
	const named = Object.entries(fields);
	return {
		label: `The rate asked for (${named.map(([, value]) => value).join(', ')})`,
		keeps: (rate) => named.every(([key, value]) => asText(bookingOf(rate)[key]) === asText(value)),
	};
}

/** A rule for each limit that is set. */
export function limitRules(limits: RateLimits): RateRule[] {
	const { allowedCarriers: allowed, excludedCarriers: excluded, maxPrice, latestDelivery } = limits;
	const ways = limits.logisticTypes.map(fold);
	const rules: Array<RateRule | false> = [
		allowed.length > 0 && carrierRule("'Allowed Carriers'", allowed, true),
		excluded.length > 0 && carrierRule("'Excluded Carriers'", excluded, false),
		ways.length > 0 && {
			label: "'Logistic Types'",
			keeps: (rate) => ways.includes(fold(rate.logisticType)),
		},
		maxPrice !== undefined && {
			label: "'Maximum Price'",
			keeps: (rate) => byCost(rate) <= maxPrice,
		},
		latestDelivery !== undefined && {
			label: "'Latest Delivery Date'",
			keeps: (rate) => byArrival(rate) <= latestDelivery,
		},
	];
	return rules.filter((rule) => rule !== false);
}

export const ruleWarnings = (rules: RateRule[], quote: Json): string[] =>
	rules.flatMap((rule) => rule.warnings?.(quotedRates(quote)) ?? []);

function describe(rate: Rate): string {
	const day = rate.arrival ? new Date(rate.arrival).toISOString().slice(0, 10) : 'no date';
	return `${nameOf(rate)} (${rate.cost ?? 'no price'}, ${day}, ${rate.logisticType})`;
}

/** The rates that pass every rule. Never empty: the error says which rule removed what. */
export function applyRules(rates: Rate[], rules: RateRule[]): Rate[] {
	const breaches = rates.map((rate) => rules.find((rule) => !rule.keeps(rate)));
	const left = rates.filter((_, index) => !breaches[index]);
	if (left.length) return left;

	const removals = rules.flatMap((rule) => {
		const removed = rates.filter((_, index) => breaches[index] === rule);
		return removed.length ? `${rule.label} removed ${removed.map(describe).join(', ')}.` : [];
	});
	throw new ExplainedError(
		`None of the ${rates.length} bookable rates fits the rules`,
		[...removals, ...costWarnings(rates), 'Loosen a rule to ship this sale.'].join(' '),
		'no_rate',
	);
}

/** Best first. The same rates come in the same order, however Zipnova lists them. */
export function rankRates(rates: Rate[], preference: Preference): Rate[] {
	const codes = (rate: Rate) => `${rate.serviceType} ${rate.logisticType}`;
	const compare = (a: Rate, b: Rate) =>
		CRITERIA[preference].map((by) => by(a) - by(b)).find(Boolean) ??
		codes(a).localeCompare(codes(b), 'en');
	return rates.toSorted(compare);
}

import { ExplainedError } from '../values/errors';
import { asNumber, asText, type Json } from '../values/json';
import { fold } from '../values/text';
import { bookingOf, costWarnings, nameOf, PICKUP_POINT, type Rate } from './rates';

export interface RateLimits {
	/** Carrier names or IDs. */
	allowedCarriers: string[];
	excludedCarriers: string[];
	maxPrice?: number;
	latestDelivery?: number;
}

export interface RateRule {
	label: string;
	keeps: (rate: Rate) => boolean;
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

const isAmong = (rate: Rate, carriers: string[]) =>
	carriers.some((name) => name === String(rate.carrierId) || fold(name) === fold(rate.carrierName));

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
	const rules: Array<[isSet: boolean, label: string, keeps: RateRule['keeps']]> = [
		[allowed.length > 0, "'Allowed Carriers'", (rate) => isAmong(rate, allowed)],
		[excluded.length > 0, "'Excluded Carriers'", (rate) => !isAmong(rate, excluded)],
		[maxPrice !== undefined, "'Maximum Price'", (rate) => byCost(rate) <= Number(maxPrice)],
		[
			latestDelivery !== undefined,
			"'Latest Delivery Date'",
			(rate) => byArrival(rate) <= Number(latestDelivery),
		],
	];
	return rules.filter(([isSet]) => isSet).map(([, label, keeps]) => ({ label, keeps }));
}

function describe(rate: Rate): string {
	const day = rate.arrival ? new Date(rate.arrival).toISOString().slice(0, 10) : 'no date';
	return `${nameOf(rate)} (${rate.cost ?? 'no price'}, ${day})`;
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

/** The same rates give the same winner, in whatever order Zipnova lists them. */
export function bestRate(rates: Rate[], preference: Preference): Rate {
	const codes = (rate: Rate) => `${rate.serviceType} ${rate.logisticType}`;
	const compare = (a: Rate, b: Rate) =>
		CRITERIA[preference].map((by) => by(a) - by(b)).find(Boolean) ??
		codes(a).localeCompare(codes(b), 'en');
	return [...rates].sort(compare)[0];
}

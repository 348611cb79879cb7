import { ExplainedError } from '../values/errors';
import { asNumber } from '../values/json';
import { fold } from '../values/text';
import { nameOf, PICKUP_POINT, type Rate } from './rates';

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

export function limitRules(limits: RateLimits): RateRule[] {
	const { allowedCarriers, excludedCarriers, maxPrice, latestDelivery } = limits;
	return [
		{
			label: "'Allowed Carriers'",
			keeps: (rate) => !allowedCarriers.length || isAmong(rate, allowedCarriers),
		},
		{ label: "'Excluded Carriers'", keeps: (rate) => !isAmong(rate, excludedCarriers) },
		{ label: "'Maximum Price'", keeps: (rate) => byCost(rate) <= (maxPrice ?? Infinity) },
		{
			label: "'Latest Delivery Date'",
			keeps: (rate) => byArrival(rate) <= (latestDelivery ?? Infinity),
		},
	];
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
		`${removals.join(' ')} Loosen a rule to ship this sale.`,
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

import {
	FORWARD_TARIFFS,
	isSelectable,
	OWN_CONTRACT_TARIFF,
	OWN_FLEET_TARIFF,
	type Tariff,
} from '../data/carriers';
import { COUNTRIES, PLACE_WITHOUT_RATES, type Place } from '../data/places';
import { roundMoney, sumOf } from '../format';
import { refused } from '../http/errors';
import type { Parcel } from '../records';
import type { Settings } from '../settings';
import { branchesIn, type Branch } from './branches';
import { distanceKm } from './geography';

export interface Trip {
	from: Place;
	to: Place;
	parcels: Parcel[];
	declaredValue: number;
}

export type SortKey = 'price' | 'rating' | 'time';

export interface Preferences {
	logistic_type?: string;
	service_type?: string;
	carrier_id?: number;
	sort_by?: SortKey;
	avoid_rules?: boolean;
}

export interface Rate {
	tariff: Tariff;
	days: number;
	/** Only on pickup rates. */
	points?: Branch[];
	amounts: {
		price_shipment: number;
		price_insurance: number;
		price: number;
		price_incl_tax: number;
		seller_price: number;
		seller_price_incl_tax: number;
	};
}

const PRICE_PER_PARCEL = 4000;
const PRICE_PER_KILO = 600;
const KM_THAT_DOUBLE_THE_PRICE = 1500;
const KM_PER_EXTRA_DAY = 800;
const CUBIC_CM_PER_KILO = 4000;
const INSURANCE_RATE = 0.015;

const SORT_VALUE: Record<SortKey, (rate: Rate) => number> = {
	price: (rate) => rate.amounts.price,
	rating: (rate) => -rate.tariff.carrier.rating,
	time: (rate) => rate.days,
};

export function forwardTariffs(
	{ ownContract }: Settings,
	{ logistic_type }: Preferences,
): Tariff[] {
	if (logistic_type === OWN_FLEET_TARIFF.logisticType) return [OWN_FLEET_TARIFF];
	return ownContract ? [...FORWARD_TARIFFS, OWN_CONTRACT_TARIFF] : FORWARD_TARIFFS;
}

export function sortRates(rates: Rate[], key: SortKey): Rate[] {
	return rates.toSorted((a, b) => SORT_VALUE[key](a) - SORT_VALUE[key](b));
}

/** The rates that pass the filters, best first. Empty when nobody serves the trip. */
export function findRates(tariffs: Tariff[], trip: Trip, preferences: Preferences): Rate[] {
	if (trip.to.id === PLACE_WITHOUT_RATES) return [];
	const {
		logistic_type,
		service_type,
		carrier_id,
		sort_by = 'price',
		avoid_rules = false,
	} = preferences;
	const rates = tariffs
		.filter((tariff) => !logistic_type || tariff.logisticType === logistic_type)
		.filter((tariff) => !service_type || tariff.service === service_type)
		.filter((tariff) => !carrier_id || tariff.carrier.id === carrier_id)
		.map((tariff) => priceTrip(tariff, trip, avoid_rules));
	return sortRates(rates, sort_by);
}

export function isBookable({ tariff, points }: Rate): boolean {
	return isSelectable(tariff) && points?.length !== 0;
}

/** Having no rate is an error in this API, never an empty list. */
export function noRates(): Error {
	return refused('No hay tarifarios para el destino asignado');
}

export function priceTrip(tariff: Tariff, trip: Trip, avoidRules: boolean = false): Rate {
	const { priceLevel, vatRate } = COUNTRIES[trip.to.country];
	const km = distanceKm(trip.from, trip.to);
	const kilos = sumOf(trip.parcels, ({ weight, volume }) =>
		Math.max(weight / 1000, volume / CUBIC_CM_PER_KILO),
	);
	const localFreight = trip.parcels.length * PRICE_PER_PARCEL + kilos * PRICE_PER_KILO;
	const freight = localFreight * (1 + km / KM_THAT_DOUBLE_THE_PRICE) * priceLevel;

	const insurance = roundMoney(trip.declaredValue * INSURANCE_RATE);
	const buyerFreight = roundMoney(
		freight * (avoidRules ? tariff.sellerFactor : tariff.buyerFactor),
	);
	const price = roundMoney(buyerFreight + insurance);
	const sellerPrice =
		tariff.fee ?? roundMoney(roundMoney(freight * tariff.sellerFactor) + insurance);
	return {
		tariff,
		days: tariff.days + Math.floor(km / KM_PER_EXTRA_DAY),
		points:
			tariff.service === 'pickup_point'
				? branchesIn(trip.to).filter(({ carrier }) => carrier === tariff.carrier)
				: undefined,
		amounts: {
			price_shipment: buyerFreight,
			price_insurance: insurance,
			price,
			price_incl_tax: roundMoney(price * (1 + vatRate)),
			seller_price: sellerPrice,
			seller_price_incl_tax: roundMoney(sellerPrice * (1 + vatRate)),
		},
	};
}

import { BEST_RATED, CHEAPEST_FOR_SELLER, type Carrier } from '../data/carriers';
import { PLACE_WITHOUT_RATES, type Coordinates, type Place } from '../data/places';
import { sumOf } from '../format';
import type { Measures } from '../records';
import type { Country } from '../settings';
import { volumeOf } from './packing';
import { distanceKm, placesIn } from './geography';

/** A carrier's counter: buyers collect there and sellers hand parcels in. */
export interface Branch extends Coordinates {
	pointId: number;
	name: string;
	carrier: Carrier;
	place: Place;
	street: string;
	streetNumber: string;
	maxWeight: number;
}

export interface Load {
	weight: number;
	volume: number;
	count: number;
}

export const BRANCH_PHONE = '0800-555-0100';
export const BRANCH_LIMITS = { volume: 500_000, count: 10 };

const IN_EVERY_TOWN = [
	{ carrier: CHEAPEST_FOR_SELLER, district: 'Centro', degreesNorth: 0.004, maxWeight: 20_000 },
	{ carrier: CHEAPEST_FOR_SELLER, district: 'Norte', degreesNorth: 0.02, maxWeight: 50_000 },
	{ carrier: BEST_RATED, district: 'Sur', degreesNorth: -0.03, maxWeight: 50_000 },
];

export function branchesIn(place: Place): Branch[] {
	if (place.id === PLACE_WITHOUT_RATES) return [];
	return IN_EVERY_TOWN.map(({ carrier, district, degreesNorth, maxWeight }, index) => ({
		pointId: place.id * 10 + index + 1,
		name: `${carrier.name} - ${district}`,
		carrier,
		place,
		street: 'Avenida Supuesta',
		streetNumber: `${index + 1}00`,
		lat: Number((place.lat + degreesNorth).toFixed(4)),
		lng: place.lng,
		maxWeight,
	}));
}

export function branchesOf(country: Country): Branch[] {
	return placesIn(country).flatMap(branchesIn);
}

export function loadOf(parcels: Measures[]): Load {
	return {
		weight: sumOf(parcels, ({ weight }) => weight),
		volume: sumOf(parcels, volumeOf),
		count: parcels.length,
	};
}

export function canTake(branch: Branch, { weight, volume, count }: Load): boolean {
	return (
		weight <= branch.maxWeight && volume <= BRANCH_LIMITS.volume && count <= BRANCH_LIMITS.count
	);
}

export function metresFrom(centre: Coordinates, branch: Branch): number {
	return Math.round(distanceKm(centre, branch) * 1000);
}

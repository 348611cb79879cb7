import { z } from 'zod';
import type { Coordinates } from '../data/places';
import {
	BRANCH_LIMITS,
	branchesIn,
	branchesOf,
	canTake,
	loadOf,
	metresFrom,
	type Branch,
	type Load,
} from '../domain/branches';
import { placeOf, resolvePlace } from '../domain/geography';
import { requireShipment } from '../domain/lookup';
import { invalidField, refused, requireFields } from '../http/errors';
import type { Endpoint, Reply } from '../http/exchange';
import { ok, route } from '../http/route';
import { decimal, positiveInteger, text } from '../schemas/common';
import { measures } from '../schemas/contents';
import type { Country } from '../settings';
import { dropoffView } from './views';

const DEFAULT_RADIUS_METRES = 10_000;
const DROPOFF_TYPES = ['xd_dropoff', 'carrier_dropoff', 'point_dropoff', 'crossdock'];

const area = z
	.strictObject({
		city: text(),
		state: text(),
		lat: decimal,
		lng: decimal,
		radius: positiveInteger,
		carrier_id: positiveInteger,
	})
	.partial();

type Area = z.infer<typeof area>;

function centreOf(country: Country, search: Area): Coordinates {
	if (search.lat === undefined && search.lng === undefined) {
		requireFields(search, ['city', 'state'], '');
		return resolvePlace(country, search);
	}
	if (search.city || search.state)
		throw invalidField('city', 'cannot be sent together with lat and lng');
	requireFields(search, ['lat', 'lng'], '');
	return search as Coordinates;
}

/** These entries carry no id, so they cannot supply the `point_id` of a shipment. */
function locationView({
	name,
	carrier,
	place,
	street,
	streetNumber,
	lat,
	lng,
	maxWeight,
}: Branch): object {
	return {
		name,
		carrier: { id: carrier.id, name: carrier.name },
		default_logistic_type: 'carrier_dropoff',
		address: {
			street,
			street_number: streetNumber,
			street_extras: null,
			city: place.city,
			state: place.state.name,
			geolocation: { lat, lng },
		},
		restrictions: {
			max_shipment_volume: BRANCH_LIMITS.volume,
			max_shipment_weight: maxWeight,
			max_package_volume: null,
			max_package_weight: maxWeight,
			max_package_dimension_sum: null,
			max_package_dimension: null,
			max_package_count: BRANCH_LIMITS.count,
		},
	};
}

function findLocations(country: Country, search: Area, load: Load): Reply {
	const centre = centreOf(country, search);
	const { radius = DEFAULT_RADIUS_METRES, carrier_id } = search;
	const branches = branchesOf(country)
		.filter((branch) => metresFrom(centre, branch) <= radius && canTake(branch, load))
		.filter(({ carrier }) => !carrier_id || carrier.id === carrier_id);
	return ok(branches.map(locationView));
}

export const locationRoutes: Endpoint[] = [
	route('get', '/locations', {
		needs: 'any',
		query: area
			.extend({
				total_weight: positiveInteger,
				total_volume: positiveInteger,
				package_count: positiveInteger,
			})
			.partial(),
		handle({ world, query }) {
			const {
				total_weight: weight = 0,
				total_volume: volume = 0,
				package_count: count = 1,
			} = query;
			return findLocations(world.settings.country, query, { weight, volume, count });
		},
	}),

	route('post', '/locations/search', {
		needs: 'any',
		body: area.extend({ packages: z.array(measures).min(1) }),
		handle: ({ world, body }) => findLocations(world.settings.country, body, loadOf(body.packages)),
	}),

	route('get', '/shipments/:id/dropoff_locations', {
		needs: 'shipments.show',
		handle({ world, params }) {
			const { logistic_type, origin, packages, carrier } = requireShipment(world, params.id);
			if (!DROPOFF_TYPES.includes(logistic_type))
				throw refused('This shipment cannot be dropped off.');
			const branches = branchesIn(placeOf(world.settings.country, origin))
				.filter((branch) => canTake(branch, loadOf(packages)))
				.filter(
					(branch) => logistic_type !== 'carrier_dropoff' || branch.carrier.id === carrier.id,
				);
			return ok({ data: branches.map(dropoffView) });
		},
	}),
];

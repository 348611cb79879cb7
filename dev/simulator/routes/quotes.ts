import { z } from 'zod';
import { COUNTRIES, type Place } from '../data/places';
import { estimatedDelivery, PREPARATION_DAYS } from '../domain/booking';
import { BRANCH_PHONE, branchesIn, metresFrom, type Branch } from '../domain/branches';
import { resolveAddress } from '../domain/geography';
import {
	catalogueOf,
	placeOfOrigin,
	requireAccount,
	requireDispatchOrigin,
} from '../domain/lookup';
import { pack } from '../domain/packing';
import { findRates, forwardTariffs, noRates, type Rate } from '../domain/pricing';
import { DAY_MS, timestamp } from '../format';
import type { Endpoint } from '../http/exchange';
import { ok, route } from '../http/route';
import {
	amount,
	positiveInteger,
	sortKey,
	streetAddress,
	text,
	zeroOrOne,
} from '../schemas/common';
import { contents } from '../schemas/contents';
import { dropoffView, optionView, quotedParcel } from './views';

const quoteBody = contents.extend({
	account_id: positiveInteger,
	source: text(150),
	declared_value: amount,
	destination: streetAddress
		.omit({ street_extras: true })
		.extend({ id: positiveInteger.optional() }),
	origin_id: positiveInteger.optional(),
	logistic_type: text().optional(),
	service_type: text().optional(),
	sort_by: sortKey.default('price'),
	avoid_rules: z.boolean().optional(),
	include_dropoff_points: zeroOrOne.optional(),
});

function deliveryTime(rate: Rate): object {
	const [soonest, latest] = [Math.ceil(rate.days / 2), rate.days];
	return {
		warning: 'min and max will be removed',
		min: PREPARATION_DAYS + soonest,
		max: PREPARATION_DAYS + latest,
		estimated_delivery: estimatedDelivery(rate),
		estimation_expires_at: timestamp('+00:00', Date.now() + DAY_MS / 4),
		times: {
			preparation: `P${PREPARATION_DAYS}D`,
			crossdocking: 'PT0S',
			carrier: { min: `P${soonest}D`, max: `P${latest}D`, unadjusted: null },
			total: { min: `P${PREPARATION_DAYS + soonest}D`, max: `P${PREPARATION_DAYS + latest}D` },
		},
	};
}

function pickupPointView(branch: Branch): object {
	const { place, lat, lng } = branch;
	return {
		point_id: branch.pointId,
		description: branch.name,
		open_hours: null,
		phone: BRANCH_PHONE,
		location: {
			street: branch.street,
			street_number: branch.streetNumber,
			street_extras: null,
			city: place.city,
			state: place.state.name,
			geolocation: { lat, lng, distance: metresFrom(place, branch) },
		},
	};
}

function dropoffPoints(from: Place, { tariff }: Rate): object[] {
	return branchesIn(from)
		.filter(({ carrier }) => carrier === tariff.carrier)
		.map(dropoffView);
}

function placeView(
	{ id, city, state, country, lat, lng }: Place,
	zipcode: string | null = null,
): object {
	return {
		id,
		city,
		state: state.name,
		country: COUNTRIES[country].name,
		zipcode,
		geolocation: { lat, lng },
	};
}

export const quoteRoutes: Endpoint[] = [
	route('post', '/shipments/quote', {
		needs: 'shipments.quote',
		tier: 'medium',
		body: quoteBody,
		handle({ world, body }) {
			const account = requireAccount(world, body.account_id);
			const origin = requireDispatchOrigin(
				world,
				account,
				body.origin_id ?? account.default_forward_address_id,
			);
			const from = placeOfOrigin(world, origin);
			const to = resolveAddress(world.settings.country, body.destination, 'destination.');
			const parcels = pack(catalogueOf(world, account), body);
			const trip = { from, to, parcels, declaredValue: body.declared_value };
			const rates = findRates(forwardTariffs(world.settings, body), trip, body);
			if (rates.length === 0) throw noRates();

			const options = rates.map((rate) => ({
				...optionView(rate, rates),
				delivery_time: deliveryTime(rate),
				amounts: rate.amounts,
				pickup_points: rate.points?.map(pickupPointView),
				dropoff_points: body.include_dropoff_points ? dropoffPoints(from, rate) : undefined,
			}));
			// The first option of each service wins, even when it cannot be booked.
			const winners: Record<string, object> = {};
			for (const [index, { tariff }] of rates.entries()) winners[tariff.service] ??= options[index];

			return ok({
				sorted_by: body.sort_by,
				origin: { ...placeView(from, origin.zipcode), id: origin.id, name: origin.name },
				destination: placeView(to, body.destination.zipcode),
				declared_value: body.declared_value,
				packages: parcels.map((parcel) => ({ descriptions: null, ...quotedParcel(parcel) })),
				results: winners,
				all_results: options,
			});
		},
	}),
];

import { z } from 'zod';
import { RETURN_TARIFFS } from '../data/carriers';
import { book } from '../domain/booking';
import { placeOf } from '../domain/geography';
import { requireAccount, requireShipment } from '../domain/lookup';
import { measuresOf, stack, volumeOf } from '../domain/packing';
import { findRates, noRates, type Rate, type Trip } from '../domain/pricing';
import { invalidField, notFound } from '../http/errors';
import type { Endpoint } from '../http/exchange';
import { created, ok, route } from '../http/route';
import type { Account, Item, Shipment } from '../records';
import { amount, positiveInteger, sortKey, text } from '../schemas/common';
import type { World } from '../world';
import { optionView, quotedParcel } from './views';

type StoredParcel = Shipment['packages'][number];

const reference = z.strictObject({ id: positiveInteger });
const choice = reference.extend({ items: z.array(reference).min(1).optional() });

const quoteBody = z.strictObject({
	account_id: positiveInteger,
	declared_value: amount,
	packages: z.array(choice).min(1).optional(),
	source: text(150).optional(),
});

const createBody = quoteBody.extend({
	service_type: text(),
	logistic_type: text(),
	carrier_id: positiveInteger.optional(),
});

interface ReturnPlan {
	account: Account;
	original: Shipment;
	trip: Trip;
	/** The parcels as the quote shows them, which is the only place where items have ids. */
	quotedParcels: object[];
}

function itemsById(parcel: StoredParcel): Map<number, Item> {
	return new Map(parcel.items.map((item, index) => [parcel.id * 1000 + index, item]));
}

function choose(
	original: Shipment,
	wanted: z.infer<typeof choice>,
	index: number,
): { parcel: StoredParcel; items: Array<[number, Item]> } {
	const parcel = original.packages.find(({ id }) => id === wanted.id);
	if (!parcel) throw invalidField(`packages.${index}.id`, 'is not a package of this shipment');
	const available = itemsById(parcel);
	if (!wanted.items) return { parcel, items: [...available] };

	const items = wanted.items.map(({ id }, position): [number, Item] => {
		const item = available.get(id);
		if (!item)
			throw invalidField(
				`packages.${index}.items.${position}.id`,
				'is not an item of this package',
			);
		return [id, item];
	});
	const contents = items.map(([, item]) => item);
	const size = stack(contents);
	return {
		parcel: { ...parcel, ...size, volume: volumeOf(size), items: contents, container: null },
		items,
	};
}

function planReturn(world: World, shipmentId: string, body: z.infer<typeof quoteBody>): ReturnPlan {
	const { country } = world.settings;
	const account = requireAccount(world, body.account_id);
	const original = requireShipment(world, shipmentId);
	if (original.account_id !== account.id) throw notFound();

	const wanted = body.packages ?? original.packages.map(({ id }) => ({ id }));
	const chosen = wanted.map((entry, index) => choose(original, entry, index));
	return {
		account,
		original,
		trip: {
			from: placeOf(country, original.destination),
			to: placeOf(country, original.origin),
			parcels: chosen.map(({ parcel }) => parcel),
			declaredValue: body.declared_value,
		},
		quotedParcels: chosen.map(({ parcel, items }) => ({
			id: parcel.id,
			...quotedParcel(parcel),
			items: items.map(([id, item]) => ({ id, ...measuresOf(item), sku: item.sku })),
		})),
	};
}

/** Return options have the older shape: no seller price and no delivery date. */
function returnOption(rate: Rate, rivals: Rate[]): object {
	const { price_shipment, price_insurance, price, price_incl_tax } = rate.amounts;
	return {
		...optionView(rate, rivals),
		delivery_time: { min: Math.ceil(rate.days / 2), max: rate.days },
		amounts: { price_shipment, price_insurance, price, price_incl_tax },
	};
}

export const returnRoutes: Endpoint[] = [
	route('post', '/shipments/:id/return/quote', {
		needs: 'shipments.quote',
		tier: 'medium',
		query: z.strictObject({ sort_by: sortKey.default('price') }),
		body: quoteBody,
		handle({ world, params, query, body }) {
			const { original, trip, quotedParcels } = planReturn(world, params.id, body);
			const rates = findRates(RETURN_TARIFFS, trip, query);
			if (rates.length === 0) throw noRates();
			const options = rates.map((rate) => returnOption(rate, rates));
			const { city, state, zipcode } = original.origin;
			return ok({
				sorted_by: query.sort_by,
				destination: { id: trip.to.id, city, state, zipcode },
				packages: quotedParcels,
				// The key is not the option's service code, just as in the published answer.
				results: { standard_delivery: options[0] },
				all_results: options,
			});
		},
	}),

	route('post', '/shipments/:id/return', {
		needs: 'shipments.create',
		tier: 'high',
		body: createBody,
		handle({ world, params, body }) {
			const { account, original, trip } = planReturn(world, params.id, body);
			const [rate] = findRates(RETURN_TARIFFS, trip, body);
			if (!rate) throw noRates();
			const { id: _, ...seller } = original.origin;
			const buyer = { id: world.nextId.detail++, ...original.destination };
			return created(
				book(world, account, {
					externalId: original.external_id,
					origin: buyer,
					destination: seller,
					trip,
					rate,
				}),
			);
		},
	}),
];

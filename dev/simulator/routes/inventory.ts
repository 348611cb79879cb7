import { z } from 'zod';
import { COUNTRIES } from '../data/places';
import { senderAt } from '../domain/booking';
import { accountsInView, placeOfOrigin, requireOwned } from '../domain/lookup';
import { sampleOrigin } from '../domain/seeding';
import { DAY_MS, timestamp } from '../format';
import { notFound } from '../http/errors';
import type { Endpoint } from '../http/exchange';
import { paged } from '../http/paging';
import { ok, route } from '../http/route';
import type { Sku, Warehouse } from '../records';
import { accountPageQuery, pageQuery, positiveInteger, text } from '../schemas/common';
import type { World } from '../world';

interface Movement {
	id: number;
	created_at: string;
	sku: Pick<Sku, 'id' | 'sku' | 'internal_sku' | 'account_id'>;
	warehouse: string;
	movement: { qty_changed: number; type: string; reason: string; comments: null };
}

const DEFAULT_HISTORY_DAYS = 180;
/** The oldest receipt is outside the default range, so it shows only with `date_from`. */
const RECEIPT_AGES_IN_DAYS = [5, 40, 200];

const searchQuery = accountPageQuery.extend({
	sku: text().optional(),
	barcode: text().optional(),
	classification: positiveInteger.optional(),
	// Nothing shows that the page size can be chosen, so it is accepted and ignored.
	per_page: positiveInteger.optional(),
});

const movementsQuery = pageQuery.extend({
	warehouse: text().optional(),
	date_from: z.string().date().optional(),
	date_to: z.string().date().optional(),
});

function daysAgo(days: number): string {
	return timestamp('+0000', Date.now() - days * DAY_MS);
}

function dateOf(moment: string): string {
	return moment.slice(0, 'YYYY-MM-DD'.length);
}

function movementsOf({ id, sku, internal_sku, account_id, stocks }: Sku): Movement[] {
	return RECEIPT_AGES_IN_DAYS.flatMap((age) =>
		stocks.map(({ warehouse }) => ({ age, warehouse })),
	).map(({ age, warehouse }, index) => ({
		id: id * 100 + index,
		created_at: daysAgo(age),
		sku: { id, sku, internal_sku, account_id },
		warehouse,
		movement: { qty_changed: 15, type: 'IN', reason: 'Ingreso por recepcion', comments: null },
	}));
}

function warehouseDetail(
	world: World,
	{ code, name, type, owner_account_id, address_id }: Warehouse,
): object {
	const origin = world.state.origins.find(({ id }) => id === address_id) ?? {
		...sampleOrigin(world, address_id),
		name,
	};
	const place = placeOfOrigin(world, origin);
	const countryCode = place.country.toUpperCase();
	const address = {
		...senderAt(origin),
		saved_address_id: null,
		city: origin.city,
		// Unlike everywhere else, these two ids are strings.
		state: { id: `${countryCode}-${origin.state.name[0]}`, name: origin.state.name },
		country: { id: countryCode, name: COUNTRIES[place.country].name },
		location_latitude: place.lat,
		location_longitude: place.lng,
	};
	return { code, name, type, owner_account_id, address };
}

export const inventoryRoutes: Endpoint[] = [
	route('get', '/inventory/search', {
		needs: 'stocks.read',
		query: searchQuery,
		handle(call) {
			const { account_id, sku = '', barcode, classification } = call.query;
			const inView = accountsInView(call.world, account_id);
			const matches = call.world.state.skus.filter(
				(product) =>
					inView.has(product.account_id) &&
					product.sku.toLowerCase().includes(sku.toLowerCase()) &&
					(!barcode || product.barcode === barcode) &&
					(!classification || product.classification_id === classification),
			);
			return paged(call, matches, '40');
		},
	}),

	route('get', '/inventory/:id', {
		needs: 'stocks.read',
		handle: ({ world, params }) => ok(requireOwned(world, world.state.skus, params.id)),
	}),

	route('get', '/inventory/:id/movements', {
		needs: 'stocks.read',
		query: movementsQuery,
		handle(call) {
			const { world, params, query } = call;
			const from = query.date_from ?? dateOf(daysAgo(DEFAULT_HISTORY_DAYS));
			const to = query.date_to ?? dateOf(daysAgo(0));
			const movements = movementsOf(requireOwned(world, world.state.skus, params.id))
				.filter(({ warehouse }) => !query.warehouse || warehouse === query.warehouse)
				.filter(({ created_at }) => from <= dateOf(created_at) && dateOf(created_at) <= to);
			return paged(call, movements, 20);
		},
	}),

	route('get', '/warehouses', {
		needs: 'stocks.read',
		query: pageQuery,
		handle: (call) => paged(call, call.world.state.warehouses, 50),
	}),

	route('get', '/warehouses/:code', {
		needs: 'stocks.read',
		handle({ world, params }) {
			const warehouse = world.state.warehouses.find(({ code }) => code === params.code);
			if (!warehouse) throw notFound();
			return ok(warehouseDetail(world, warehouse));
		},
	}),
];

import type { Place } from '../data/places';
import { ApiError, invalidField, notFound } from '../http/errors';
import type { Account, Origin, Shipment, Sku } from '../records';
import type { World } from '../world';
import { placeOf } from './geography';

/** The credentials reach exactly the stored accounts. Any other id is somebody else's. */
export function requireAccount(world: World, id: number | string): Account {
	const account = world.state.accounts.find((candidate) => String(candidate.id) === String(id));
	if (!account) throw new ApiError(403, 'You do not have permission on this account.');
	return account;
}

/** The accounts that a list covers: the one asked for, or all within reach. */
export function accountsInView(world: World, id: number | undefined): Set<number> {
	const accounts = id === undefined ? world.state.accounts : [requireAccount(world, id)];
	return new Set(accounts.map((account) => account.id));
}

export function requireById<T extends { id: number }>(records: T[], id: string): T {
	const wanted = /^\d+$/.test(id) ? Number(id) : NaN;
	// Recent records are the ones asked for, which keeps this short in a long benchmark.
	const record = records.findLast((candidate) => candidate.id === wanted);
	if (!record) throw notFound();
	return record;
}

export function requireOwned<T extends { id: number; account_id: number }>(
	world: World,
	records: T[],
	id: string,
): T {
	const record = requireById(records, id);
	requireAccount(world, record.account_id);
	return record;
}

export function requireShipment(world: World, id: string): Shipment {
	return requireOwned(world, world.state.shipments, id);
}

export function requireDispatchOrigin(
	world: World,
	account: Account,
	id: number | null,
	field: string = 'origin_id',
): Origin {
	const origin = world.state.origins.find((candidate) => candidate.id === id);
	if (
		!origin?.accounts.some((user) => user.id === account.id) ||
		origin.use_for_shipping === false
	) {
		throw invalidField(field, 'is not an origin of this account');
	}
	return origin;
}

export function placeOfOrigin(world: World, { city, state }: Origin): Place {
	return placeOf(world.settings.country, { city: city.name, state: state.name });
}

export function catalogueOf(world: World, account: Account): Sku[] {
	return world.state.skus.filter(({ account_id }) => account_id === account.id);
}

import { z } from 'zod';
import type { Place } from '../data/places';
import { resolveAddress, resolvePlace } from '../domain/geography';
import { accountsInView, requireAccount, requireById } from '../domain/lookup';
import { addOrigin } from '../domain/seeding';
import { requireFields } from '../http/errors';
import type { Endpoint } from '../http/exchange';
import { paged } from '../http/paging';
import { created, ok, route } from '../http/route';
import type { Origin } from '../records';
import { accountPageQuery, contact, positiveInteger, text } from '../schemas/common';
import type { World } from '../world';

const clockTime = z.string().regex(/^([01]\d|2[0-3]):[0-5]\d$/, 'must be HH:MM');
const weekday = z.coerce.string().regex(/^[0-6]$/, 'must be 0 to 6');
const hours = z.strictObject({ open: clockTime, close: clockTime });
const options = z.strictObject({
	automatic_status_change: z.boolean(),
	pickup_days: z.array(weekday).min(1),
	dropoff_only: z.boolean().optional(),
	use_preparation_time: z.boolean().optional(),
	preparation_time: z.number().int().min(0).nullish(),
});

const createBody = contact.extend({
	account_id: positiveInteger,
	street: text(100),
	street_number: text(10),
	street_extras: text(190),
	city: text(),
	state: text(),
	zipcode: text().optional(),
	hours,
	options,
	logistic_types: z.array(text()).optional(),
	default_logistic_type: text().optional(),
});

const updateBody = createBody
	.extend({ hours: hours.partial(), options: options.partial() })
	.partial()
	.extend({ account_id: positiveInteger });

type Changes = z.infer<typeof updateBody>;

const TEXT_FIELDS = [
	'name',
	'document',
	'street',
	'street_number',
	'street_extras',
	'zipcode',
	'phone',
	'email',
] as const;

function originsOf(world: World, accountId?: number): Origin[] {
	const inView = accountsInView(world, accountId);
	return world.state.origins.filter(({ accounts }) => accounts.some(({ id }) => inView.has(id)));
}

function checkLogisticTypes(body: Changes): void {
	if (body.logistic_types) requireFields(body, ['default_logistic_type'], '');
}

/** An origin is written in one shape and read in another. */
function apply(origin: Origin, changes: Changes, place: Place | undefined): Origin {
	const { dropoff_only = origin.dropoff_only, ...accountOptions } = changes.options ?? {};
	origin.dropoff_only = dropoff_only;
	origin.hours = { ...origin.hours, ...changes.hours };
	for (const field of TEXT_FIELDS) {
		const value = changes[field];
		if (value !== undefined) origin[field] = value;
	}
	if (place)
		Object.assign(origin, { city: { id: place.id, name: place.city }, state: { ...place.state } });
	for (const account of origin.accounts) {
		if (account.id === changes.account_id) Object.assign(account.options, accountOptions);
	}
	return origin;
}

export const addressRoutes: Endpoint[] = [
	route('get', '/addresses', {
		needs: 'addresses.show',
		query: accountPageQuery,
		handle: (call) => paged(call, originsOf(call.world, call.query.account_id), 20),
	}),

	route('get', '/addresses/:id', {
		needs: 'addresses.show',
		handle: ({ world, params }) => ok(requireById(originsOf(world), params.id)),
	}),

	route('post', '/addresses', {
		needs: 'addresses.create',
		body: createBody,
		handle({ world, body }) {
			const { id, name } = requireAccount(world, body.account_id);
			checkLogisticTypes(body);
			const place = resolveAddress(world.settings.country, body, '');
			const origin = addOrigin(world, { zipcode: null });
			Object.assign(origin.accounts[0], { id, name });
			return created(apply(origin, body, place));
		},
	}),

	route('put', '/addresses/:id', {
		needs: 'addresses.create',
		body: updateBody,
		handle({ world, params, body }) {
			const origin = requireById(originsOf(world, body.account_id), params.id);
			checkLogisticTypes(body);
			const { city = origin.city.name, state = origin.state.name, zipcode } = body;
			const moves = body.city !== undefined || body.state !== undefined;
			const place = moves
				? resolvePlace(world.settings.country, { city, state, zipcode })
				: undefined;
			return ok(apply(origin, body, place));
		},
	}),
];

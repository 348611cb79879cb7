import { COUNTRIES } from '../data/places';
import { requireAccount } from '../domain/lookup';
import type { Endpoint } from '../http/exchange';
import { paged } from '../http/paging';
import { ok, route } from '../http/route';
import type { Account } from '../records';
import { pageQuery } from '../schemas/common';

function profile({ available: _, default_forward_address_id: __, ...shown }: Account): object {
	return shown;
}

export const accountRoutes: Endpoint[] = [
	route('get', '/accounts', {
		needs: 'accounts.show',
		query: pageQuery,
		handle: (call) => paged(call, call.world.state.accounts, 20, profile),
	}),

	route('get', '/accounts/:id', {
		needs: 'accounts.show',
		handle: ({ world, params }) => ok(profile(requireAccount(world, params.id))),
	}),

	route('get', '/accounts/:id/billing', {
		needs: 'accounts.show',
		handle({ world, params }) {
			const { id, available } = requireAccount(world, params.id);
			const { currency } = COUNTRIES[world.settings.country];
			return ok({
				account_id: id,
				balance: available,
				credit_limit: 0,
				credit_limit_currency: currency,
				available,
			});
		},
	}),

	route('get', '/accounts/:id/settings', {
		needs: 'accounts.show',
		handle({ world, params }) {
			const { default_forward_address_id } = requireAccount(world, params.id);
			return ok({ default_forward_address_id });
		},
	}),
];

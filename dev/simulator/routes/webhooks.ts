import { z } from 'zod';
import { requireAccount, requireById } from '../domain/lookup';
import { addWebhook } from '../domain/seeding';
import type { Endpoint } from '../http/exchange';
import { paged } from '../http/paging';
import { created, ok, route } from '../http/route';
import type { Webhook } from '../records';
import { pageQuery } from '../schemas/common';
import type { World } from '../world';

const topic = z.enum(['status', 'shipment', 'account', 'account_balance', 'stock']);
const url = z
	.string()
	.url()
	.regex(/^https?:/, 'must be http or https');

function webhooksOf(world: World, accountId: string): Webhook[] {
	const { id } = requireAccount(world, accountId);
	return world.state.webhooks.filter(({ account_id }) => account_id === id);
}

export const webhookRoutes: Endpoint[] = [
	route('get', '/accounts/:account/webhooks', {
		needs: 'webhooks',
		// Nothing shows that the topic filter works, so it is accepted and ignored.
		query: pageQuery.extend({ topic: topic.optional() }),
		handle: (call) => paged(call, webhooksOf(call.world, call.params.account), 20),
	}),

	route('post', '/accounts/:account/webhooks', {
		needs: 'webhooks',
		body: z.strictObject({ topic, url }),
		handle({ world, params, body }) {
			const account = requireAccount(world, params.account);
			return created(addWebhook(world, { account_id: account.id, ...body }));
		},
	}),

	route('put', '/accounts/:account/webhooks/:id', {
		needs: 'webhooks',
		body: z.strictObject({ url }),
		handle({ world, params, body }) {
			const webhook = requireById(webhooksOf(world, params.account), params.id);
			webhook.url = body.url;
			return ok(webhook);
		},
	}),

	route('delete', '/accounts/:account/webhooks/:id', {
		needs: 'webhooks',
		handle({ world, params }) {
			const webhook = requireById(webhooksOf(world, params.account), params.id);
			world.state.webhooks.splice(world.state.webhooks.indexOf(webhook), 1);
			return { status: 204 };
		},
	}),
];

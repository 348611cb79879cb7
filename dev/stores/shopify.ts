// Shopify's Admin GraphQL API as documented for 2026-04. It picks the operation by its root field,
// checks the variables, and answers with the whole record: it does not parse the selection.
import { randomUUID } from 'node:crypto';

import { type Request, Router } from 'express';
import { z } from 'zod';

import { Refusal, StandIn } from './standIn';

export const SHOPIFY_APP = { client_id: 'stand-in-app', client_secret: 'stand-in-secret' };

const DAY_SECONDS = 86_399;
const SHIPPABLE = ['OPEN', 'IN_PROGRESS'];

const tokenRequest = z.strictObject({
	grant_type: z.literal('client_credentials'),
	client_id: z.literal(SHOPIFY_APP.client_id),
	client_secret: z.literal(SHOPIFY_APP.client_secret),
});
const tracking = z.strictObject({ number: z.string(), url: z.string().url(), company: z.string() });
const notifyCustomer = z.boolean().default(false);
const newFulfillment = z.strictObject({
	lineItemsByFulfillmentOrder: z.tuple([z.strictObject({ fulfillmentOrderId: z.string() })]),
	trackingInfo: tracking,
	notifyCustomer,
});
const newTracking = z.strictObject({
	fulfillmentId: z.string(),
	trackingInfoInput: tracking,
	notifyCustomer,
});
const newEvent = z.strictObject({
	fulfillmentId: z.string(),
	status: z.enum([
		'IN_TRANSIT',
		'OUT_FOR_DELIVERY',
		'READY_FOR_PICKUP',
		'ATTEMPTED_DELIVERY',
		'DELIVERED',
		'FAILURE',
	]),
	happenedAt: z.string().datetime({ offset: true }).optional(),
});

interface Fulfillment {
	id: string;
	status: string;
	displayStatus: string;
	trackingInfo: Array<z.infer<typeof tracking>>;
	events: string[];
}

interface Order {
	id: string;
	displayFulfillmentStatus: string;
	fulfillmentOrders: { nodes: Array<{ id: string; status: string }> };
	lineItems: { nodes: Array<{ unfulfilledQuantity: number }> };
	fulfillments: Fulfillment[];
}

/** Refusals come inside a 200, and have no code. */
const refused = (message: string) => ({ userErrors: [{ field: ['fulfillment'], message }] });
const accepted = (record: object) => ({ ...record, userErrors: [] });

export class Shopify extends StandIn {
	/** Seconds. Only a test moves it. */
	clock = 0;
	/** While set, every mutation is refused with this message. */
	refusal?: string;
	private readonly orders: Order[] = [];
	private readonly tokenExpiry = new Map<unknown, number>();
	private nextId = 1;

	addOrder(sample: Omit<Order, 'fulfillments'>): Order {
		const order: Order = { fulfillments: [], ...structuredClone(sample) };
		for (const one of order.fulfillmentOrders.nodes) one.id = this.newId('FulfillmentOrder');
		this.orders.push(order);
		return order;
	}

	private newId(type: string): string {
		return `gid://shopify/${type}/${this.nextId++}`;
	}

	private fulfil(input: z.infer<typeof newFulfillment>): object {
		const [{ fulfillmentOrderId: id }] = input.lineItemsByFulfillmentOrder;
		const partOf = (order?: Order) => order?.fulfillmentOrders.nodes.find((one) => one.id === id);
		const order = this.orders.find(partOf);
		const part = partOf(order);
		if (!order || !part) return refused('Fulfillment order does not exist.');
		if (!SHIPPABLE.includes(part.status)) {
			const status = part.status.toLowerCase();
			return refused(`Fulfillment order ${id} has an unfulfillable status= ${status}.`);
		}

		const fulfillment = {
			id: this.newId('Fulfillment'),
			status: 'SUCCESS',
			displayStatus: 'FULFILLED',
			trackingInfo: [input.trackingInfo],
			events: [],
		};
		order.fulfillments.push(fulfillment);
		order.displayFulfillmentStatus = 'FULFILLED';
		for (const line of order.lineItems.nodes) line.unfulfilledQuantity = 0;
		part.status = 'CLOSED';
		if (input.notifyCustomer) this.mails.push(`Shipped: ${input.trackingInfo.url}`);
		return accepted({ fulfillment });
	}

	/** Anything is accepted: a repeat, a step back, a change to a cancelled fulfillment. */
	private change(id: string, apply: (fulfillment: Fulfillment) => void): object {
		const all = this.orders.flatMap(({ fulfillments }) => fulfillments);
		const fulfillment = all.find((one) => one.id === id);
		if (!fulfillment) return refused('Fulfillment does not exist.');
		apply(fulfillment);
		return accepted({});
	}

	private readonly mutations: Record<string, (variables: Record<string, unknown>) => object> = {
		fulfillmentCreate: ({ fulfillment }) => this.fulfil(newFulfillment.parse(fulfillment)),
		fulfillmentTrackingInfoUpdate: (variables) => {
			const input = newTracking.parse(variables);
			return this.change(input.fulfillmentId, (fulfillment) => {
				fulfillment.trackingInfo = [input.trackingInfoInput];
				if (input.notifyCustomer) this.mails.push('Tracking updated');
			});
		},
		fulfillmentEventCreate: ({ fulfillmentEvent }) => {
			const { fulfillmentId, status } = newEvent.parse(fulfillmentEvent);
			return this.change(fulfillmentId, (fulfillment) => {
				fulfillment.events.push(status);
				fulfillment.displayStatus = status;
			});
		},
	};

	private execute({ body: { query, variables } }: Request): object {
		const { alias, field } = rootOf(query);
		if (field === 'order') {
			return { data: { order: this.orders.find(({ id }) => id === variables.id) ?? null } };
		}
		try {
			const result = this.refusal ? refused(this.refusal) : this.mutations[field](variables);
			return { data: { [alias ?? field]: result } };
		} catch (error) {
			return { errors: [{ message: String(error) }] };
		}
	}

	protected nameOf(request: Request): string {
		return rootOf(request.body?.query).field || super.nameOf(request);
	}

	protected routes(): Router {
		return Router()
			.post('/admin/oauth/access_token', ({ body }, response) => {
				if (!tokenRequest.safeParse(body).success) {
					throw new Refusal(400, { error: 'invalid_request' });
				}
				const token = randomUUID();
				this.tokenExpiry.set(token, this.clock + DAY_SECONDS);
				response.json({ access_token: token, expires_in: DAY_SECONDS });
			})
			.post('/admin/api/2026-04/graphql.json', (request, response) => {
				const expiry = this.tokenExpiry.get(request.headers['x-shopify-access-token']) ?? 0;
				if (expiry <= this.clock) {
					throw new Refusal(401, { errors: '[API] Invalid API key or access token' });
				}
				response.json(this.execute(request));
			});
	}
}

function rootOf(query = ''): { alias?: string; field: string } {
	const [, alias, field = ''] = /\{\s*(?:(\w+):\s*)?(\w+)\(/.exec(query) ?? [];
	return { alias, field };
}

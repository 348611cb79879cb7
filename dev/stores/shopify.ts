// Shopify's Admin GraphQL API as documented for 2026-04. It picks the operation by its root field,
// checks the variables, and answers with the fields that the query names anywhere.
import { randomUUID } from 'node:crypto';

import { type Request, Router } from 'express';
import { z } from 'zod';

import { Bucket, Refusal, StandIn } from './standIn';

export const SHOPIFY_APP = { client_id: 'stand-in-app', client_secret: 'stand-in-secret' };

const DAY_SECONDS = 86_399;
/** Points. A list must have room for its estimate, and then pays less: an assumed part of it. */
const COST = { estimatedPerOrder: 30, perOrder: 10, mutation: 10, most: 1000 };
const POINTS = { most: 2000, perSecond: 100 };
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

const tagChange = z.strictObject({
	id: z.string(),
	tags: z
		.array(
			z
				.string()
				.max(40)
				.regex(/^[^,]+$/),
		)
		.min(1),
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
	name: string;
	tags: string[];
	updatedAt: string;
	fulfillmentOrders: {
		nodes: Array<{
			id: string;
			status: string;
			lineItems?: { nodes: Array<{ remainingQuantity: number }> };
		}>;
	};
	lineItems: { nodes: Array<{ unfulfilledQuantity: number }> };
	fulfillments: Fulfillment[];
}

interface Search {
	search?: string;
	first: number;
	after?: string;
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
	private readonly bucket = new Bucket(POINTS.most, POINTS.perSecond);
	private nextId = 1;

	addOrder(sample: Omit<Order, 'fulfillments'>): Order {
		const order: Order = { fulfillments: [], ...structuredClone(sample) };
		for (const one of order.fulfillmentOrders.nodes) one.id = this.newId('FulfillmentOrder');
		this.orders.push(order);
		return order;
	}

	private spend(points: number): void {
		if (this.hasRateLimit) this.bucket.spend(points);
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
		for (const line of part.lineItems?.nodes ?? []) line.remainingQuantity = 0;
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

	/** Whether this moves `updatedAt` is unknown, so it does not. */
	private retag(variables: unknown, change: (old: string[], tags: string[]) => string[]): object {
		const { id, tags } = tagChange.parse(variables);
		const order = this.orders.find((one) => one.id === id);
		if (!order) return refused('Order does not exist.');
		order.tags = [...new Set(change(order.tags, tags))].sort();
		return accepted({});
	}

	private list({ search = '', first, after }: Search): object {
		const found = this.orders.filter((order) => matches(order, search));
		found.sort((a, b) => b.updatedAt.localeCompare(a.updatedAt));
		const start = found.findIndex(({ id }) => id === after) + 1;
		const nodes = found.slice(start, start + first);
		this.spend(nodes.length * COST.perOrder);
		const hasNextPage = start + first < found.length;
		return { pageInfo: { hasNextPage, endCursor: nodes.at(-1)?.id ?? null }, nodes };
	}

	private readonly mutations: Record<string, (variables: Record<string, unknown>) => object> = {
		tagsAdd: (variables) => this.retag(variables, (old, tags) => [...old, ...tags]),
		tagsRemove: (variables) =>
			this.retag(variables, (old, tags) => old.filter((tag) => !tags.includes(tag))),
		fulfillmentCreate: ({ fulfillment }) => this.fulfil(newFulfillment.parse(fulfillment)),
		fulfillmentTrackingInfoUpdate: (variables) => {
			const input = newTracking.parse(variables);
			return this.change(input.fulfillmentId, (fulfillment) => {
				fulfillment.trackingInfo = [input.trackingInfoInput];
				if (input.notifyCustomer)
					this.mails.push(`Tracking updated: ${input.trackingInfoInput.url}`);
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
		const first = Number(/orders\(first: (\d+)/.exec(query)?.[1]);
		const estimate = first ? first * COST.estimatedPerOrder : COST.mutation;
		if (estimate > COST.most) return { errors: [{ message: 'Query cost is above the limit' }] };
		if (this.hasRateLimit && this.bucket.free < estimate) {
			this.limited++;
			return { errors: [{ message: 'Throttled', extensions: { code: 'THROTTLED' } }] };
		}
		if (field === 'orders') {
			const data = selected({ orders: this.list({ ...variables, first }) }, query);
			const throttleStatus = {
				currentlyAvailable: this.bucket.free,
				restoreRate: POINTS.perSecond,
			};
			return { data, extensions: { cost: { requestedQueryCost: estimate, throttleStatus } } };
		}
		if (field === 'order') {
			const order = this.orders.find(({ id }) => id === variables.id) ?? null;
			return { data: selected({ order }, query) };
		}
		this.spend(COST.mutation);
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

function selected(record: object, query: string): object {
	return JSON.parse(JSON.stringify(record, query.match(/\w+/g))) as object;
}

/** Clauses joined by AND, each with terms joined by OR. An unknown field is ignored. */
function matches(order: Order, search: string): boolean {
	const holds = (term: string) => {
		const [, field, value = ''] = /(\w+):(?:>=)?['"]?([^'"()]+)/.exec(term) ?? [];
		if (field === 'updated_at') return Date.parse(order.updatedAt) >= Date.parse(value);
		if (field === 'tag_not') return !order.tags.includes(value);
		return field !== 'name' || order.name.includes(value);
	};
	return search.split(' AND ').every((clause) => clause.split(' OR ').some(holds));
}

function rootOf(query = ''): { alias?: string; field: string } {
	const [, alias, field = ''] = /\{\s*(?:(\w+):\s*)?(\w+)\(/.exec(query) ?? [];
	return { alias, field };
}

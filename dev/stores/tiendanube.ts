// Tiendanube's API as documented for 2025-03. Where that is silent, it does the unkindest thing.
import { type Request, Router } from 'express';
import { z } from 'zod';

import { Bucket, pageOf, Refusal, StandIn } from './standIn';

export const TIENDANUBE_HEADER = { name: 'Authentication', value: 'bearer stand-in-token' };

const STATUSES = ['UNPACKED', 'PACKED', 'DISPATCHED', 'READY_FOR_PICKUP', 'DELIVERED'] as const;
const SAME_EVENT_MS = 60_000;

const change = z.strictObject({
	status: z.enum(STATUSES).optional(),
	tracking_info: z
		.strictObject({
			code: z.string(),
			url: z.string().url(),
			notify_customer: z.boolean().default(false),
		})
		.optional(),
});
const newEvent = z.strictObject({
	status: z.enum([
		'in_transit',
		'out_for_delivery',
		'ready_for_pickup',
		'delivery_attempt_failed',
		'delivered',
		'returned_to_sender',
		'lost',
	]),
	description: z.string().min(1),
	address: z.null(),
	geolocation: z.null(),
	happened_at: z.string().datetime({ offset: true }),
	estimated_delivery_at: z.null(),
});

const orderChange = z.strictObject({ owner_note: z.string() });

interface FulfillmentOrder {
	id: string;
	status: (typeof STATUSES)[number];
	tracking_info: { code: string | null; url: string | null };
	tracking_events: Array<z.infer<typeof newEvent>>;
	shipping: { type: string; extras?: object };
}

interface Order {
	id: number;
	store_id: number;
	shipping_status: string;
	updated_at?: string;
	owner_note?: string | null;
	fulfillments: FulfillmentOrder[];
}

const badRequest = (message: string) => new Refusal(400, { description: 'Bad Request', message });
const notFound = () => new Refusal(404, { description: 'Not Found', message: 'Not Found' });
const isBefore = (one: FulfillmentOrder['status'], other: FulfillmentOrder['status']) =>
	STATUSES.indexOf(one) < STATUSES.indexOf(other);

function checked<T extends z.ZodTypeAny>(schema: T, value: unknown): z.infer<T> {
	const { success, data, error } = schema.safeParse(value);
	if (!success) throw badRequest(error.message);
	return data;
}

export class Tiendanube extends StandIn {
	/** How many more reads show no fulfillment orders, as happens just after a sale. */
	earlyReads = 0;
	/** The documented sample of an expanded order has no events. */
	showsEvents = true;
	private readonly orders: Order[] = [];
	private readonly bucket = new Bucket(40, 2);

	addOrder(sample: Order): Order {
		const order = structuredClone(sample);
		this.orders.push(order);
		return order;
	}

	private find({ params }: Request): Order {
		const order = this.orders.find(
			({ id, store_id }) => id === Number(params.id) && store_id === Number(params.store),
		);
		if (!order) throw notFound();
		return order;
	}

	private findPart(request: Request): FulfillmentOrder {
		const part = this.find(request).fulfillments.find(({ id }) => id === request.params.part);
		if (!part) throw notFound();
		return part;
	}

	private read(request: Request): object {
		const order = this.find(request);
		const parts = this.earlyReads-- > 0 ? [] : order.fulfillments;
		const isWhole = request.query.aggregates === 'fulfillment_orders';
		const shown = (part: FulfillmentOrder) =>
			this.showsEvents ? part : { ...part, tracking_events: undefined };
		return { ...order, fulfillments: parts.map((part) => (isWhole ? shown(part) : part.id)) };
	}

	/** A row has no recipient, address or carrier. An empty page is a 404. */
	private list(request: Request): object {
		const { updated_at_min: since, aggregates } = request.query;
		const orders = this.orders.filter(
			({ updated_at: at = '' }) => !since || Date.parse(at) >= Date.parse(String(since)),
		);
		const rows = pageOf(orders.toReversed(), request, 30, 200);
		if (!rows.length) {
			const last = Math.ceil(orders.length / Number(request.query.per_page ?? 30));
			throw new Refusal(404, {
				code: 404,
				message: 'Not Found',
				description: `Last page is ${last}`,
			});
		}
		const partial = ({
			id,
			status,
			tracking_info,
			shipping: { type, extras },
		}: FulfillmentOrder) =>
			aggregates === 'fulfillment_orders'
				? { id, status, tracking_info, shipping: { type, extras } }
				: id;
		return rows.map((order) => ({ ...order, fulfillments: order.fulfillments.map(partial) }));
	}

	private admit(): void {
		if (!this.hasRateLimit) return;
		if (this.bucket.free >= 1) return this.bucket.spend(1);
		this.limited++;
		throw new Refusal(429, { description: 'Too Many Requests', message: 'Too Many Requests' });
	}

	/** A repeat is accepted, and mails the buyer again. */
	private update(request: Request): object {
		const part = this.findPart(request);
		const { status = part.status, tracking_info: tracking } = checked(change, request.body);
		if (isBefore(status, part.status)) throw badRequest('The status cannot go back');
		part.status = status;
		if (status === 'DISPATCHED') this.find(request).shipping_status = 'shipped';
		if (tracking) part.tracking_info = { code: tracking.code, url: tracking.url };
		if (tracking?.notify_customer) this.mails.push(`Shipped: ${tracking.url}`);
		return part;
	}

	private addEvent(request: Request): object {
		const part = this.findPart(request);
		const event = checked(newEvent, request.body);
		const isSame = ({ status, description, happened_at: at }: typeof event) =>
			status === event.status &&
			description === event.description &&
			Math.abs(Date.parse(at) - Date.parse(event.happened_at)) <= SAME_EVENT_MS;
		if (isBefore(part.status, 'DISPATCHED')) throw badRequest('It is not dispatched');
		if (part.tracking_events.some(isSame)) {
			throw badRequest('The tracking event must not be identical to an existing tracking event');
		}
		part.tracking_events.push(event);
		if (event.status === 'delivered') part.status = 'DELIVERED';
		return event;
	}

	protected routes(): Router {
		const order = '/2025-03/:store/orders/:id';
		const part = `${order}/fulfillment-orders/:part`;
		return Router()
			.use(({ headers }, _response, next) => {
				if (headers.authentication !== TIENDANUBE_HEADER.value) {
					throw new Refusal(401, { description: 'Unauthorized', message: 'Invalid access token' });
				}
				if (!headers['user-agent']?.includes('@')) throw badRequest('User-Agent names no contact');
				this.admit();
				next();
			})
			.get('/2025-03/:store/orders', (request, response) => void response.json(this.list(request)))
			.put(order, (request, response) => {
				response.json(Object.assign(this.find(request), checked(orderChange, request.body)));
			})
			.get(order, (request, response) => void response.json(this.read(request)))
			.patch(part, (request, response) => void response.json(this.update(request)))
			.post(`${part}/tracking-events`, (request, response) => {
				response.status(201).json(this.addEvent(request));
			});
	}
}

// Behaves as WooCommerce 10.9.1 was seen to, with version 2.5 of Zipnova's plugin installed.
import { createHmac } from 'node:crypto';

import { type Request, Router } from 'express';
import { z } from 'zod';

import { isLoopbackUrl } from '../simulator/domain/deliveries';
import { pageOf, Refusal, StandIn } from './standIn';

export const WOO_KEY = { consumerKey: 'ck_stand_in', consumerSecret: 'cs_stand_in' };

const meta = z.object({ key: z.string(), value: z.unknown() });
const orderChange = z.strictObject({
	status: z.string().optional(),
	meta_data: z.array(meta).default([]),
});
const newNote = z.strictObject({ note: z.string(), customer_note: z.boolean().default(false) });
const newFulfillment = z.strictObject({
	status: z.literal('fulfilled'),
	is_fulfilled: z.literal(true),
	meta_data: z.array(meta),
});
const fulfilledItems = z.array(z.strictObject({ item_id: z.number(), qty: z.number() })).min(1);
const newWebhook = z.object({ topic: z.string(), delivery_url: z.string(), secret: z.string() });

type Meta = z.infer<typeof meta>;

interface Order {
	id: number;
	status: string;
	date_modified_gmt?: string;
	meta_data: Meta[];
}

interface Entry {
	order: Order;
	refunds: object[];
	notes: Array<z.infer<typeof newNote> & { id: number; date_created_gmt: string }>;
	fulfillments: Array<z.infer<typeof newFulfillment>>;
}

const UNLISTED = ['trash', 'checkout-draft'];

/** WordPress keeps whole seconds, and writes no zone. */
export const wooTime = (time = Date.now()): string => new Date(time).toISOString().slice(0, 19);

const refusal = (status: number, code: string) =>
	new Refusal(status, { code, message: code, data: { status } });
const valueOf = (rows: Meta[], name: string) => rows.find(({ key }) => key === name)?.value;

function checked<T extends z.ZodTypeAny>(schema: T, value: unknown): z.infer<T> {
	const { success, data } = schema.safeParse(value);
	if (!success) throw refusal(400, 'rest_invalid_param');
	return data;
}

export class WooCommerce extends StandIn {
	/** Variations too. */
	products: Array<{ id: number }> = [];
	settings: Record<string, string> = {
		woocommerce_weight_unit: 'kg',
		woocommerce_dimension_unit: 'cm',
	};
	/** A feature that stores have off unless they switch it on. */
	hasFulfillments = false;
	/** As some hosts do, so that the key has to come in the query. */
	stripsAuthorization = false;
	/** The external IDs of the shipments that Zipnova's plugin bought. */
	readonly bookedByPlugin: string[] = [];
	private readonly entries = new Map<number, Entry>();
	private webhooks: Array<z.infer<typeof newWebhook> & { id: number; status: string }> = [];
	private nextId = 1;

	addOrder(order: Order, refunds: object[] = []): Entry {
		const entry = { order: structuredClone(order), refunds, notes: [], fulfillments: [] };
		this.entries.set(order.id, entry);
		return entry;
	}

	save(order: Order, { status, meta_data: rows = [] }: z.input<typeof orderChange>): void {
		const kept = order.meta_data.filter(({ key }) => !rows.some((row) => row.key === key));
		order.meta_data = [...kept, ...rows];
		if (status === 'completed' && order.status !== status) this.complete(order);
		order.status = status ?? order.status;
		order.date_modified_gmt = wooTime();
	}

	async deliver(topic: string, order: Order): Promise<void> {
		const body = JSON.stringify(order);
		for (const webhook of this.webhooks.filter((one) => one.topic === topic)) {
			const headers = {
				'content-type': 'application/json',
				'x-wc-webhook-id': String(webhook.id),
				'x-wc-webhook-signature': createHmac('sha256', webhook.secret)
					.update(body)
					.digest('base64'),
			};
			await fetch(webhook.delivery_url, { method: 'POST', headers, body, redirect: 'error' });
		}
	}

	private complete({ id, meta_data: rows }: Order): void {
		this.mails.push('Order completed');
		if (!valueOf(rows, 'zippin_shipping_info') || valueOf(rows, 'zippin_shipment')) return;
		// The plugin never looks for a shipment that someone else made.
		this.bookedByPlugin.push(`W${id}`);
		rows.push({ key: 'zippin_shipment', value: 'booked' });
	}

	private find(id: unknown): Entry {
		const entry = this.entries.get(Number(id));
		if (!entry) throw refusal(404, 'woocommerce_rest_shop_order_invalid_id');
		return entry;
	}

	/** Whole orders, which have no weights. Past the last page the list is empty. */
	private list(request: Request): object {
		const { status = 'any', modified_after: since, order = 'desc' } = request.query;
		const isListed = (one: Order) =>
			(status === 'any' ? !UNLISTED.includes(one.status) : one.status === status) &&
			(!since || Date.parse(`${one.date_modified_gmt}Z`) > Date.parse(String(since)));
		const orders = [...this.entries.values()].map((entry) => entry.order).filter(isListed);
		orders.sort((a, b) => (order === 'asc' ? a.id - b.id : b.id - a.id));
		return pageOf(orders, request, 10, 100);
	}

	/** Notes are listed newest first, but those of one second oldest first. */
	private addNote({ params, body }: Request): object {
		const { note, customer_note } = checked(newNote, body);
		const stored = {
			id: this.nextId++,
			note: note.replaceAll('&', '&amp;'),
			customer_note,
			date_created_gmt: wooTime(),
		};
		const { notes } = this.find(params.id);
		notes.splice(
			notes.filter((one) => one.date_created_gmt === stored.date_created_gmt).length,
			0,
			stored,
		);
		if (customer_note) this.mails.push(note);
		return stored;
	}

	/** Nothing checks that the units are not fulfilled already. */
	private addFulfillment({ params, query, body }: Request): object {
		const { order, fulfillments } = this.find(params.id);
		const fulfillment = checked(newFulfillment, body);
		checked(fulfilledItems, valueOf(fulfillment.meta_data, '_items'));
		fulfillments.push(fulfillment);
		if (query.notify_customer === 'true') this.mails.push('Order fulfilled');
		this.save(order, { meta_data: [{ key: '_fulfillment_status', value: 'fulfilled' }] });
		return fulfillment;
	}

	private addWebhook({ body }: Request): object {
		const webhook = { ...checked(newWebhook, body), id: this.nextId++, status: 'active' };
		if (!isLoopbackUrl(webhook.delivery_url)) throw refusal(400, 'rest_invalid_param');
		this.webhooks.push(webhook);
		return webhook;
	}

	protected nameOf(request: Request): string {
		return super.nameOf(request) + (request.body?.customer_note ? ' to the buyer' : '');
	}

	protected routes(): Router {
		const basic = `Basic ${btoa(`${WOO_KEY.consumerKey}:${WOO_KEY.consumerSecret}`)}`;
		const api = Router().use(({ headers, path, query }, _response, next) => {
			const isKnown = this.stripsAuthorization
				? query.consumer_secret === WOO_KEY.consumerSecret
				: headers.authorization === basic;
			if (!isKnown) throw refusal(401, 'woocommerce_rest_cannot_view');
			if (path.endsWith('/fulfillments') && !this.hasFulfillments) {
				throw refusal(404, 'rest_no_route');
			}
			next();
		});
		const on = (method: 'get' | 'put' | 'post', path: string, answer: (to: Request) => object) =>
			api[method](path, (request, response) => {
				response.status(method === 'post' ? 201 : 200).json(answer(request));
			});

		on('get', '/orders', (request) => this.list(request));
		on('get', '/orders/:id', ({ params }) => this.find(params.id).order);
		on('put', '/orders/:id', ({ params, body }) => {
			const { order } = this.find(params.id);
			this.save(order, checked(orderChange, body));
			return order;
		});
		for (const list of ['refunds', 'notes', 'fulfillments'] as const) {
			on('get', `/orders/:id/${list}`, ({ params }) => this.find(params.id)[list]);
		}
		on('post', '/orders/:id/notes', (request) => this.addNote(request));
		on('post', '/orders/:id/fulfillments', (request) => this.addFulfillment(request));
		on('get', '/products/:id', ({ params }) => {
			const product = this.products.find(({ id }) => id === Number(params.id));
			if (!product) throw refusal(404, 'woocommerce_rest_product_invalid_id');
			return product;
		});
		on('get', '/settings/products/:id', ({ params: { id } }) => ({
			id,
			value: this.settings[String(id)],
		}));
		on('get', '/webhooks', () => this.webhooks);
		on('post', '/webhooks', (request) => this.addWebhook(request));
		api.delete('/webhooks/:id', ({ params }, response) => {
			this.webhooks = this.webhooks.filter(({ id }) => id !== Number(params.id));
			response.json({});
		});
		return Router().use('/wp-json/wc/v3', api);
	}
}

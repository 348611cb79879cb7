import { once } from 'node:events';
import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';

import express, { type Request, type RequestHandler, type Response, type Router } from 'express';

/** What a stand-in throws to answer with another status than 2xx. */
export class Refusal extends Error {
	constructor(
		readonly status: number,
		readonly body: object,
	) {
		super(JSON.stringify(body));
	}
}

/** A limit that takes a burst, and then a steady rate. */
export class Bucket {
	private used = 0;
	private at = Date.now();

	constructor(
		private readonly size: number,
		private readonly perSecond: number,
	) {}

	get free(): number {
		const now = Date.now();
		this.used = Math.max(0, this.used - ((now - this.at) / 1000) * this.perSecond);
		this.at = now;
		return this.size - this.used;
	}

	spend(amount: number): void {
		this.used += amount;
	}
}

/** The rows of a page that counts from 1. */
export function pageOf<T>(rows: T[], { query }: Request, usual: number, most: number): T[] {
	const size = Math.min(Number(query.per_page ?? usual), most);
	const page = Number(query.page ?? 1);
	return rows.slice((page - 1) * size, page * size);
}

interface Trap {
	pattern: RegExp;
	left: number;
	spring: RequestHandler;
}

/** A store on a free loopback port. Like the simulator, the stand-ins share no code with the node. */
export abstract class StandIn {
	url = '';
	/** The name of every request, in order of arrival. */
	readonly requests: string[] = [];
	/** What the buyer was sent. */
	readonly mails: string[] = [];
	/** How many requests the rate limit turned away. */
	limited = 0;
	hasRateLimit = true;
	private readonly traps: Trap[] = [];
	private server?: Server;

	protected abstract routes(): Router;

	protected nameOf({ method, path }: Request): string {
		return `${method} ${path}`;
	}

	async start(): Promise<this> {
		const app = express().use(express.json(), this.watch, this.routes(), answerRefusal);
		this.server = app.listen(0, '127.0.0.1');
		await once(this.server, 'listening');
		this.url = `http://127.0.0.1:${(this.server.address() as AddressInfo).port}`;
		return this;
	}

	close(): void {
		this.server?.close().closeAllConnections();
	}

	/** Lets something happen just before the next such request is handled. */
	before(pattern: RegExp, action: (response: Response) => void): void {
		const spring: RequestHandler = (_request, response, next) => {
			action(response);
			if (!response.headersSent) next();
		};
		this.traps.push({ pattern, left: 1, spring });
	}

	/** Does what the next such request asks, and then drops the connection. */
	loseAnswer(pattern: RegExp): void {
		this.before(pattern, (response) => (response.json = () => response.destroy()));
	}

	/** Holds one such request until a second has come, so that a race is certain and not a matter of speed. */
	pairUp(pattern: RegExp): void {
		const waiting: Array<() => void> = [];
		const spring: RequestHandler = (_request, _response, next) => {
			if (waiting.push(next) === 2) for (const release of waiting) release();
		};
		this.traps.push({ pattern, left: 2, spring });
	}

	private readonly watch: RequestHandler = (request, response, next) => {
		const name = this.nameOf(request);
		this.requests.push(name);
		const trap = this.traps.find(({ pattern, left }) => left > 0 && pattern.test(name));
		if (!trap) return next();
		trap.left--;
		return trap.spring(request, response, next);
	};
}

const answerRefusal: express.ErrorRequestHandler = (error, _request, response, next) => {
	if (error instanceof Refusal) response.status(error.status).json(error.body);
	else next(error);
};

import type { Request, RequestHandler, Response } from 'express';
import type { World } from '../world';
import type { Fault, LoggedRequest } from './faults';

export interface Reply {
	status: number;
	body?: unknown;
	headers?: Record<string, string>;
}

/** Endpoints return their answer instead of sending it, so that a fault can still replace it. */
export interface Endpoint {
	method: 'get' | 'post' | 'put' | 'delete';
	path: string;
	answer(
		world: World,
		request: LoggedRequest,
		params: Record<string, string>,
	): Reply | Promise<Reply>;
}

/** Wraps an endpoint in what every request goes through: the log, latency and faults. */
export function serve(
	world: World,
	answer: Endpoint['answer'],
): RequestHandler<Record<string, string>> {
	return async (incoming, response) => {
		const { background, settings } = world;
		const request = logArrival(world, incoming, response);
		const fault = world.faults.pick(request) ?? {};
		const isApi = request.path.startsWith('/v2') || request.path === '/oauth/token';
		const oneWayMs = isApi ? settings.latencyMs / 2 : 0;
		const { after = false, delayMs = 0 } = fault;

		await background.sleep(oneWayMs + (after ? 0 : delayMs));
		let reply: Reply = { status: fault.status ?? 200, body: fault.body };
		if (!replacesAnswer(fault)) reply = frozen(await answer(world, request, incoming.params));
		else if (after) await answer(world, request, incoming.params);
		await background.sleep(oneWayMs + (after ? delayMs : 0));

		if (fault.drop) return void response.destroy();
		const { status, headers, body } = frozen(reply);
		request.status = status;
		response
			.status(status)
			.set({ ...headers, ...fault.headers })
			.end(body);
	};
}

function replacesAnswer({ drop, status, body }: Fault): boolean {
	return drop === true || status !== undefined || body !== undefined;
}

/** Serialises at once, so a slow answer shows the record as it was when the handler ran. */
function frozen({ status, headers, body }: Reply): Reply {
	if (body === undefined || Buffer.isBuffer(body)) return { status, headers, body };
	const [type, text] =
		typeof body === 'string' ? ['text/html', body] : ['application/json', JSON.stringify(body)];
	return { status, headers: { 'Content-Type': type, ...headers }, body: Buffer.from(text) };
}

function logArrival(world: World, incoming: Request, response: Response): LoggedRequest {
	const { inFlight } = world;
	inFlight.add(response);
	response.on('close', () => inFlight.delete(response));
	world.peakInFlight = Math.max(world.peakInFlight, inFlight.size);

	const { pathname, searchParams } = new URL(`http://127.0.0.1${incoming.originalUrl}`);
	const request: LoggedRequest = {
		method: incoming.method,
		path: pathname,
		query: Object.fromEntries(searchParams),
		body: readBody(incoming),
		headers: incoming.headers,
		at: Date.now(),
	};
	world.requests.push(request);
	return request;
}

/** A body that cannot be parsed stays text, which every schema then refuses. */
function readBody(incoming: Request): unknown {
	const text: unknown = incoming.body;
	if (typeof text !== 'string' || text === '') return undefined;
	if (incoming.is('urlencoded') && incoming.path.startsWith('/oauth/')) {
		return Object.fromEntries(new URLSearchParams(text));
	}
	try {
		return incoming.is('json') ? JSON.parse(text) : text;
	} catch {
		return text;
	}
}

import { z } from 'zod';
import type { Tier } from '../settings';
import type { World } from '../world';
import { authorize, type Permission } from './auth';
import { ApiError } from './errors';
import type { Endpoint, Reply } from './exchange';
import type { LoggedRequest } from './faults';
import { validate, type ReasonStyle, type Schema } from './validation';

export interface Call<Query, Body> {
	world: World;
	path: string;
	params: Record<string, string>;
	query: Query;
	body: Body;
}

interface RouteSpec<Query, Body> {
	needs: Permission;
	/** Routes without a tier have no rate limit. */
	tier?: Tier;
	/** A route without a schema refuses any input in that place. */
	query?: Schema<Query>;
	body?: Schema<Body>;
	reasons?: ReasonStyle;
	handle(call: Call<Query, Body>): Reply | Promise<Reply>;
}

const NOTHING: Schema<unknown> = z.strictObject({});

/** Declares a `/v2` route. The checks run in this order: rate limit, credentials, input. */
export function route<Query, Body>(
	method: Endpoint['method'],
	path: string,
	spec: RouteSpec<Query, Body>,
): Endpoint {
	const querySchema = spec.query ?? (NOTHING as Schema<Query>);
	const bodySchema = spec.body ?? (NOTHING as Schema<Body>);
	return {
		method,
		path: `/v2${path}`,
		async answer(world, request, params) {
			const { allowed, headers } = world.rateLimiter.admit(spec.tier, world.settings);
			try {
				if (!allowed) throw new ApiError(429, 'Too Many Attempts.');
				authorize(world, request.headers.authorization, spec.needs);
				const query = validate(querySchema, request.query, spec.reasons);
				const body = validate(bodySchema, request.body ?? {}, spec.reasons);
				return {
					...(await spec.handle({ world, path: request.path, params, query, body })),
					headers,
				};
			} catch (error) {
				if (!(error instanceof ApiError)) throw error;
				return { ...errorReply(request, error), headers };
			}
		},
	};
}

export function ok(body: unknown): Reply {
	return { status: 200, body };
}

export function created(body: unknown): Reply {
	return { status: 201, body };
}

/** A client that does not ask for JSON gets a web page without the reasons. */
export function errorReply(request: LoggedRequest, { status, message, reasons }: ApiError): Reply {
	if (request.headers.accept?.includes('application/json')) {
		return { status, body: { status: 'error', message, errors: reasons } };
	}
	return {
		status,
		body: `<!DOCTYPE html><html><title>Error</title><body><h1>${status}</h1></body></html>`,
	};
}

import type {
	IExecuteFunctions,
	IHookFunctions,
	ILoadOptionsFunctions,
	IPollFunctions,
	IWebhookFunctions,
} from 'n8n-workflow';

import type { Json } from '../values/json';
import type { Brake } from './brake';

export type Context =
	IExecuteFunctions | IHookFunctions | ILoadOptionsFunctions | IPollFunctions | IWebhookFunctions;

/** Zipnova's classes of rate limit. */
export type Tier = 'create' | 'quote' | 'read' | 'unlimited';

export interface ApiRequest {
	method?: 'GET' | 'POST' | 'PUT' | 'DELETE';
	/** Below `/v2`. Only checked IDs and encoded text may go into it. */
	path: string;
	query?: Json;
	body?: Json;
	tier?: Tier;
	/** Whether it may be sent again when its answer is lost. By default, only a GET may. */
	repeatable?: boolean;
	/** What stops it. By default any failed item does, which a follow-up has to outlast. */
	brake?: Brake;
}

export interface Answer {
	status: number;
	headers: Json;
	bytes: Buffer;
	/** The parsed body, or undefined when it is not JSON. */
	json: unknown;
	/** A proxy answered instead of passing the request on. */
	isFromProxy: boolean;
}

import type {
	IExecuteFunctions,
	IHookFunctions,
	ILoadOptionsFunctions,
	IPollFunctions,
	IWebhookFunctions,
} from 'n8n-workflow';

import type { Json } from '../values/json';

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
	/** Whether it follows up on a paid request, and so goes on after another item has failed. */
	followUp?: boolean;
}

export interface Answer {
	status: number;
	headers: Json;
	bytes: Buffer;
	/** The parsed body, or undefined when it is not JSON. */
	json: unknown;
}

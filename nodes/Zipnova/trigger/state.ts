import type { IHookFunctions, IWebhookFunctions } from 'n8n-workflow';

import { asJson, type Json } from '../values/json';

export interface Registration {
	/** The webhook URL, without the secret. */
	url: string;
	secret: string;
	accountId: number;
}

/**
 * The trigger's static data: `{registrations: {[URL path]: Registration}}`. The path keeps the test
 * and production URLs apart, and stays the same when n8n moves to another host.
 */
export class TriggerState {
	readonly url: string;
	private readonly data: Json;
	private readonly key: string;

	constructor(context: IHookFunctions) {
		this.url = String(context.getNodeWebhookUrl('default'));
		this.data = context.getWorkflowStaticData('node');
		this.key = new URL(this.url).pathname;
	}

	get registration(): Registration | undefined {
		return asJson(this.data.registrations)[this.key] as Registration | undefined;
	}

	// Replaced whole, because n8n saves static data only when it sees a key being set.
	set registration(registration: Registration | undefined) {
		const others = Object.entries(asJson(this.data.registrations)).filter(
			([key]) => key !== this.key,
		);
		const entries = registration ? [...others, [this.key, registration]] : others;
		this.data.registrations = Object.fromEntries(entries);
	}
}

/** During a delivery n8n does not say whether it came to the test URL, so the secret has to. */
export function storedRegistrations(context: IWebhookFunctions): Registration[] {
	return Object.values(
		asJson(context.getWorkflowStaticData('node').registrations),
	) as Registration[];
}

import type { IHookFunctions, IWebhookFunctions } from 'n8n-workflow';

import { asJson, type Json } from '../values/json';

export interface Registration {
	/** The webhook URL, without the secret. */
	url: string;
	secret: string;
	/** The account that is subscribed. Absent while the workflow is unpublished. */
	accountId?: number;
}

/**
 * The trigger's static data: `{registrations: {[URL path]: Registration}}`. The path keeps the test
 * and production URLs apart. n8n saves static data whole, from copies that can be stale, so a URL
 * keeps its secret for good: whichever copy wins, it holds the right one.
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

	/** This URL's own. Another host's comes with an imported workflow, and may well be in use. */
	get registration(): Registration | undefined {
		const stored = asJson(this.data.registrations)[this.key] as Registration | undefined;
		return stored?.url === this.url ? stored : undefined;
	}

	// Replaced whole, because n8n saves static data only when it sees a key being set.
	store(registration: Omit<Registration, 'url'>): void {
		const others = asJson(this.data.registrations);
		this.data.registrations = { ...others, [this.key]: { url: this.url, ...registration } };
	}
}

/** During a delivery n8n does not say whether it came to the test URL, so the secret has to. */
export function storedRegistrations(context: IWebhookFunctions): Registration[] {
	return Object.values(
		asJson(context.getWorkflowStaticData('node').registrations),
	) as Registration[];
}

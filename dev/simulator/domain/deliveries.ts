import http from 'node:http';
import https from 'node:https';
import { isIPv4 } from 'node:net';
import { timestamp } from '../format';
import type { World } from '../world';

export interface Delivery {
	url: string;
	body: unknown;
	/** `null` while unanswered, after a network failure, and for a URL that is not loopback. */
	status: number | null;
}

const TIMEOUT_MS = 15_000;

/** Posts an event to the topic's subscribers and waits for their answers. */
export async function deliver(
	world: World,
	topic: string,
	data: object,
	accountId?: number,
): Promise<void> {
	const subscribers = world.state.webhooks.filter(
		(webhook) =>
			webhook.topic === topic && (accountId === undefined || webhook.account_id === accountId),
	);
	await Promise.all(
		subscribers.map(async ({ url }) => {
			const delivery: Delivery = {
				url,
				body: { topic, timestamp: timestamp(), data },
				status: null,
			};
			world.deliveries.push(delivery);
			if (isLoopbackUrl(url)) delivery.status = await post(world, new URL(url), delivery.body);
		}),
	);
}

/** Any URL can be subscribed, but invented events must never leave this machine. */
export function isLoopbackUrl(url: string): boolean {
	if (!URL.canParse(url)) return false;
	const { protocol, hostname } = new URL(url);
	const isLocal =
		['localhost', '[::1]'].includes(hostname) || (isIPv4(hostname) && hostname.startsWith('127.'));
	return isLocal && ['http:', 'https:'].includes(protocol);
}

/** Unlike fetch, `request` follows no redirect, so a receiver cannot pass the event on to another host. */
function post(world: World, url: URL, body: unknown): Promise<number | null> {
	return new Promise((resolve) => {
		const request = (url.protocol === 'https:' ? https : http).request(url, {
			method: 'POST',
			headers: { 'Content-Type': 'application/json' },
			agent: false,
			timeout: TIMEOUT_MS,
		});
		const abort = (): void => void request.destroy();
		request.on('close', world.background.track(abort));
		request.on('timeout', abort);
		request.on('error', () => resolve(null));
		request.on('response', (response) => resolve(response.resume().statusCode ?? null));
		request.end(JSON.stringify(body));
	});
}

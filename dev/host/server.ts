import getPort from 'get-port';

import { type Daemon, startDaemon } from '../processes';
import type { Host } from './install';

const OFF = [
	'DIAGNOSTICS_ENABLED',
	'TEMPLATES_ENABLED',
	'PERSONALIZATION_ENABLED',
	'VERSION_NOTIFICATIONS_ENABLED',
	'VERSION_NOTIFICATIONS_WHATS_NEW_ENABLED',
	'DYNAMIC_BANNERS_ENABLED',
	'HIRING_BANNER_ENABLED',
	'AI_GATEWAY_ENABLED',
	'LICENSE_AUTO_RENEW_ENABLED',
	'LICENSE_DETACH_FLOATING_ON_SHUTDOWN',
	'VERIFIED_PACKAGES_ENABLED',
	'UNVERIFIED_PACKAGES_ENABLED',
	'MCP_COMMUNITY_NODE_DISCOVERY_ENABLED',
	'PYTHON_ENABLED',
];

/** Every feature that would call out from this machine is off. */
const OFFLINE = {
	...Object.fromEntries(OFF.map((name) => [`N8N_${name}`, 'false'])),
	N8N_PUBLIC_API_SWAGGERUI_DISABLED: 'true',
	N8N_DISABLED_MODULES:
		'mcp-registry,instance-ai,agents,chat-hub,workflow-builder,mcp,otel,quick-connect',
};

export const LOOPBACK = '127.0.0.1';

export const freePort = async (): Promise<number> => await getPort({ host: LOOPBACK });

export interface Launch {
	host: Host;
	userFolder: string;
	/** The editor's port. */
	port: number;
	env?: NodeJS.ProcessEnv;
}

export async function startN8n(
	launch: Launch,
	command: 'start' | 'worker' = 'start',
): Promise<Daemon> {
	const { host, userFolder, port } = launch;
	const url = `http://${LOOPBACK}:${port}`;
	const healthPort = command === 'worker' ? await freePort() : port;
	// Nothing is inherited, so a developer's own n8n settings cannot aim this one at real data.
	const env = {
		...OFFLINE,
		PATH: host.path,
		HOME: userFolder,
		N8N_USER_FOLDER: userFolder,
		N8N_LISTEN_ADDRESS: LOOPBACK,
		N8N_HOST: LOOPBACK,
		N8N_PORT: String(port),
		N8N_RUNNERS_BROKER_PORT: String(await freePort()),
		N8N_EDITOR_BASE_URL: url,
		N8N_WEBHOOK_URL: `${url}/`,
		N8N_SECURE_COOKIE: 'false',
		N8N_WORKER_SERVER_ADDRESS: LOOPBACK,
		QUEUE_HEALTH_CHECK_ACTIVE: 'true',
		QUEUE_HEALTH_CHECK_PORT: String(healthPort),
		...launch.env,
	};
	// `/healthz` answers several seconds before n8n can take requests.
	const isReady = async () =>
		(await fetch(`http://${LOOPBACK}:${healthPort}/healthz/readiness`)).ok;
	return await startDaemon(host.node, [host.n8n, command], { cwd: userFolder, env }, isReady);
}

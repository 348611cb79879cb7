import { scratchFolder } from '../paths';
import type { Daemon } from '../processes';
import { API_KEY, CLIENT, type Simulator, startSimulator } from '../simulator';
import { type Credential, N8nApi } from './api';
import { installHost } from './install';
import { installPackage } from './package';
import { freePort, type Launch, LOOPBACK, startN8n } from './server';

/** A new n8n with the package installed, and a simulator to aim it at. */
export class Stack {
	private readonly workers: Daemon[] = [];

	private constructor(
		readonly api: N8nApi,
		public simulator: Simulator,
		private readonly launch: Launch,
		private server: Daemon,
		private readonly removeFolder: () => void,
	) {}

	/** `spec` is what npm installs: the path of a tarball, or a git URL. */
	static async start(spec: string, env?: NodeJS.ProcessEnv): Promise<Stack> {
		const host = await installHost();
		const folder = scratchFolder();
		await installPackage(folder.path, spec);

		const launch = { host, userFolder: folder.path, port: await freePort(), env };
		const server = await startN8n(launch);
		const api = new N8nApi(`http://${LOOPBACK}:${launch.port}`);
		await api.setUpOwner();

		const stack = new Stack(api, await startSimulator(), launch, server, folder.remove);
		stack.resetSimulator();
		return stack;
	}

	get pid(): number {
		return this.server.pid;
	}

	get redirectUri(): string {
		return `${this.api.url}/rest/oauth2-credential/callback`;
	}

	/** Also voids the tokens, so credentials must be connected again. */
	resetSimulator(): void {
		this.simulator.reset({ redirectUris: [this.redirectUri] });
	}

	/** A new host for the node, which would take the shipments that a reset removes for unreadable ones. */
	async replaceSimulator(): Promise<void> {
		await this.simulator.close();
		this.simulator = await startSimulator({ redirectUris: [this.redirectUri] });
	}

	async connectOAuth2(baseUrl = this.simulator.url): Promise<Credential> {
		const data = { clientId: CLIENT.id, clientSecret: CLIENT.secret, baseUrl };
		const credential = await this.api.createCredential('zipnovaOAuth2Api', 'Zipnova account', data);
		await this.api.connect(credential);
		return credential;
	}

	async createApiToken(): Promise<Credential> {
		const data = {
			apiToken: API_KEY.token,
			apiSecret: API_KEY.secret,
			baseUrl: this.simulator.url,
		};
		return await this.api.createCredential('zipnovaApi', 'Zipnova token', data);
	}

	async addWorker(): Promise<void> {
		this.workers.push(await startN8n(this.launch, 'worker'));
	}

	/** `env` holds until the next restart. */
	async restart(env?: NodeJS.ProcessEnv): Promise<void> {
		await this.server.stop();
		this.server = await startN8n({ ...this.launch, env: { ...this.launch.env, ...env } });
	}

	async stop(): Promise<void> {
		await Promise.all([this.server, ...this.workers].map(async (daemon) => await daemon.stop()));
		await this.simulator.close();
		this.removeFolder();
	}
}

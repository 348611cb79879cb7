import { randomUUID } from 'node:crypto';

import { parse } from 'flatted';
import type { IBinaryData, IDataObject, INode, IRunExecutionData } from 'n8n-workflow';

import { waitFor } from '../processes';
import type { WorkflowJson } from './workflows';

export const OWNER = { email: 'owner@example.com', password: 'Zipnova-demo-1' };

export interface Credential {
	id: string;
	name: string;
	type: string;
}

export class Execution {
	constructor(
		readonly status: string,
		readonly result: IRunExecutionData['resultData'],
	) {}

	/** The JSON of the items that left a node by one of its outputs. */
	output(node: string, outputIndex = 0): IDataObject[] {
		const runs = this.result.runData[node] ?? [];
		return runs.flatMap((run) => run.data?.main?.[outputIndex] ?? []).map(({ json }) => json);
	}

	file(node: string): IBinaryData {
		const file = this.result.runData[node]?.[0].data?.main[0]?.[0].binary?.data;
		if (!file) throw new Error(`${node} gave no file`);
		return file;
	}
}

const UNFINISHED = ['new', 'running'];

/** The calls that n8n's editor makes. `/rest` is internal, so this follows the pinned version. */
export class N8nApi {
	cookie = '';

	constructor(readonly url: string) {}

	async fetch(path: string, init: RequestInit = {}): Promise<Response> {
		const headers = { cookie: this.cookie, 'content-type': 'application/json' };
		const response = await fetch(new URL(path, this.url), { headers, ...init });
		this.cookie = response.headers.get('set-cookie')?.split(';')[0] ?? this.cookie;
		return response;
	}

	async rest<T = IDataObject>(path: string, body?: unknown, method = 'POST'): Promise<T> {
		const init = body === undefined ? {} : { method, body: JSON.stringify(body) };
		const response = await this.fetch(`/rest${path}`, init);
		const text = await response.text();
		if (!response.ok) throw new Error(`n8n answered ${path} with ${response.status}: ${text}`);
		return (JSON.parse(text) as { data: T }).data;
	}

	/**
	 * n8n pings its database every 2 s. A workflow that blocks the event loop for 5 s makes a ping time
	 * out, and n8n then answers everything with 503 "Database is not ready!" until the next one.
	 */
	async untilReady(): Promise<void> {
		await waitFor('n8n to be ready', async () => (await this.fetch('/healthz/readiness')).ok);
	}

	async setUpOwner(): Promise<void> {
		await this.rest('/owner/setup', { ...OWNER, firstName: 'Demo', lastName: 'Owner' });
	}

	async createCredential(type: string, name: string, data: IDataObject): Promise<Credential> {
		const { id } = await this.rest<Credential>('/credentials', { name, type, data });
		return { id, name, type };
	}

	async authorizeUrl({ id }: Credential): Promise<string> {
		return await this.rest<string>(`/oauth2-credential/auth?id=${id}`);
	}

	/** The authorization-code flow, approving on the simulator's consent page. */
	async connect(credential: Credential): Promise<void> {
		const consent = await fetch(await this.authorizeUrl(credential), {
			method: 'POST',
			body: new URLSearchParams({ decision: 'approve' }),
			redirect: 'manual',
		});
		const callback = consent.headers.get('location');
		if (!callback) throw new Error(`Consent was refused: ${await consent.text()}`);
		// The callback answers 200 even when the code exchange fails.
		const page = await (await this.fetch(callback)).text();
		if (!page.includes('Connection successful')) throw new Error(`Not connected: ${page}`);
	}

	async createWorkflow({ name, nodes, connections, settings }: WorkflowJson): Promise<string> {
		const { id } = await this.rest<{ id: string }>('/workflows', {
			name,
			nodes: nodes.map((node) => ({ webhookId: randomUUID(), ...node })),
			connections,
			settings: { executionOrder: 'v1', ...settings },
		});
		return id;
	}

	/** Saves a draft with other nodes. */
	async editNodes(id: string, edit: (nodes: INode[]) => INode[]): Promise<void> {
		const { nodes, connections, versionId } = await this.rest(`/workflows/${id}`);
		await this.rest(
			`/workflows/${id}`,
			{ versionId, connections, nodes: edit(nodes as INode[]) },
			'PATCH',
		);
	}

	/** Saves the workflow and runs it from its first node, which must be a trigger. */
	async run(workflow: WorkflowJson, timeoutMs?: number): Promise<Execution> {
		const id = await this.createWorkflow(workflow);
		const { executionId } = await this.rest<{ executionId: string }>(`/workflows/${id}/run`, {
			triggerToStartFrom: { name: workflow.nodes[0].name },
		});
		await waitFor(
			'the execution',
			async () => (await this.finishedExecutions(id)).length,
			timeoutMs,
		);
		return await this.execution(executionId);
	}

	async execution(id: string): Promise<Execution> {
		const { status, data } = await this.rest<{ status: string; data: string }>(`/executions/${id}`);
		return new Execution(status, (parse(data) as IRunExecutionData).resultData);
	}

	async download({ id, data }: IBinaryData): Promise<Buffer> {
		if (!id) return Buffer.from(data, 'base64');
		const query = new URLSearchParams({ id, action: 'download' });
		return Buffer.from(await (await this.fetch(`/rest/binary-data?${query}`)).arrayBuffer());
	}

	/** Newest first. */
	async finishedExecutions(workflowId: string): Promise<Array<{ id: string; status: string }>> {
		const query = new URLSearchParams({ filter: JSON.stringify({ workflowId }), limit: '100' });
		const { results } = await this.rest<{ results: Array<{ id: string; status: string }> }>(
			`/executions?${query}`,
		);
		return results.filter(({ status }) => !UNFINISHED.includes(status));
	}

	/** Publishing is asynchronous, and says "active" even when a trigger then fails. */
	async publish(id: string): Promise<void> {
		const { versionId } = await this.rest(`/workflows/${id}`);
		await this.rest(`/workflows/${id}/activate`, { versionId });
		await waitFor('publication', async () => {
			const publication = await this.rest(`/workflows/${id}/publication-status`);
			if (publication.status === 'failed') throw new Error(JSON.stringify(publication.triggers));
			return publication.status === 'published';
		});
	}

	async unpublish(id: string): Promise<void> {
		await this.rest(`/workflows/${id}/deactivate`, {});
	}
}

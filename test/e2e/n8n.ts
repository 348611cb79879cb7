import { Stack } from '../../dev/host/stack';
import { chain, manualTrigger, withCredential } from '../../dev/host/workflows';
import { waitFor } from '../../dev/processes';

/** One real n8n for the file; an empty simulator and a newly connected credential for each test. */
export function useN8n() {
	const n8n = {
		async run(...nodes) {
			return n8n.api.run(
				withCredential(chain('Test', [manualTrigger(), ...nodes]), n8n.credential),
			);
		},

		async publish(workflow) {
			const id = await n8n.api.createWorkflow(withCredential(workflow, n8n.credential));
			await n8n.api.publish(id);
			return id;
		},

		/** Waits for the workflow's `count`th execution, and checks that there are no more. */
		async execution(workflowId, count = 1) {
			const finished = await waitFor('an execution', async () => {
				const all = await n8n.api.finishedExecutions(workflowId);
				return all.length >= count && all;
			});
			expect(finished).toHaveLength(count);
			return n8n.api.execution(finished[0].id);
		},

		post: (path, body) =>
			fetch(new URL(path, n8n.api.url), {
				method: 'POST',
				headers: { 'content-type': 'application/json' },
				body: JSON.stringify(body),
			}),

		sent: (path) => n8n.sim.requests.filter((request) => request.path === path),
	};

	beforeAll(async () => {
		n8n.stack = await Stack.start(process.env.ZIPNOVA_TARBALL);
		Object.assign(n8n, { api: n8n.stack.api, sim: n8n.stack.simulator });
	});
	beforeEach(async () => {
		await n8n.stack.replaceSimulator();
		n8n.sim = n8n.stack.simulator;
		n8n.credential = await n8n.stack.connectOAuth2();
	});
	afterAll(() => n8n.stack?.stop());
	return n8n;
}

export function changed(workflow, name, change) {
	return {
		...workflow,
		nodes: workflow.nodes.map((one) => (one.name === name ? change(one) : one)),
	};
}

import { join } from 'node:path';

import { byTestId, openEditor, openNode } from '../../dev/host/browser';
import { chain, manualTrigger, node, withCredential, zipnovaNode } from '../../dev/host/workflows';
import { OUTPUT } from '../../dev/paths';
import { create } from '../support/sales';
import { useN8n } from './n8n';

const n8n = useN8n();
const screenshot = (name) => ({ path: join(OUTPUT, 'screenshots', `${name}.png`) });

test("the editor offers Create's fields before anything is bought, and the polling form is valid", async () => {
	for (const version of ['1.0.0', '1.1.0', '1.2.0']) {
		const path = `/schemas/n8n-nodes-zipnova.zipnova/${version}/shipment/create.json`;
		expect(await (await n8n.api.fetch(path)).json()).toHaveProperty('properties.tracking');
	}

	const workflow = chain('Previews', [
		manualTrigger(),
		zipnovaNode('Create', create(), { typeVersion: 1.1 }),
		node('Next', 'n8n-nodes-base.set', 3.4),
	]);
	workflow.nodes.push(
		node('Poll', 'n8n-nodes-zipnova.zipnovaPollingTrigger', 1, {}, { position: [0, 220] }),
	);
	const id = await n8n.api.createWorkflow(withCredential(workflow, n8n.credential));
	const { page, close } = await openEditor(n8n.api);
	try {
		await page.goto(`/workflow/${id}`);
		await openNode(page, 'Next');
		await byTestId(page, 'ndv-input-panel').getByText('carrier_tracking_id').waitFor();
		await page.screenshot(screenshot('preview'));
		await byTestId(page, 'ndv-close-button').click();

		const form = await openNode(page, 'Poll');
		await form.getByText('Include Shipment').waitFor();
		await page.screenshot(screenshot('polling-trigger'));
		expect(await byTestId(form, 'parameter-issues').count()).toBe(0);
	} finally {
		await close();
	}
	expect(n8n.sim.state.shipments).toEqual([]);
});

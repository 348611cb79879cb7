import { PDFDocument } from 'pdf-lib';

import { readExample, withCredential } from '../../dev/host/workflows';
import { changed, useN8n } from './n8n';

const n8n = useN8n();

test('a ready label is downloaded', async () => {
	const workflow = await n8n.publish(readExample('label-ready'));
	await n8n.sim.setStatus(n8n.sim.addShipment({ status: 'new' }).id, 'documentation_ready');
	const label = await n8n.api.download((await n8n.execution(workflow)).file('Download label'));

	expect((await PDFDocument.load(label.toString('base64'))).getPageCount()).toBe(1);
});

test('a delivery problem writes one message, though it is delivered twice', async () => {
	const workflow = await n8n.publish(
		changed(readExample('delivery-problem'), 'Send email', (one) => ({ ...one, disabled: true })),
	);
	await n8n.sim.setStatus(n8n.sim.addShipment({ external_id: 'ORD-9' }).id, 'not_delivered');
	expect((await n8n.execution(workflow)).output('Write message')).toMatchObject([
		{ subject: 'Shipment ORD-9: No Entregado' },
	]);

	const [{ url, body }] = n8n.sim.deliveries;
	await n8n.post(url, body);
	expect((await n8n.execution(workflow, 2)).output('Write message')).toEqual([]);
});

test('polling reports each status once', async () => {
	const [moving, waiting] = [n8n.sim.addShipment(), n8n.sim.addShipment()];
	const example = withCredential(readExample('poll-statuses'), n8n.credential);
	const workflow = await n8n.api.createWorkflow(example);
	async function poll(count) {
		await n8n.api.rest(`/workflows/${workflow}/run`, {
			triggerToStartFrom: { name: example.nodes[0].name },
		});
		return (await n8n.execution(workflow, count)).output('Drop repeats').map(({ id }) => id);
	}

	expect(await poll(1)).toEqual([waiting.id, moving.id]);
	await n8n.sim.setStatus(moving.id, 'out_for_delivery');
	expect(await poll(2)).toEqual([moving.id]);
});

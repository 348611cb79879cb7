import { PDFDocument } from 'pdf-lib';

import { readExample, withCredential } from '../../dev/host/workflows';
import { useN8n } from './n8n';

const n8n = useN8n();

test('a ready label is downloaded once, and its shipment released', async () => {
	const workflow = await n8n.publish(readExample('label-ready'));
	const shipment = n8n.sim.addShipment({ status: 'new' });
	await n8n.sim.setStatus(shipment.id, 'documentation_ready');
	const label = await n8n.api.download((await n8n.execution(workflow)).file('Download label'));

	expect((await PDFDocument.load(label.toString('base64'))).getPageCount()).toBe(1);
	expect(shipment.status).toBe('ready_to_ship');
	const [{ url, body }] = n8n.sim.deliveries;
	await n8n.post(url, body);
	expect((await n8n.execution(workflow, 2)).output('Download label')).toEqual([]);
});

test('polling shows a sample in the editor, and once published only what changes', async () => {
	const moving = n8n.sim.addShipment({ external_id: 'ORD-1' });
	n8n.sim.addShipment({ external_id: 'ORD-2', status: 'delivered' });
	const example = readExample('poll-statuses');
	const tested = await n8n.api.run(withCredential(example, n8n.credential));
	expect(tested.output('Write message')).toEqual([
		{ text: expect.stringMatching(/^ORD-2, .*Entregado/) },
	]);

	const workflow = await n8n.publish(example);
	await n8n.sim.setStatus(moving.id, 'out_for_delivery');
	// Starting polls at once, from what was saved.
	await n8n.stack.restart();
	expect((await n8n.execution(workflow)).output('Write message')).toEqual([
		{ text: `ORD-1, for Persona Ejemplo: En reparto. ${moving.tracking}` },
	]);
});

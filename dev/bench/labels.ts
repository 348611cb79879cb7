import type { INode, INodeParameters } from 'n8n-workflow';

import type { Stack } from '../host/stack';
import { chain, itemSource, manualTrigger, withCredential, zipnovaNode } from '../host/workflows';
import { startSimulator } from '../simulator';
import { LATENCY_MS } from './measure';
import { report, s } from './report';

const ROUNDS = 3;

const step = (name: string, operation: string, options: INodeParameters = {}): INode => {
	const shipmentId = { __rl: true, mode: 'id', value: '={{ $json.id }}' };
	const parameters = { resource: 'shipment', operation, shipmentId, options };
	return zipnovaNode(name, parameters, { typeVersion: 1.2 });
};

/** How long each of the nodes takes, against a simulator of its own with unused limits. */
async function secondsOf(stack: Stack, count: number, nodes: INode[]): Promise<number[]> {
	const simulator = await startSimulator({ redirectUris: [stack.redirectUri] });
	const credential = await stack.connectOAuth2(simulator.url);
	simulator.settings.latencyMs = LATENCY_MS;
	const items = Array.from({ length: count }, () => ({ id: simulator.addShipment().id }));
	const workflow = chain('Labels', [manualTrigger(), ...itemSource(items), ...nodes]);
	const execution = await stack.api.run(withCredential(workflow, credential), 300_000);
	await simulator.close();

	const labels = execution.output('Download').flatMap((one) => one.shipment_ids ?? one.shipment_id);
	if (labels.length !== count) throw new Error(`${labels.length} of ${count} labels came out`);
	return nodes.map(({ name }) => execution.result.runData[name][0].executionTime / 1000);
}

/** Labels combined into one file, beside Get and then Download Document for each. None is released. */
export async function labelsScenario(stack: Stack, count = 500): Promise<void> {
	const combining = [step('Download', 'downloadDocument', { combine: true })];
	const separate = [step('Get', 'get'), step('Download', 'downloadDocument')];
	const rounds = [];
	while (rounds.length < ROUNDS) {
		const [combined] = await secondsOf(stack, count, combining);
		const [get, download] = await secondsOf(stack, count, separate);
		rounds.push({ combined, get, download, ratio: combined / (get + download) });
	}
	const { combined, get, download, ratio } = rounds.sort((a, b) => a.ratio - b.ratio)[
		Math.floor(ROUNDS / 2)
	];
	const figures = `${s(combined)} (Get ${s(get)}, then Download Document ${s(download)})`;
	report(`${count} labels combined`, figures, ratio, '<= 1.3x', ratio <= 1.3);
}

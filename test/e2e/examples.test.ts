import { readdirSync } from 'node:fs';
import { join } from 'node:path';

import { NodeHelpers } from 'n8n-workflow';

import { readExample } from '../../dev/host/workflows';
import { ROOT } from '../../dev/paths';
import { MATE } from '../support/sales';
import { useN8n } from './n8n';

const n8n = useN8n();
const EXAMPLES = readdirSync(join(ROOT, 'examples')).flatMap(
	(file) => /^(.+)\.json$/.exec(file)?.[1] ?? [],
);

test.each(EXAMPLES)('%s has a note, and only nodes and parameters that n8n knows', async (name) => {
	const types = await (await n8n.api.fetch('/types/nodes.json')).json();
	const { nodes } = readExample(name);

	expect(nodes.map(({ type }) => type)).toContain('n8n-nodes-base.stickyNote');
	for (const one of nodes) {
		const type = types.find(
			({ name, version }) => name === one.type && [version].flat().includes(one.typeVersion),
		);
		const parameters = NodeHelpers.getNodeParameters(
			type.properties,
			one.parameters,
			true,
			false,
			one,
			type,
		);

		expect(parameters).toMatchObject(one.parameters);
		expect(
			NodeHelpers.getNodeParametersIssues(type.properties, { ...one, parameters }, type),
		).toBeNull();
	}
});

test("the checkout webhook answers with the buyer's rates, or with the reason", async () => {
	await n8n.publish(readExample('checkout-rates'));
	const cart = { city: 'Rosario', state: 'Santa Fe', zipcode: 2000, items: [MATE] };
	const [rate] = await (await n8n.post('/webhook/rates', cart)).json();
	const refused = await n8n.post('/webhook/rates', { ...cart, city: '' });

	expect(rate).toMatchObject({
		price_incl_tax: expect.any(Number),
		resolved_destination: { city: 'Rosario' },
	});
	expect(rate).not.toHaveProperty('seller_price_incl_tax');
	expect([refused.status, await refused.json()]).toEqual([
		422,
		{ message: "'City' is empty [item 0]" },
	]);
});

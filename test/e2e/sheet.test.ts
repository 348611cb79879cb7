import { readFileSync } from 'node:fs';
import { join } from 'node:path';

import { readExample } from '../../dev/host/workflows';
import { ROOT } from '../../dev/paths';
import { changed, useN8n } from './n8n';

const n8n = useN8n();
const CSV = readFileSync(join(ROOT, 'examples/data/orders.csv'), 'utf8');

const semicolons = CSV.replace(/,(?! )/g, ';')
	.replace(/(\d)\.(\d)/g, '$1,$2')
	.replace('41000', '41.000')
	.replaceAll('\n', '\r\n');

test.each([
	['commas', Buffer.from(CSV)],
	["Excel's semicolons and code page", Buffer.from(`${semicolons};;;;;;;;;;;;;;;;\r\n`, 'latin1')],
	[
		'a byte-order mark and capital headings',
		Buffer.from(`\ufeff${semicolons.replace(/^.*/, (line) => line.toUpperCase())}`),
	],
])('a CSV with %s ships its good orders and sets the bad row aside', async (name, file) => {
	const webhookId = name.replace(/\W/g, '');
	const workflow = await n8n.publish(
		changed(readExample('csv-to-shipments'), 'Upload', (one) => ({ ...one, webhookId })),
	);
	const form = new FormData();
	form.set('field-0', new Blob([file], { type: 'text/csv' }), 'orders.csv');
	await fetch(`${n8n.api.url}/form/${webhookId}`, { method: 'POST', body: form });
	const execution = await n8n.execution(workflow);

	expect(execution.result.error).toBeUndefined();
	expect(execution.output('Rows to fix')).toMatchObject([
		{ order: 'CSV-2', error: { message: expect.stringContaining('no street number') } },
	]);
	const bodies = n8n.sent('/v2/shipments').flatMap(({ body }) => (body?.external_id ? [body] : []));
	expect(bodies.sort((a, b) => a.external_id.localeCompare(b.external_id))).toMatchObject([
		{
			external_id: 'CSV-1',
			declared_value: 22201,
			destination: { street: 'Av. Colón', street_extras: '2° B' },
			items: [{}, {}, { length: 19 }],
		},
		{ external_id: 'CSV-3', declared_value: 41000 },
	]);
});

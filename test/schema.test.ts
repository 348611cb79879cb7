import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

import { ROOT } from '../dev/paths';
import shopify from '../examples/data/shopify-order.json';
import saved from './compatibility/v1/every-operation.json';
import { FileItem, NODE_TYPES } from './support/engine';
import { useZipnova, V1_2 } from './support/zipnova';

// n8n's editor shows these before a node has run. `npm run schemas` writes them from real output.

const z = useZipnova();
const FOLDER = join(ROOT, 'nodes', 'Zipnova', '__schema__', 'v1.2.0');
const sheet = {
	data: readFileSync(join(ROOT, 'examples', 'data', 'orders.csv'), 'base64'),
	mimeType: 'text/csv',
};
const CALLS = [
	...saved.nodes
		.filter(({ type }) => type.endsWith('.zipnova'))
		.map(({ parameters }) => parameters),
	{ resource: 'sheet', operation: 'read' },
	{ resource: 'sheet', operation: 'getColumns' },
	{
		resource: 'store',
		operation: 'sync',
		shipFrom: '2020-01-01',
		options: { defaultLength: 20, defaultWidth: 15, defaultHeight: 10, externalIdPrefix: 'SYNC' },
	},
];

/** The JSON Schema that covers these values. */
function schemaOf(values) {
	const filled = values.filter((value) => value !== null);
	if (!filled.length) return { type: 'null' };
	if (Array.isArray(filled[0])) {
		const entries = filled.flat();
		return { type: 'array', ...(entries.length && { items: schemaOf(entries) }) };
	}
	if (typeof filled[0] !== 'object') return { type: typeof filled[0] };
	const keys = [...new Set(filled.flatMap(Object.keys))];
	// The keys of `map`, and of Read's `columns`, are the headings of one user's sheet.
	const isByHeading = (key) => /^(?:map|columns)$/.test(key) && !Array.isArray(filled[0][key]);
	const valuesAt = (key) => (isByHeading(key) ? [{}] : filled.map((one) => one[key] ?? null));
	const entries = keys.map((key) => [key, schemaOf(valuesAt(key))]);
	return { type: 'object', properties: Object.fromEntries(entries) };
}

async function realSchemas() {
	z.sim.addShipment();
	z.sim.addShipment({ status: 'delivered' });
	z.sim.addShipment();
	z.sim.addShipment({ logistic_type: 'self_service' });

	const schemas = {};
	for (const parameters of CALLS) {
		const item = parameters.resource === 'sheet' ? new FileItem({ data: sheet }) : shopify;
		const output = JSON.parse(JSON.stringify(await z.output(parameters, [item], V1_2)));
		schemas[join(parameters.resource, `${parameters.operation}.json`)] ??= schemaOf(output);
	}
	return schemas;
}

function write(schemas) {
	rmSync(FOLDER, { recursive: true, force: true });
	for (const [file, schema] of Object.entries(schemas)) {
		mkdirSync(dirname(join(FOLDER, file)), { recursive: true });
		writeFileSync(join(FOLDER, file), JSON.stringify(schema));
	}
}

test('every operation has a preview equal to its output (`npm run schemas` renews them)', async () => {
	const schemas = await realSchemas();
	if (process.env.WRITE_SCHEMAS) write(schemas);

	const operations = NODE_TYPES['n8n-nodes-zipnova.zipnova'].description.properties
		.filter(({ name }) => name === 'operation')
		.flatMap(({ displayOptions, options }) =>
			options.map(({ value }) => join(displayOptions.show.resource[0], `${value}.json`)),
		);
	const stored = readdirSync(FOLDER, { recursive: true })
		.filter((file) => file.endsWith('.json'))
		.map((file) => [file, JSON.parse(readFileSync(join(FOLDER, file), 'utf8'))]);

	expect(Object.keys(schemas).sort()).toEqual(operations.sort());
	expect(Object.values(schemas).filter(({ type }) => type !== 'object')).toEqual([]);
	expect(Object.fromEntries(stored)).toEqual(schemas);
});

import { readFileSync } from 'node:fs';
import { join } from 'node:path';

import { ZipnovaApi } from '../../credentials/ZipnovaApi.credentials';
import { ZipnovaOAuth2Api } from '../../credentials/ZipnovaOAuth2Api.credentials';
import { ROOT } from '../../dev/paths';
import shopify from '../../examples/data/shopify-order.json';
import { ERROR_CODES } from '../../nodes/Zipnova/values/errorCodes';
import manifest from '../../package.json';
import { FileItem, NODE_TYPES } from '../support/engine';
import { useZipnova } from '../support/zipnova';
import saved from './v1/every-operation.json';
import released from './v1/surface.json';
import additions from './v1.1/additions.json';
import added from './v1.1/surface.json';
import laterAdditions from './v1.2/additions.json';
import addedLater from './v1.2/surface.json';

// What was released, in the folder of each node version, must keep working. Those files are only ever added to.

const z = useZipnova();

/** One line for each name, default and choice, so that additions pass and changes do not. */
function describeFields(fields, parent) {
	return fields.flatMap((field) => {
		if (field.type === 'notice' || field.type === 'hidden' || field.name === 'toolDescription')
			return [];
		const { resource = [], operation = [] } = field.displayOptions?.show ?? {};
		const path = [parent, ...resource, ...operation, field.name].join('.');
		const entries = field.values ?? field.options ?? [];
		return [
			`${path} = ${JSON.stringify(field.default)}`,
			...(field.modes ?? []).map(({ name }) => `${path} by ${name}`),
			...entries.flatMap((entry) =>
				'value' in entry ? `${path} may be ${entry.value}` : describeFields([entry], path),
			),
		];
	});
}

test('every released name, default, choice and script is still there', () => {
	const types = [
		...Object.values(NODE_TYPES).map(({ description }) => description),
		new ZipnovaApi(),
		new ZipnovaOAuth2Api(),
	];
	const current = [
		...types.flatMap(({ name, properties }) => describeFields(properties, name)),
		...Object.keys(manifest.scripts).map((name) => `npm run ${name}`),
		...ERROR_CODES.map((code) => `error.code may be ${code}`),
	];
	const names = [released, added, addedLater].flatMap((surface) => surface.names);
	expect(names.filter((line) => !current.includes(line))).toEqual([]);
});

test('new nodes are version 1.2', () => {
	const { description } = NODE_TYPES['n8n-nodes-zipnova.zipnova'];
	expect(description).toMatchObject({ version: [1, 1.1, 1.2], defaultVersion: 1.2 });
});

const sheet = readFileSync(join(ROOT, 'examples', 'data', 'orders.csv'), 'base64');
const INPUT = new FileItem({ data: { data: sheet, mimeType: 'text/csv' } }, shopify);

test.each([
	['every operation', 1, saved, released],
	['every operation', 1.1, saved, released],
	['every operation', 1.2, saved, released],
	['the additions', 1.1, additions, added],
	['the additions', 1.2, additions, added],
	['the later additions', 1.2, laterAdditions, addedLater],
])(
	'a saved workflow with %s gives the released output keys on version %d',
	async (_name, typeVersion, workflow, surface) => {
		z.sim.addShipment();
		z.sim.addShipment({ status: 'delivered' });
		z.sim.addShipment();
		z.sim.addShipment({ logistic_type: 'self_service' });

		const actions = workflow.nodes.filter(({ type }) => type.endsWith('.zipnova'));
		const keys = {};
		for (const { name, parameters } of actions)
			keys[name] = Object.keys((await z.output(parameters, [INPUT], { typeVersion }))[0]);

		expect(Object.keys(keys)).toEqual(Object.keys(surface.outputKeys));
		for (const [name, expected] of Object.entries(surface.outputKeys)) {
			expect({ [name]: keys[name] }).toEqual({ [name]: expect.arrayContaining(expected) });
		}
	},
);

import { ZipnovaApi } from '../../credentials/ZipnovaApi.credentials';
import { ZipnovaOAuth2Api } from '../../credentials/ZipnovaOAuth2Api.credentials';
import shopify from '../../examples/data/shopify-order.json';
import manifest from '../../package.json';
import { NODE_TYPES } from '../support/engine';
import { useZipnova } from '../support/zipnova';
import saved from './v1/every-operation.json';
import released from './v1/surface.json';

// What was released, in v1/, must keep working. Those files are only ever added to.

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
	];
	expect(released.names.filter((line) => !current.includes(line))).toEqual([]);
});

test('a saved workflow with every operation runs, and gives the released output keys', async () => {
	z.sim.addShipment();
	z.sim.addShipment({ status: 'delivered' });
	z.sim.addShipment();
	z.sim.addShipment({ logistic_type: 'self_service' });

	const actions = saved.nodes.filter(({ type }) => type.endsWith('.zipnova'));
	const keys = {};
	for (const { name, parameters } of actions)
		keys[name] = Object.keys((await z.output(parameters, [shopify]))[0]);

	for (const [name, expected] of Object.entries(released.outputKeys)) {
		expect({ [name]: keys[name] }).toEqual({ [name]: expect.arrayContaining(expected) });
	}
});

import { join } from 'node:path';

import { byTestId, openEditor, openNode } from '../../dev/host/browser';
import { Stack } from '../../dev/host/stack';
import { chain, manualTrigger, node, withCredential, zipnovaNode } from '../../dev/host/workflows';
import { OUTPUT } from '../../dev/paths';
import { ALL_SCOPES, CLIENT } from '../../dev/simulator';
import shopify from '../../examples/data/shopify-order.json';
import released from '../compatibility/v1/every-operation.json';
import additions from '../compatibility/v1.1/additions.json';
import laterAdditions from '../compatibility/v1.2/additions.json';

const everyOperation = {
	...released,
	nodes: [released, additions, laterAdditions].flatMap(({ nodes }) => nodes),
};

let stack, editor, page;

beforeAll(async () => {
	stack = await Stack.start(process.env.ZIPNOVA_TARBALL);
	editor = await openEditor(stack.api);
	({ page } = editor);
	page.on('dialog', (dialog) => dialog.accept());
});

afterAll(async () => {
	await editor?.close();
	await stack?.stop();
});

const screenshot = (name) => ({
	path: join(OUTPUT, 'screenshots', `${name.replace(' ', '-')}.png`),
});
const panelEntry = (name) =>
	byTestId(page, 'node-creator-item-name').getByText(name, { exact: true });
const lastRequest = (path) => stack.simulator.requests.findLast((request) => request.path === path);

async function fill(values) {
	for (const [name, value] of Object.entries(values)) {
		const input = byTestId(page, `parameter-input-${name}`).locator('input').first();
		await input.fill(value);
		await input.blur();
	}
}

test('a new user finds the node, connects, picks an origin and sees rates', async () => {
	await page.goto('/workflow/new');
	await byTestId(page, 'canvas-plus-button').first().click();
	await panelEntry('Trigger manually').click();
	await byTestId(page, 'canvas-handle-plus').first().click();
	for (const word of ['shipping', 'envíos', 'Zippin']) {
		await byTestId(page, 'node-creator-search-bar').fill('webhook');
		await panelEntry('Zipnova').waitFor({ state: 'hidden' });
		await byTestId(page, 'node-creator-search-bar').fill(word);
		await panelEntry('Zipnova').waitFor();
	}
	await panelEntry('Zipnova').click();
	await page.getByText('Quote shipment', { exact: true }).click();

	await page.setViewportSize({ width: 1440, height: 1400 });
	await page.getByText('Connect to Zipnova').click();
	const dialog = byTestId(page, 'editCredential-modal');
	await fill({ clientId: CLIENT.id, clientSecret: CLIENT.secret, baseUrl: stack.simulator.url });
	await dialog.getByText('OAuth Redirect URL', { exact: true }).scrollIntoViewIfNeeded();
	await dialog.screenshot(screenshot('credential'));
	const consent = page.waitForEvent('popup');
	await dialog.getByRole('button', { name: /^Connect/ }).click();
	await (await consent).getByRole('button', { name: 'Authorize' }).click();
	await dialog.waitFor({ state: 'hidden' });
	await page.setViewportSize({ width: 1440, height: 1000 });
	expect(lastRequest('/oauth/authorize').query.scope.split(' ').sort()).toEqual(
		[...ALL_SCOPES].sort(),
	);

	await byTestId(page, 'fixed-collection-add').click();
	await fill({ city: 'Córdoba', state: 'Córdoba', zipcode: '5000', declaredValue: '30000' });
	await fill({ weight: '450', length: '14', width: '11', height: '12' });
	await byTestId(byTestId(page, 'resource-locator-originId'), 'rlc-input').click();
	await byTestId(page, 'rlc-item')
		.filter({ hasText: stack.simulator.state.origins[1].name })
		.click();
	await byTestId(page, 'node-execute-button').click();
	await byTestId(page, 'output-panel').getByText('Correo Ficticio').first().waitFor();

	expect(lastRequest('/v2/shipments/quote').body).toMatchObject({
		origin_id: 70216,
		items: [{ weight: 450 }],
	});
	await byTestId(page, 'parameter-input-resource').scrollIntoViewIfNeeded();
	await page.screenshot(screenshot('rates'));
});

describe('before paying', () => {
	async function execute(order, options, settings) {
		const parameters = {
			resource: 'shipment',
			operation: 'create',
			inputSource: 'storeOrder',
			rateChoice: 'cheapest',
			options,
		};
		const nodes = [
			manualTrigger(),
			node('Order', 'n8n-nodes-base.set', 3.4, { mode: 'raw', jsonOutput: JSON.stringify(order) }),
			zipnovaNode('Create shipment', parameters, { typeVersion: 1.2, ...settings }),
		];
		const workflow = withCredential(chain('Before paying', nodes), await stack.connectOAuth2());
		await page.goto(`/workflow/${await stack.api.createWorkflow(workflow)}`);
		const form = await openNode(page, 'Create shipment');
		await byTestId(page, 'node-execute-button').click();
		return form;
	}
	const output = () => byTestId(page, 'output-panel');
	const showJson = () => output().locator('[data-test-id=radio-button-json]').click();

	afterEach(() => expect(stack.simulator.state.shipments).toEqual([]));

	test('a dry run shows the request and its cost', async () => {
		const form = await execute(shopify, { dryRun: true });
		await output().getByText('cost_incl_tax').first().waitFor();
		await showJson();
		await output().getByText('"request"').first().waitFor();
		await page.screenshot(screenshot('dry-run'));
		await form.screenshot(screenshot('store-order'));
	});

	test('a held item says why, and Hold For explains each entry', async () => {
		const order = { ...shopify, shipping_address: { ...shopify.shipping_address, zip: '9410' } };
		const form = await execute(order, { holdFor: ['conflicting_rows', 'place_mismatch'] });
		await output()
			.getByText(/Held: .*9410/)
			.first()
			.waitFor();
		await byTestId(form, 'parameter-input-holdFor').locator('.el-select').click();
		await page.getByText('Items share an external ID').waitFor();
		await page.screenshot({ ...screenshot('hold'), animations: 'disabled' });
	});
});

test('no valid form shows a warning', async () => {
	const workflow = await stack.api.createWorkflow(
		withCredential(everyOperation, await stack.connectOAuth2()),
	);
	await page.setViewportSize({ width: 1440, height: 2800 });
	await page.goto(`/workflow/${workflow}`);

	const warned = [];
	for (const { name } of everyOperation.nodes) {
		const form = await openNode(page, name);
		await form
			.getByText(/Options|Include Shipment/)
			.filter({ visible: true })
			.first()
			.waitFor();
		await form.screenshot(screenshot(name));
		if (await byTestId(form, 'parameter-issues').count()) warned.push(name);
		await byTestId(page, 'ndv-close-button').click();
	}
	expect(warned).toEqual([]);
	expect(await byTestId(page, 'node-issues').count()).toBe(0);
}, 400_000);

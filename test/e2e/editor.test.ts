import { join } from 'node:path';

import { byTestId, openEditor, openNode } from '../../dev/host/browser';
import { Stack } from '../../dev/host/stack';
import { withCredential } from '../../dev/host/workflows';
import { OUTPUT } from '../../dev/paths';
import { ALL_SCOPES, CLIENT } from '../../dev/simulator';
import everyOperation from '../compatibility/v1/every-operation.json';

let stack, editor, page;

beforeAll(async () => {
	stack = await Stack.start(process.env.ZIPNOVA_TARBALL);
	editor = await openEditor(stack.api);
	({ page } = editor);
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

	await page.getByText('Connect to Zipnova').click();
	const dialog = byTestId(page, 'editCredential-modal');
	await fill({ clientId: CLIENT.id, clientSecret: CLIENT.secret, baseUrl: stack.simulator.url });
	await dialog.screenshot(screenshot('credential'));
	const consent = page.waitForEvent('popup');
	await dialog.getByRole('button', { name: /^Connect/ }).click();
	await (await consent).getByRole('button', { name: 'Authorize' }).click();
	await dialog.waitFor({ state: 'hidden' });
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

test('no valid form shows a warning', async () => {
	const workflow = await stack.api.createWorkflow(
		withCredential(everyOperation, await stack.connectOAuth2()),
	);
	page.on('dialog', (dialog) => dialog.accept());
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

import { readFileSync } from 'node:fs';
import { join } from 'node:path';

import { byTestId, openEditor } from '../../dev/host/browser';
import { Stack } from '../../dev/host/stack';
import { chain, manualTrigger, withCredential, zipnovaNode } from '../../dev/host/workflows';
import { OUTPUT, ROOT } from '../../dev/paths';
import { waitFor } from '../../dev/processes';
import { CLIENT, YEAR_MS } from '../../dev/simulator';
import { WOO_KEY, WooCommerce } from '../../dev/stores/wooCommerce';
import order from '../../examples/data/woocommerce-order.json';
import { createOrder, quote } from '../support/sales';

const [section] = /(?<=## Your first shipment)[^]*?\n## /.exec(
	readFileSync(join(ROOT, 'README.md'), 'utf8'),
);
const README_STEPS = section.match(/^\d\. .*(?:\n {3}.*)*/gm).map((text) =>
	text
		.slice(3)
		.replace(/\*\*|`/g, '')
		.replace(/\s+/g, ' '),
);

let stack, store, editor, page;

beforeAll(async () => {
	stack = await Stack.start(process.env.ZIPNOVA_TARBALL);
	store = await new WooCommerce().start();
	store.addOrder(order);
	await stack.api.createCredential('wooCommerceApi', 'My store', { ...WOO_KEY, url: store.url });
	editor = await openEditor(stack.api, 1400);
	({ page } = editor);
});

afterAll(async () => {
	await editor?.close();
	store?.close();
	await stack?.stop();
});

const look = (name) => page.screenshot({ path: join(OUTPUT, 'screenshots', `first-${name}.png`) });
const field = (name) => byTestId(page, `parameter-input-${name}`);
const output = () => byTestId(page, 'output-panel');
const sent = (route) =>
	stack.simulator.requests.filter(({ method, path }) => `${method} ${path}` === route);
const pick = (label) =>
	page.getByRole('option').getByText(label, { exact: true }).filter({ visible: true }).click();

async function fill(values) {
	for (const [name, value] of Object.entries(values)) {
		const input = field(name).locator('input').first();
		await input.fill(value);
		await input.blur();
	}
}

async function addNode(name, action) {
	const close = byTestId(page, 'ndv-close-button');
	if (await close.count()) await close.click();
	await byTestId(page, 'canvas-handle-plus').last().click();
	await byTestId(page, 'node-creator-search-bar').fill(name);
	await byTestId(page, 'node-creator-item-name').getByText(name, { exact: true }).click();
	await page.getByText(action, { exact: true }).click();
	await byTestId(page, 'node-parameters').waitFor();
}

async function choose(name, label) {
	await field(name).locator('.el-select').click();
	await pick(label);
}

async function addOption(label) {
	await page.getByPlaceholder('Add Option').click();
	await pick(label);
}

async function execute() {
	const started = page.waitForResponse(/\/rest\/workflows\/\w+\/run/);
	await byTestId(page, 'node-execute-button').click();
	const { executionId } = (await (await started).json()).data;
	const isDone = async () => (await stack.api.rest(`/executions/${executionId}`)).stoppedAt;
	await waitFor('the execution', isDone);
	const execution = await stack.api.execution(executionId);
	expect(execution.result.error).toBeUndefined();
	return execution.output(execution.result.lastNodeExecuted)[0];
}

test("the README's first shipment, word for word, and then a quote and an order", async () => {
	const followed = [];
	const step = async (words, action) => {
		followed.push(words);
		await action().catch(async (error) => {
			await look(`failed-${followed.length}`);
			throw error;
		});
	};
	const { simulator } = stack;

	await step(
		'In a new workflow, add Trigger manually, and then WooCommerce > Get an order. Fill in Order ID.',
		async () => {
			await page.goto('/workflow/new');
			await byTestId(page, 'canvas-plus-button').first().click();
			await byTestId(page, 'node-creator-item-name').getByText('Trigger manually').click();
			await addNode('WooCommerce', 'Get an order');
			await fill({ orderId: String(order.id) });
		},
	);
	await step(
		'Add Zipnova > Create shipment, and click Connect to Zipnova. Enter your Client ID and Client Secret, check the Country, and click Connect.',
		async () => {
			await addNode('Zipnova', 'Create shipment');
			await page.getByText('Connect to Zipnova').click();
			const dialog = byTestId(page, 'editCredential-modal');
			// Base URL aims it at the simulator, whose first token is past half its life.
			await fill({ clientId: CLIENT.id, clientSecret: CLIENT.secret, baseUrl: simulator.url });
			expect(await field('country').locator('input').first().inputValue()).toBe('Argentina');
			simulator.settings.issuedTokenAgeMs = 0.6 * YEAR_MS;
			const consent = page.waitForEvent('popup');
			await dialog.getByRole('button', { name: /^Connect/ }).click();
			await (await consent).getByRole('button', { name: 'Authorize' }).click();
			await dialog.waitFor({ state: 'hidden' });
			simulator.settings.issuedTokenAgeMs = 0;
		},
	);
	await step('Set Input Source to Store Order, and Rate to Cheapest.', async () => {
		await choose('inputSource', 'Store Order');
		await choose('rateChoice', 'Cheapest');
	});
	await step('Click Add Option > Dry Run. It arrives switched on.', async () => {
		await addOption('Dry Run');
		expect(await field('dryRun').getByRole('switch').isChecked()).toBe(true);
	});
	await step(
		"WooCommerce's orders have no sizes, so add Default Weight (g), Default Length (cm), Default Width (cm) and Default Height (cm), and fill them in.",
		async () => {
			for (const measure of ['Weight (g)', 'Length (cm)', 'Width (cm)', 'Height (cm)']) {
				await addOption(`Default ${measure}`);
			}
			await fill({
				defaultWeight: '500',
				defaultLength: '20',
				defaultWidth: '15',
				defaultHeight: '10',
			});
		},
	);
	await step(
		'If you cannot take parcels to a branch, add Logistic Types and tick The Carrier Collects It and Zipnova Collects It.',
		async () => {
			await addOption('Logistic Types');
			await choose('logisticTypes', 'The Carrier Collects It');
			await pick('Zipnova Collects It');
			await field('defaultWeight').locator('input').first().focus();
		},
	);
	await step(
		'Click Execute step. Nothing is bought. Check the address in request and the cost in cost_incl_tax.',
		async () => {
			expect(await execute()).toMatchObject({
				request: { destination: { street_number: '612', city: 'La Plata' } },
				cost_incl_tax: expect.any(Number),
			});
			expect(sent('POST /v2/shipments')).toEqual([]);
			await output()
				.getByText(/nothing was bought/i)
				.waitFor();
			await look('dry-run');
			await byTestId(page, 'ndv-close-button').click();
			await byTestId(page, 'canvas-node')
				.getByText(/dry run/)
				.waitFor();
			await look('canvas');
			await byTestId(page, 'canvas-node').last().dblclick();
		},
	);
	await step(
		'Turn Dry Run off, and click Execute step. This buys the shipment. A second click gives the same shipment back.',
		async () => {
			await field('dryRun').locator('.el-switch').click();
			const bought = await execute();
			expect(bought).toMatchObject({ external_id: 'WC-727', already_existed: false });
			expect(bought.logistic_type).not.toMatch(/dropoff/);
			await output().getByText('carrier_tracking_id').first().waitFor();
			await look('bought');
			expect(await execute()).toMatchObject({ id: bought.id, already_existed: true });
		},
	);
	await step(
		'To see it, add Zipnova > Get shipment. Set Shipment to By ID, enter {{ $json.id }}, and click Execute step.',
		async () => {
			await addNode('Zipnova', 'Get shipment');
			const locator = byTestId(page, 'resource-locator-shipmentId');
			await byTestId(locator, 'rlc-mode-selector').click();
			await pick('By ID');
			await byTestId(locator, 'rlc-input').click();
			await page.keyboard.insertText('{{ $json.id }}');
			await page.getByText('Shipment', { exact: true }).first().hover();
			expect(await execute()).toMatchObject({ id: simulator.state.shipments[0].id });
			await output().getByText('WC-727').first().waitFor();
			await look('shown');
		},
	);
	expect(followed).toEqual(README_STEPS);
	expect(sent('POST /v2/shipments')).toHaveLength(1);

	const credential = (await stack.api.rest('/credentials')).find(({ type }) =>
		/zipnova/.test(type),
	);
	const nodes = [
		manualTrigger(),
		zipnovaNode('Quote', quote(), { typeVersion: 1.2 }),
		zipnovaNode('Order', createOrder(), { typeVersion: 1.2, executeOnce: true }),
	];
	const later = await stack.api.run(withCredential(chain('After a renewal', nodes), credential));

	expect(later.output('Quote')[0].carrier_id).toEqual(expect.any(Number));
	expect(simulator.state.orders).toHaveLength(1);
	expect(sent('POST /oauth/token').map(({ body, status }) => [body.grant_type, status])).toEqual([
		['authorization_code', 200],
		['refresh_token', 200],
	]);
	expect(simulator.requests.filter(({ status }) => status === 401 || status === 403)).toEqual([]);
}, 300_000);

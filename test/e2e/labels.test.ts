import { randomUUID } from 'node:crypto';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

import { byTestId, openEditor, openNode } from '../../dev/host/browser';
import { node, readExample, withCredential, zipnovaNode } from '../../dev/host/workflows';
import { OUTPUT } from '../../dev/paths';
import { run, waitFor } from '../../dev/processes';
import { BEST_RATED, CARRIER_WITHOUT_WAYBILL } from '../../dev/simulator/data/carriers';
import { referencesIn } from '../support/pdfs';
import { shipment } from '../support/sales';
import { times, V1_2 } from '../support/zipnova';
import { changed, useN8n } from './n8n';

const n8n = useN8n();
const SCREENSHOTS = join(OUTPUT, 'screenshots');
let browser, page;

beforeAll(async () => {
	mkdirSync(SCREENSHOTS, { recursive: true });
	browser = await openEditor(n8n.api, 900);
	({ page } = browser);
	page.setDefaultTimeout(90_000);
});
afterAll(() => browser?.close());

const picture = (name, of = page) => of.screenshot({ path: join(SCREENSHOTS, `${name}.png`) });

/** A seller's 60 shipments: each kind's name, how many there are, and what they are like. */
const KINDS = [
	['WAITING', 20, {}],
	['NO-WAYBILL', 4, { carrier: CARRIER_WITHOUT_WAYBILL }],
	['RELEASED', 3, { status: 'ready_to_ship' }],
	['UNPAID', 2, { status: 'new', daysAgo: 4 }],
	['WAREHOUSE', 1, { logistic_type: 'fulfillment' }],
	['CANCELLED', 3, { status: 'cancelled', daysAgo: 5 }],
	['MOVING', 6, { status: 'in_transit', daysAgo: 1, carrier: BEST_RATED }],
	['STUCK', 2, { status: 'in_transit', daysAgo: 5 }],
	['ABSENT', 2, { status: 'not_delivered' }],
	['RETURNING', 1, { status: 'in_transit_to_seller', daysAgo: 1 }],
	['RETURNING-SLOWLY', 1, { status: 'in_carrier_ready_to_return', daysAgo: 12 }],
	['RETURNED', 1, { status: 'returned_to_seller', daysAgo: 2 }],
	['LOST', 1, { status: 'lost_in_carrier', daysAgo: 1 }],
	['DAMAGED', 1, { status: 'delivered_with_damage', daysAgo: 1 }],
	['OLD-LOST', 1, { status: 'lost', daysAgo: 20 }],
	['OLD-DAMAGED', 1, { status: 'delivered_with_damage', daysAgo: 20 }],
	['OLD-RETURN', 1, { status: 'generated_return', daysAgo: 20 }],
	['DELIVERED', 9, { status: 'delivered', daysAgo: 10 }],
];
const namesOf = (...kinds) =>
	KINDS.filter(([kind]) => kinds.includes(kind))
		.flatMap(([kind, count]) => times(count, (at) => `${kind}-${at + 1}`))
		.sort();

function seed() {
	for (const [kind, , overrides] of KINDS)
		for (const name of namesOf(kind)) n8n.sim.addShipment({ ...overrides, external_id: name });
	expect(n8n.sim.state.shipments).toHaveLength(60);
}

test("the package carries pdf-lib's licence", async () => {
	const bundle = 'package/dist/nodes/Zipnova/bundle.js';
	expect(await run('tar', ['-xzOf', process.env.ZIPNOVA_TARBALL, bundle], OUTPUT)).toContain(
		readFileSync(require.resolve('pdf-lib/LICENSE.md'), 'utf8').trim(),
	);
});

describe('print-labels', () => {
	const released = () =>
		n8n.sim.state.shipments
			.filter(({ status }) => status === 'ready_to_ship')
			.map((one) => one.external_id)
			.sort();

	async function publishForm() {
		const webhookId = randomUUID();
		await n8n.publish(
			changed(readExample('print-labels'), 'Print', (one) => ({ ...one, webhookId })),
		);
		return `/form/${webhookId}`;
	}

	/** Submits the form, and gives the last page's text and the orders in each of its `files`. */
	async function print(form, { files = 0, withReleased, orders = '' } = {}) {
		const downloads = [];
		const keep = (download) => downloads.push(download);
		page.on('download', keep);
		await page.goto(form);
		const consent = page.getByRole('button', { name: /^Allow/ });
		await consent.or(page.locator('select')).waitFor();
		if (await consent.isVisible()) await consent.click();
		if (withReleased) await page.locator('select').selectOption({ index: 2 });
		await page.locator('input[type=text]').fill(orders);
		await picture('print-form');
		await page.getByRole('button', { name: 'Print and release' }).click();
		await page.getByText(/left out|Nothing was printed/).waitFor();
		await waitFor('the downloads', () => downloads.length >= files);
		page.off('download', keep);

		const printed = { text: await page.locator('body').innerText() };
		for (const download of downloads) {
			const [kind] = download.suggestedFilename().split('-');
			const pdf = readFileSync(await download.path());
			printed[kind] = referencesIn(pdf).sort();
			writeFileSync(join(OUTPUT, `${printed[kind].length}-${kind}.pdf`), pdf);
		}
		return printed;
	}

	test('prints and releases what waits, once, and can print it again', async () => {
		seed();
		const form = await publishForm();
		const stranger = await fetch(new URL(form, n8n.api.url), { redirect: 'manual' });
		expect(stranger.status).toBe(302);

		expect(await print(form, { files: 2 })).toEqual({
			text: expect.stringMatching(/24 to print, 24 released, 2 left out.*UNPAID-2.*UNPAID-1/s),
			labels: namesOf('WAITING', 'NO-WAYBILL'),
			waybills: namesOf('WAITING'),
		});
		await picture('print-done');
		expect(released()).toEqual(namesOf('WAITING', 'NO-WAYBILL', 'RELEASED'));

		expect(await print(form)).toEqual({
			text: expect.stringMatching(/Nothing was printed.*UNPAID-2.*balance.*UNPAID-1/s),
		});
		await picture('print-nothing');

		const orders = 'NO-WAYBILL-2, <b>NONE</b>, WAREHOUSE-1';
		expect(await print(form, { files: 1, orders })).toEqual({
			text: expect.stringMatching(/1 to print.*<b>NONE<\/b> is not among.*WAREHOUSE-1 is not/s),
			labels: ['NO-WAYBILL-2'],
		});
		expect((await print(form, { files: 2, withReleased: true })).labels).toEqual(released());
	}, 300_000);

	test('says when nothing waits, when an origin releases nothing, and when Zipnova refuses', async () => {
		const form = await publishForm();
		expect((await print(form)).text).toMatch(/No label is waiting/);
		expect((await print(form, { orders: 'GONE' })).text).toMatch(/GONE is not among/);

		n8n.sim.addShipment().origin.id = n8n.sim.state.origins[1].id;
		expect((await print(form, { files: 2 })).text).toMatch(
			/0 released.*Ready to Ship on Download/s,
		);

		n8n.sim.intercept(({ path }) => path === '/v2/shipments' && { status: 403 });
		expect((await print(form)).text).toMatch(/No parcel was released.*denied access/s);
	}, 300_000);
});

describe('delivery-problem', () => {
	async function messages() {
		const unsent = changed(readExample('delivery-problem'), 'Send email', (one) => ({
			...one,
			disabled: true,
		}));
		const execution = await n8n.api.run(withCredential(unsent, n8n.credential));
		expect(execution.status).toBe('success');
		return execution.output('Send email');
	}

	/** The orders under each heading. */
	const sectionsOf = (text) =>
		text
			.split('\n\n')
			.slice(0, -1)
			.map((section) => [section.split('\n')[0], section.match(/(?<=^- )[^,]+/gm).sort()]);

	test('one message lists each shipment in trouble once', async () => {
		seed();
		const [message, ...others] = await messages();
		writeFileSync(join(OUTPUT, 'delivery-problem.txt'), message.text);

		expect([message.subject, others]).toEqual(['Shipments that need attention: 11', []]);
		expect(sectionsOf(message.text)).toEqual([
			['Lost or going back', namesOf('LOST', 'RETURNED', 'RETURNING')],
			['Damaged', namesOf('DAMAGED')],
			['Not delivered', namesOf('ABSENT', 'RETURNING-SLOWLY')],
			['No label', namesOf('UNPAID')],
			['Not moving', namesOf('STUCK')],
		]);
		expect(message.text).toContain('72 business hours');
	});

	test('there is no message when all is well, and one for a single problem', async () => {
		for (const status of ['new', 'in_transit', 'delivered']) n8n.sim.addShipment({ status });
		expect(await messages()).toEqual([]);

		n8n.sim.addShipment({ status: 'not_delivered', external_id: 'A' });
		expect(sectionsOf((await messages())[0].text)).toEqual([['Not delivered', ['A']]]);
	});
});

test("the manual's sum by carrier leaves out what was cancelled", async () => {
	seed();
	const stages = [
		'preparing',
		'in_transit',
		'attempt_failed',
		'delivered',
		'returning',
		'returned',
		'lost',
	];
	const filters = { stages, createdFrom: "={{ $today.minus(15, 'days') }}" };
	const list = shipment('getAll', { returnAll: true, filters, options: { readInFull: true } });
	const execution = await n8n.run(
		zipnovaNode('List', list, V1_2),
		node('Sum', 'n8n-nodes-base.summarize', 1.1, {
			fieldsToSummarize: { values: [{ aggregation: 'sum', field: 'price_incl_tax' }] },
			fieldsToSplitBy: 'carrier_name',
		}),
	);

	const [{ price_incl_tax: price }] = n8n.sim.state.shipments;
	const counts = execution
		.output('Sum')
		.map((row) => [row.carrier_name, Math.round(row.sum_price_incl_tax / price)]);
	expect(Object.fromEntries(counts)).toEqual({
		'Correo Ficticio': 44,
		[BEST_RATED.name]: 6,
		[CARRIER_WITHOUT_WAYBILL.name]: 4,
	});
});

test.each([
	['print-labels', ['Not yet collected', 'Download and release']],
	['delivery-problem', ['Lost or going back']],
])('%s has at most ten nodes, and its forms show no warning', async (name, forms) => {
	const example = readExample(name);
	expect(example.nodes.length).toBeLessThanOrEqual(10);
	await page.setViewportSize({ width: 1440, height: 1300 });
	await page.goto(
		`/workflow/${await n8n.api.createWorkflow(withCredential(example, n8n.credential))}`,
	);
	await byTestId(page, 'canvas-node').first().waitFor();

	for (const [at, title] of forms.entries()) {
		const form = await openNode(page, title);
		await form.getByText('Options').first().waitFor();
		await picture(`${name}-form-${at + 1}`, form);
		expect(await byTestId(form, 'parameter-issues').count()).toBe(0);
		await byTestId(page, 'ndv-close-button').click();
	}
	await picture(`${name}-canvas`);
});

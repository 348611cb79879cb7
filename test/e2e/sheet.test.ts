import { readFileSync } from 'node:fs';
import { join } from 'node:path';

import { byTestId, openEditor, openNode } from '../../dev/host/browser';
import { readExample, withCredential } from '../../dev/host/workflows';
import { ROOT } from '../../dev/paths';
import { waitFor } from '../../dev/processes';
import { FIELDS } from '../../nodes/Zipnova/sheets/layouts/fields';
import { csv, fixture } from '../sheets/support';
import { Clerk, unzip } from './clerk';
import { changed, useN8n } from './n8n';

const n8n = useN8n();
const EXAMPLE = readExample('csv-to-shipments');
const TEXTS = JSON.parse(EXAMPLE.nodes.find(({ name }) => name === 'Texts').parameters.jsonOutput);
const ORDERS = readFileSync(join(ROOT, 'examples/data/orders.csv'), 'utf8');
let browser, page, clerk;

beforeAll(async () => {
	browser = await openEditor(n8n.api, 700);
	({ page } = browser);
	page.setDefaultTimeout(90_000);
	clerk = new Clerk(page);
});
afterAll(() => browser?.close());

const ownFixture = (name) => readFileSync(join(__dirname, 'fixtures', name));
const bought = () => n8n.sim.state.shipments.map(({ external_id: id }) => id).sort();
const withParameters = (workflow, name, change) =>
	changed(workflow, name, (one) => ({
		...one,
		parameters: { ...one.parameters, ...change(one.parameters) },
	}));

const UNFAMILIAR = `Ticket;Va para;Móvil;Llevar a;Pueblo;Prov;Cód;Qué lleva;Van;Vale;Báscula;Fase
1;Persona Ejemplo;3515550100;Av. Colón 1250, 2° B;Córdoba;Córdoba;5000;Mate;2;9500;0,45;Lote azul
2;Cliente Muestra;2215550100;Calle 7;La Plata;Buenos Aires;1900;Termo;1;41000;0,9;Lote azul
3;Compradora Ficticia;2615550100;San Martín 980;Mendoza;Mendoza;5500;Termo;1;41000;0,9;Lote azul
4;Otra Muestra;2615550101;Belgrano 12;Mendoza;Mendoza;5500;Termo;1;41000;0,9;Pagado
`;
const UNFAMILIAR_FIELDS = {
	Ticket: 'order_number',
	'Va para': 'name',
	Móvil: 'phone',
	'Llevar a': 'street',
	Pueblo: 'city',
	Prov: 'state',
	Cód: 'zipcode',
	'Qué lleva': 'product',
	Van: 'quantity',
	Vale: 'price',
	Báscula: 'weight (kg)',
	Fase: 'status',
};
const columnsIn = ({ fields }) =>
	Object.fromEntries(
		Object.entries(UNFAMILIAR_FIELDS).map(([heading, field]) => [heading, fields[field]]),
	);
const BOX = { Weight: '500', Length: '20', Width: '15', Height: '10' };

/** Accepts the proposed columns, and gives the preview. */
async function preview(content, details = BOX) {
	await clerk.upload(content);
	await clerk.submit();
	return await clerk.submit(details);
}

test('both languages have every text, and a name of its own for every field', () => {
	const keysOf = (texts) =>
		Object.entries(texts).flatMap(([key, text]) =>
			typeof text === 'string' ? key : keysOf(text).map((inner) => `${key}.${inner}`),
		);
	const [english, spanish] = [TEXTS.en, TEXTS.es].map((texts) => keysOf({ ...texts, phrases: '' }));
	expect(spanish).toEqual(english);
	for (const { fields } of [TEXTS.en, TEXTS.es]) {
		expect(Object.keys(fields)).toEqual(expect.arrayContaining(FIELDS));
		expect(new Set(Object.values(fields)).size).toBe(Object.keys(fields).length);
	}
});

test('an unfamiliar CSV ships as confirmed, once, despite reloads and a double click', async () => {
	await clerk.publish(n8n, EXAMPLE);
	await clerk.open();
	await clerk.picture('upload');
	expect(await clerk.upload(UNFAMILIAR)).toMatch(/Pueblo\nCórdoba \| La Plata \| Mendoza/);
	expect(await clerk.field('Móvil').inputValue()).toBe('Phone');
	await clerk.picture('columns');

	const columns = columnsIn(TEXTS.en);
	expect(await clerk.submit({ ...columns, Ticket: '(Do not use)' })).toMatch(
		/each of these: Order number\n.*add a column/,
	);
	await page.reload();
	await clerk.submit({ Ticket: columns.Ticket });
	expect(await page.locator('label.form-required').allInnerTexts()).toEqual(
		[/^Email/, /^National ID/, /^Length/, /^Width/, /^Height/].map(expect.stringMatching),
	);
	await clerk.picture('details');

	await clerk.submit({
		...BOX,
		'Fase: Lote azul': 'Ship',
		'Fase: Pagado': 'Do not ship',
		Email: 'tienda@example.com',
		'National ID': '30111222',
	});
	await page.reload();
	const shown = await clerk.read();
	await clerk.picture('preview');
	expect(shown).toMatch(/Will not ship: 2.*2\t3\tThe street number is missing.*4\t5\tIts status/s);
	expect(shown).toMatch(
		/1\tPersona Ejemplo\tAv. Colón 1250, 2° B, .*5000\t0,9 kg\tCorreo Ficticio/,
	);
	expect(bought()).toEqual([]);

	// While Zipnova is slow, the page must not go on saying that nothing is bought.
	n8n.sim.settings.latencyMs = 300;
	const finishing = clerk.finish('Buy the', { clickCount: 2 });
	await page.getByText('Nothing has been bought yet').waitFor({ state: 'hidden' });
	await clerk.picture('buying');
	const done = await finishing;
	await clerk.picture('done');

	const { shipments } = n8n.sim.state;
	const total = shipments.reduce((sum, one) => sum + one.price_incl_tax, 0).toFixed(2);
	const written = `$ ${total.replace('.', ',').replace(/\B(?=\d{3},)/, '.')}`;
	expect(shown).toContain(`Total with tax: ${written}`);
	expect(done).toEqual({
		text: expect.stringContaining(`Shipments bought: 2\n\nCost with tax: ${written}`),
		labels: ['1', '3'],
		waybills: ['1', '3'],
		report: expect.stringMatching(/Bought now.*and released.*Will not ship.*street number/s),
	});
	expect(shipments.map(({ status }) => status)).toEqual(['ready_to_ship', 'ready_to_ship']);
	expect(n8n.sim.requests.filter(({ body }) => body?.external_id === '1')).toMatchObject([
		{
			body: {
				declared_value: 19000,
				destination: { email: 'tienda@example.com', document: '30111222' },
				items: Array(2).fill({ weight: 450, length: 20, width: 15, height: 10 }),
			},
		},
	]);

	expect(await clerk.downloads(() => page.reload().then(() => clerk.read()))).toEqual(done);
	expect(bought()).toEqual(['1', '3']);
});

test('an unfamiliar workbook ships in Spanish, under a batch name if its numbers are used', async () => {
	const { es } = TEXTS;
	const jsonOutput = JSON.stringify({ ...TEXTS, language: 'es' });
	await clerk.publish(
		n8n,
		withParameters(EXAMPLE, 'Texts', () => ({ jsonOutput })),
	);
	n8n.sim.addShipment({ external_id: '1' }).destination.name = 'Comprador Anterior';
	await clerk.open();
	expect(await clerk.read()).toMatch(/Enviar pedidos.*Archivo.*Continuar/s);

	await clerk.upload(ownFixture('reparto.xlsx'), 'Reparto.XLSX');
	await clerk.submit(columnsIn(es));
	await clerk.picture('details-es');
	const taken = await clerk.submit({
		'Fase: Embalado': 'Enviar',
		'Fase: En taller': 'Enviar',
		Email: 'tienda@example.com',
		Documento: '30111222',
		Largo: '20',
		Ancho: '15',
		Alto: '10',
	});
	await clerk.picture('preview-es');
	expect(taken).toMatch(/no compre todavía.*nombre de lote.*1\t4\tEste número ya se usó/s);

	// The pages keep their answers.
	await clerk.choose('Volver');
	await clerk.submit();
	expect(await clerk.submit({ 'Nombre del lote': ' mié 25/3' })).toMatch(
		/Para comprar: 2\..*1\tMIE-25-3-1\t.*2,25 kg/s,
	);
	const { text, labels, report } = await clerk.finish('Comprar');
	await clerk.picture('done-es');
	expect([text, report]).toEqual([/^Envíos comprados: 2/, /Pedido/].map(expect.stringMatching));
	expect(labels).toEqual(['MIE-25-3-1', 'MIE-25-3-2']);
});

test('a sheet that comes again buys and prints only what is new, and tells what changed', async () => {
	await clerk.publish(n8n, EXAMPLE);
	expect(await preview(ORDERS, { 'Batch name': 'Lunes' })).toContain('To buy: 2.');
	await clerk.finish('Buy the');

	const corrected = ORDERS.replace('Calle 7', 'Calle 7 1234').replace('Martín 980', 'Martín 890');
	expect(await preview(corrected, { 'Batch name': 'lunes' })).toMatch(
		/To buy: 1\..*CSV-3.*The address changed.*"980", not "890".*Bought before: 1/s,
	);
	await clerk.picture('changed');
	expect(await clerk.finish('Buy the')).toMatchObject({
		labels: ['LUNES-CSV-2'],
		report: expect.stringMatching(/Bought before.*Bought now.*Changed after/s),
	});
	expect(bought()).toEqual(['LUNES-CSV-1', 'LUNES-CSV-2', 'LUNES-CSV-3']);
});

test("a store's export skips the columns; an empty balance and an unreleased parcel are told", async () => {
	const impatient = ({ options }) => ({ options: { ...options, maxWait: 0 } });
	await clerk.publish(n8n, withParameters(EXAMPLE, 'Labels', impatient));
	n8n.sim.state.accounts[0].available = 0;
	async function previewExport() {
		const details = await clerk.upload(fixture('shopify.csv'));
		// A batch name would hide the order from the store's own workflow.
		expect(details).toMatch(/^A few details(?!.*Batch)/s);
		return await clerk.submit({ ...BOX, 'National ID': '30111222' });
	}

	expect(await previewExport()).toMatch(/Your balance: \$ 0,00\s+The balance is too low/);
	await clerk.picture('no-balance');
	expect(await clerk.finish('Buy the')).toEqual({
		text: expect.stringMatching(/labels: 0.*No label yet.*: #1005/s),
		report: expect.stringContaining('No label yet'),
	});
	await clerk.picture('no-label');

	const [shipment] = n8n.sim.state.shipments;
	shipment.status = 'documentation_ready';
	shipment.origin.id = n8n.sim.state.origins[1].id;
	expect(await previewExport()).not.toContain('Buy the');
	expect(await clerk.finish('Buy nothing')).toMatchObject({
		text: expect.stringMatching(/collection: 0.*mark them ready to ship.*: #1005/s),
		labels: ['SH-6100000001005'],
	});
	await clerk.picture('unreleased');
	expect(bought()).toEqual(['SH-6100000001005']);
});

test("buyers' text stays text, and only what the preview listed is bought", async () => {
	await clerk.publish(n8n, EXAMPLE);
	const name = '<img src=x><b>Ana</b> $& S\\n';
	const markup = `${name} {{ 6 * 7 }}`;
	const file = csv(
		{ Nombre: name, [markup]: markup },
		{ Nombre: '=1+1' },
		{ Precio: '1' },
		{ Cantidad: markup },
		{ Pedido: '<b>5</b>' },
		{ Precio: '3' },
	);
	const refuse = (value, at) =>
		n8n.sim.intercept(
			({ path, body }) => body?.declared_value === value && path === at && { status: 400 },
		);
	const stopRefusing = refuse(2, '/v2/shipments/quote');
	refuse(6, '/v2/shipments');
	const injected = () => page.locator('img, td b, label b').count();

	const shown = markup.replaceAll('<', '‹').replaceAll('>', '›');
	expect(await clerk.upload(file)).toContain(`${shown}\n${shown}\n`);
	expect(await injected()).toBe(0);
	expect(await clerk.submit({ [shown]: 'Order status' })).toContain(`${shown}: ${shown}`);
	const text = await clerk.submit({
		...BOX,
		[`${shown}: ${shown}`]: 'Ship',
		[`${shown}: (empty)`]: 'Ship',
	});
	await clerk.picture('markup');
	expect(text).toContain(`P-1\t${name}\t`);
	expect(text).toContain(`must be a number, but is "${markup}"`);
	expect(await injected()).toBe(0);

	stopRefusing();
	const done = await clerk.finish('Buy the');
	await clerk.picture('refused');
	expect(bought()).toEqual(['P-1', 'P-2']);
	expect(done.text).toContain('Could not be bought: P-6');
	expect(done.report).toContain('>=1+1</');
	expect(done.report).not.toContain('<f>');
});

test('nothing is bought signed out, from an empty file, or on a preview that was replaced', async () => {
	await clerk.publish(n8n, EXAMPLE);
	const signedOut = (url, method) => {
		const body = method && new FormData();
		return fetch(new URL(url, n8n.api.url), { method, body, redirect: 'manual' });
	};
	expect((await signedOut(clerk.form)).status).toBe(302);
	expect((await signedOut(clerk.form, 'POST')).status).toBe(401);

	expect(await clerk.upload('')).toMatch(/Nothing was bought\s+The file is empty/);
	await clerk.picture('empty');

	await preview(ORDERS, {});
	expect((await signedOut(page.url(), 'POST')).status).toBe(401);
	const other = new Clerk(await page.context().newPage());
	await other.page.goto(page.url());
	await other.choose('Go back');
	await other.submit();
	await other.submit({ 'Batch name': 'B' });
	await other.page.close();
	expect(await clerk.choose('Buy the')).toContain('Nothing was bought');
	expect(bought()).toEqual([]);
});

test('an abandoned page ends its execution, and a late click buys nothing', async () => {
	const within = (seconds) => () => ({ resumeAmount: seconds / 60 });
	const workflows = [];
	for (const [answered, name] of ['Columns page', 'Details page', 'Preview page'].entries()) {
		const hasty = withParameters(EXAMPLE, name, within(20));
		workflows.push(await clerk.publish(n8n, withParameters(hasty, 'Nothing bought', within(1))));
		await clerk.upload(ORDERS);
		for (let turn = 0; turn < answered; turn++) await clerk.submit();
	}

	for (const id of workflows) {
		// n8n looks for expired waits once a minute.
		const hasEnded = async () => (await n8n.api.finishedExecutions(id))[0]?.status === 'success';
		await waitFor('the execution to end', hasEnded, 180_000);
	}
	await clerk.field('Buy the').check();
	await page.locator('#submit-btn').click();
	await page.waitForFunction(
		"getComputedStyle(document.body, '::after').content.includes('expired')",
	);
	await clerk.picture('expired');
	await page.reload();
	expect(await clerk.read()).toContain('Nothing was bought');
	expect(bought()).toEqual([]);
}, 300_000);

test('the canvas has at most 30 nodes, no code and no warning', async () => {
	const types = EXAMPLE.nodes.map(({ type }) => type).filter((type) => !/stickyNote/.test(type));
	expect(types.length).toBeLessThanOrEqual(30);
	expect(types).not.toContain('n8n-nodes-base.code');

	await page.setViewportSize({ width: 1900, height: 1100 });
	const workflow = withCredential(EXAMPLE, n8n.credential);
	await page.goto(`/workflow/${await n8n.api.createWorkflow(workflow)}`);
	await byTestId(page, 'canvas-node').first().waitFor();
	await clerk.picture('canvas');
	expect(await byTestId(page, 'node-issues').count()).toBe(0);

	const form = await openNode(page, 'Read orders');
	await form.getByText('Source').first().waitFor();
	expect(await form.innerText()).not.toMatch(/credential|authentication/i);
});

test('the form of version 0.2 still ships', async () => {
	await clerk.publish(n8n, JSON.parse(ownFixture('csv-to-shipments-0.2.json')));
	await clerk.attach(ORDERS);
	await page.getByRole('button', { name: 'Check the orders' }).click();
	await page.locator('select').selectOption('Ship, and get the labels');
	const download = page.waitForEvent('download');
	await page.getByRole('button', { name: 'Continue' }).click();

	const files = unzip(readFileSync(await (await download).path()));
	expect(bought()).toEqual(['CSV-1', 'CSV-3']);
	expect(Object.keys(files).map((name) => name.split('.')[1])).toEqual(['xlsx', 'pdf', 'pdf']);
});

import { randomUUID } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { inflateRawSync } from 'node:zlib';

import { openEditor, openNode } from '../../dev/host/browser';
import { readExample } from '../../dev/host/workflows';
import { OUTPUT, ROOT } from '../../dev/paths';
import { csv, fixture } from '../sheets/support';
import { changed, useN8n } from './n8n';

const n8n = useN8n();
const EXAMPLE = readExample('csv-to-shipments');
const SHIP = 'Ship, and get the labels';
let browser, page;

beforeAll(async () => {
	browser = await openEditor(n8n.api, 700);
	({ page } = browser);
	page.setDefaultTimeout(90_000);
});
afterAll(() => browser?.close());

const picture = (name) =>
	page.screenshot({ path: join(OUTPUT, 'screenshots', `sheet-${name}.png`), fullPage: true });
const bought = () => n8n.sim.state.shipments.map(({ external_id: id }) => id).sort();

/** The files of a ZIP, which a workbook is too. */
function unzip(zip) {
	const files = {};
	let at = zip.readUInt32LE(zip.length - 6);
	while (zip.toString('latin1', at, at + 4) === 'PK\x01\x02') {
		const [name, extra, comment] = [28, 30, 32].map((field) => zip.readUInt16LE(at + field));
		const entry = zip.readUInt32LE(at + 42);
		const start = entry + 30 + zip.readUInt16LE(entry + 26) + zip.readUInt16LE(entry + 28);
		const bytes = zip.subarray(start, start + zip.readUInt32LE(at + 20));
		const isDeflated = zip.readUInt16LE(at + 10) === 8;
		files[zip.toString('utf8', at + 46, at + 46 + name)] = isDeflated
			? inflateRawSync(bytes)
			: bytes;
		at += 46 + name + extra + comment;
	}
	return files;
}

async function publishForm(workflow = EXAMPLE) {
	const webhookId = randomUUID();
	await n8n.publish(changed(workflow, 'Upload', (one) => ({ ...one, webhookId })));
	return `/form/${webhookId}`;
}

/** Gives the text of the page that follows, which has this title. */
async function upload(form, name, content, title = 'Nothing has been bought yet') {
	await page.goto(form);
	const file = { name, mimeType: 'application/octet-stream', buffer: Buffer.from(content) };
	await page.locator('input[type=file]').setInputFiles(file);
	await page.getByRole('button', { name: 'Check the orders' }).click();
	await page.getByText(title).waitFor();
	return page.locator('body').innerText();
}

async function choose(step) {
	await page.locator('select').selectOption(step);
	await page.getByRole('button', { name: 'Continue' }).click();
}

async function confirm() {
	const download = page.waitForEvent('download');
	await choose(SHIP);
	const { 'report.xlsx': workbook, ...labels } = unzip(readFileSync(await (await download).path()));
	return { workbook, labels, report: unzip(workbook)['xl/worksheets/sheet1.xml'].toString() };
}

test('the dry run has the settings of the real one', () => {
	const [dry, real] = ['Dry run', 'Create shipment'].map(
		(name) => EXAMPLE.nodes.find((one) => one.name === name).parameters,
	);
	expect(dry).toEqual({ ...real, options: { ...real.options, dryRun: true } });
});

test('a sheet is priced, ships once confirmed, and again ships only what is missing', async () => {
	const form = await publishForm();
	const file = readFileSync(join(ROOT, 'examples/data/orders.csv'), 'utf8');
	await page.goto(form);
	await picture('upload');

	const preview = await upload(form, 'orders.csv', file);
	await picture('preview');
	expect(preview).toMatch(/2 to ship.*1 held, 0 shipped before.*CSV-2\s+4\s.*no street number/s);
	expect(bought()).toEqual([]);

	const { labels, report } = await confirm();
	await picture('download');
	expect(bought()).toEqual(['CSV-1', 'CSV-3']);
	const paid = n8n.sim.state.shipments.reduce((sum, one) => sum + one.price_incl_tax, 0);
	expect(preview).toContain(`${paid.toFixed(2)} with tax`);
	expect(Object.values(labels).map((pdf) => pdf.toString('latin1', 0, 4))).toEqual([
		'%PDF',
		'%PDF',
	]);
	expect(report).toMatch(/CSV-1.*shipped.*label-.*CSV-2.*no_street_number.*CSV-3.*shipped/s);

	const corrected = await upload(form, 'orders.csv', file.replace('Calle 7', 'Calle 7 1234'));
	expect(corrected).toMatch(/1 to ship.*0 held, 2 shipped before/s);
	expect(Object.keys((await confirm()).labels)).toHaveLength(3);
	expect(bought()).toEqual(['CSV-1', 'CSV-2', 'CSV-3']);
});

test("buyers' text stays text, a late label spoils nothing, and what was held stays held", async () => {
	const noWait = (one) => ({ ...one, parameters: { ...one.parameters, options: { maxWait: 0 } } });
	const form = await publishForm(changed(EXAMPLE, 'Label', noWait));
	const markup = '<img src=x><b>Ana</b> {{ 6 * 7 }}';
	const file = csv(
		{ Nombre: markup },
		{ Nombre: '=1+1' },
		{ Estado: undefined, Precio: '1' },
		{ Cantidad: markup },
	);
	const stopRefusing = n8n.sim.intercept(
		({ body }) => body?.declared_value === 2 && { status: 400 },
	);

	const preview = await upload(form, 'orders.csv', file);
	expect(preview.split(markup)).toHaveLength(3);
	expect(await page.locator('table img, table b').count()).toBe(0);

	stopRefusing();
	let late;
	n8n.sim.intercept(
		({ path }) => path.endsWith('.pdf') && (late ??= path) === path && { status: 409 },
	);
	const { labels, report } = await confirm();
	expect(bought()).toEqual(['P-1', 'P-2']);
	expect(Object.keys(labels)).toHaveLength(1);
	expect(report).toContain('not ready');
	expect(report).toContain('>=1+1</');
	expect(report).not.toContain('<f>');
});

test('a workbook is read, and nothing is bought on Cancel or from a file with no orders', async () => {
	const form = await publishForm();
	const preview = await upload(form, 'Ventas.XLSX', fixture('mercadolibre-ventas.xlsx'));
	expect(preview).toMatch(
		/0 to ship.*4 held.*2000000000000110\s+6, 7, 8\s.*Mercado Envíos ships it/s,
	);

	await upload(form, 'planilla.csv', fixture('planilla.csv'));
	await picture('planilla');
	await choose('Cancel');
	await page.getByText('Nothing was bought').waitFor();

	const refusal = await upload(
		form,
		'a.csv',
		csv({ CP: undefined, '<i>x': '' }),
		'could not be read',
	);
	await picture('unreadable');
	expect(refusal).toMatch(/no column for the postal code.*"<i>x"/s);
	expect(bought()).toEqual([]);
});

test('Read asks for no credential', async () => {
	await page.goto(`/workflow/${await n8n.api.createWorkflow(EXAMPLE)}`);
	const form = await openNode(page, 'Read file');
	await form.getByText('Input Binary Field').waitFor();
	await picture('read');
	expect(await form.innerText()).not.toMatch(/credential|authentication/i);
});

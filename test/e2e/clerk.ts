import { randomUUID } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { inflateRawSync } from 'node:zlib';

import { OUTPUT } from '../../dev/paths';
import { waitFor } from '../../dev/processes';
import { referencesIn } from '../support/pdfs';
import { changed } from './n8n';

/** The files of a ZIP, which a workbook is too. */
export function unzip(zip) {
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

// What the editor's messages advise, and a clerk cannot do.
const EDITOR_WORDS = /option '|'(Overrides|Fallback|Default|Source|External ID|Hold For)|\[item \d/;

/** A person at the upload form. Each step that turns the page gives the new page's text. */
export class Clerk {
	constructor(page) {
		this.page = page;
	}

	async publish(n8n, workflow) {
		const webhookId = randomUUID();
		this.form = `/form/${webhookId}`;
		return await n8n.publish(changed(workflow, 'Upload', (one) => ({ ...one, webhookId })));
	}

	async picture(name) {
		const path = join(OUTPUT, 'screenshots', `sheet-${name}.png`);
		await this.page.screenshot({ path, fullPage: true });
	}

	async read() {
		const text = await this.page.locator('body').innerText();
		if (EDITOR_WORDS.test(text)) throw new Error(`The page speaks of the editor: ${text}`);
		return text.replaceAll('\u00a0', ' ');
	}

	async open() {
		await this.page.goto(this.form);
		const consent = this.page.getByRole('button', { name: /^Allow/ });
		await consent.or(this.page.locator('input[type=file]')).waitFor();
		if (await consent.isVisible()) await consent.click();
		await this.page.locator('input[type=file]').waitFor();
	}

	async attach(content, name = 'orders.csv') {
		await this.open();
		const file = { name, mimeType: 'application/octet-stream', buffer: Buffer.from(content) };
		await this.page.locator('input[type=file]').setInputFiles(file);
	}

	async upload(content, name) {
		await this.attach(content, name);
		return await this.submit();
	}

	/** The field whose label starts with this text. */
	field(label) {
		return this.page.getByLabel(new RegExp(`^${label.replace(/[$()*+.?[\\\]{|}]/g, '\\$&')}`));
	}

	async submit(answers = {}, click = {}) {
		for (const [label, value] of Object.entries(answers)) {
			const field = this.field(label);
			const isList = await field.evaluate(({ tagName }) => tagName === 'SELECT');
			await (isList ? field.selectOption(value) : field.fill(value));
		}
		await Promise.all([
			this.page.waitForEvent('load'),
			this.page.locator('#submit-btn').click(click),
		]);
		return await this.read();
	}

	async choose(step, click) {
		await this.field(step).check();
		return await this.submit({}, click);
	}

	/** What `act` gives, the orders in each PDF that it downloads, and the report's XML. */
	async downloads(act) {
		const files = [];
		const keep = (download) => files.push(download);
		const isReport = (file) => file.suggestedFilename().endsWith('.xlsx');
		this.page.on('download', keep);
		const result = { text: await act() };
		// The report comes last.
		await waitFor('the report', () => files.some(isReport));
		this.page.off('download', keep);

		for (const file of files) {
			const bytes = readFileSync(await file.path());
			if (isReport(file)) result.report = unzip(bytes)['xl/worksheets/sheet1.xml'].toString();
			else result[file.suggestedFilename().split('-')[0]] = referencesIn(bytes);
		}
		return result;
	}

	async finish(step, click) {
		return await this.downloads(() => this.choose(step, click));
	}
}

import fc from 'fast-check';
import { degrees, PDFDocument, StandardFonts } from 'pdf-lib';

import { joinPdfs, parsePdf } from '../../nodes/Zipnova/shipping/pdf';
import { pageTexts, render } from '../support/pdfs';

const ICON =
	'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNkYPhfDwAChwGA60e6kgAAAABJRU5ErkJggg==';

async function made(text, sizes, { useObjectStreams = true, change } = {}) {
	const pdf = await PDFDocument.create();
	const [font, image] = [await pdf.embedFont(StandardFonts.Courier), await pdf.embedPng(ICON)];
	for (const [at, size] of sizes.entries()) {
		const page = pdf.addPage(size);
		page.drawText(`${text} ${at + 1}`, { font, x: 20, y: 100 });
		page.drawImage(image, { x: 20, y: 20, width: 60, height: 40 });
	}
	await change?.(pdf);
	return Buffer.from(await pdf.save({ useObjectStreams, updateFieldAppearances: false }));
}

/** A file with these objects, numbered from 1. Its first is the catalogue. */
const written = (objects, trailer = '') =>
	Buffer.from(
		`%PDF-1.5\n${objects.map((body, at) => `${at + 1} 0 obj\n${body}\nendobj\n`).join('')}trailer\n<< /Root 1 0 R ${trailer} >>\n%%EOF`,
	);
const stream = (content) => `<< /Length ${content.length} >>\nstream\n${content}\nendstream`;
const boxPage = (catalogue = '', content = stream('20 20 50 50 re f')) => [
	`<< /Type /Catalog /Pages 2 0 R ${catalogue} >>`,
	'<< /Type /Pages /Kids [3 0 R] /Count 1 /MediaBox [0 0 200 300] /Rotate 90 /Resources << /Properties << /L 5 0 R >> >> >>',
	'<< /Type /Page /Parent 2 0 R /Contents 4 0 R >>',
	content,
	'<< /Type /OCG /Name (Draft) >>',
];

const join = async (files) => joinPdfs(await Promise.all(files.map((file) => parsePdf(file))));
const [LABEL, A4] = [
	[288, 432],
	[595, 842],
];

test('every page renders as it did in its own file', async () => {
	const files = [
		await made('Compressed', [LABEL, LABEL, A4]),
		await made('Plain', [A4], { useObjectStreams: false }),
		await made('Turned', [A4], {
			change(pdf) {
				pdf.getPage(0).setRotation(degrees(270));
				pdf.getPage(0).setCropBox(10, 10, 283, 425);
			},
		}),
		await made('Filled', [LABEL], {
			async change(pdf) {
				const field = pdf.getForm().createTextField('to');
				field.setText('Rosario');
				field.addToPage(pdf.getPage(0), { x: 20, y: 200 });
			},
		}),
		// Its size and rotation are inherited.
		written(boxPage()),
		written(
			boxPage(
				'/OCProperties << /OCGs [5 0 R] /D << /OFF [5 0 R] >> >>',
				stream('20 20 50 50 re f /OC /L BDC 90 90 99 99 re f EMC'),
			),
		),
	];
	expect(files[0].includes('/ObjStm')).toBe(true);

	const joined = await join(files);
	expect(pageTexts(joined)).toHaveLength(8);
	expect(render(joined).equals(Buffer.concat(files.map(render)))).toBe(true);
});

test.each([
	['it is encrypted', written([...boxPage(), '<< /Filter /Standard >>'], '/Encrypt 6 0 R')],
	['it has no pages', Buffer.from('%PDF-1.4\n%%EOF')],
	['it has no pages', written([boxPage()[0], '<< /Type /Pages /Kids [] /Count 0 >>'])],
	['missing or damaged', written(boxPage().slice(0, 2))],
	['missing or damaged', written(boxPage().slice(0, 3))],
	['it is cut off', written(boxPage()).subarray(0, -5)],
	['it is a form', written(boxPage('/AcroForm << /NeedAppearances true /Fields [5 0 R] >>'))],
])('a file is refused because %s', async (reason, file) => {
	await expect(parsePdf(file)).rejects.toThrow(reason);
});

test('a damaged object is refused only if a page needs it', async () => {
	const warn = jest.spyOn(console, 'warn').mockImplementation();
	await expect(parsePdf(written(boxPage('', '<< /Length ]')))).rejects.toThrow('damaged');
	expect(pageTexts(await join([written([...boxPage(), '<< /Title ]'])]))).toHaveLength(1);
	warn.mockRestore();
});

test.each([true, false])('a file that is cut off is refused or whole', async (useObjectStreams) => {
	const warn = jest.spyOn(console, 'warn').mockImplementation();
	const file = await made('Cut', [LABEL, LABEL], { useObjectStreams });
	const whole = await join([file]);
	await fc.assert(
		fc.asyncProperty(fc.nat(file.length), async (length) => {
			const pdf = await parsePdf(file.subarray(0, length)).catch(() => undefined);
			return !pdf || (await joinPdfs([pdf])).equals(whole);
		}),
		{ seed: 1, numRuns: 200 },
	);
	warn.mockRestore();
});

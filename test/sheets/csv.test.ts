import fc from 'fast-check';

import { parseCsv } from '../../nodes/Zipnova/sheets/grid/csv';
import { decode } from '../../nodes/Zipnova/sheets/grid/decode';
import { csv, fixture, more, read, refusalOf } from './support';

const SEEDED = { seed: 12, numRuns: 300 };
const oneOf = fc.constantFrom;

const CODE_PAGES = {
	win1252: { '€': '\x80' },
	macintosh: { é: '\x8e', ó: '\x97', ú: '\x9c', ñ: '\x96' },
	cp850: { é: '\x82', ó: '\xa2', ú: '\xa3', ñ: '\xa4' },
};

function encode(text, encoding, { addBOM = false } = {}) {
	const page = CODE_PAGES[encoding];
	if (page) return Buffer.from([...text].map((one) => page[one] ?? one).join(''), 'latin1');
	const bytes = Buffer.from(addBOM ? `\ufeff${text}` : text, encoding.replace('be', 'le'));
	return encoding === 'utf16be' ? bytes.swap16() : bytes;
}

test('decomposed accents and no-break spaces are the plain ones', () => {
	const file = csv({ DNI: '30 111 222' });
	expect(read(file.normalize('NFD').replaceAll(' ', '\xa0'))).toEqual(read(file));
});

test('any table, written in any way, is read back', () => {
	const cell = fc.string({ unit: oneOf(...'a1 ,;\t"\n\ráñ€\'='), maxLength: 8 });
	const table = fc.array(fc.array(cell, { minLength: 2, maxLength: 6 }), { minLength: 1 });
	const style = fc.record({
		delimiter: oneOf(',', ';', '\t'),
		end: oneOf('\n', '\r\n', '\r', '\r\r\n'),
		quotesAll: fc.boolean(),
		endsLast: fc.boolean(),
		encoding: oneOf('utf8', 'utf16le', 'utf16be', 'win1252'),
		addBOM: fc.boolean(),
	});
	fc.assert(
		fc.property(table, style, (rows, { delimiter, end, quotesAll, endsLast, encoding, addBOM }) => {
			const write = (text) =>
				quotesAll || /["\r\n]/.test(text) || text.includes(delimiter)
					? `"${text.replaceAll('"', '""')}"`
					: text;
			const all = [['Pedido', 'Dirección'], ...rows];
			const text = all.map((row) => row.map(write).join(delimiter)).join(end);
			const file = encode(endsLast ? text + end : text, encoding, { addBOM });
			const isFilled = ({ cells }) => cells.some((one) => /[^ \t]/.test(one));
			expect([...parseCsv(decode(file), delimiter)].filter(isFilled)).toEqual(
				all.map((cells, at) => ({ number: at + 1, cells })).filter(isFilled),
			);
		}),
		SEEDED,
	);
});

test('a file that is cut or scribbled on is read or refused, and never crashes the reader', () => {
	const files = oneOf('planilla.csv', 'andreani-template.csv', 'google-forms.csv').map(fixture);
	const edits = fc.array(fc.tuple(fc.nat(), fc.nat(30), oneOf('', '"', ';', ',', '\n', '\xff')));
	fc.assert(
		fc.property(files, edits, (file, changes) => {
			const text = changes.reduce((all, [where, length, put]) => {
				const at = where % (all.length + 1);
				return all.slice(0, at) + put + all.slice(at + length);
			}, file.toString('latin1'));
			expect(refusalOf(Buffer.from(text, 'latin1'))).not.toMatch(/^undefined/);
		}),
		{ ...SEEDED, numRuns: 60 },
	);
});

const CLEAN = csv({ Nombre: 'Señora Núñez' }, { Dirección: 'Peña 45', Producto: 'Azúcar' });
const [HEADINGS, ...ROWS] = CLEAN.trimEnd().split('\n');
const lines = (...all) => all.join('\n');
const ordersIn = (file) => read(file).map(({ order, warnings }) => ({ order, warnings }));

test.each([
	['Windows-1252', encode(CLEAN, 'win1252')],
	['a mark', `\ufeff${CLEAN}`],
	['UTF-16 with tabs', encode(CLEAN.replaceAll(';', '\t'), 'utf16le', { addBOM: true })],
	['UTF-16 with no mark', encode(CLEAN, 'utf16be')],
	["the Macintosh's code page", encode(CLEAN, 'macintosh')],
	["MS-DOS's code page", encode(CLEAN, 'cp850')],
	['UTF-8 encoded twice', Buffer.from(CLEAN).toString('latin1')],
	[
		'one row in another encoding',
		Buffer.concat([encode(lines(HEADINGS, ROWS[0], ''), 'utf8'), encode(ROWS[1], 'win1252')]),
	],
	['a sep= line', `sep=|\r\n${CLEAN.replaceAll(';', '|')}`],
	['spaces after commas', CLEAN.replaceAll(';', ', ')],
	['a delimiter ending each row', lines(HEADINGS, ...ROWS.map((row) => `${row};`))],
	['rows quoted whole', lines(HEADINGS, ...ROWS.map((row) => `"${row}"`))],
	['every line quoted whole', lines(...[HEADINGS, ...ROWS].map((row) => `"${row}"`))],
	['title rows', lines('Pedidos, marzo, 2026', 'Cliente:;Tienda Ejemplo', '', CLEAN)],
	['group titles', lines('Pedido;Cliente;;;;Envío;;;;Producto;;', CLEAN)],
	['a units row', lines(HEADINGS, ';;;;;;;;;;;$', ...ROWS)],
	['blank rows and a footnote', lines(HEADINGS, ';;;', ROWS[0], ' ', ROWS[1], 'Impreso el lunes')],
	['a total row', `${CLEAN}Total;;;;;;;;;;4;19000`],
	['a total with no label', `${CLEAN};;;;;;;;;;4;19000`],
	['its headings repeated', lines(HEADINGS, ROWS[0], HEADINGS, ROWS[1])],
	["padding to Excel's last column", CLEAN.replaceAll('\n', `${';'.repeat(16_372)}\n`)],
	['a long run of blank lines above', '\r\n'.repeat(150_000) + CLEAN],
	['a long title of commas and one bracket', lines(`(${'a, b'.repeat(15_000)}`, CLEAN)],
	['rows numbered in advance', `${CLEAN}P-3;;;;;;;;;;;`],
	["a spreadsheet's guards", CLEAN.replace(';5000', ';"=""5000"""').replace(';351', ";'351")],
])('a file with %s gives the same orders', (_, file) => {
	expect(ordersIn(file)).toEqual(ordersIn(CLEAN));
	expect(read(file)[0].order.recipient.name).toBe('Señora Núñez');
});

test('an order has few warnings, however many columns are not read', () => {
	const unknown = Object.fromEntries(
		Array.from({ length: 300 }, (_, at) => [`Zq${at + 100}`, 'k']),
	);
	const [{ warnings }] = read(csv(unknown));
	expect([warnings.length, warnings.at(-1)]).toEqual([21, '280 more of its columns were not sent']);
});

test('rows are numbered as a spreadsheet shows them', () => {
	const file = `sep=;\nTítulo\n\n${csv({ Producto: '"Mate\nde acero"' }, {})}`;
	expect(read(file).map(({ rows }) => rows)).toEqual([[4], [5]]);
});

test('lost accents are restored in known words, told of in a name, and refused in a street', () => {
	const file = csv({ Dirección: 'Mitre 10', Nombre: 'Núñez' }, {}).replace(/[^ -~\n]/g, '\ufffd');
	const [first, second] = read(file);
	expect(first.order.destination.city).toBe('Córdoba');
	expect(first.warnings).toEqual([expect.stringMatching(/"Nombre" in row 2 has lost an accent/)]);
	expect(second.refusal.message).toMatch(/"Dirección" in row 3 has lost an accent/);
});

describe('a damaged row fails its own order, and no other', () => {
	const second = more({ Pedido: 'P-1', Producto: 'Bombilla', Cantidad: '1', Precio: '3200' });
	test.each([
		['a delimiter too many', { Producto: 'Bombilla; larga' }, 'Row 4 has 13 cells under 12'],
		['an unclosed quote', { Producto: '"Bombilla' }, 'Row 4 has a quote that is never closed'],
		['a word for a quantity', { Cantidad: 'dos' }, '"Cantidad" in row 4 must be a number'],
		['half a unit', { Cantidad: '1,5' }, '"Cantidad" in row 4 must be a whole number'],
		['a negative quantity', { Cantidad: '-1' }, '"Cantidad" in row 4 cannot be negative'],
		['no quantity', { Cantidad: '' }, '"Cantidad" in row 4 is empty'],
		['no price', { Precio: '' }, '"Precio" in row 4 is empty'],
		['a broken formula', { Producto: '#N/A' }, '"Producto" in row 4 has lost its value'],
		['another address', { Dirección: 'Mitre 10' }, 'but in row 2 of the same order'],
	])('%s', (_, change, message) => {
		expect(read(csv({}, {}, { ...second, ...change }))).toMatchObject([
			{ rows: [2, 4], order: null, refusal: { message: expect.stringContaining(message) } },
			{ rows: [3], order: { external_id: 'P-2' } },
		]);
	});

	test('even when the damage moves its order number', () => {
		const file = csv({}, { Pedido: 'P-1' }).replace(/^(.*?);(.*)$/gm, '$2;$1');
		const [order] = read(file.replace(/Mate(?!.*Mate)/s, 'Mate; grande'));
		expect(order).toMatchObject({ order_number: 'P-1', rows: [2, 3], order: null });
	});

	test('a cell too few', () => {
		const [first, other] = read(csv({}, {}).replace('Córdoba;', ''));
		expect([first.refusal.message, other.refusal]).toEqual([
			'Row 2 has 11 cells under 12 headings',
			undefined,
		]);
	});
});

test.each([
	['nothing', '', /^unreadable_sheet: The sheet is empty/],
	['blank rows', '\ufeff;;\n \n', /^unreadable_sheet: The sheet is empty/],
	['only headings', HEADINGS, /^unreadable_sheet: .* headings but no orders/],
	['a workbook', fixture('mercadolibre-ventas.xlsx'), /^unreadable_sheet: .*Extract From File/],
	['a PDF', '%PDF-1.4', /^unreadable_sheet: The file is not a CSV/],
	['rows inside a quote', csv({ Producto: '"Mate' }, { Producto: 'TV 32"' }), /Row 2 has a quote/],
	['over 20 MB', Buffer.alloc(20 * 2 ** 20 + 1, 'a'), /^too_large: .* 20 MB/],
	[
		'a filled cell past column 2,000',
		`${CLEAN}P-3${';'.repeat(2000)}a`,
		/^too_large: .* 2,000 columns/,
	],
	['a huge cell', csv({ Producto: 'a'.repeat(100_001) }), /^too_large: .* characters in one cell/],
	[
		'over 25 million cells',
		HEADINGS + ';z'.repeat(1988) + '\n1'.repeat(12_501),
		/^too_large: .* 25 million cells/,
	],
	['over 100,000 rows', HEADINGS + '\n1'.repeat(100_001), /^too_large: .* 100,000 rows/],
])('a file of %s is refused with the cause', (_, file, message) => {
	expect(refusalOf(file)).toMatch(message);
});

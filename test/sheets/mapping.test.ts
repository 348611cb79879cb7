import { readdirSync } from 'node:fs';
import { join } from 'node:path';

import { CREATE } from '../support/sales';
import { CONTINUE, useZipnova, V1_2 } from '../support/zipnova';
import { csv, file, fixture, more, ORDER, READ, ship } from './support';

const z = useZipnova();
const run = (nodes, ...items) => z.output(nodes, items, { ...V1_2, ...CONTINUE });
const getColumns = async (content, options = {}) =>
	(await run({ ...READ, operation: 'getColumns', options }, file(content)))[0];
const read = (content, options = {}) => run({ ...READ, options }, file(content));
const codesOf = async (content, options, createOptions) =>
	(await run([{ ...READ, options }, ship(createOptions)], file(content))).map(
		({ error }) => error?.code ?? '-',
	);

const FIELDS =
	'order_number name document email phone street city state zipcode product quantity price'.split(
		' ',
	);
const MAP = Object.fromEntries(Object.keys(ORDER).map((heading, at) => [heading, FIELDS[at]]));
const mapped = (columns = {}, others = {}) => ({
	onlyMapped: true,
	columns: { ...MAP, ...columns },
	...others,
});

describe('Get Columns', () => {
	test('proposes a field for each column, with samples, units and status values', async () => {
		const sheet = await getColumns(
			csv(
				{ 'Peso (kg)': '0,5', Estado: 'Pagado', Obs: 'Timbre roto', Zona: 'Norte' },
				more({ Producto: 'Termo', Cantidad: '1', Precio: '100' }),
				{ 'Peso (kg)': '2', Estado: 'pagado' },
				{ Estado: 'Anulado' },
				{},
			),
		);
		expect(sheet).toMatchObject({
			layout: 'own',
			guessed: true,
			can_read: true,
			rows: 5,
			missing: [],
			absent: ['sizes'],
			map: { ...MAP, 'Peso (kg)': 'weight (kg)', Estado: 'status', Obs: 'remarks', Zona: 'ignore' },
			fields: expect.arrayContaining([...FIELDS, 'remarks', 'ignore']),
			units: { weight: ['g', 'kg', 'lb', 'oz'] },
		});
		expect(sheet.columns.slice(12, 14)).toMatchObject([
			{ heading: 'Peso (kg)', samples: ['0,5', '2'], field: 'weight', unit: 'kg', values: [] },
			{
				values: [
					{ value: 'Pagado', rows: 2, ships: true, reason: null },
					{ value: 'Anulado', rows: 1, ships: false, reason: 'cancelled' },
					{ value: '', rows: 1, ships: false, reason: 'unknownStatus' },
				],
			},
		]);
		expect(z.sim.requests).toEqual([]);
	});

	test('tells what is missing or in doubt, and prefers neither of two rivals', async () => {
		const rivals = { Nombre: undefined, Client: 'Andina Forwarding', Buyer: 'Persona Ejemplo' };
		const content = csv({ ...rivals, Pedido: undefined, Mail: undefined });
		const sheet = await getColumns(content);
		expect(sheet).toMatchObject({ can_read: false, missing: ['order_number', 'name', 'email'] });
		expect(sheet.columns.slice(-2)).toMatchObject([
			{ heading: 'Client', field: 'ignore', candidates: ['name'] },
			{ heading: 'Buyer', field: 'ignore', candidates: ['name'] },
		]);
		const [{ error }] = await read(content);
		expect(error.code).toBe('ambiguous_value');
		expect(error.description).not.toMatch(/Client|Buyer/);
	});

	test("judges the person's own map, also one that names a heading that is gone", async () => {
		const content = csv({ Fase: 'A' }, { Fase: 'B' });
		const sheet = await getColumns(
			content,
			mapped({ Fase: 'status' }, { readyValues: { Fase: ['a'] } }),
		);
		expect(sheet).toMatchObject({ guessed: false, can_read: true });
		expect(sheet.columns.at(-1).values.map(({ ships }) => ships)).toEqual([true, false]);
		expect(await getColumns(csv({ CP: undefined }), mapped())).toMatchObject({
			can_read: false,
			missing: ['zipcode'],
		});
	});

	test("finds headings that it does not know, above an order's words that it does", async () => {
		const { columns, rows } = await getColumns('Q1;Q2;Q3\nPagado;a@example.com;3515550100\n');
		expect([rows, ...columns.map(({ heading }) => heading)]).toEqual([1, 'Q1', 'Q2', 'Q3']);
	});

	test('lists no values for a column of numbers', async () => {
		const rows = Array.from({ length: 31 }, (_, at) => ({ Seguimiento: `3600012345${at}` }));
		expect((await getColumns(csv(...rows))).columns.at(-1)).toMatchObject({
			field: 'tracking',
			values: [],
		});
	});

	test("knows a store's export", async () => {
		expect(await getColumns(fixture('shopify.csv'))).toMatchObject({
			layout: 'shopify',
			guessed: false,
			can_read: true,
			absent: ['document', 'weight', 'sizes'],
		});
	});

	test.each([
		['empty', ' '],
		['no_orders', Object.keys(ORDER).join(';')],
		['workbook', fixture('mercadolibre-ventas.xlsx')],
		['not_csv', '%PDF-1.4'],
	])('gives the reason %s for a file that it cannot read', async (reason, content) => {
		expect((await getColumns(content)).error).toMatchObject({ code: 'unreadable_sheet', reason });
	});

	const names = readdirSync(join(__dirname, 'fixtures'), { recursive: true });
	test.each(names.filter((name) => name.endsWith('.csv')))(
		'its map for %s reads what the guess reads',
		async (name) => {
			const { map: columns } = await getColumns(fixture(name));
			const ordersWith = async (options) =>
				(await read(fixture(name), options)).map(({ order, refusal }) => order ?? refusal.message);
			expect(await ordersWith({ columns, onlyMapped: true })).toEqual(await ordersWith({}));
		},
	);
});

describe('Only Mapped Columns', () => {
	test('an unmapped column is not read, and holds nothing', async () => {
		const others = {
			Estado: 'Cancelado',
			Obs: 'no enviar, piso 4',
			Piso: '3',
			Peso: '900',
			Domicilio: 'Mitre 10',
			Comuna: 'Maipú',
		};
		const [item] = await read(csv(others, more({ Estado: 'a', Obs: 'b' })), mapped());
		const [plain] = await read(csv({}));
		expect({ ...item, sheet: null }).toEqual({ ...plain, sheet: null });
	});

	test('a needed column that is not mapped is missing, however plain its heading', async () => {
		const [{ error }] = await read(csv({}), {
			onlyMapped: true,
			columns: { ...MAP, Dirección: 'ignore' },
		});
		expect(error).toMatchObject({
			code: 'missing_column',
			message: expect.stringContaining('for the street'),
		});
	});

	test('headings that say nothing, or something else, ship by the map', async () => {
		const lines = [
			'Ventas de marzo',
			'a;b;c;d;e;Total;Estado;Fecha;i',
			'C-1;Persona Ejemplo;30111222;a@example.com;56955550100;Los Ejemplos 1250;Maipú;2;9.990',
		];
		const fields = [
			'order_number',
			'name',
			'document',
			'email',
			'phone',
			'street',
			'district',
			'weight (kg)',
			'total',
		];
		const columns = Object.fromEntries(
			lines[1].split(';').map((heading, at) => [heading, fields[at]]),
		);
		z.moveTo('cl');
		await codesOf(lines.join('\n'), { onlyMapped: true, columns });
		expect(z.lastBody(CREATE)).toMatchObject({
			external_id: 'C-1',
			declared_value: 9990,
			destination: { street: 'Los Ejemplos', street_number: '1250', city: 'Maipú' },
			items: [{ weight: 2000 }],
		});
	});

	test('remarks complete the address, hold the order, or are shown', async () => {
		const content = csv({ Z: 'piso 4 depto C' }, { Z: 'no enviar' }, { Z: 'Portón verde' });
		const [flat, held, shown] = await read(content, mapped({ Z: 'remarks' }));
		expect(flat.order.destination.street_extras).toBe('piso 4 depto C');
		expect(held.order.sheet_holds).toMatchObject([{ reason: 'unknownStatus' }]);
		expect(shown.warnings).toEqual(['"Z" in row 4 says "Portón verde", which was not sent']);
	});

	test("an export keeps its layout, and loses only the seller's unmapped columns", async () => {
		const content = fixture('shopify.csv').toString().replace('Vendor', 'Piso');
		const orders = async (...given) => (await read(...given)).map(({ order }) => order);
		expect(await orders(content, { onlyMapped: true })).toEqual(
			await orders(fixture('shopify.csv')),
		);
		expect(await orders(content)).not.toEqual(await orders(fixture('shopify.csv')));
	});
});

describe('Ready Values', () => {
	const content = csv(
		...['PENDIENTE', 'Pagado', '', 'Pendiente?', 'Anulado'].map((Estado) => ({ Estado })),
	);

	test('ship exactly what is listed', async () => {
		const options = mapped({ Estado: 'status' }, { readyValues: { Estado: ['pendiente', ''] } });
		expect(await codesOf(content, options)).toEqual([
			'-',
			'unknown_status',
			'-',
			'unknown_status',
			'cancelled',
		]);
		expect(
			z
				.live()
				.map(({ external_id: id }) => id)
				.sort(),
		).toEqual(['P-1', 'P-3']);
	});

	test.each([[[]], [null], [[null]]])('of %j ship nothing', async (values) => {
		expect(await codesOf(content, { readyValues: { Estado: values } })).not.toContain('-');
		expect(z.live()).toEqual([]);
	});

	test('are refused for a column that is no status', async () => {
		const [{ error }] = await read(content, mapped({}, { readyValues: { Estado: ['Pagado'] } }));
		expect(error.message).toMatch(/"Estado", which is not a status column/);
	});
});

import { csvRows } from '../../nodes/Zipnova/sheets/grid/csv';
import { execute, makeNode } from '../support/engine';
import { CREATE, ORDER as CREATE_ORDER, QUOTE } from '../support/sales';
import { CONTINUE, useZipnova, V1_1 } from '../support/zipnova';
import expected from './fixtures/expected.json';
import { csv, file, fixture, more, ORDER, READ, ship } from './support';

const z = useZipnova();

const run = (nodes, ...items) => z.output(nodes, items, { ...V1_1, ...CONTINUE });
// The simulator knows few towns, so an order counts as shipped once its request is sent.
const heldIn = (output) =>
	output.flatMap(({ error }) => (error && !error.http_code ? error.code : []));

const CODES = {
	'no street number': 'no_street_number',
	'already shipped': expect.stringMatching(/already_shipped|nothing_to_ship/),
	'no national id': 'missing_value',
	'the phone has lost its digits': 'invalid_value',
};

test.each(Object.entries(expected).filter(([name]) => name.endsWith('.csv')))(
	'%s ships what it should, and nothing else',
	async (name, { orders }) => {
		const output = await run([READ, ship()], file(fixture(name)));
		const sent = z.sent(CREATE).map(({ body: { external_id: id, destination, items } }) => ({
			...destination,
			id,
			units: items.length,
		}));
		const due = orders.filter(({ ships }) => ships);
		expect(sent).toHaveLength(due.length);
		for (const { ships, row, external_id: id, external_id_contains: part = '', ...values } of due) {
			expect(sent).toContainEqual(
				expect.objectContaining({ ...values, id: id ?? expect.stringContaining(part) }),
			);
		}
		expect(heldIn(output)).toEqual(orders.flatMap(({ why }) => CODES[why] ?? why ?? []));
	},
);

// Street, number, city, units, grams of the first and declared value; or else the code.
test.each([
	['ar-correo', ['Av. Los Ejemplos|1250|Córdoba|1|500|19000', 'missing_value']],
	['ar-english', ['Av. Los Ejemplos|1250|Córdoba|2|450|19001', 'cancelled']],
	['ar-erp', ['Av. Los Ejemplos|1250|Córdoba|2|500|19001', 'cancelled', 'unknown_status']],
	['ar-formulario', ['Av. Los Ejemplos|1250|Córdoba|2|500|19000', 'pickup', 'unpaid']],
	[
		'ar-mayorista',
		['Los Modelos|3253|Martínez|22|1050|63900', 'unpaid', 'pickup', 'unknown_status'],
	],
	[
		'ar-ropa',
		[
			'Av. Los Ejemplos|1250|Córdoba|2|600|24000',
			'unpaid',
			'pickup',
			'Inventada|300|Rosario|1|200|9900',
		],
	],
	[
		'ar-libros',
		[
			'shipped_elsewhere',
			'Obispo Trejo|850|Córdoba|1|500|11000',
			'Fontana|275|Trelew|1|500|16000',
			'unpaid',
			'Güemes|512|Resistencia|1|500|9500',
			'Av. Centenario|1190|San Isidro|1|500|8000',
		],
	],
	[
		'cl-formulario',
		[
			'San Diego|1421|Santiago|1|500|14000',
			'pickup',
			'Almirante Montt|382|Valparaíso|2|500|28000',
			'Av. Picarte|2210|Valdivia|1|500|9000',
			'unpaid',
			'Gran Avenida|4820|San Miguel|3|500|42000',
		],
	],
	[
		'mx-apartados',
		[
			'Uxmal|410|Narvarte Poniente|4|500|1960',
			'unpaid',
			'Av. Tepeyac|4870|Prados Tepeyac|1|500|1450',
			'Av. Morelos|1240|Centro|2|500|4650',
			'pickup',
			'Av. Juárez|2915|La Paz|4|500|1120',
		],
	],
	['ar-warehouse', ['Av. Los Ejemplos|1250|Córdoba|2|454|19001', 'cancelled']],
	['cl-bodega', ['Los Ejemplos|1250|Puente Alto|3|500|33970', 'pickup', 'shipped_elsewhere']],
	[
		'cl-cafe',
		[
			'Los Ejemplos|1250|Providencia|4|275|31960',
			'cancelled',
			'Inventada|300|Valdivia|1|1050|24990',
		],
	],
	[
		'cl-emprendedora',
		['Los Ejemplos|1250|Ñuñoa|2|500|17980', 'unpaid', 'Av. Ficticia|980|Temuco|1|500|24990'],
	],
	[
		'cl-velas',
		[
			'Los Ejemplos|1250|Maipú|3|500|33970',
			'already_shipped',
			'Inventada|300|Puerto Montt|1|500|8990',
		],
	],
	['mx-formulario', ['Av. Los Ejemplos|1250|Roma Norte|2|500|500', 'pickup']],
	['mx-mayoreo', ['Los Ejemplos|1250|Del Valle|3|400|520', 'unpaid', 'shipped_elsewhere']],
	[
		'mx-tienda',
		[
			'Av. Los Ejemplos|1250|Roma Norte|2|400|2500',
			'already_shipped',
			'Ficticia|S/N|Centro|1|1200|780',
			'unpaid',
		],
	],
])("the seller's own sheet %s needs no mapping", async (name, outcomes) => {
	z.moveTo(name.slice(0, 2));
	const output = await run([READ, ship()], file(fixture(`own/${name}.csv`)));
	const sent = z.sent(CREATE).map(({ body: { destination, items, declared_value } }) => {
		const { street, street_number: number, city } = destination;
		return [street, number, city, items.length, items[0].weight, declared_value].join('|');
	});
	expect(sent.sort()).toEqual(outcomes.filter((one) => one.includes('|')).sort());
	expect(heldIn(output)).toEqual(outcomes.filter((one) => !one.includes('|')));
});

test('Read needs no credential, and links each order to its file', async () => {
	const node = { ...makeNode('Read', 'zipnova', READ, z.credential), credentials: undefined };
	const { items } = await execute([node], [file(csv({}, {})), file(csv({}))], z.credential)
		.finished;
	expect(items.map(({ json, pairedItem }) => [json.order_number, pairedItem.item])).toEqual([
		['P-1', 0],
		['P-2', 0],
		['P-1', 1],
	]);
	expect(z.sim.requests).toEqual([]);
});

test('a bad file stops the node, or fails alone where the node continues', async () => {
	const files = [file(csv({})), file(''), file(csv({}), 'orders')];
	expect(await z.refusal(READ, files)).toMatch(/The sheet is empty \[item 1\]/);
	expect(await run(READ, ...files)).toMatchObject([
		{ order_number: 'P-1' },
		{ error: { code: 'unreadable_sheet' } },
		{ error: { code: 'missing_value', description: expect.stringContaining('"orders"') } },
	]);
});

test('a bad row does not stop Read, and is refused by whatever takes its order', async () => {
	const bad = file(csv({}, more({ Pedido: 'P-1', Cantidad: 'dos' }), {}));
	expect(await z.output(READ, [bad])).toHaveLength(2);
	for (const operation of ['quote', 'create']) {
		const [first] = await run([READ, ship({}, { operation })], bad);
		expect(first.error).toMatchObject({
			code: 'invalid_value',
			message: expect.stringContaining('row 3'),
		});
	}
	expect(z.live().map(({ external_id: id }) => id)).toEqual(['P-3']);
});

describe('rows give what the file gives', () => {
	const text = fixture('planilla.csv').toString('latin1');
	const grid = csvRows(text, ';').map(({ cells }) =>
		cells.map((cell) => (/^\d+$/.test(cell) ? +cell : cell)),
	);
	const keyed = (keys, rows) =>
		rows.map((row) =>
			Object.fromEntries(row.map((cell, at) => [keys[at], cell]).filter(([, cell]) => cell !== '')),
		);
	const untitled = grid[0].map((_, at) => (at ? `__EMPTY_${at}` : 'Pedidos de marzo'));

	test.each([
		['by heading', keyed(grid[0], grid.slice(1)), [2, 3], [0, 1]],
		['under a title', keyed(untitled, grid), [3, 4], [1, 2]],
		['by position', [['Pedidos'], [], ...grid].map((row) => ({ row })), [4, 5], [3, 4]],
		[
			'from Google Sheets',
			keyed(grid[0], grid.slice(1)).map((row, at) => ({ row_number: at + 7, ...row })),
			[7, 8],
			[0, 1],
		],
	])('%s', async (_, rows, numbers, linked) => {
		const sale = ({ order: { sheet_holds: holds, ...order } }) => [order, holds?.[0].reason];
		const { items, output } = await z.run({ ...READ, source: 'rows' }, rows);
		expect(output.map(sale)).toEqual((await run(READ, file(text))).map(sale));
		expect(items[0]).toMatchObject({
			json: { rows: numbers },
			pairedItem: linked.map((item) => ({ item })),
		});
	});
});

describe('Source: Expression', () => {
	const from = (sheet) => ({ ...READ, source: 'expression', sheet });

	test("takes an earlier node's file, or a list of rows, for each input item", async () => {
		const orders = (items) => items.map(({ order }) => order);
		const plain = orders(await run(READ, file(csv({}))));
		const byFile = from('={{ $input.first().binary.upload }}');
		expect(orders(await run(byFile, file(csv({}), 'upload')))).toEqual(plain);
		const { items, output } = await z.run(
			from('={{ $json.rows }}'),
			[{ rows: [ORDER] }, { rows: [ORDER] }],
			V1_1,
		);
		expect(orders(output)).toEqual([...plain, ...plain]);
		expect(items.map(({ pairedItem }) => pairedItem.item)).toEqual([0, 1]);
	});

	test.each([
		[undefined, { code: 'unreadable_sheet', reason: 'empty' }],
		[[], { code: 'unreadable_sheet', reason: 'empty' }],
		[ORDER, { message: expect.stringContaining('neither a file nor a list') }],
		[[ORDER, 'P-2'], { message: expect.stringContaining('neither a file nor a list') }],
	])('refuses %j', async (sheet, error) => {
		expect(await run(from('={{ $json.sheet }}'), { sheet })).toMatchObject([{ error }]);
	});
});

test("an export does not ship what the store's webhook has shipped", async () => {
	const [{ order }] = await run(READ, file(fixture('shopify.csv')));
	const [first] = await run(ship(), { ...order, id: 6100000001005 });
	const [again] = await run([READ, ship()], file(fixture('shopify.csv')));
	expect(again).toMatchObject({ id: first.id, already_existed: true });
	expect(z.live()).toHaveLength(1);
});

test.each([
	['shopify.csv', ',paid,', ',partially_refunded,', 'unknown_status'],
	['shopify.csv', 'true,true,pending', 'true,true,partial', 'shipped_elsewhere'],
	['shopify.csv', 'Envío estándar', '', 'no_shipping_method'],
	['shopify.csv', ',ARS,', ',USD,', 'foreign_currency'],
	['tiendanube-ventas.csv', '"="""""', '36001', 'shipped_elsewhere'],
	['tiendanube-ventas.csv', 'Abierta', 'En disputa', 'unknown_status'],
	['woocommerce-advanced-order-export.csv', /Transferencia/g, 'Contra reembolso', 'unpaid'],
	['woocommerce-webtoffee.csv', 'processing', 'delivered', 'shipped_elsewhere'],
	['planilla.csv', /\$ /g, 'US$ ', 'foreign_currency'],
	['google-forms.csv', '"19000"', '"USD 19"', 'foreign_currency'],
])('in %s, %s turned to "%s" is %s', async (name, from, to, code) => {
	const bytes = (text) => (typeof text === 'string' ? Buffer.from(text).toString('latin1') : text);
	const changed = fixture(name).toString('latin1').replace(bytes(from), to);
	const [first] = await run([READ, ship()], file(Buffer.from(changed, 'latin1')));
	expect(first.error?.code).toBe(code);
	expect(z.sent(CREATE)).toEqual([]);
});

test.each(['shopify.csv', 'woocommerce-advanced-order-export.csv'])(
	'columns that a seller adds to %s are used',
	async (name) => {
		const [headings, ...rows] = csvRows(fixture(name).toString(), ',').map(({ cells }) => cells);
		const table = [
			[...headings, 'Peso (kg)', 'Ficha'],
			...rows.map((row) => [...row, 0.75, 40111222]),
		];
		const read = { ...READ, source: 'rows', options: { columns: '{"Ficha": "document"}' } };
		await run([read, ship()], ...table.map((row) => ({ row })));
		const { destination, items } = z.lastBody(CREATE);
		expect([destination.document, items[0].weight]).toEqual(['40111222', 750]);
	},
);

test("a sheet's statuses obey the store options, and hold even for the order alone", async () => {
	const sheet = file(
		csv({ Estado: 'Pendiente' }, { Estado: 'Facturado' }, { Estado: 'Cancelado' }),
	);
	const options = { shipUnpaid: true, readyStatuses: 'facturado' };
	const output = await run([READ, ship(options, { storeOrder: '={{ $json.order }}' })], sheet);
	expect(output.map(({ error }) => error?.code)).toEqual([undefined, undefined, 'cancelled']);
});

test('Quote and Create order take the items too', async () => {
	const sheet = file(fixture('planilla.csv'));
	await run([READ, ship({}, { operation: 'quote' })], sheet);
	expect(z.sent(QUOTE).map(({ body }) => body.declared_value)).toContain(22201);

	await run([READ, ship({}, { resource: 'order' })], sheet);
	expect(z.sent(CREATE_ORDER).map(({ body }) => body)).toMatchObject([
		{
			external_id: 'P-101',
			created_at: '2026-03-02T03:00:00+00:00',
			items: [
				{ sku: 'matedeacero', qty: 2, weight: 450 },
				{ sku: 'bombilla', qty: 1 },
			],
		},
	]);
});

test('another system can write the plain order itself', async () => {
	const order = {
		external_id: 'ERP-7',
		recipient: {
			name: ORDER.Nombre,
			document: ORDER.DNI,
			email: ORDER.Mail,
			phone: ORDER.Teléfono,
		},
		destination: {
			street: 'Av. Colón 1250',
			district: 'Alberdi',
			city: 'Córdoba',
			state: 'X',
			zipcode: 5000,
		},
		items: [{ description: 'Mate', quantity: 2, price: '9500,50', weight: 450 }],
	};
	const output = await run(ship({ weightUnit: 'kg' }), order, {
		...order,
		external_id: 'ERP-8',
		status: 'unpaid',
	});
	expect(output[1].error.code).toBe('unpaid');
	expect(z.lastBody(CREATE)).toMatchObject({
		external_id: 'ERP-7',
		declared_value: 19001,
		destination: { street_number: '1250', street_extras: 'Alberdi', city: 'Córdoba' },
		items: [{ weight: 450 }, { weight: 450 }],
	});
});

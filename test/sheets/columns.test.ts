import { ordersInRows } from '../../nodes/Zipnova/sheets';
import { verdictOf } from '../../nodes/Zipnova/sheets/columns/statuses';
import { csv, csvWith, fixture, more, OPTIONS, ORDER, read, refusalOf } from './support';

const columnsOf = (...rows) => read(csv(...rows))[0].sheet.columns;
const firstItem = (...rows) => read(csv(...rows))[0].order.items[0];
const SIZES = { Largo: '20', Ancho: '15' };

describe('a heading with several meanings', () => {
	test.each([
		['Altura', { Dirección: 'Colón', Altura: '45' }, 'street_number'],
		['Altura', { Dirección: 'Colón', ...SIZES, Altura: '1250' }, 'street_number'],
		['Altura', { ...SIZES, Altura: '45' }, 'height (cm)'],
		['Altura (mm)', { 'Altura (mm)': '450' }, 'height (mm)'],
		['Estado', { Provincia: undefined, Estado: 'Córdoba' }, 'state'],
		['Estado', { Estado: 'Apartado' }, 'status'],
		['Número', { Dirección: 'Colón', Número: '1250' }, 'street_number'],
		['Número', { Pedido: undefined, Número: '1250' }, 'order_number'],
		['Contact number', { 'Contact number': '3515550101' }, 'phone'],
		['Nro de casa', { Dirección: 'Los Nogales 2', 'Nro de casa': '865' }, 'street_number'],
		['Envío', { Envío: '4200' }, 'shipping_paid'],
		['Envío', { Envío: 'Retira' }, 'delivery'],
		['Correo', { Correo: 'Andreani' }, 'delivery (by its values)'],
		['Altura', { Altura: '45' }, 'unread'],
		['Cdad.', { Cantidad: undefined, 'Cdad.': '2' }, 'quantity'],
		['Cdad.', { Localidad: undefined, 'Cdad.': 'Córdoba' }, 'city'],
		['Dirección (facturación)', { 'Dirección (facturación)': 'Mitre 10' }, 'ignore'],
	])('%s beside %j is %s', (heading, cells, field) => {
		expect(columnsOf(cells)[heading]).toBe(field);
	});

	test.each([
		['"Altura" can be a street number or a height', { Dirección: 'Colón', ...SIZES, Altura: '45' }],
		['"Estado" can be a state or an order\'s status', { Provincia: undefined, Estado: 'Verde' }],
		['"Dirección" and "Domicilio" both read as street', { Domicilio: 'Mitre 10' }],
		['"Van" can be the quantity', { Cantidad: undefined, Van: '3' }],
	])('is refused by name when its values do not settle it: %s', (message, cells) => {
		expect(refusalOf(csv(cells))).toMatch(new RegExp(`^ambiguous_value: .*${message}.*'Columns'`));
	});

	test('"Altura" is refused beside a street that has its number', () => {
		expect(refusalOf(csvWith('Dirección', 'Altura', ['45']))).toMatch(/"Altura" can be a street/);
	});

	test('a second address fails the orders that have one', () => {
		const [plain, twice] = read(csv({}, { '¿Lo enviamos a otra dirección?': 'Mitre 10' }));
		expect([plain.refusal, twice.refusal?.code]).toEqual([undefined, 'ambiguous_value']);
	});
});

test.each([
	['ship_addr1', 'Dirección', 'street'],
	['N° OC', 'Pedido', 'order_number'],
	['Encargo', 'Pedido', 'order_number'],
	['Correlativo', 'Pedido', 'order_number'],
	['txn_ref', 'Pedido', 'order_number'],
	['Llamar al', 'Teléfono', 'phone'],
	['Despachar a', 'Dirección', 'street'],
	['Destino', 'Dirección', 'street'],
	['Domisilio', 'Dirección', 'street'],
	['Localiad', 'Localidad', 'city'],
	['¿Dónde te lo dejamos? - Ciudad', 'Localidad', 'city'],
	['CODIGOPOSTAL', 'CP', 'zipcode'],
	['Mail (from Socios)', 'Mail', 'email'],
	['Primero lo primero: ¿cómo te llamás?', 'Nombre', 'name'],
	['Pieza', 'Producto', 'product'],
	['Cant. pedida', 'Cantidad', 'quantity'],
	['PCIO_UNIT', 'Precio', 'price'],
	['Ejemplares', 'Cantidad', 'quantity'],
	['Teléfono de contacto (con código de área)', 'Teléfono', 'phone'],
	['N° REFERENCIA', 'Pedido', 'order_number'],
	['envio_estado', 'Provincia', 'state'],
	['Shipping Municipality', 'Localidad', 'city'],
	['Billing TaxID', 'DNI', 'document'],
	['Grand total', 'Precio', 'total'],
	['Total facturado', 'Precio', 'total'],
	['Monto a cancelar', 'Precio', 'total'],
	['Pares', 'Cantidad', 'quantity'],
	['$ x caja', 'Precio', 'price'],
	['¿Qué compraste?', 'Producto', 'product'],
])('"%s" in place of "%s" is %s', (heading, usual, field) => {
	expect(columnsOf({ [usual]: undefined, [heading]: ORDER[usual] })[heading]).toBe(field);
});

describe('a needed column under an unknown heading', () => {
	const OTHER = { Nombre: 'Otra Persona', Mail: 'otra@example.com', Dirección: 'Mitre 10' };
	const renamed = (usual, heading, ...rows) => csv(...rows).replace(usual, heading);

	test.each([
		['Pedido', 'Talón', 'order_number', {}],
		['Nombre', 'Socio', 'name', {}],
		['DNI', 'Tributario', 'document', { DNI: '20-30111222-5' }],
		['Mail', 'Casilla', 'email', {}],
		['Teléfono', 'Ubicarlo al', 'phone', {}],
		['Dirección', 'Va a', 'street', {}],
		['Dirección', 'Entrega', 'street', {}],
		['Localidad', 'Paraje', 'city', { Localidad: 'Alta Gracia' }],
		['Provincia', 'Jurisdicción', 'state', {}],
		['CP', 'Código', 'zipcode', {}],
	])('%s as "%s" gives the same orders, with a warning', (usual, heading, field, cells) => {
		const rows = [cells, { ...OTHER, ...cells }];
		const items = read(renamed(usual, heading, ...rows));
		expect(items.map(({ order }) => order)).toEqual(read(csv(...rows)).map(({ order }) => order));
		expect(items[1].warnings).toEqual([
			expect.stringContaining(`"${heading}" was read as ${field}`),
		]);
		expect(items[0].sheet.columns[heading]).toBe(`${field} (by its values)`);
	});

	test.each([
		['Dirección', 'Domicilio fiscal', [{}]],
		['Dirección', 'Bodega', [{}]],
		['Dirección', 'Base', [{}, { Mail: OTHER.Mail }]],
		['Pedido', 'Socio', [{}]],
		['Pedido', 'Van', [{ Pedido: '1' }, { Pedido: '2' }]],
		['Pedido', 'Tipo', [{ Pedido: 'A-20' }, { Pedido: 'A-10' }, { Pedido: 'A-30' }]],
		['CP', 'Extra', [{ CP: '9400' }]],
		['Mail', 'Casilla', [{ Otra: OTHER.Mail }]],
	])('%s as "%s" is not taken from %j', (usual, heading, rows) => {
		expect(refusalOf(renamed(usual, heading, ...rows))).toMatch(/^missing_column/);
	});

	test('the value is an amount with a sign, unless it is a deposit', () => {
		const valueUnder = (heading) =>
			read(csv({ Precio: undefined, [heading]: '$ 900' }))[0].order?.declared_value;
		expect(['Avalúo', 'Seña'].map(valueUnder)).toEqual([900, undefined]);
	});
});

describe("the option 'Columns'", () => {
	const file = csv({ Altura: '45', Bruto: '2', Estado: 'Cancelado' });

	test('overrides any guess, with a unit if need be', () => {
		const columns = Object.entries({ altura: 'height', Bruto: 'weight (lb)', Estado: 'ignore' });
		const [{ order }] = read(file, { columns });
		expect(order.items).toMatchObject([{ height: 45, weight: expect.closeTo(907.18) }]);
		expect(order.sheet_holds).toBeUndefined();
	});

	test.each(['planilla.csv', 'shopify.csv'])("takes the output's own mapping of %s", (name) => {
		const items = read(fixture(name));
		const again = read(fixture(name), { columns: Object.entries(items[0].sheet.columns) });
		expect(again.map(({ order }) => order)).toEqual(items.map(({ order }) => order));
	});

	test.each([
		[['Alto', 'height'], /names "Alto", which the sheet does not have/],
		[['Altura', 'bigness'], /"bigness", which is not a field .*street_number/],
	])('refuses %j', (choice, message) => {
		expect(refusalOf(file, { columns: [choice] })).toMatch(message);
	});
});

test('missing columns are one message, which lists the headings', () => {
	const file = csv({ Dirección: undefined, CP: undefined });
	expect(refusalOf(file)).toMatch(
		/^missing_column: .* for the street, the postal code. Its headings are "Pedido", "Nombre",/,
	);
	expect(read(file, { allowMissingColumns: true })).toHaveLength(1);
	expect(refusalOf(csv({ Pedido: undefined }), { allowMissingColumns: true })).toMatch(
		/for the order number/,
	);
});

test('a column that is not read is named, with its value, on the orders that fill it', () => {
	expect(read(csv({ Cuadra: 'Portón verde' }, {})).map(({ warnings }) => warnings)).toEqual([
		['"Cuadra" in row 2 says "Portón verde", which was not sent'],
		[],
	]);
});

test('a remark can complete the address, or hold the order', () => {
	const notes = ['piso 4 depto C', 'Dejar en casa a la tarde', 'El viernes pasa a retirar'];
	const orders = read(csv(...notes.map((Notas) => ({ Notas })))).map(({ order }) => order);
	expect(orders.map(({ destination }) => destination.street_extras)).toEqual([notes[0], '', '']);
	expect(orders.map(({ sheet_holds: holds }) => holds?.length)).toEqual([undefined, undefined, 1]);
});

test.each([
	[{ Paquetería: 'Entrega personal' }, ['pickup']],
	[{ Transporte: 'Expreso Ejemplo' }, undefined],
	[{ Notas: 'Es entrega personal' }, ['unknownStatus']],
	[{ 'Local pickup?': 'maybe' }, ['unknownStatus']],
	[{ 'Motivo de cancelación': 'Se equivocó' }, ['unknownStatus']],
	[{ 'Shipping Method Name': 'Bluexpress' }, undefined],
	[{ 'Shipping Method Name': 'En tienda' }, ['pickup']],
	[{ Collection: 'Verano' }, undefined],
])('%j holds the order for %j', (cells, reasons) => {
	expect(read(csv(cells))[0].order.sheet_holds?.map(({ reason }) => reason)).toEqual(reasons);
});

test('a subtotal is declared rather than a total, which includes the shipping', () => {
	const [{ order }] = read(csv({ Precio: undefined, Total: '120', Subtotal: '100' }));
	expect(order.declared_value).toBe(100);
});

describe('numbers', () => {
	test.each([
		[[{ Precio: '1.500' }, { Precio: '20,50' }], { price: 1500 }],
		[[{ Precio: '1,500' }, { Precio: '20.50' }], { price: 1500 }],
		[[{ Precio: '1.500', 'Peso kg': '0,5' }], { price: 1500, weight: 500 }],
		[[{ Precio: '$ 12.990' }], { price: 12990 }],
		[[{ Precio: '9500.5', 'Peso kg': '1.250' }], { price: 9500.5, weight: 1250 }],
		[[{ 'Peso (g)': '1.250', Precio: '9500.5' }], { weight: 1250 }],
		[[{ Peso: '0,45' }, { Peso: '12' }], { weight: 450 }],
		[[{ 'Kg x caja': '8,5' }], { weight: 8500 }],
		[[{ Peso: '60' }, { Peso: '450' }], { weight: 60 }],
		[[{ 'Peso (kg)': '450 gramos' }], { weight: 450 }],
		[[{ 'Peso total (kg)': '3' }], { quantity: 2, weight: 1500 }],
		[[{ Medidas: '200x150x100 mm' }], { length: 20, width: 15, height: 10 }],
		[[{ Cantidad: '3 u.' }], { quantity: 3 }],
	])('%j are read as %j', (rows, item) => {
		expect(firstItem(...rows)).toMatchObject(item);
	});

	test.each([
		[{ Precio: '1.500' }, 'can mean 1.5 or 1500', { decimalSeparator: 'comma' }],
		[{ Peso: '25' }, 'in which unit', { weightUnit: 'kg' }],
		[
			{ 'Peso kg': '1.500', Precio: '20,50' },
			'can mean 1.5 or 1500 kg',
			{ decimalSeparator: 'dot' },
		],
		[{ Largo: '0,3' }, 'in which unit', { sizeUnit: 'cm' }],
	])('%j is refused until an option settles it', (cells, message, option) => {
		expect(read(csv(cells))[0].refusal).toEqual({
			code: 'ambiguous_value',
			message: expect.stringContaining(message),
			description: expect.stringContaining('of Order Sheet > Read'),
		});
		expect(read(csv(cells), option)[0].refusal).toBeUndefined();
	});

	test.each([
		[['100', ''], 100],
		[['100', '100'], 100],
		[['100', '50'], 150],
	])('totals of %j in two rows declare %d', (totals, value) => {
		const rows = totals.map((Total) => ({ Pedido: 'P-1', Precio: undefined, Total }));
		expect(read(csv(...rows))[0].order.declared_value).toBe(value);
	});
});

test.each([
	['status', 'PAGADO ✅|Listo para enviar|pendiente de envío|Pagado por transferencia', 'ready'],
	['status', 'No pagado|Falta pagar|Señado|contra entrega', 'unpaid'],
	['status', 'Pagado 50%|pagado?|x|No|', 'unknownStatus'],
	['status', 'Pendiente|Recibido|Nuevo', 'open'],
	['status', 'Enviado|Pagado y entregado', 'completed'],
	['status', 'Pagado, cancelado|Anulada|Refunded', 'cancelled'],
	['status', 'No enviar', 'onHold'],
	['paid', 'Sí|x|TRUE|checked|✓|03/03/2026|Recibido', 'ready'],
	['paid', 'Transferido|Sí, por transferencia|Sí, ya pagué', 'ready'],
	['paid', 'Sí, la mitad|Transferido 50%', 'unknownStatus'],
	['paid', 'no|FALSO|0|❌|', 'unpaid'],
	['cancelled', 'no|', 'ready'],
	['delivery', 'Retira|Retiro en tienda|Paso a recoger|Envío a sucursal|no', 'pickup'],
	['delivery', 'Despacho normal|Envío nocturno', 'ready'],
	['delivery', 'Moto|Envío a coordinar|Envío no incluido', 'unknownStatus'],
	['shipped', 'Pendiente|No enviado|', 'ready'],
	['payment_method', 'Efectivo|Vale', 'ready'],
	['payment_method', 'Contra entrega', 'unpaid'],
])('in a column of %s, "%s" mean %s', (field, values, meaning) => {
	for (const value of values.split('|')) {
		expect([value, verdictOf(field, value)]).toEqual([value, meaning]);
	}
});

test('a blank status ships only where the column marks what must not', () => {
	const holds = (other) => read(csv({ Estado: '' }, { Estado: other }))[0].order.sheet_holds;
	expect(holds('Enviado')).toBeUndefined();
	expect(holds('Pagado')).toMatchObject([{ reason: 'unknownStatus' }]);
});

describe('grouping', () => {
	const line = { Producto: 'Bombilla', Cantidad: '1', Precio: '3200' };

	test('a row joins the order of its number, or with none the order above', () => {
		const orders = read(csv({}, more(line), { Pedido: 'P-2' }, more({ ...line, Pedido: '#p-1' })));
		expect(orders.map(({ rows, order }) => [rows, order.items.length])).toEqual([
			[[2, 3, 5], 3],
			[[4], 1],
		]);
	});

	test('a row that only mentions a total is goods, and one for the freight is not', () => {
		const rows = [more({ ...line, Obs: 'Total abonado' }), more({ ...line, Producto: 'Envío' })];
		const [{ order, warnings }] = read(csv({ Nombre: 'Total Ejemplo SA' }, ...rows));
		expect(order.items.map(({ description }) => description)).toEqual(['Mate', 'Bombilla']);
		expect(warnings).toContain('Row 4 is "Envío", and was not counted as goods');
	});

	test("another buyer's row with no number is refused, with the rows that continue it", () => {
		expect(read(csv({}, { Pedido: '', Nombre: 'Cliente Muestra' }, more(line)))).toMatchObject([
			{ rows: [2], order: { items: [{ quantity: 2 }] } },
			{ rows: [3, 4], refusal: { message: 'Row 3 has no order number' } },
		]);
	});

	test("a form's answer keeps its ID however the sheet is sorted or saved", () => {
		const idOf = (time, ...before) => {
			const rows = [...before, time].map((one) => ({ ...ORDER, Pedido: null, Timestamp: one }));
			const items = rows.map(({ Pedido, ...row }) => row);
			return ordersInRows(items, OPTIONS).at(-1).json.order_number;
		};
		const id = idOf('2026/03/02 1:40:12 p.\u202fm. GMT-3');
		const saved = ['2/3/2026 13:40:12', '3/2/2026 13:40', '2026-03-02T13:40:12', 46083.569583];
		expect(saved.map((time) => idOf(time, '1/1/2026 9:00:00'))).toEqual(saved.map(() => id));
		expect(id).toMatch(/^F-[\dA-F]{12}$/);
		expect(idOf('2/3/2026 13:41:12')).not.toBe(id);
	});
});

describe("a store's export", () => {
	const shopify = fixture('shopify.csv').toString();

	test.each([
		['destroyed', shopify.replace('6100000001005', '"6,1E+12"'), 'has lost its digits'],
		['rounded', shopify.replace('6100000001005', '6100000000000'), 'has lost its digits'],
		['blank', shopify.replace('6100000001005', ''), 'has no "Id"'],
		['left out', shopify.replace(',Id,', ',Other,'), 'has no "Id"'],
	])('is refused where its permanent ID is %s', (_, file, message) => {
		expect(read(file)[0]).toMatchObject({
			order: null,
			refusal: {
				message: expect.stringContaining(message),
				description: expect.stringContaining('Export the orders again'),
			},
		});
	});

	test('does not double the goods of an order that is in it twice', () => {
		expect(read(shopify + shopify)[0].refusal.code).toBe('conflicting_rows');
	});

	test('takes a WooCommerce number for the ID only if it could be one, and says so', () => {
		const file = fixture('woocommerce-advanced-order-export.csv').toString();
		expect(read(file)[0].warnings).toEqual([expect.stringContaining('no "Order ID"')]);
		expect(read(file.replaceAll('5105', 'WEB-5105'))[0].order).toBeNull();
		const withId = file.replace(/^(?=.)/gm, (_, at) => (at ? '77,' : 'Order ID,'));
		expect(read(withId)[0]).toMatchObject({ order: { id: '77', number: '5105' }, warnings: [] });
	});

	test("of Mercado Libre's is explained, sale by sale", () => {
		const rows = [
			['Ventas'],
			[
				'# de venta',
				'Estado',
				'Descripción del estado',
				'# de publicación',
				'Comprador',
				'Domicilio',
				'Estado',
			],
			[
				'2000000000000110',
				'Paquete de 2 productos',
				' ',
				' ',
				'Persona Ejemplo',
				'Muestra 1',
				'Maule',
			],
			['2000000000000111', 'Etiqueta lista', ' ', 'MLC1', ' ', ' ', ' '],
			['2000000000000130', 'Venta concretada', ' ', 'MLC1', 'Cliente Muestra', ' ', ' '],
		];
		const refusal = (why) => ({ code: 'unsupported_store', message: expect.stringContaining(why) });
		expect(
			ordersInRows(
				rows.map((row) => ({ row })),
				OPTIONS,
			).map(({ json }) => json),
		).toMatchObject([
			{ rows: [3, 4], refusal: refusal('Mercado Envíos ships it') },
			{ rows: [5], refusal: refusal('no address') },
		]);
	});
});

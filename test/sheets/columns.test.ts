import { csv, csvWith, fixture, ORDER, read, refusalOf } from './support';

const columnsOf = (...rows) => read(csv(...rows))[0].sheet.columns;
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
		['Dirección Tributaria', { 'Dirección Tributaria': 'Mitre 10' }, 'ignore'],
		['Venta MXN', { Precio: undefined, 'Venta MXN': '799' }, 'total'],
		['Nombre completo - Apellido', { 'Nombre completo - Apellido': 'Muestra' }, 'last_name'],
		[
			'Domicilio de entrega - Línea 2',
			{ 'Domicilio de entrega - Línea 2': '7 F' },
			'street_extras',
		],
		['Cód. int.', { 'Cód. int.': 'EY-1' }, 'unread'],
		['Peso paq.', { 'Peso paq.': '900 g' }, 'total_weight'],
		[
			'Número exterior e interior',
			{ Dirección: 'Colón', 'Número exterior e interior': '68 int 3' },
			'street_number',
		],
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
	['Referencia del cliente', 'Pedido', 'order_number'],
	['Outstanding Qty.', 'Cantidad', 'quantity'],
	['txn_ref', 'Pedido', 'order_number'],
	['Llamar al', 'Teléfono', 'phone'],
	['Despachar a', 'Dirección', 'street'],
	['Destino', 'Dirección', 'street'],
	['Enviar a', 'Nombre', 'name'],
	['Ext. Amount', 'Precio', 'total'],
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
	['$ por par', 'Precio', 'price'],
	['¿Cuánto suma tu compra?', 'Precio', 'total'],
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

	test('the name is not what different buyers share, whatever its heading hints at', () => {
		const rows = [{}, OTHER].map((row) => ({ ...row, 'Sit. Comp.': 'A REMITIR' }));
		const names = read(renamed('Nombre', 'Denominación', ...rows)).map(
			({ order }) => order.recipient.name,
		);
		expect(names).toEqual([ORDER.Nombre, OTHER.Nombre]);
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

	test.each(['planilla.csv', 'shopify.csv', 'own/mx-apartados.csv'])(
		"takes the output's own mapping of %s",
		(name) => {
			const items = read(fixture(name));
			const again = read(fixture(name), { columns: Object.entries(items[0].sheet.columns) });
			expect(again.map(({ order }) => order)).toEqual(items.map(({ order }) => order));
		},
	);

	test('reads several quantities as a product each', () => {
		const columns = Object.entries({ Miel: 'quantity', Polen: 'quantity' });
		const goods = csv({ Producto: undefined, Cantidad: undefined, Miel: '2', Polen: '3' });
		expect(read(goods, { columns })[0].order.items).toMatchObject([
			{ description: 'Miel', quantity: 2 },
			{ description: 'Polen', quantity: 3 },
		]);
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

describe('the order number', () => {
	const numbersIn = (file) => read(file).map(({ order_number: number }) => number);
	const OTHER = { Nombre: 'Otra Persona', Mail: 'otra@example.com' };
	const counted = (...boletas) =>
		csv(...boletas.map((Boleta, at) => ({ Pedido: at + 1, Boleta }))).replace('Pedido', 'N°');

	test('stays in its column as the sheet grows, or else the sheet is refused', () => {
		expect(numbersIn(counted('901', '902'))).toEqual(['1', '2']);
		expect(refusalOf(counted('901', '902', '902'))).toMatch(/"N°" and "Boleta" can each be/);
	});

	test("is never a customer's number, a shoe's size or the units ordered", () => {
		const rows = [
			{ Número: '38', 'Nro cliente': '7' },
			{ ...OTHER, Número: '40', 'Nro cliente': '8' },
		];
		expect(
			numbersIn(
				csv(...rows)
					.replace('Pedido', 'Bolsa')
					.replaceAll('P-', '2'),
			),
		).toEqual(['21', '22']);
		const ordered = csv(
			{ Cantidad: '4' },
			{ ...OTHER, Cantidad: '1' },
			{ Cantidad: '2', Mail: 'b@example.com' },
		);
		const [first] = read(ordered.replace('Pedido', 'Remito').replace('Cantidad', 'Pedido'));
		expect(first).toMatchObject({ order_number: 'P-1', order: { items: [{ quantity: 4 }] } });
	});

	test('is not a number that several buyers share', () => {
		const file = csv(
			{ Pedido: '1045', Remito: 'R-1' },
			{ ...OTHER, Pedido: '1045', Remito: 'R-2' },
		);
		expect(numbersIn(file.replace('Pedido', 'Nro.'))).toEqual(['R-1', 'R-2']);
	});

	test('gets hyphens for the marks that Zipnova refuses, but not if a spreadsheet destroyed it', () => {
		const [slashed, broken] = read(csv({ Pedido: 'F/204' }, { Pedido: '#N/A' }));
		expect(slashed).toMatchObject({
			order: { external_id: 'F-204' },
			warnings: [expect.stringContaining('F-204')],
		});
		expect(broken.refusal.message).toMatch(/"Pedido" in row 3 has lost its value/);
	});
});

describe('the recipient', () => {
	test.each([
		[{ 'Quién recibe': 'Otra Persona' }, { name: 'Otra Persona' }],
		[{ 'Quién recibe': 'yo o mi marido' }, { name: 'Persona Ejemplo' }],
		[{ 'Nombre para grabar': 'Otra Persona' }, { name: 'Persona Ejemplo' }],
		[
			{ Nombre: 'Martina', ApPaterno: 'Martin', ApMaterno: 'Ejemplo' },
			{ name: 'Martina Martin Ejemplo' },
		],
		[{ Nombre: 'Canela', Tutor: 'Persona Ejemplo' }, { name: 'Persona Ejemplo' }],
		[{ DNI: undefined, RUT: '11111111', DV: '1' }, { document: '11111111-1' }],
		[{ DNI: 'DNI 30.111.222' }, { document: '30.111.222' }],
		[
			{ Mail: undefined, Teléfono: undefined, Contacto: '351 555-0100 / a@example.com' },
			{ email: 'a@example.com', phone: '351 555-0100' },
		],
	])('of %j is %j', (cells, recipient) => {
		expect(read(csv(cells))[0].order.recipient).toMatchObject(recipient);
	});

	test('needs a phone that is a number', () => {
		expect(read(csv({}, {}, { Teléfono: 'no tengo' }))[2].refusal.message).toMatch(
			/no phone number/,
		);
	});
});

import { CREATE } from '../support/sales';
import { CONTINUE, useZipnova, V1_1, V1_2 } from '../support/zipnova';
import expected from './fixtures/shapes/expected.json';
import { csv, csvWith, file, fixture, read, READ, ship } from './support';

// Invented files, each in the shape of a real one that was misread.

const z = useZipnova();

test.each(Object.entries(expected))('%s ships every order', async (name, { country, orders }) => {
	z.moveTo(country);
	const content = file(fixture(`shapes/${name}`));
	const output = await z.output([READ, ship()], [content], { ...V1_2, ...CONTINUE });
	// The simulator knows few towns, so an order counts as shipped once its request is sent.
	expect(output.filter(({ error }) => error && !error.http_code)).toEqual([]);
	const sent = z.sent(CREATE).map(({ body: { destination, items, ...body } }) => ({
		zipcode: null,
		...body,
		...destination,
		ships: true,
		units: items.length,
	}));
	expect(sent).toHaveLength(orders.length);
	for (const { external_id_contains: part, ...values } of orders) {
		const order = sent.find(({ external_id: id }) => id.includes(part ?? values.external_id));
		expect(order).toMatchObject(values);
	}
});

const shipped = (content, options = {}, version = V1_2) =>
	z.output([READ, ship(options)], [file(content)], { ...version, ...CONTINUE });
const codesOf = (output) =>
	output.map(({ error }) => (error && !error.http_code ? error.code : '-'));
const holdsIn = (...rows) =>
	read(csv(...rows)).map(({ order }) => order.sheet_holds?.[0].reason ?? '-');

test('an older node keeps the IDs that it made of times, and refuses the orders that they would merge', () => {
	expect(read(fixture('shapes/id-column-unread.csv'))).toMatchObject([
		{ rows: [2, 3], refusal: { code: 'conflicting_rows' } },
		{ order: { external_id: expect.stringMatching(/^F-/) } },
	]);
});

test.each([
	['Persona Ejemplo, Mitre 10, Córdoba', 'Mitre 10, Córdoba'],
	['Persona Ejemplo, 10', 'Persona Ejemplo, 10'],
	['Persona Ejemplo, casa', 'Persona Ejemplo, casa'],
	['Otra Calle, Mitre 10', 'Otra Calle, Mitre 10'],
])('the only street, %j, is %j', (Dirección, street) => {
	expect(read(csv({ Dirección }))[0].order.destination.street).toBe(street);
});

test.each(['Almacén', 'Depósito', 'Control'])('numbers under %s hold nothing', (heading) => {
	expect(holdsIn(...['1', '1', '3', '1'].map((one) => ({ [heading]: one })))).toEqual([...'----']);
	const long = Array.from({ length: 120 }, (_, at) => ({ Almacén: at === 60 ? '3' : '1' }));
	expect(new Set(holdsIn(...long))).toEqual(new Set('-'));
});

test.each([
	['Monto pagado', ['19000', '19000'], '-'],
	['Monto pagado', ['9500', '9500'], 'unpaid'],
	['Precio pagado', ['9000', '9000'], '-'],
	['Precio pagado', ['9000', '0'], 'unpaid'],
])('two lines of 19,000 whose %s is %j are %s', (heading, sums, reason) => {
	expect(holdsIn(...sums.map((sum) => ({ Pedido: 'P-1', [heading]: sum })))).toEqual([reason]);
});

test("one order's slip does not make line totals of a column of orders' totals", () => {
	const rows = ['100', '100', '70', '70', '50', '55'].map((Total, at) => ({
		Pedido: `P-${at >> 1}`,
		Precio: undefined,
		Total,
	}));
	expect(read(csv(...rows)).map(({ order }) => order.declared_value)).toEqual([100, 70, 105]);
});

test('a line without its total is told of', () => {
	const [first] = read(fixture('shapes/equal-line-totals.csv').toString().replace('1500.50', ''));
	expect(first.warnings).toEqual([expect.stringContaining('"Total$" is empty in some rows')]);
});

test('a town may have a slash in its name', () => {
	const place = {
		Localidad: undefined,
		Provincia: undefined,
		CP: undefined,
		'Provincia / Localidad / CP': 'SANTA FE / VILLA NORTE/SUR / 2000',
	};
	expect(read(csv(place))[0].order.destination).toMatchObject({
		state: 'SANTA FE',
		city: 'VILLA NORTE/SUR',
		zipcode: '2000',
	});
});

test('a street number of 0 is none', async () => {
	const content = csvWith('Dirección', 'Número', ['0', '0'], {}, { Dirección: 'Mitre' });
	expect(codesOf(await shipped(content))).toEqual(['-', 'no_street_number']);
	expect(z.lastBody(CREATE).destination.street_number).toBe('1250');
});

test("a row for a carrier's branch says so", async () => {
	const [, { error }] = await shipped(fixture('own/ar-correo.csv'));
	expect(error).toMatchObject({
		code: 'carrier_branch',
		message: expect.stringContaining('"LPL"'),
	});
	const content = csv({ Entrega: 'Envío a sucursal' }, { Entrega: 'Retira' });
	expect(codesOf(await shipped(content))).toEqual(['carrier_branch', 'pickup']);
	expect(codesOf(await shipped(content, {}, V1_1))).toEqual(['pickup', 'pickup']);
});

test('a sheet with no email column ships with Fallback Email', async () => {
	const content = csv({ Mail: undefined });
	expect((await shipped(content))[0].error.description).toContain("'Fallback Email'");
	await shipped(content, { fallbackEmail: 'tienda@example.com' });
	expect(z.lastBody(CREATE).destination.email).toBe('tienda@example.com');
});

test('a sheet with no order number is told to get one', async () => {
	const [{ error }] = await z.output(READ, [file(csv({ Pedido: undefined }))], {
		...V1_2,
		...CONTINUE,
	});
	expect(error.description).toMatch(/^Add a column that gives each order its own number/);
	expect(error.description).not.toContain('Allow Missing Columns');
});

test('a named status ships, unless a payment column says unpaid', async () => {
	const options = { readyStatuses: 'Pendiente' };
	expect(codesOf(await shipped(csv({ Estado: 'Pendiente' }), options))).toEqual(['-']);
	const unpaid = csv({ Pedido: 'P-2', Estado: 'Pendiente', Pagado: 'Pendiente' });
	expect(codesOf(await shipped(unpaid, options))).toEqual(['unpaid']);
});

describe.each([
	['shopify.csv', 'Envío estándar', 'Pasarela de ejemplo', [',paid,', ',pending,']],
	[
		'tiendanube-ventas.csv',
		'Correo Ejemplo ""Envío a domicilio""',
		'Pasarela de ejemplo',
		[';Recibido;', ';Pendiente;'],
	],
	['woocommerce-advanced-order-export.csv', 'Flat rate', 'Transferencia', []],
	[
		'woocommerce-webtoffee.csv',
		'Envío a domicilio',
		'bacs',
		[/(?<="2026-03-02 10:15:\d\d",)"[^"]*"/, ''],
	],
])('the first order of %s', (name, method, payment, unpaid) => {
	const text = fixture(name).toString(name.startsWith('tiendanube') ? 'latin1' : 'utf8');
	const first = async (...given) => codesOf(await shipped(...given))[0];

	test('obeys Ship Cash on Delivery', async () => {
		const waiting = unpaid.length ? text.replace(...unpaid) : text;
		const cash = waiting.replaceAll(payment, 'Contra reembolso');
		expect(await first(cash)).toBe('unpaid');
		if (unpaid.length) expect(await first(waiting, { shipCashOnDelivery: true })).toBe('unpaid');
		expect(await first(cash, { shipCashOnDelivery: true })).toBe('-');
	});

	test('obeys Shipping Methods', async () => {
		const content = text.replaceAll(method, 'Expreso Veloz');
		expect(await first(content, { shippingMethods: 'moto' })).toBe('other_method');
		expect(await first(content, { shippingMethods: 'moto, veloz' })).toBe('-');
	});

	test("tells a carrier's branch from the store's own counter", async () => {
		expect(await first(text.replaceAll(method, 'Envío a sucursal Andreani'))).toBe(
			'carrier_branch',
		);
		expect(await first(text.replaceAll(method, 'Retiro en el local'))).toBe('pickup');
	});
});

test("Tiendanube's pickup point, whose address is filled, is never taken for a home", async () => {
	const content = fixture('tiendanube-ventas.csv')
		.toString('latin1')
		.replace('Correo Ejemplo ""Envío a domicilio""', 'Punto de retiro');
	expect(codesOf(await shipped(content))[0]).toBe('carrier_branch');
	expect(codesOf(await shipped(content, {}, V1_1))[0]).toBe('pickup');
});

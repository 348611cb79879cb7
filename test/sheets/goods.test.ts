import { csv, read } from './support';

const firstItem = (...rows) => read(csv(...rows))[0].order.items[0];

test('a subtotal is declared rather than a total, which includes the shipping', () => {
	const [{ order }] = read(csv({ Precio: undefined, Total: '120', Subtotal: '100' }));
	expect(order.declared_value).toBe(100);
});

describe('numbers', () => {
	test.each([
		[[{ Precio: '1.500' }, { Precio: '20,50' }], { price: 1500 }],
		[[{ Precio: '1,500' }, { Precio: '20.50' }], { price: 1500 }],
		[[{ Precio: '1.500', 'Peso kg': '0,5' }], { price: 1500, weight: 500 }],
		[[{ Comuna: 'Maipú', Precio: '64,000' }, { Precio: '$38.000' }], { price: 64000 }],
		[[{ Precio: '1,600' }, { Precio: '640' }], { price: 1600 }],
		[[{ Precio: '48.500.-', Comuna: 'Maipú' }], { price: 48500 }],
		[[{ 'Shipping Weight (kg)': '3' }], { weight: 1500 }],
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

describe('quantities', () => {
	const goodsOf = (...rows) =>
		read(
			csv(...rows.map((row) => ({ Cantidad: undefined, Precio: undefined, Total: '900', ...row }))),
		)[0].order.items.map(({ quantity, description }) => `${quantity} ${description}`);

	test.each([
		[[{ Frascos: '3' }], ['3 Mate']],
		[[{ Frascos: '3.0' }], ['3 Mate']],
		[[{ Talle: '42' }], ['1 Mate']],
		[[{ Cantidad: '6', 'Cant. a despachar': '4', Stock: '9' }], ['4 Mate']],
		[[{ Producto: '2 remeras + 1 buzo' }], ['2 remeras', '1 buzo']],
		[[{ Producto: 'Mate x3' }, { Producto: '1 termo' }], ['3 Mate']],
		[[{ Producto: 'Alfajor x12' }], ['1 Alfajor x12']],
		[[{ Producto: '2 kg de yerba' }, { Producto: '1 kg de miel' }], ['1 2 kg de yerba']],
		[
			[
				{ Producto: undefined, Libro: '2', Lámina: '1' },
				{ Producto: undefined, Libro: '1' },
			],
			['2 Libro', '1 Lámina'],
		],
		[[{ Producto: undefined, '¿Cuántos? [Macha]': '0', '¿Cuántos? [Morita]': '2' }], ['2 Morita']],
		[[{ Cantidad: '3', 'Producto 2': 'Bombilla' }], ['3 Mate', '1 Bombilla']],
	])('of %j are %j', (rows, goods) => {
		expect(goodsOf(...rows)).toEqual(goods);
	});
});

describe("a figure that does not say whether it is one unit's", () => {
	test.each([
		['beside a unit price', [{ Kilos: '3' }], { weight: 3000, price: 9500 }],
		['beside a total', [{ Kilos: '3', Precio: undefined, Total: '900' }], { weight: 1500 }],
		[
			'that grows with the quantity',
			[{ Kilos: '3' }, { Kilos: '1,5', Cantidad: '1' }],
			{ weight: 1500 },
		],
		[
			'that does not',
			[
				{ Precio: undefined, Valor: '900' },
				{ Precio: undefined, Valor: '900', Cantidad: '1' },
			],
			{ price: 900 },
		],
		[
			'named for what is counted',
			[{ Cantidad: undefined, Precio: undefined, Cajas: '2', 'Valor caja': '900' }],
			{ price: 900 },
		],
	])('%s', (_, rows, item) => {
		expect(firstItem(...rows)).toMatchObject(item);
	});

	test("a parcel's sizes are shared among its units, which then fill it", () => {
		const [{ order, warnings }] = read(
			csv({ Cantidad: '12', 'Peso total (kg)': '6', Medidas: '40x30x20' }),
		);
		const [{ length, width, height, weight }] = order.items;
		expect([weight, Math.round((12 * length * width * height) / 100)]).toEqual([500, 240]);
		expect(warnings).toEqual([expect.stringContaining('shared among its 12 units')]);
	});
});

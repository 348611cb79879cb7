import { fixture, read } from './support';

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

	test("does not take the store's own Location for part of the address", () => {
		expect(read(shopify)[0].sheet.columns).toMatchObject({ Location: 'ignore' });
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
		expect(read(rows.map((row) => ({ row })))).toMatchObject([
			{ rows: [3, 4], refusal: refusal('Mercado Envíos ships it') },
			{ rows: [5], refusal: refusal('no address') },
		]);
	});
});

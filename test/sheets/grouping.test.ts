import { csv, more, ORDER, read } from './support';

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
			return read(items).at(-1).order_number;
		};
		const id = idOf('2026/03/02 1:40:12 p.\u202fm. GMT-3');
		const saved = ['2/3/2026 13:40:12', '3/2/2026 13:40', '2026-03-02T13:40:12', 46083.569583];
		expect(saved.map((time) => idOf(time, '1/1/2026 9:00:00'))).toEqual(saved.map(() => id));
		expect(id).toMatch(/^F-[\dA-F]{12}$/);
		expect(idOf('2/3/2026 13:41:12')).not.toBe(id);
	});

	test.each([
		['a total under a label of its own', { Producto: 'Total semana', Cantidad: '4' }],
		['tick boxes that were filled down', { Pagado: 'FALSE' }],
	])('%s is no part of the last order', (_, cells) => {
		const paid = { Pagado: 'TRUE' };
		expect(read(csv(paid, paid, more(cells))).map(({ rows }) => rows)).toEqual([[2], [3]]);
	});

	test('a last line is goods even if its quantity is that of all the others', () => {
		const row = { Cantidad: '1', Precio: undefined, Total: '900' };
		const last = more({ Producto: 'Bombilla', Cantidad: '4', Precio: undefined, Total: '400' });
		expect(read(csv(row, row, row, row, last)).at(-1).rows).toEqual([5, 6]);
	});

	test('a summary that stands apart does not join the last order', () => {
		const file = csv({}, more(line)).replace(/\n(?=;)/, '\n\n\n');
		expect(read(file)).toMatchObject([{ rows: [2] }, { rows: [5], order: null }]);
	});

	test('orders under other headings than the first are refused', () => {
		const swapped = csv({ Pedido: 'P-9' }).replace('Cantidad;Precio', 'Precio;Cantidad');
		expect(read(csv({}) + swapped).map(({ refusal }) => refusal?.message)).toEqual([
			undefined,
			'Row 4 is under the headings in row 3, which differ from the first',
		]);
	});
});

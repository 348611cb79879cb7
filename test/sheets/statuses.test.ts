import { meaningOf } from '../../nodes/Zipnova/sheets/orders/statuses';
import { csv, read } from './support';

/** The first reason against each order, with a dash where it ships. */
const reasonsIn = (file) =>
	read(file)
		.map(({ order }) => order.sheet_holds?.[0].reason ?? '-')
		.join('|');

/** A sheet with the columns, each given as its orders' cells. */
function sheetOf(columns) {
	const rows = [];
	for (const [heading, cells] of Object.entries(columns)) {
		cells.split('|').forEach((cell, at) => (rows[at] = { ...rows[at], [heading]: cell }));
	}
	return csv(...rows);
}

test.each([
	['status', 'PAGADO ✅|Listo para enviar|pendiente de envío|Pagado por transferencia', 'ready'],
	['status', 'No pagado|Falta pagar|Señado|contra entrega', 'unpaid'],
	['status', 'Pagado 50%|pagado?|x|No|', 'unknownStatus'],
	['status', 'Pendiente|Recibido|Nuevo', 'open'],
	['status', 'Enviado|Pagado y entregado', 'completed'],
	['status', 'Pagado, cancelado|Anulada|Refunded', 'cancelled'],
	['status', 'No enviar|Retenida por crédito', 'onHold'],
	[
		'status',
		'✅ Pago - para despachar|Cobrada, a despachar|Paid - awaiting dispatch|pagó x MP',
		'ready',
	],
	['status', 'Pago en proceso|Awaiting bank transfer|Apartado', 'unpaid'],
	[
		'status',
		'Procesando pago|Link de pago|Pagado con problemas|Lo vemos el lunes',
		'unknownStatus',
	],
	['status', 'Presupuesto|Error en pago', 'neverPaid'],
	['paid', 'ok transf.|Ya cayó|Received - PayPal', 'ready'],
	['paid', '50/50|Abono', 'unknownStatus'],
	['owed', '$ -|0,00|nada', 'ready'],
	['delivery', 'Sin envío|Punto HOP|Starken oficina|La busca en la feria', 'pickup'],
	['carrier', 'Cadete propio|Se lo acerca mi hermano', 'unknownStatus'],
	['payment_method', 'MP rechazado', 'neverPaid'],
	['payment_method', 'Pago al recibir|Transferencia pendiente', 'unpaid'],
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
		expect([value, meaningOf(field, value)]).toEqual([value, meaning]);
	}
});

test('a blank status ships only where the column marks what must not', () => {
	const holds = (other) => read(csv({ Estado: '' }, { Estado: other }))[0].order.sheet_holds;
	expect(holds('Enviado')).toBeUndefined();
	expect(holds('Pagado')).toMatchObject([{ reason: 'unknownStatus' }]);
});

// Each order is of 19,000.
test.each([
	// Whatever the heading
	[{ 'Cómo viene': 'pagado, para despachar|solo seña|a ver' }, '-|unpaid|unknownStatus'],
	[{ Avance: 'Por embarcar|Embarcado|Detenido' }, '-|completed|onHold'],
	[{ Avance: 'Fase A|Fase B|Fase A' }, 'unknownStatus|unknownStatus|unknownStatus'],
	[{ 'Estado del libro': 'Bueno|Gastado|Bueno' }, '-|-|-'],
	[{ 'Lo que lleva': 'Ya pagó|Ya pagó|Anulado' }, '-|-|cancelled'],
	[{ Tipo: 'Envío|Retiro|Envío' }, '-|pickup|-'],
	[{ Salió: '|el 9/4|' }, '-|completed|-'],
	[{ Andreani: '360001234567||' }, 'shippedElsewhere|-|-'],
	[{ 'N° de envío': '360001234567|' }, 'shippedElsewhere|-'],
	// Said the other way round
	[{ 'No pagado': 'sí|no' }, 'unpaid|-'],
	[{ 'No enviar': 'x|' }, 'cancelled|-'],
	[{ 'Sin enviar': 'sí|no' }, '-|onHold'],
	// Sums
	[{ Pago: '19000|5000|0|' }, '-|unpaid|unpaid|unpaid'],
	[{ Seña: '5000||' }, 'unpaid|-|-'],
	[{ Seña: '5000|5000', Resta: '0|14000' }, '-|unpaid'],
	[{ Seña: '5000|19000', Saldo: '|' }, 'unpaid|-'],
	// What the rest of the column shows
	[{ Pago: 'Efectivo|MP|' }, '-|-|unpaid'],
	[{ Pago: 'Pagado|Efectivo' }, '-|unknownStatus'],
	[{ Estado: 'Pagado|Pendiente' }, '-|unpaid'],
	[{ Estado: 'Enviado|Pendiente' }, 'completed|unknownStatus'],
	[{ Estado: 'Enviado|Pendiente', Pagado: 'sí|sí' }, 'completed|-'],
	[{ Estado: 'Listo|Nuevo', Pagado: 'sí|sí' }, '-|unknownStatus'],
	[{ Despacho: 'Hecho|Pendiente' }, 'completed|-'],
	[{ 'Desp.': 'x|' }, 'unknownStatus|unknownStatus'],
	[{ Envío: 'sí|' }, '-|unknownStatus'],
	[{ 'Fecha de despacho': '02/03/2026|' }, 'shippedElsewhere|-'],
	[{ 'Fecha de despacho': '02/03/2026|03/03/2026' }, '-|-'],
	[{ 'Ya depositó': '|' }, 'unpaid|unpaid'],
	// Chile
	[
		{ Comuna: 'Maipú|Maipú|Maipú', Cancelado: 'sí|sí|no' },
		'unknownStatus|unknownStatus|unknownStatus',
	],
	[{ Comuna: 'Maipú|Maipú', Estado: 'Pagado|Abonado' }, '-|unknownStatus'],
	// Columns that are not understood
	[{ Garpó: 'sí|sí|no' }, '-|-|unknownStatus'],
	[{ '¿Garpó?': 'garpó|garpó|una parte' }, '-|-|unknownStatus'],
	[{ '¿Se puso con las lucas?': 'sí|sipo|nopo, el lunes' }, '-|-|unknownStatus'],
	[{ Regalo: 'sí|no|no', 'Envío gratis': 'no|no|sí' }, '-|-|-'],
	[{ 'Control Meli': 'está|está|nada aún' }, '-|-|unknownStatus'],
	[{ 'Se arrepintió': '|el lunes' }, '-|unknownStatus'],
	[{ Obs: 'cliente retira|no mandar factura|se mudó, espera' }, 'unknownStatus|-|unknownStatus'],
	[{ Nombre: 'Persona Ejemplo (CANCELADO)|Persona Ejemplo' }, 'unknownStatus|-'],
])('%j stops orders as %s', (columns, reasons) => {
	expect(reasonsIn(sheetOf(columns))).toBe(reasons);
});

test('a line that says pickup is obeyed', () => {
	expect(reasonsIn(csv({}, { Pedido: 'P-1', Producto: 'Retiro en tienda' }))).toBe('pickup');
});

test('a deposit that each row repeats was paid once', () => {
	const row = { Pedido: 'P-1', Cantidad: '1', Seña: '9500' };
	expect(reasonsIn(csv(row, { ...row, Producto: 'Termo' }))).toBe('unpaid');
});

test('dates of dispatch are seen although the whole top of the sheet has them', () => {
	const rows = Array.from({ length: 150 }, (_, at) => ({
		'Fecha de despacho': at < 149 ? '02/03/2026' : '',
	}));
	expect(reasonsIn(csv(...rows))).toBe(`${'shippedElsewhere|'.repeat(149)}-`);
});

test('a title holds the orders under it, and a footnote the order that it names', () => {
	const [headings, ...rows] = csv({}, {}, {}, {}).trim().split('\n');
	const [first, second, third, fourth] = rows;
	const lines = [headings, 'YA ENVIADOS', first, 'Semana 2', second, 'PAGADOS', third, fourth];
	expect(reasonsIn([...lines, 'El P-4 cambió de idea'].join('\n'))).toBe(
		'unknownStatus|unknownStatus|-|unknownStatus',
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

import { cleanText } from '../../nodes/Zipnova/stores/clean';
import { read, shopify, tiendanube, verdict, woo } from './orders';

const door = ({ destination }) => [
	destination.street,
	destination.street_number,
	destination.street_extras,
];

test.each([
	['los inventados', '', { _shipping_Numero_Direccion: '1434' }, ['los inventados', '1434']],
	['los inventados', '', { _billing_houseno: 1434 }, ['los inventados', '1434']],
	['los inventados', '', { '_wc_shipping/mi-tienda/altura': '14' }, ['los inventados', '14']],
	['los inventados', '', { 'N° exterior': '14' }, ['los inventados', '14']],
	['los inventados', '', { Número: '14' }, ['los inventados', '14']],
	['los inventados', '', { _shipping_number: 's/n' }, ['los inventados', 'S/N']],
	['Los Ejemplos 2', '', { _shipping_number: '865' }, ['Los Ejemplos 2', '865']],
	[
		'Mitre 45',
		'',
		{ Número: '10', 'Número de envío': '77', _billing_number: '3415550100' },
		['Mitre', '45'],
	],
	[
		'Mitre 45',
		'',
		{ _order_number: '10', _billing_phone_number: '11', _billing_wooccm12: '12' },
		['Mitre', '45'],
	],
	['Mitre 45', '', { _billing_numero_factura: '9', _billing_piso_fiscal: '9' }, ['Mitre', '45']],
	['Mitre 45', '', { _shipping_number: 'reja azul' }, ['Mitre', '45', 'reja azul']],
	['Mitre 45', '', { _shipping_Numero_dpto: 'DPTO 1504' }, ['Mitre', '45', 'DPTO 1504']],
	['Mitre 45', '', { _shipping_Numero_dpto: '45', _shipping_piso: 'No' }, ['Mitre', '45']],
	['Mitre 45', '', { _shipping_number: '#45' }, ['Mitre', '45']],
	['Mitre', '', { _shipping_number: '1234 entre 5 y 6' }, ['Mitre', '1234', 'entre 5 y 6']],
	['Mitre 45', 'Depto 3', { _shipping_dpto: '3', _billing_dpto: '3' }, ['Mitre', '45', 'Depto 3']],
	['Mitre 45', '', { _billing_depto: 'B', _billing_piso: '4' }, ['Mitre', '45', 'Piso 4, Depto B']],
	['Mitre 45', '', { 'Piso / Depto': '4 B' }, ['Mitre', '45', 'Depto 4 B']],
	['Mitre 45', '', { _shipping_num_int: '4', _shipping_floor: '-' }, ['Mitre', '45', 'Int. 4']],
	[
		'Mitre',
		'45',
		{ _shipping_address_3: 'Torre B depto 306' },
		['Mitre', '45', 'Torre B depto 306'],
	],
])('%j and %j with the fields %j', (address_1, address_2, meta, [street, number, extras]) => {
	const order = woo({ address: { address_1, address_2 }, meta });
	expect(door(read(order))).toEqual([street, number, extras]);
});

test.each(['_shipping_dpto', '_shipping_address_3', '_shipping_piso_depto'])(
	'the flat in %s never becomes the door',
	(key) => {
		const order = woo({ address: { address_1: 'Mitre' }, meta: { [key]: '1504 fondo' } });
		expect(verdict(order)).toBe('no_street_number');
	},
);

test.each([
	['Interior', 'Cuero negro', undefined],
	['Interior', 'Sí', undefined],
	['Exterior', 'Lona azul', undefined],
	['Piso', 'Madera de 12 mm', undefined],
	['Unidad', 'Docena', undefined],
	['Departamento', 'Capital', undefined],
	['Departamento', 'La Paz', undefined],
	['Departamento', 'Río Cuarto', undefined],
	['Departamento', '25 de Mayo', undefined],
	['_billing_departamento', 'Godoy Cruz', undefined],
	['Interior', '4', 'Int. 4'],
	['Departamento', 'B', 'Depto B'],
	['Departamento', 'PB A', 'Depto PB A'],
	['Departamento', '12 C', 'Depto 12 C'],
	['Departamento', 'al fondo', 'al fondo'],
	['Piso', 'Planta baja', 'Planta baja'],
	['_shipping_interior', 'portón verde', 'portón verde'],
])('the field %s with %j adds %j to the address, in every version', (name, value, extras) => {
	const fields = { [name]: value };
	for (const order of [woo({ meta: fields }), shopify({ notes: fields })]) {
		for (const version of [1, 1.2]) {
			expect(door(read(order, { version }))).toEqual(['Calle Inventada', '123', extras]);
		}
	}
});

test("Shopify's attributes are checkout fields too", () => {
	const order = shopify({ to: { address1: 'Mitre' }, notes: { Altura: '45', Piso: '2' } });
	expect(door(read(order))).toEqual(['Mitre', '45', 'Piso 2']);
});

test('the fields of the other address are never used', () => {
	const meta = { _billing_number: '1', _billing_dpto: '2', _billing_comuna: 'La Florida' };
	const to = (changes) => read(woo({ country: 'cl', meta, ...changes }), { country: 'cl' });

	const elsewhere = to({ to: { address_1: 'Otra 9' } });
	const sameStreet = to({ meta: { ...meta, _shipping_number: '7' } });
	const billed = to({ to: { address_1: '' }, meta: { ...meta, _shipping_number: '7' } });

	expect([...door(elsewhere), elsewhere.destination.city]).toEqual([
		'Otra',
		'9',
		undefined,
		'Providencia',
	]);
	expect([...door(sameStreet).slice(1), sameStreet.destination.city]).toEqual([
		'7',
		undefined,
		'Providencia',
	]);
	expect([...door(billed).slice(1), billed.destination.city]).toEqual([
		'1',
		'Depto 2',
		'La Florida',
	]);
});

test.each([
	['cl', { _billing_comuna: 'La Florida', _shipping_comuna: 'cargando' }, 'La Florida'],
	['cl', { _shipping_comuna: 'Seleccione una comuna' }, 'Providencia'],
	['cl', { _shipping_comuna: 'CL_329' }, 'Providencia'],
	['cl', { _billing_comuna_facturacion: 'Maipú' }, 'Providencia'],
	['mx', { '_wc_shipping/tienda/colonia': 'Americana' }, 'Americana'],
	['mx', { _shipping_neighborhood: 'Americana' }, 'Americana'],
	['ar', { _shipping_comuna: 'Comuna 14' }, 'Rosario'],
])('in %s the fields %j give the city %s', (country, meta, city) => {
	expect(read(woo({ country, meta }), { country }).destination.city).toBe(city);
});

test.each([
	['30111222', '30111222'],
	['30.111.222', '30111222'],
	['DNI: 30111222', '30111222'],
	['Ejemplo SRL - CUIT 30-70111222-3', '30-70111222-3'],
	['RUT 11.111.111-K', '11.111.111-K'],
	['9.111.111-1', '9.111.111-1'],
	['XAXX010101000', 'XAXX010101000'],
	['3415550100', 'none'],
	['Taller 2000123', 'none'],
])('the company %j gives the national ID %s', (company, document) => {
	const order = shopify({ notes: { DNI: '' }, to: { company } });
	expect(read(order, { fallbacks: { recipientDocument: 'none' } }).destination.document).toBe(
		document,
	);
});

test("the buyer's own ID comes before the invoice's and the company field's", () => {
	const notes = { DNI: '', 'DNI factura': '20111222', CUIL: '20-30111222-3' };
	const order = shopify({ notes, to: { company: '40111222' } });
	expect(read(order).destination.document).toBe('20-30111222-3');
});

test.each([
	['_bsale_document_id', 'none'],
	['_erp_numero_documento', 'none'],
	['_billing_document', '2045871'],
	['_mp_payer_document', '2045871'],
	['numero_de_documento', '2045871'],
	['Documento de quien recibe', '2045871'],
])('a number in the field %s gives the national ID %s', (name, document) => {
	const order = woo({ meta: { _billing_dni: '', [name]: '2045871' } });
	const fallbacks = { recipientDocument: 'none' };
	expect(read(order, { fallbacks }).destination.document).toBe(document);
});

test.each([
	[{ _billing_celular: '3415550133' }, '3415550133'],
	[{ 'Número de WhatsApp': '3415550133' }, '3415550133'],
	[{ _billing_telefono: '3415550133', _shipping_mobile: '3415550144' }, '3415550144'],
	[{ _billing_telefono_facturacion: '3415550133', 'Modelo de celular': '2201117' }, 'none'],
])('with no stock phone, the fields %j give %s', (meta, phone) => {
	const order = woo({ address: { phone: '' }, meta });
	const fallbacks = { recipientPhone: 'none' };
	expect(read(order, { fallbacks }).destination.phone).toBe(phone);
});

test("an override is not replaced by the order's own phone", () => {
	expect(read(woo(), { overrides: { recipientPhone: '0' } }).destination.phone).toBe('0');
});

test('a door field that only repeats the street changes nothing in version 1', () => {
	const order = woo({ address: { address_1: 'Mitre 45' }, meta: { _shipping_number: '45' } });
	expect(door(read(order, { version: 1 }))).toEqual(['Mitre', '45', undefined]);
});

test.each([
	[{ address_1: '', address_2: 'Otra 9' }, 'missing_value'],
	[{ address_1: '-', city: 'Funes' }, 'missing_value'],
	[{ address_1: '', city: '', postcode: '', state: 'X' }, 'missing_value'],
	[{ address_1: '' }, 'ships'],
])("the payer's address stands in only if shipping names no other place: %j", (to, expected) => {
	expect(verdict(woo({ to }))).toBe(expected);
});

test('a company stands in for a missing name, but a document in its field does not', () => {
	const named = (company) => shopify({ to: { name: '', company } });
	expect(read(named('Ejemplo SRL')).destination.name).toBe('Ejemplo SRL');
	expect(verdict(named('30111222'))).toBe('missing_value');
});

test.each([
	['O&#8217;Higgins &#xF1; &Ntilde;u&ntilde;oa', 'O’Higgins ñ Ñuñoa'],
	['A &amp; B &amp;amp; C &amp;quot;D&quot; N&deg; 5', 'A & B & C "D" N° 5'],
	['R&D; &constructor; &#0; &#9999999; AT&T', 'R&D; &constructor; &#0; &#9999999; AT&T'],
	['Não informado', ''],
	['No informado No informado', ''],
	['Ana No informado', 'Ana'],
	[' N/A ', ''],
	['NA', 'NA'],
	['S/N', 'S/N'],
	['Elige tu caja', 'Elige tu caja'],
])('the text %j is read as %j', (text, expected) => {
	expect(cleanText(text)).toBe(expected);
});

test('any text comes back from its numeric entities', () => {
	let seed = 11;
	const next = (limit) => (seed = (seed * 48271) % 2147483647) % limit;
	const letters = [...'añÑü&;#<>’" 09😀'];
	for (let round = 0; round < 300; round++) {
		const text = Array.from({ length: 1 + next(20) }, () => letters[next(letters.length)]);
		const escape = (code) => (next(2) ? `&#${code};` : `&#x${code.toString(16)};`);
		expect(cleanText(text.map((one) => escape(one.codePointAt(0))).join(''))).toBe(text.join(''));
	}
});

test("Tiendanube's fillers are blanks, and never reach a label", () => {
	const to = { floor: 'No informado', locality: 'No informado' };
	expect(read(tiendanube({ to })).destination.street_extras).toBeUndefined();
	expect(() => read(tiendanube({ to: { zipcode: '0000' } }))).toThrow("'Postal Code' is empty");
});

test('an address too long for Zipnova is refused, not cut', () => {
	const order = woo({ meta: { _shipping_dpto: 'Depto al fondo '.repeat(20) } });
	expect(() => read(order)).toThrow(/'Street Extras' has \d+ characters/);
});

test('a door field that contradicts the street gets a warning', () => {
	const warnings = (address_1) =>
		read(woo({ address: { address_1 }, meta: { _shipping_number: '504' } })).warnings;

	expect(warnings('Los Aromos 1450')).toEqual([expect.stringMatching(/"504".*has 1450/)]);
	expect([...warnings('Los Aromos 504'), ...warnings('Los Aromos 2')]).toEqual([]);
});

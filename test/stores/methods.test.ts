import { shopify, shopifyLine, tiendanube, verdict, woo } from './orders';

const titled = (title) => [
	woo({ shipping_lines: [{ method_id: 'flat_rate', method_title: title }] }),
	shopify({ shipping_lines: [{ title }] }),
	tiendanube({ shipping_option: title }),
];
const TITLES = {
	pickup: [
		'Retirar en persona por nuestro local',
		'Retiro en persona',
		'Retiro personal',
		'Retirás en Palermo',
		'Paso a retirar',
		'Lo retiro yo',
		'Gratis - Retiro en tienda',
		'Sin envío: retiro en showroom',
		'Retiro en nuestra sucursal',
		'Recoger en bodega',
		'Pick up',
	],
	carrier_branch: [
		'Envío a sucursal Correo Argentino',
		'Retirar en Los Aromos 360 (Starken)',
		'Retiro en oficina de Starken',
		'Retiro en sucursal',
		'Ocurre',
		'Starken Agencia',
		'OCA Puerta a Sucursal',
		'Andreani - Punto HOP',
		'Punto de retiro',
		'Correo Argentino Clásico - Retiro',
		'Retiro Chilexpress',
		'Envío a Suc. Andreani',
		'Envío a oficina de Chilexpress',
		'Blue Express Punto Copec',
		'Retiro en sucursal (no incluye envío a domicilio)',
	],
	ships: [
		'Correo Argentino a domicilio',
		'OCA Sucursal a Puerta',
		'Envío a domicilio o sucursal',
		'Envío desde sucursal Centro',
		'Envío o retiro en local, a coordinar',
		'Moto a Retiro en el día',
		'Envío con retiro en origen',
		'Retiro',
		'Envío local',
		'Starken domicilio u oficina',
		'Andreani a cualquier punto del país',
		'OCA a Retiro y Recoleta',
	],
};

test.each(Object.entries(TITLES).flatMap(([code, titles]) => titles.map((one) => [one, code])))(
	'the method %j: %s, in any store',
	(title, expected) => {
		expect(titled(title).map((order) => verdict(order))).toEqual(Array(3).fill(expected));
	},
);

test('a branch that older versions refuse as a pickup does not start to ship there', () => {
	expect(verdict(titled('Retiro en oficina de Starken')[0], { version: 1.1 })).toBe('pickup');
});

test.each([
	[[{ method_id: 'local_pickup' }, { method_id: 'flat_rate' }], 'ambiguous_value'],
	[[{ method_title: 'Envío' }, { method_title: 'Retiro en tienda' }], 'ambiguous_value'],
	[[{ method_id: 'local_pickup' }, { method_title: 'Retiro en tienda' }], 'pickup'],
	[[{ meta_data: [{ key: 'sucursal_andreani', value: '12' }] }], 'carrier_branch'],
])('the shipping lines %j: %s', (shipping_lines, expected) => {
	expect(verdict(woo({ shipping_lines }))).toBe(expected);
});

test('from version 1.2 on, goods that need shipping and have an address need no method', () => {
	const line_items = [shopifyLine(1, { requires_shipping: true })];
	const products = [{ id: 1, virtual: false }];
	const byHand = [
		shopify({ shipping_lines: [], line_items }),
		{ order: woo({ shipping_lines: [] }), products },
	];

	for (const order of byHand) {
		expect([verdict(order), verdict(order, { version: 1.1 })]).toEqual([
			'ships',
			'no_shipping_method',
		]);
	}
	expect(verdict({ order: woo({ shipping_lines: [], shipping: {} }), products })).toBe(
		'no_shipping_method',
	);
});

import { readFileSync } from 'node:fs';
import { join } from 'node:path';

import { ROOT } from '../../dev/paths';
import jumpseller from '../../examples/data/jumpseller-order.json';
import graphql from '../../examples/data/shopify-order-graphql.json';
import shopify from '../../examples/data/shopify-order.json';
import tiendanube2025 from '../../examples/data/tiendanube-order-2025-03.json';
import tiendanube from '../../examples/data/tiendanube-order.json';
import vtex from '../../examples/data/vtex-order.json';
import woo from '../../examples/data/woocommerce-order.json';
import { FileItem } from '../support/engine';
import { create, createOrder, lines, MATE } from '../support/sales';
import { byId } from '../support/zipnova';

const SIZES = { defaultWeight: 500, defaultLength: 20, defaultWidth: 15, defaultHeight: 10 };
const DATED = { createdAt: '2026-03-25 14:30' };
const POINT = { deliveryType: 'pickupPoint', pointId: '500021' };
const STORE = { inputSource: 'storeOrder', options: SIZES };
const BOX = { weight: 1500, length: 30, width: 20, height: 10, price: 100 };
const back = (parameters) => ({
	resource: 'return',
	operation: 'create',
	shipmentId: byId(700101),
	...parameters,
});

const NOTHING = '={{ $json.nothing }}';
const sheet = readFileSync(join(ROOT, 'examples', 'data', 'orders.csv'), 'base64');
const withMethod = (title) => ({
	...woo,
	shipping_lines: [{ ...woo.shipping_lines[0], method_title: title }],
});

/** By name: the node's parameters, its input and the account's country. */
export const CASES = {
	'account default': [create({ streetExtras: 'Piso 2 B', zipcode: 'X5000ABC' })],
	cheapest: [create({ rateChoice: 'cheapest', ...lines({ ...MATE, quantity: 2 }) })],
	'fastest within limits': [
		create({ rateChoice: 'fastest', options: { excludedCarriers: '903', maxPrice: '90000' } }),
	],
	specific: [
		create({ rateChoice: 'specific' }),
		{ service_type: 'standard_delivery', logistic_type: 'crossdock', carrier_id: 902 },
	],
	'pickup point': [create({ ...POINT, rateChoice: 'bestRated' })],
	packages: [
		create({
			contents: 'packagesJson',
			packagesJson: JSON.stringify([BOX, { sku: 'MATE-01', price: 5 }]),
		}),
	],
	options: [
		create({
			streetNumber: '125 bis',
			street: 'Av. Colón',
			options: { source: 'shop', typePackaging: 'none', sortBy: 'time', processImmediately: true },
		}),
	],
	'no number': [create({ street: 'Av. Colón', options: { allowMissingStreetNumber: true } })],
	'a doubtful place': [create({ zipcode: '9410' })],
	'a doubtful currency': [create({ declaredValue: 'USD 100' })],
	chile: [
		create({ city: 'Providencia', state: 'RM', street: 'Los Leones 0120 depto 4' }),
		{},
		'cl',
	],
	mexico: [
		create({ city: 'Roma Norte', state: 'CDMX', zipcode: '6700', street: 'Durango 45-A Int. 3' }),
		{},
		'mx',
	],
	shopify: [create({ ...STORE, rateChoice: 'cheapest' }), shopify],
	woocommerce: [create(STORE), woo],
	tiendanube: [create(STORE), tiendanube],
	order: [createOrder({ ...DATED, rateChoice: 'cheapest', currency: 'ars' })],
	'order to a point': [createOrder({ ...DATED, ...POINT })],
	'shopify order': [createOrder(STORE), shopify],
	'woocommerce order': [createOrder(STORE), woo],
	'tiendanube order': [createOrder(STORE), tiendanube],
	'raw body': [
		create({ inputSource: 'json', body: '={{ $json }}' }),
		{
			external_id: 'RAW-1',
			service_type: 'pickup_point',
			declared_value: 0,
			items: [{ sku: 'MATE-01' }],
			destination: {
				name: 'Persona Ejemplo',
				document: '30111222',
				email: 'persona@example.com',
				phone: '3515550100',
				point_id: 500021,
			},
		},
	],
	return: [back()],
	'partial return': [
		back({
			returnScope: 'partial',
			returnPackages: { package: [{ packageId: '4100001' }] },
			declaredValue: '100',
		}),
	],

	// From version 1.1 on.
	'shopify graphql': [create(STORE), graphql, 'cl'],
	'tiendanube 2025-03': [create(STORE), tiendanube2025],
	vtex: [create(STORE), vtex, 'cl'],
	jumpseller: [create(STORE), jumpseller, 'cl'],
	'a sheet': [
		[
			{ resource: 'sheet', operation: 'read' },
			create({ ...STORE, options: { allowMissingStreetNumber: true } }),
		],
		new FileItem({ data: { data: sheet, mimeType: 'text/csv' } }),
	],
	'a rehearsal': [create({ options: { dryRun: true } })],
	'dry run switched off': [create({ options: { dryRun: false } })],
	'no holds': [create({ zipcode: '9410', options: { holdFor: [] } })],

	// What version 1.2 holds or cleans.
	'an empty limit': [create({ rateChoice: 'cheapest', options: { maxPrice: NOTHING } })],
	'an empty origin': [create({ originId: { __rl: true, mode: 'id', value: NOTHING } })],
	'a junk contact': [create({ recipientPhone: 'no tengo', recipientDocument: '-' })],
	'a filler': [create({ streetExtras: '-', recipientDocument: 'DNI 30111222' })],
	"a carrier's branch": [create(STORE), withMethod('Envío a sucursal Correo Argentino')],
	'a filler for a store phone': [
		create(STORE),
		{ ...woo, billing: { ...woo.billing, phone: '-' }, shipping: { ...woo.shipping, phone: '-' } },
	],
};

/** Runs a case on a node version, and gives the requests that cost money. */
export async function paidRequests(z, [parameters, item = {}, country = 'ar'], typeVersion) {
	z.moveTo(country);
	z.sim.addShipment({ status: 'delivered' });
	await z.run(parameters, [item], { typeVersion });
	return z.sim.requests
		.filter(({ method, path }) => method === 'POST' && !path.endsWith('/quote'))
		.map(({ path, body }) => ({ path, body }))
		.sort((a, b) => String(a.body.external_id).localeCompare(b.body.external_id));
}

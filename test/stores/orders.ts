import { shipmentBody } from '../../nodes/Zipnova/shipping/bodies';
import { saleFromStore } from '../../nodes/Zipnova/stores';
import { sheetNotes } from '../../nodes/Zipnova/stores/plainOrder';
import { judge } from '../../nodes/Zipnova/values/findings';

// Invented orders, each as small as a store's can be and still ship.

const PLACES = {
	ar: { city: 'Rosario', state: 'S', zip: '2000', currency: 'ARS' },
	cl: { city: 'Providencia', state: 'RM', zip: '', currency: 'CLP' },
	mx: { city: 'Guadalajara', state: 'JAL', zip: '44160', currency: 'MXN' },
};
const [NAME, EMAIL, PHONE, DNI] = [
	'Persona Ejemplo',
	'persona@example.com',
	'3415550100',
	'10000001',
];

export const SIZES = { defaultWeight: 500, defaultLength: 20, defaultWidth: 15, defaultHeight: 10 };

const pairs = (record, nameKey) =>
	Object.entries(record).map(([name, value]) => ({ [nameKey]: name, value }));

export const wooLine = (id, { meta = {}, ...changes } = {}) => ({
	id,
	name: `Product ${id}`,
	product_id: id,
	variation_id: 0,
	sku: `P${id}`,
	quantity: 1,
	total: '9000.00',
	meta_data: pairs(meta, 'key'),
	...changes,
});

/** `address` changes both addresses, and `to` only the shipping one. */
export function woo({ country = 'ar', meta = {}, address = {}, to = {}, ...changes } = {}) {
	const { city, state, zip, currency } = PLACES[country];
	const place = {
		first_name: 'Persona',
		last_name: 'Ejemplo',
		address_1: 'Calle Inventada 123',
		address_2: '',
		city,
		state,
		postcode: zip,
		country: country.toUpperCase(),
		...address,
	};
	return {
		id: 7001,
		status: 'processing',
		currency,
		date_paid: '2026-11-02T10:01:00',
		billing: { phone: PHONE, email: EMAIL, ...place },
		shipping: { ...place, ...to },
		meta_data: pairs({ _billing_dni: DNI, ...meta }, 'key'),
		line_items: [wooLine(1)],
		shipping_lines: [{ method_id: 'flat_rate', method_title: 'Envío a domicilio' }],
		...changes,
	};
}

export const shopifyLine = (id, changes = {}) => ({
	id,
	sku: `P${id}`,
	name: `Product ${id}`,
	price: '9000.00',
	grams: 400,
	quantity: 1,
	current_quantity: 1,
	fulfillable_quantity: 1,
	fulfillment_status: null,
	fulfillment_service: 'manual',
	...changes,
});

export function shopify({ country = 'ar', notes = {}, to = {}, ...changes } = {}) {
	const { city, state, zip, currency } = PLACES[country];
	return {
		id: 5500000000007,
		name: '#1007',
		financial_status: 'paid',
		currency,
		email: EMAIL,
		note_attributes: pairs({ DNI, ...notes }, 'name'),
		shipping_address: {
			name: NAME,
			address1: 'Calle Inventada 123',
			city,
			province_code: state,
			zip,
			country_code: country.toUpperCase(),
			phone: PHONE,
			...to,
		},
		shipping_lines: [{ title: 'Envío estándar', source: 'shopify', price: '0.00' }],
		line_items: [shopifyLine(1)],
		...changes,
	};
}

export const tiendanube = ({ to = {}, ...changes } = {}) => ({
	id: 880000004,
	number: 104,
	status: 'open',
	payment_status: 'paid',
	shipping_status: 'unpacked',
	currency: 'ARS',
	contact_name: NAME,
	contact_email: EMAIL,
	contact_phone: PHONE,
	contact_identification: DNI,
	shipping_address: {
		name: NAME,
		address: 'Calle Inventada',
		number: '123',
		city: 'Rosario',
		province: 'Santa Fe',
		zipcode: '2000',
		country: 'AR',
		...to,
	},
	products: [{ name: 'Taza', sku: 'TAZA', price: '9000.00', quantity: 1, variant_id: 11 }],
	...changes,
});

/** Reads an order without n8n, for tables of rules too long to run as workflows. */
export function saleOf(
	order,
	{ country = 'ar', version = 1.2, purpose = 'shipment', ...settings } = {},
) {
	const defaults = { weight: 500, length: 20, width: 15, height: 10 };
	const notation = { weightUnit: 'g', sizeUnit: 'cm', timezone: 'UTC' };
	return saleFromStore(
		order,
		{
			readyStatuses: [],
			shippingMethods: [],
			defaults,
			overrides: {},
			sheet: sheetNotes(order),
			...settings,
		},
		{ purpose, version, country, notation, allowMissingNumber: false },
	);
}

export function read(order, settings = {}) {
	const sale = saleOf(order, settings);
	judge(sale.findings, []);
	const { findings, buyersChoice } = sale.source;
	return {
		...shipmentBody(sale),
		sale,
		payment: () => read(order, { ...settings, purpose: 'order' }).sale.payment,
		buyersChoice,
		doubts: findings.map(({ code }) => code),
		warnings: sale.warnings,
	};
}

/** The code that the order is refused with, or else those of its doubts, or else "ships". */
export function verdict(order, settings) {
	try {
		return read(order, settings).doubts.join() || 'ships';
	} catch (error) {
		return error.code ?? error;
	}
}

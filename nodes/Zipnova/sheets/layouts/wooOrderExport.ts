import type { OrderRows } from '../orders/orderRows';
import { linesOf, permanentId } from '../orders/parts';
import type { Export } from './format';
import { needs, wooOrder } from './wooCommerce';

// The plugin Advanced Order Export, whose headings are in the site's language.

const ADDRESS = {
	name: ['First Name', 'Nombre', 'Full Name', 'Nombre completo'],
	last_name: ['Last Name', 'Apellidos'],
	company: ['Company', 'Empresa'],
	street: ['Address 1', 'Dirección 1', 'Address 1&2', 'Dirección lineas 1 y 2'],
	city: ['City', 'Ciudad'],
	state: ['State Code', 'Código de provincia', 'State Name', 'Provincia'],
	zipcode: ['Postcode', 'Código postal'],
	country: ['Country Code', 'Código de país', 'Código del país'],
	phone: ['Phone', 'Teléfono'],
	second_line: ['Address 2', 'Dirección 2'],
};

const inBoth = (names: string[], sides: string[]) =>
	names.map((name, at) => `${name} (${sides[at % 2]})`);
const side = (prefix: string, sides: string[]) =>
	Object.fromEntries(
		Object.entries(ADDRESS).map(([field, names]) => [prefix + field, inBoth(names, sides)]),
	);
const SHIPPING = ['Shipping', 'envío'];
const BILLING = ['Billing', 'facturación'];

function idOf(order: OrderRows): string {
	if (order.columns.has('permanent_id') || !/^\d+$/.test(order.number)) {
		return permanentId(order, 'Order ID');
	}
	order.warnings.push(
		'The export has no "Order ID", so the order number stands in. If a plugin renumbers orders, add that column, or an order that its webhook shipped will ship again.',
	);
	return order.number;
}

const priceOf = (row: OrderRows) => ({ price: row.amount('price') });

export const wooOrderExport: Export = {
	name: 'woocommerce_order_export',
	signature: `Address 1&2 (Shipping), Dirección lineas 1 y 2 (envío), State Code (Shipping),
		Código de provincia (envío), Address 1&2 (Billing), Dirección lineas 1 y 2 (facturación),
		State Code (Billing), Código de provincia (facturación), First Name (Shipping),
		Postcode (Shipping), Shipping Method Title, Título del método de envío, Quantity (- Refund),
		Cantidad (- reembolso), Item Cost, Coste de artículo`,
	headings: {
		order_number: ['Order Number', 'Número de pedido'],
		permanent_id: ['Order ID', 'ID del pedido'],
		status: ['Order Status', 'Estado del pedido'],
		date: ['Order Date', 'Fecha del pedido'],
		paid: ['Paid Date', 'Fecha de pago'],
		payment_method: ['Payment Method Title', 'Título del método de pago'],
		delivery: ['Shipping Method Title', 'Título del método de envío'],
		email: inBoth(['Email', 'Correo electrónico'], BILLING),
		...side('', SHIPPING),
		...side('billing_', BILLING),
		currency: ['Currency', 'Moneda'],
		total: ['Order Total Amount', 'Importe total del pedido'],
		shipping_paid: ['Order Shipping Amount', 'Importe de envío del pedido'],
		product: ['Item Name', 'Nombre del artículo', 'Name', 'Product Name'],
		sku: ['SKU'],
		quantity: ['Quantity (- Refund)', 'Cantidad (- reembolso)', 'Quantity', 'Cantidad'],
		price: ['Item Cost', 'Coste de artículo'],
		length: ['Length', 'Longitud', 'Largo'],
		width: ['Width', 'Anchura', 'Ancho'],
		height: ['Height', 'Alto'],
		unread: ['Customer Note', 'Nota del cliente'],
	},
	needs,
	read: (order) => wooOrder(order, idOf(order), linesOf(order, priceOf)),
};

export const MATE = {
	sku: 'CUP-1',
	description: 'Steel mate',
	weight: 450,
	length: 14,
	width: 11,
	height: 12,
	price: 9500,
};

const TO_CORDOBA = {
	city: 'Córdoba',
	state: 'Córdoba',
	zipcode: '5000',
	contents: 'itemsJson',
	itemsJson: JSON.stringify([MATE]),
};

const BUYER = {
	externalId: "={{ $json.id ?? 'ORD-1' }}",
	recipientName: "={{ $json.name ?? 'Persona Ejemplo' }}",
	recipientDocument: '30111222',
	recipientEmail: 'persona@example.com',
	recipientPhone: '3515550100',
	street: 'Av. Colón 1250',
};

export const shipment = (operation, parameters = {}) => ({
	resource: 'shipment',
	operation,
	...parameters,
});
export const quote = (parameters = {}) => shipment('quote', { ...TO_CORDOBA, ...parameters });
export const create = (parameters = {}) =>
	shipment('create', { ...TO_CORDOBA, ...BUYER, ...parameters });
export const createOrder = (parameters = {}) => ({ ...create(parameters), resource: 'order' });
export const lines = (...rows) => ({ contents: 'itemsJson', itemsJson: JSON.stringify(rows) });

/** The destination that `create` sends, for seeding the simulator with the same sale. */
export const DESTINATION = {
	name: 'Persona Ejemplo',
	document: '30111222',
	email: 'persona@example.com',
	phone: '3515550100',
	street: 'Av. Colón',
	street_number: '1250',
	city: 'Cordoba',
	state: 'Cordoba',
	zipcode: '5000',
};

export const QUOTE = 'POST /v2/shipments/quote';
export const CREATE = 'POST /v2/shipments';
export const LIST = 'GET /v2/shipments';
export const ORDER = 'POST /v2/orders';
export const TOKEN = 'POST /oauth/token';

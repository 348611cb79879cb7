/** The one registered OAuth application. */
export const CLIENT = { id: 'simulator-client-id', secret: 'simulator-client-secret' };

/** The Basic credentials. They reach every stored account. */
export const API_KEY = { token: 'simulator-api-token', secret: 'simulator-api-secret' };

export const ACCOUNT_ID = 40417;
export const ORIGIN_ID = 70215;

const SCOPES = [
	'shipments.quote',
	'shipments.create',
	'shipment_documentation.download',
	'shipments.show',
	'shipments.update',
	'orders.view',
	'orders.create',
	'orders.update',
	'accounts.show',
	'addresses.show',
	'addresses.create',
	'addresses.destroy',
	'stocks.read',
] as const;

export type Scope = (typeof SCOPES)[number];
export const ALL_SCOPES: string[] = [...SCOPES];

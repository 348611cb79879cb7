import type { INodePropertyOptions } from 'n8n-workflow';

const scope = (value: string, name: string, allows: string): INodePropertyOptions => ({
	name,
	value,
	description: `${allows} (${value})`,
});

export const SCOPES = [
	scope('shipments.quote', 'Quote Shipments', 'Ask for rates'),
	scope('shipments.create', 'Create Shipments', 'Create and edit shipments, which spends balance'),
	scope('shipments.show', 'View Shipments', 'Search, read and track. Create needs it too.'),
	scope('shipments.update', 'Change Shipment Statuses', 'Set the status of a shipment'),
	scope('shipment_documentation.download', 'Download Documents', 'Download labels and waybills'),
	scope('orders.view', 'View Orders', 'Read orders and their shipments'),
	scope('orders.create', 'Create Orders', 'Create orders, which make their own shipments'),
	scope('orders.update', 'Update Orders', 'Change orders. No operation uses it.'),
	scope('accounts.show', 'View Accounts', 'Find the account and read its balance'),
	scope('addresses.show', 'View Origins', 'Read the places that shipments leave from'),
	scope('addresses.create', 'Create Origins', 'Add and edit origins'),
	scope('addresses.destroy', 'Delete Origins', 'Remove origins. No operation uses it.'),
	scope('stocks.read', 'View Stock', 'Read SKUs, stock and warehouses'),
];

// Zipnova does not say which route needs which scope, so only the whole set is sure to work.
export const DEFAULT_SCOPES = SCOPES.map(({ value }) => String(value));

/**
 * The chosen scopes, separated by spaces. In a new credential n8n's editor overwrites any field named
 * `scopes` with its own permissions, so unknown values are dropped and an empty choice means all.
 */
export function scopeExpression(): string {
	const all = JSON.stringify(DEFAULT_SCOPES);
	const chosen = `${all}.filter((scope) => ($self["scopes"] || []).includes(scope))`;
	return `={{ ${chosen}.join(" ") || "${DEFAULT_SCOPES.join(' ')}" }}`;
}

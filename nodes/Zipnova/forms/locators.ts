import type { INodeProperties, INodePropertyMode } from 'n8n-workflow';

const mode = (
	displayName: string,
	name: string,
	rest: Omit<INodePropertyMode, 'displayName' | 'name'>,
) => ({ displayName, name, ...rest });

export const listMode = (searchListMethod: string): INodePropertyMode =>
	mode('From List', 'list', { type: 'list', typeOptions: { searchListMethod, searchable: true } });

export const textMode = (label: string, name: string, example: string): INodePropertyMode =>
	mode(label, name, { type: 'string', placeholder: `e.g. ${example}` });

export const idMode = (example: string): INodePropertyMode => textMode('By ID', 'id', example);

export function locatorField(
	displayName: string,
	name: string,
	modes: INodePropertyMode[],
	rest: Partial<INodeProperties>,
): INodeProperties {
	const empty = { mode: modes[0].name, value: '' };
	return { displayName, name, type: 'resourceLocator', default: empty, modes, ...rest };
}

export const accountField = locatorField(
	'Account',
	'accountId',
	[listMode('searchAccounts'), idMode('40417')],
	{ hint: 'Leave empty if the credential has one account' },
);

export const originField = locatorField(
	'Origin',
	'originId',
	[listMode('searchOrigins'), idMode('70215')],
	{
		hint: "Leave empty to use the account's default origin",
		description: 'The place that shipments leave from',
		typeOptions: { loadOptionsDependsOn: ['accountId.value'] },
	},
);

const shipmentField = locatorField(
	'Shipment',
	'shipmentId',
	[listMode('searchShipments'), idMode('700101'), textMode('Ext. ID', 'externalId', 'ORD-1001')],
	{
		required: true,
		description: "Zipnova's numeric ID or your own external ID, not the carrier's tracking number",
		typeOptions: { loadOptionsDependsOn: ['accountId.value'] },
	},
);

/** The shipment, the operation's own fields, and the account that the shipment is sought in. */
export const aboutShipment = (...fields: INodeProperties[]): INodeProperties[] => [
	shipmentField,
	...fields,
	accountField,
];

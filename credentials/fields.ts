import type { INodeProperties } from 'n8n-workflow';

export const countryField: INodeProperties = {
	displayName: 'Country',
	name: 'country',
	type: 'options',
	options: [
		{ name: 'Argentina', value: 'ar' },
		{ name: 'Chile', value: 'cl' },
		{ name: 'Mexico', value: 'mx' },
	],
	default: 'ar',
	description: 'Where the Zipnova account was opened. A credential works in one country only.',
};

export const baseUrlField: INodeProperties = {
	displayName: 'Base URL',
	name: 'baseUrl',
	type: 'string',
	default: '',
	placeholder: 'e.g. https://zipnova-gateway.example.com',
	hint: "Leave empty to use the country's host",
	description:
		"Replaces the country's host, for a gateway or a renamed host. It must be https, or http on loopback.",
};

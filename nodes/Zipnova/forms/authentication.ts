import type { INodeCredentialDescription, INodeProperties } from 'n8n-workflow';

// Reading a sheet makes no request.
const hide = { resource: ['sheet'] };

export const credentials: INodeCredentialDescription[] = [
	{
		name: 'zipnovaOAuth2Api',
		required: true,
		displayOptions: { show: { authentication: ['oAuth2'] }, hide },
	},
	{
		name: 'zipnovaApi',
		required: true,
		displayOptions: { show: { authentication: ['apiToken'] }, hide },
	},
];

export const authenticationField: INodeProperties = {
	displayName: 'Authentication',
	name: 'authentication',
	type: 'options',
	noDataExpression: true,
	options: [
		{ name: 'OAuth2', value: 'oAuth2' },
		{ name: 'API Token', value: 'apiToken' },
	],
	default: 'oAuth2',
};

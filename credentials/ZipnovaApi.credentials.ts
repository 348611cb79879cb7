import type {
	IAuthenticateGeneric,
	Icon,
	ICredentialTestRequest,
	ICredentialType,
	INodeProperties,
} from 'n8n-workflow';

import { baseUrlField, countryField } from './fields';
import { hostExpression } from './hosts';

export class ZipnovaApi implements ICredentialType {
	name = 'zipnovaApi';

	displayName = 'Zipnova API';

	icon: Icon = { light: 'file:../icons/zipnova.svg', dark: 'file:../icons/zipnova.dark.svg' };

	documentationUrl = 'https://docs.zipnova.com/envios';

	properties: INodeProperties[] = [
		countryField,
		{
			displayName: 'API Token',
			name: 'apiToken',
			type: 'string',
			typeOptions: { password: true },
			required: true,
			default: '',
			hint: "In Zipnova's panel: Configuración > Integraciones > Gestionar credenciales y webhooks",
		},
		{
			displayName: 'API Secret',
			name: 'apiSecret',
			type: 'string',
			typeOptions: { password: true },
			required: true,
			default: '',
		},
		baseUrlField,
	];

	authenticate: IAuthenticateGeneric = {
		type: 'generic',
		properties: {
			auth: { username: '={{$credentials.apiToken}}', password: '={{$credentials.apiSecret}}' },
		},
	};

	test: ICredentialTestRequest = {
		request: {
			baseURL: `=${hostExpression('$credentials')}/v2`,
			url: '/accounts',
			headers: { Accept: 'application/json' },
			disableFollowRedirect: true,
			ignoreHttpStatusErrors: true,
			timeout: 30_000,
		},
		rules: [
			{
				// Judged by the body, because the firewall's empty 202 would count as a success.
				type: 'responseSuccessBody',
				properties: {
					key: 'data',
					value: undefined,
					message:
						"Zipnova did not list your accounts. Check the token, the secret and the country. If they are right, Zipnova's firewall may be stopping this server: ask Zipnova to allow its IP address.",
				},
			},
		],
	};
}

import type { Icon, ICredentialType, INodeProperties } from 'n8n-workflow';

import { baseUrlField, countryField } from './fields';
import { hostExpression } from './hosts';
import { DEFAULT_SCOPES, scopeExpression, SCOPES } from './scopes';

export class ZipnovaOAuth2Api implements ICredentialType {
	name = 'zipnovaOAuth2Api';

	extends = ['oAuth2Api'];

	displayName = 'Zipnova OAuth2 API';

	icon: Icon = { light: 'file:../icons/zipnova.svg', dark: 'file:../icons/zipnova.dark.svg' };

	documentationUrl = 'https://docs.zipnova.com/envios/principios/autorizacion-con-oauth';

	properties: INodeProperties[] = [
		{
			displayName:
				'Zipnova must register the OAuth Redirect URL shown above before you can connect. Send it with your application request; Zipnova answers with the client ID and secret. Choose your country below.',
			name: 'redirectNotice',
			type: 'notice',
			default: '',
		},
		countryField,
		{
			displayName: 'Scopes',
			name: 'scopes',
			type: 'multiOptions',
			options: SCOPES,
			default: DEFAULT_SCOPES,
			hint: 'Leave empty to ask for all, which every operation works with',
			description: 'What n8n may do in the account. Reconnect after changing this.',
		},
		baseUrlField,
		{ displayName: 'Grant Type', name: 'grantType', type: 'hidden', default: 'authorizationCode' },
		{
			displayName: 'Authorization URL',
			name: 'authUrl',
			type: 'hidden',
			default: `=${hostExpression('$self')}/oauth/authorize`,
		},
		{
			displayName: 'Access Token URL',
			name: 'accessTokenUrl',
			type: 'hidden',
			default: `=${hostExpression('$self')}/oauth/token`,
		},
		{
			displayName: 'Scope',
			name: 'scope',
			type: 'hidden',
			default: scopeExpression(),
		},
		{
			displayName: 'Auth URI Query Parameters',
			name: 'authQueryParameters',
			type: 'hidden',
			default: '',
		},
		{ displayName: 'Authentication', name: 'authentication', type: 'hidden', default: 'body' },
	];
}

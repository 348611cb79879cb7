import {
	type IHookFunctions,
	type INodeType,
	type INodeTypeDescription,
	type IWebhookFunctions,
	type IWebhookResponseData,
	NodeConnectionTypes,
} from 'n8n-workflow';

import { authenticationField, credentials } from './forms/authentication';
import { listSearch } from './methods';
import { withNodeErrors } from './transport/nodeError';
import { receive } from './trigger/delivery';
import { triggerFields } from './trigger/fields';
import { isRegistered, register, unregister } from './trigger/registration';

export class ZipnovaTrigger implements INodeType {
	description: INodeTypeDescription = {
		displayName: 'Zipnova Trigger',
		name: 'zipnovaTrigger',
		icon: { light: 'file:../../icons/zipnova.svg', dark: 'file:../../icons/zipnova.dark.svg' },
		group: ['trigger'],
		version: 1,
		subtitle: '={{$parameter["events"].join(", ")}}',
		description:
			'Starts the workflow on events from Zipnova, the shipping platform of Argentina, Chile and Mexico',
		defaults: { name: 'Zipnova Trigger' },
		inputs: [],
		outputs: [NodeConnectionTypes.Main],
		credentials,
		webhooks: [
			{
				name: 'default',
				httpMethod: 'POST',
				responseMode: 'onReceived',
				responseData: '',
				path: 'webhook',
			},
		],
		properties: [authenticationField, ...triggerFields],
	};

	methods = { listSearch: { searchAccounts: listSearch.searchAccounts } };

	webhookMethods = {
		default: {
			async checkExists(this: IHookFunctions): Promise<boolean> {
				return await withNodeErrors(this.getNode(), async () => await isRegistered(this));
			},
			async create(this: IHookFunctions): Promise<boolean> {
				await withNodeErrors(this.getNode(), async () => await register(this));
				return true;
			},
			async delete(this: IHookFunctions): Promise<boolean> {
				await withNodeErrors(this.getNode(), async () => await unregister(this));
				return true;
			},
		},
	};

	async webhook(this: IWebhookFunctions): Promise<IWebhookResponseData> {
		return await withNodeErrors(this.getNode(), async () => await receive(this));
	}
}

import {
	type IExecuteFunctions,
	type INodeExecutionData,
	type INodeType,
	type INodeTypeDescription,
	NodeConnectionTypes,
} from 'n8n-workflow';

import { actionFields, runAction } from './actions';
import { authenticationField, credentials } from './forms/authentication';
import { listSearch } from './methods';

export class Zipnova implements INodeType {
	description: INodeTypeDescription = {
		displayName: 'Zipnova',
		name: 'zipnova',
		icon: { light: 'file:../../icons/zipnova.svg', dark: 'file:../../icons/zipnova.dark.svg' },
		group: ['output'],
		version: [1, 1.1, 1.2],
		defaultVersion: 1.2,
		subtitle:
			'={{$parameter["operation"] + ": " + $parameter["resource"] + ($parameter.options?.dryRun === true ? " (dry run)" : "")}}',
		description: 'Quote, create and track shipments in Argentina, Chile and Mexico',
		defaults: { name: 'Zipnova' },
		usableAsTool: true,
		inputs: [NodeConnectionTypes.Main],
		outputs: [NodeConnectionTypes.Main],
		credentials,
		properties: [authenticationField, ...actionFields],
	};

	methods = { listSearch };

	async execute(this: IExecuteFunctions): Promise<INodeExecutionData[][]> {
		return [await runAction(this)];
	}
}

import {
	type INodeExecutionData,
	type INodeType,
	type INodeTypeDescription,
	type IPollFunctions,
	NodeConnectionTypes,
} from 'n8n-workflow';

import { authenticationField, credentials } from './forms/authentication';
import { listSearch } from './methods';
import { withNodeErrors } from './transport/nodeError';
import { pollingFields } from './trigger/fields';
import { poll } from './trigger/polling';

export class ZipnovaPollingTrigger implements INodeType {
	description: INodeTypeDescription = {
		displayName: 'Zipnova Polling Trigger',
		name: 'zipnovaPollingTrigger',
		icon: { light: 'file:../../icons/zipnova.svg', dark: 'file:../../icons/zipnova.dark.svg' },
		group: ['trigger'],
		version: 1,
		subtitle: '={{$parameter["stages"].concat($parameter["statuses"]).join(", ") || "any status"}}',
		description: "Starts the workflow when a shipment's status changes. It needs no public URL.",
		defaults: { name: 'Zipnova Polling Trigger' },
		polling: true,
		inputs: [],
		outputs: [NodeConnectionTypes.Main],
		credentials,
		properties: [authenticationField, ...pollingFields],
	};

	methods = { listSearch: { searchAccounts: listSearch.searchAccounts } };

	async poll(this: IPollFunctions): Promise<INodeExecutionData[][] | null> {
		const items = await withNodeErrors(this.getNode(), async () => await poll(this));
		return items.length ? [items] : null;
	}
}

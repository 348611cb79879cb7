import { simplifyField } from '../../forms/fields';
import { accountField, originField } from '../../forms/locators';
import { chosenOrigin } from '../../records/origins';
import { originView } from '../../records/views';
import { viewFor } from '../item';
import type { Operation } from '../operation';
import { senderOf } from '../targets';

export const get: Operation = {
	name: 'Get',
	value: 'get',
	action: 'Get origin',
	description: 'Read the address and settings of a place that shipments leave from',
	fields: [originField, accountField, simplifyField],

	async run(item) {
		const chosen = chosenOrigin(item.parameter('originId'));
		const id = chosen ?? (await senderOf(item)).origin_id;
		return viewFor(item, originView)(await item.client.record({ path: `/addresses/${id}` }));
	},
};

import { simplifyField } from '../../forms/fields';
import { orderView } from '../../records/views';
import { isJson } from '../../values/json';
import { viewFor } from '../item';
import type { Operation } from '../operation';
import { orderIdFields, orderPath } from './orderId';

export const get: Operation = {
	name: 'Get',
	value: 'get',
	action: 'Get order',
	description: 'Read the recipient and amounts of an order',
	fields: [...orderIdFields, simplifyField],

	async run(item) {
		const answer = await item.client.record({ path: orderPath(item) });
		// The shape of this answer is not published, so a wrapped record is accepted too.
		return viewFor(item, orderView)(isJson(answer.data) ? answer.data : answer);
	},
};

import { accountField } from '../../records/accounts';
import type { Operation } from '../operation';
import { simplifyField, stockView, viewFor } from '../shared/views';
import { skuField, skuPath } from './skuId';

export const get: Operation = {
	name: 'Get',
	value: 'get',
	action: 'Get stock',
	description:
		"Read the available units, weight and sizes of a SKU. With 'Simplify' off, by warehouse too.",
	fields: [skuField, accountField, simplifyField],

	async run(item) {
		return viewFor(item, stockView)(await item.client.record({ path: await skuPath(item) }));
	},
};

import { simplifyField } from '../../forms/fields';
import { accountField } from '../../forms/locators';
import { stockView } from '../../records/views';
import { viewFor } from '../item';
import type { Operation } from '../operation';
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

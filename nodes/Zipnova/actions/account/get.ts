import { simplifyField } from '../../forms/fields';
import { accountField } from '../../forms/locators';
import { accountView } from '../../records/views';
import { viewFor } from '../item';
import type { Operation } from '../operation';
import { accountOf } from '../targets';

export const get: Operation = {
	name: 'Get',
	value: 'get',
	action: 'Get account',
	description: 'Read the name, tax ID and contact details of an account',
	fields: [accountField, simplifyField],

	async run(item) {
		const account = await item.client.record({ path: `/accounts/${await accountOf(item)}` });
		return viewFor(item, accountView)(account);
	},
};

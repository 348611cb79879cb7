import { accountField } from '../../forms/locators';
import type { Operation } from '../operation';
import { accountOf } from '../targets';

export const getBalance: Operation = {
	name: 'Get Balance',
	value: 'getBalance',
	action: 'Get account balance',
	description: "Read how much the account can still spend, in the field 'available'",
	fields: [accountField],

	async run(item) {
		const id = await accountOf(item);
		return { account_id: id, ...(await item.client.record({ path: `/accounts/${id}/billing` })) };
	},
};

import { simplifyField } from '../../forms/fields';
import { accountView } from '../../records/views';
import { viewFor } from '../item';
import { listFields, listRows } from '../listing';
import type { Operation } from '../operation';

export const getAll: Operation = {
	name: 'Get Many',
	value: 'getAll',
	action: 'Get many accounts',
	description: 'List the accounts that the credential reaches',
	fields: [...listFields, simplifyField],

	async run(item) {
		return (await listRows(item, { path: '/accounts' })).map(viewFor(item, accountView));
	},
};

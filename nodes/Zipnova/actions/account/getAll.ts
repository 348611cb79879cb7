import type { Operation } from '../operation';
import { listFields, listRows } from '../shared/listing';
import { accountView, simplifyField, viewFor } from '../shared/views';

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

import { accountField } from '../../records/accounts';
import { originsRequest } from '../../records/origins';
import type { Operation } from '../operation';
import { listFields, listRows } from '../shared/listing';
import { accountOf } from '../shared/targets';
import { originView, simplifyField, viewFor } from '../shared/views';

export const getAll: Operation = {
	name: 'Get Many',
	value: 'getAll',
	action: 'Get many origins',
	description: "List the places that the account's shipments leave from",
	fields: [...listFields, accountField, simplifyField],

	async run(item) {
		const origins = await listRows(item, originsRequest(await accountOf(item)));
		return origins.map(viewFor(item, originView));
	},
};

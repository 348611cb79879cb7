import { simplifyField } from '../../forms/fields';
import { accountField } from '../../forms/locators';
import { originsRequest } from '../../records/origins';
import { originView } from '../../records/views';
import { viewFor } from '../item';
import { listFields, listRows } from '../listing';
import type { Operation } from '../operation';
import { accountOf } from '../targets';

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

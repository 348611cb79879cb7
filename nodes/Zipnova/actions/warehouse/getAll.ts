import type { Operation } from '../operation';
import { listFields, listRows } from '../shared/listing';

export const getAll: Operation = {
	name: 'Get Many',
	value: 'getAll',
	action: 'Get many warehouses',
	description: "List the places that can hold the account's stock: its own and Zipnova's",
	fields: listFields,

	async run(item) {
		return await listRows(item, { path: '/warehouses' });
	},
};

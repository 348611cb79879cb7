import { listFields, listRows } from '../listing';
import type { Operation } from '../operation';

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

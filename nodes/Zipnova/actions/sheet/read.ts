import { readOrders } from '../../sheets';
import type { LocalOperation } from '../form';
import { forEachSheet, sheetForm } from './input';

export const read: LocalOperation = {
	name: 'Read',
	value: 'read',
	action: 'Read order sheet',
	description:
		"Turn a store's export or your own spreadsheet into one item for each order, for 'Store Order'. It makes no request.",
	...sheetForm,
	runLocally: async (context) => await forEachSheet(context, readOrders),
};

import type { INodeProperties } from 'n8n-workflow';

import { dateOrderOption, filtersField, textField } from '../../forms/fields';
import { accountField } from '../../forms/locators';
import { readMoment } from '../../values/dates';
import { readText } from '../../values/text';
import { filtersOf, listFields, listRows } from '../listing';
import type { Operation } from '../operation';
import { skuField, skuPath } from './skuId';

const FILTERS: INodeProperties[] = [
	textField('From Date', 'dateFrom', '2026-03-01'),
	textField('To Date', 'dateTo', '2026-03-31'),
	textField('Warehouse Code', 'warehouse', 'ba-2'),
];

export const getMovements: Operation = {
	name: 'Get Movements',
	value: 'getMovements',
	action: 'Get stock movements',
	description: 'List the units of a SKU that came in and went out, by default in the last 180 days',
	fields: [skuField, ...listFields, accountField, filtersField(FILTERS)],
	options: [dateOrderOption],

	async run(item) {
		const filters = filtersOf(item, FILTERS);
		const query = {
			warehouse: readText(filters.warehouse, "'Warehouse Code'"),
			date_from: readMoment(filters.dateFrom, "'From Date'", item.notation)?.day,
			date_to: readMoment(filters.dateTo, "'To Date'", item.notation)?.day,
		};
		return await listRows(item, { path: `${await skuPath(item)}/movements`, query });
	},
};

import type { INodeProperties } from 'n8n-workflow';

import { classificationField } from '../../forms/contentFields';
import { filtersField, simplifyField, textField } from '../../forms/fields';
import { accountField } from '../../forms/locators';
import { skusRequest } from '../../records/skus';
import { stockView } from '../../records/views';
import { readId } from '../../values/limits';
import { readText } from '../../values/text';
import { viewFor } from '../item';
import { filtersOf, listFields, listRows } from '../listing';
import type { Operation } from '../operation';
import { accountOf } from '../targets';

const FILTERS: INodeProperties[] = [
	textField('Barcode', 'barcode', '7790000058101'),
	{ ...classificationField, description: undefined },
	textField(
		'SKU Code',
		'sku',
		'MATE-01',
		'Zipnova may also return similar codes. Get matches exactly.',
	),
];

export const getAll: Operation = {
	name: 'Get Many',
	value: 'getAll',
	action: 'Get stock of many SKUs',
	description: "List the account's SKUs with their available units",
	fields: [...listFields, accountField, simplifyField, filtersField(FILTERS)],

	async run(item) {
		const filters = filtersOf(item, FILTERS);
		const request = skusRequest({
			sku: readText(filters.sku, "'SKU Code'"),
			barcode: readText(filters.barcode, "'Barcode'"),
			classification: readId(filters.classificationId, "'Classification'"),
			account_id: await accountOf(item),
		});
		return (await listRows(item, request)).map(viewFor(item, stockView));
	},
};

import { accountField } from '../../records/accounts';
import { skusRequest } from '../../records/skus';
import { readId } from '../../values/limits';
import { readText } from '../../values/text';
import type { Operation } from '../operation';
import { classificationField } from '../shared/contentFields';
import { filtersField, textField } from '../shared/fields';
import { listFields, listRows } from '../shared/listing';
import { accountOf } from '../shared/targets';
import { simplifyField, stockView, viewFor } from '../shared/views';

export const getAll: Operation = {
	name: 'Get Many',
	value: 'getAll',
	action: 'Get stock of many SKUs',
	description: "List the account's SKUs with their available units",
	fields: [
		...listFields,
		accountField,
		simplifyField,
		filtersField([
			textField('Barcode', 'barcode', '7790000058101'),
			{ ...classificationField, description: undefined },
			textField(
				'SKU Code',
				'sku',
				'MATE-01',
				'Zipnova may also return similar codes. Get matches exactly.',
			),
		]),
	],

	async run(item) {
		const filters = item.collection('filters');
		const request = skusRequest({
			sku: readText(filters.sku, "'SKU Code'"),
			barcode: readText(filters.barcode, "'Barcode'"),
			classification: readId(filters.classificationId, "'Classification'"),
			account_id: await accountOf(item),
		});
		return (await listRows(item, request)).map(viewFor(item, stockView));
	},
};

import type { INodeProperties } from 'n8n-workflow';

import { choicesOf, filtersField, simplifyField, textField } from '../../forms/fields';
import { accountField, originField } from '../../forms/locators';
import { serviceTypeField } from '../../forms/rateFields';
import { chosenOrigin } from '../../records/origins';
import { shipmentsRequest } from '../../records/shipments';
import { shipmentView } from '../../records/views';
import { STATUSES } from '../../shipping/codes';
import { readText } from '../../values/text';
import { viewFor } from '../item';
import { filtersOf, listFields, listRows } from '../listing';
import type { Operation } from '../operation';
import { accountOf } from '../targets';

const FILTERS: INodeProperties[] = [
	textField('External ID', 'externalId', 'ORD-1001'),
	textField(
		'Sale Number',
		'orderId',
		'1069',
		'The visible number of the sale in a connected sales channel',
	),
	{ ...originField, hint: undefined },
	serviceTypeField,
	{
		displayName: 'Status',
		name: 'status',
		type: 'options',
		options: choicesOf(STATUSES),
		default: 'new',
	},
];

export const getAll: Operation = {
	name: 'Get Many',
	value: 'getAll',
	action: 'Get many shipments',
	description: "List the account's shipments, by status, origin or reference",
	fields: [...listFields, accountField, simplifyField, filtersField(FILTERS)],

	async run(item) {
		const filters = filtersOf(item, FILTERS);
		const request = shipmentsRequest({
			external_id: readText(filters.externalId, "'External ID'"),
			order_id: readText(filters.orderId, "'Sale Number'"),
			origin_id: chosenOrigin(filters.originId),
			service_type: readText(filters.serviceType, "'Service Type'"),
			status: readText(filters.status, "'Status'"),
			account_id: await accountOf(item),
		});
		return (await listRows(item, request)).map(viewFor(item, shipmentView));
	},
};

import { simplifyField } from '../../forms/fields';
import { shipmentView } from '../../records/views';
import { fetchRows } from '../../transport/paging';
import { viewFor } from '../item';
import type { Operation } from '../operation';
import { orderIdFields, orderPath } from './orderId';

export const getShipments: Operation = {
	name: 'Get Shipments',
	value: 'getShipments',
	action: 'Get order shipments',
	description:
		'List the shipments that Zipnova made from an order. A new order has none for a few seconds.',
	fields: [...orderIdFields, simplifyField],

	async run(item) {
		const shipments = await fetchRows(item.client, { path: `${orderPath(item)}/shipments` });
		return shipments.map(viewFor(item, shipmentView));
	},
};

import { simplifyField } from '../../forms/fields';
import { aboutShipment } from '../../forms/locators';
import { getShipment } from '../../records/shipments';
import { shipmentView } from '../../records/views';
import { viewFor } from '../item';
import type { Operation } from '../operation';
import { shipmentIdOf } from '../targets';

export const get: Operation = {
	name: 'Get',
	value: 'get',
	action: 'Get shipment',
	description: 'Read the current status and details of a shipment',
	fields: [...aboutShipment(), simplifyField],

	async run(item) {
		return viewFor(item, shipmentView)(await getShipment(item.client, await shipmentIdOf(item)));
	},
};

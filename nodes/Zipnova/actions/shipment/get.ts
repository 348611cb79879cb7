import { getShipment } from '../../records/shipments';
import type { Operation } from '../operation';
import { aboutShipment, shipmentIdOf } from '../shared/targets';
import { shipmentView, simplifyField, viewFor } from '../shared/views';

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

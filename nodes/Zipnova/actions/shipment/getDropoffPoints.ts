import { aboutShipment } from '../../forms/locators';
import { fetchRows } from '../../transport/paging';
import type { Operation } from '../operation';
import { shipmentIdOf } from '../targets';

export const getDropoffPoints: Operation = {
	name: 'Get Drop-Off Points',
	value: 'getDropoffPoints',
	action: 'Get shipment drop-off points',
	description: 'List the places near the origin where this shipment can be handed in',
	fields: aboutShipment(),

	async run(item) {
		const path = `/shipments/${await shipmentIdOf(item)}/dropoff_locations`;
		return await fetchRows(item.client, { path });
	},
};

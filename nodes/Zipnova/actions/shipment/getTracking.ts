import { aboutShipment } from '../../forms/locators';
import { trackingOf } from '../../records/shipments';
import { readChoice } from '../../values/text';
import type { Operation } from '../operation';
import { shipmentIdOf } from '../targets';

export const getTracking: Operation = {
	name: 'Get Tracking',
	value: 'getTracking',
	action: 'Get shipment tracking',
	description: 'List what has happened to a shipment so far, one item for each event. It is free.',
	fields: aboutShipment(),
	sort: [
		{
			displayName: 'Order',
			name: 'order',
			type: 'options',
			options: [
				{ name: 'Newest First', value: 'newest' },
				{ name: 'Oldest First', value: 'oldest' },
			],
			default: 'oldest',
		},
	],

	async run(item) {
		const sort = readChoice(item.collection('sort').order, "'Order'", ['oldest', 'newest']);
		return await trackingOf(item.client, await shipmentIdOf(item), sort);
	},
};

import { aboutShipment } from '../../forms/locators';
import { fetchRows } from '../../transport/paging';
import { asJson } from '../../values/json';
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
		const id = await shipmentIdOf(item);
		const path = `/shipments/${id}/tracking`;
		const events = await fetchRows(item.client, { path, query: { sort }, tier: 'read' });
		return events.map((event) => {
			const status = asJson(event.status);
			return {
				shipment_id: id,
				occurred_at: event.occurred_at ?? event.created_at ?? null,
				status: status.code ?? null,
				status_name: status.name ?? null,
				visible_name: status.visible_name ?? null,
				substatus: status.substatus ?? null,
			};
		});
	},
};

import { aboutShipment } from '../../forms/locators';
import { withWarnings } from '../../records/views';
import { cancelShipment } from '../booking/guard/cancellation';
import type { Operation } from '../operation';
import { shipmentToChange } from '../targets';

const WARNINGS = {
	cancelled: [],
	already_cancelled: ['The shipment was already cancelled'],
	rescue_requested: [
		'The shipment was already dispatched. The carrier has been asked to stop it, with no guarantee.',
	],
};

export const cancel: Operation = {
	name: 'Cancel',
	value: 'cancel',
	action: 'Cancel shipment',
	description: 'Call a shipment off or, once it is dispatched, ask the carrier to stop it',
	fields: aboutShipment(),

	async change(item) {
		const id = await shipmentToChange(item);
		const outcome = await cancelShipment(item.client, id);
		const cancelled = outcome !== 'rescue_requested';
		const json = {
			shipment_id: id,
			cancelled,
			result: cancelled ? 'cancelled' : outcome,
			...(outcome === 'already_cancelled' && { already_cancelled: true }),
		};
		return withWarnings(json, WARNINGS[outcome]);
	},
};

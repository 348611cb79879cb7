import { aboutShipment } from '../../forms/locators';
import { cancelShipment } from '../../records/shipments';
import { withWarnings } from '../../records/views';
import { ApiError } from '../../transport/errors';
import type { Operation } from '../operation';
import { shipmentIdOf } from '../targets';

const RESCUE_WARNING =
	'The shipment was already dispatched. The carrier has been asked to stop it, with no guarantee.';

export const cancel: Operation = {
	name: 'Cancel',
	value: 'cancel',
	action: 'Cancel shipment',
	description: 'Call a shipment off or, once it is dispatched, ask the carrier to stop it',
	fields: aboutShipment(),

	async run(item) {
		const id = await shipmentIdOf(item);
		const result = await cancelShipment(item.client, id);
		if (result === 'refused') {
			throw new ApiError(
				'refused',
				`Zipnova refused to cancel shipment ${id}`,
				'It can no longer be cancelled: it may be delivered or cancelled already. Check its status with Shipment > Get.',
			);
		}
		const cancelled = result === 'cancelled';
		return withWarnings({ shipment_id: id, cancelled, result }, cancelled ? [] : [RESCUE_WARNING]);
	},
};

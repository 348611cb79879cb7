import { notice } from '../../forms/fields';
import { aboutShipment } from '../../forms/locators';
import { externalIdField } from '../../forms/saleFields';
import { ExplainedError } from '../../values/errors';
import { readExternalId } from '../../values/limits';
import type { Operation } from '../operation';
import { shipmentIdOf } from '../targets';

export const update: Operation = {
	name: 'Update',
	value: 'update',
	action: 'Update shipment',
	description: 'Change the external ID, the only detail that Zipnova lets you edit',
	fields: aboutShipment(
		{ ...externalIdField, displayName: 'New External ID', required: true },
		notice(
			'labelNotice',
			'This works only before dispatch. Download the label again afterwards. Create will no longer recognise the sale by its old external ID.',
		),
	),

	async run(item) {
		const body = { external_id: readExternalId(item.parameter('externalId'), "'New External ID'") };
		const id = await shipmentIdOf(item);
		const path = `/shipments/${id}`;
		const { success } = await item.client.record({ method: 'PUT', path, body, repeatable: true });
		if (success !== false) return { shipment_id: id, ...body, success: true };
		throw new ExplainedError(
			`Zipnova refused to update shipment ${id}`,
			'Only a shipment that has not been dispatched can change.',
		);
	},
};

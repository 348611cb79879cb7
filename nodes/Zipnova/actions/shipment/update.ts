import { notice } from '../../forms/fields';
import { aboutShipment } from '../../forms/locators';
import { externalIdField } from '../../forms/saleFields';
import { rememberRenamed } from '../../records/saleShipments';
import { getShipment } from '../../records/shipments';
import type { Brake } from '../../transport/brake';
import { ExplainedError } from '../../values/errors';
import { readExternalId } from '../../values/limits';
import { sendEdit } from '../booking/guard/lostAnswer';
import type { Operation } from '../operation';
import { shipmentToChange } from '../targets';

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

	async change(item) {
		const typed = item.parameter('externalId');
		const body = { external_id: readExternalId(typed, "'New External ID'", item.node.typeVersion) };
		const id = await shipmentToChange(item);
		rememberRenamed(item.client, body.external_id, id);
		const look = async (brake: Brake) => {
			const shipment = await getShipment(item.client, id, brake);
			return shipment.external_id === body.external_id ? shipment : undefined;
		};
		const { success } = await sendEdit(
			item.client,
			`shipment ${id}`,
			`/shipments/${id}`,
			body,
			look,
		);
		if (success !== false) return { shipment_id: id, ...body, success: true };
		throw new ExplainedError(
			`Zipnova refused to update shipment ${id}`,
			'Only a shipment that has not been dispatched can change.',
			'refused',
		);
	},
};

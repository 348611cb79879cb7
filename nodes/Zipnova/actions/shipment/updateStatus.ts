import { choicesOf, notice, simplifyField, textField } from '../../forms/fields';
import { aboutShipment } from '../../forms/locators';
import { getShipment } from '../../records/shipments';
import { shipmentView } from '../../records/views';
import { SETTABLE_STATUSES, STATUSES, SUBSTATUSES } from '../../shipping/codes';
import { required } from '../../values/errors';
import { withoutBlanks } from '../../values/json';
import { MAX } from '../../values/limits';
import { readChoice, readText } from '../../values/text';
import { thisItem } from '../booking/guard/ledger';
import { sendOnce } from '../booking/guard/onceGuard';
import { viewFor } from '../item';
import type { Operation } from '../operation';
import { shipmentToChange } from '../targets';

export const updateStatus: Operation = {
	name: 'Update Status',
	value: 'updateStatus',
	action: 'Update shipment status',
	description: 'Report the progress of a shipment that your own fleet carries',
	fields: [
		notice(
			'ownFleetNotice',
			'Zipnova accepts this only for shipments that your own fleet carries.',
		),
		...aboutShipment(
			{
				displayName: 'Status',
				name: 'status',
				type: 'options',
				required: true,
				options: SETTABLE_STATUSES.map((value) => ({ name: STATUSES[value], value })),
				default: 'ready_to_ship',
			},
			{
				displayName: 'Reason',
				name: 'substatus',
				type: 'options',
				required: true,
				options: choicesOf(SUBSTATUSES),
				default: 'client_not_in_address',
				displayOptions: { show: { status: ['not_delivered'] } },
			},
			textField('Comment', 'comment', 'Left with the concierge', 'Up to 150 characters'),
		),
		simplifyField,
	],

	async change(item) {
		const choice = (name: string, label: string, codes: readonly string[]) =>
			required(readChoice(item.parameter(name), label, codes), label);
		const status = choice('status', "'Status'", SETTABLE_STATUSES);
		const body = withoutBlanks({
			status,
			substatus:
				status === 'not_delivered' ? choice('substatus', "'Reason'", Object.keys(SUBSTATUSES)) : '',
			comment: readText(item.parameter('comment'), "'Comment'", MAX.comment),
		});
		const { client } = item;
		const view = viewFor(item, shipmentView);
		const id = await shipmentToChange(item);
		const path = `/shipments/${id}/tracking`;
		const shipment = await sendOnce(item, {
			identity: ['status', id, body, ...thisItem(item)],
			what: `the status "${status}" of shipment ${id}`,
			howToCheck: 'Look for it with Shipment > Get Tracking.',
			send: async () => await client.record({ method: 'POST', path, body }),
			async look(brake) {
				const current = await getShipment(client, id, brake);
				// A second failed delivery differs from the first only in its reason.
				const hasReason = !body.substatus || current.substatus_code === body.substatus;
				return current.status === status && hasReason ? current : undefined;
			},
		});
		return view(shipment);
	},
};

import { notice, simplifyField } from '../../forms/fields';
import { aboutShipment } from '../../forms/locators';
import { rateChoiceOptions, rateFields } from '../../forms/rateFields';
import { shipmentView } from '../../records/views';
import { ExplainedError, required } from '../../values/errors';
import type { Json } from '../../values/json';
import { sendOnce } from '../booking/guard/ledger';
import { postRecord } from '../booking/guard/outcome';
import { createdItem } from '../booking/output';
import {
	bestBooking,
	type Booking,
	rateChoiceOf,
	rateRulesOf,
	requestQuote,
	specificBooking,
} from '../booking/rate';
import { type Item, viewFor } from '../item';
import type { Operation } from '../operation';
import { returnFields, returnOptions, returnRequest } from './returnRequest';

function planReturnBooking(item: Item): (path: string, body: Json) => Promise<Booking> {
	const choice = rateChoiceOf(item);
	if (choice === 'accountDefault') {
		throw new ExplainedError("A return has no account default for 'Rate'", 'Choose another.');
	}
	if (choice === 'specific') {
		const booking = specificBooking(item);
		required(booking.fields.logistic_type, "'Logistic Type'");
		return async () => booking;
	}
	const rules = rateRulesOf(item);
	return async (path, body) =>
		bestBooking(await requestQuote(item, `${path}/quote`, body), rules, choice);
}

export const create: Operation = {
	name: 'Create',
	value: 'create',
	action: 'Create return',
	description:
		"Book the way back for a shipment, whole or in part. It spends money from the account's balance.",
	fields: [
		notice(
			'returnNotice',
			"A return spends the account's balance. One execution never sends it twice, but running the workflow again does.",
		),
		...aboutShipment(...returnFields, ...rateFields('cheapest')),
		simplifyField,
	],
	options: [...returnOptions, ...rateChoiceOptions],

	async prepare(item) {
		const book = planReturnBooking(item);
		const view = viewFor(item, shipmentView);
		const { shipmentId, body } = await returnRequest(item);
		const path = `/shipments/${shipmentId}/return`;

		return async () => {
			const outcome = await sendOnce(item, {
				identity: ['return', shipmentId, body.packages],
				what: `the return of shipment ${shipmentId}`,
				howToCheck: "Look for it in Zipnova's panel before you run the workflow again.",
				async plan() {
					const { fields, chosen } = await book(path, body);
					return async () => ({
						record: await postRecord(item.client, {
							path,
							body: { ...body, ...fields },
							tier: 'create',
						}),
						alreadyExisted: false,
						chosenRate: chosen,
					});
				},
			});
			return createdItem(item, outcome, view);
		};
	},
};

import { notice, simplifyField } from '../../forms/fields';
import { aboutShipment } from '../../forms/locators';
import { purchaseOptions } from '../../forms/purchaseOptions';
import { rateChoiceOptions, rateFields } from '../../forms/rateFields';
import { getShipment } from '../../records/shipments';
import { shipmentView } from '../../records/views';
import { idOf, isCancelled, isVoid } from '../../shipping/sameSale';
import { ExplainedError, required } from '../../values/errors';
import { asRows, asText, type Json } from '../../values/json';
import { check } from '../booking/checks';
import { OnceGuard } from '../booking/guard/onceGuard';
import { postRecord } from '../booking/guard/outcome';
import { rateSettingsOf } from '../booking/quotes';
import { rateChoiceOf, type RatePlan, specificRate } from '../booking/rate';
import { type Item, viewFor } from '../item';
import type { Operation } from '../operation';
import { checkAccount } from '../targets';
import { returnDoubts, returnFields, returnOptions, returnRequest } from './returnRequest';

function wantedRate(item: Item): RatePlan['wanted'] {
	const choice = rateChoiceOf(item);
	if (choice === 'accountDefault') {
		throw new ExplainedError("A return has no account default for 'Rate'", 'Choose another.');
	}
	if (choice !== 'specific') return choice;
	const rate = specificRate(item);
	required(rate.logistic_type, "'Logistic Type'");
	return rate;
}

/** What returns, however its packages and items were ordered or grouped. Undefined for everything. */
function goodsOf({ packages }: Json): string[] | undefined {
	const goods = asRows(packages).flatMap(({ id, items }) =>
		items ? asRows(items).map((one) => `${String(id)}/${String(one.id)}`) : String(id),
	);
	return packages ? [...new Set(goods)].sort() : undefined;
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
			"A return spends the account's balance. To try it for free, add the option 'Dry Run'. 'Already Sent', in the option 'Hold For', keeps this workflow from sending a return twice.",
		),
		...aboutShipment(...returnFields, ...rateFields('cheapest')),
		simplifyField,
	],
	options: [...purchaseOptions, ...returnOptions, ...rateChoiceOptions],

	async prepare(item) {
		const warnings = check(item, returnDoubts(item));
		const rate = { ...rateSettingsOf(item), wanted: wantedRate(item), delivery: [] };
		const view = viewFor(item, shipmentView);
		const { shipmentId, original, body } = await returnRequest(item);
		checkAccount(item, original);
		if (isVoid(original)) {
			throw new ExplainedError(
				`Shipment ${shipmentId} is ${asText(original.status)}, so its goods never left and cannot return`,
				"Nothing was bought. If the sale went out in another shipment, choose that one in 'Shipment'.",
				'refused',
			);
		}
		const path = `/shipments/${shipmentId}/return`;

		return {
			guard: new OnceGuard(item, {
				identity: ['return', shipmentId, goodsOf(body)],
				formerIdentity: ['return', shipmentId, body.packages],
				what: `the return of shipment ${shipmentId}`,
				howToCheck: "Look for it in Zipnova's panel before you run the workflow again.",
				isUndone: async (made) =>
					await getShipment(item.client, idOf(made)).then(isCancelled, () => false),
				send: async (request) =>
					await postRecord(item.client, { path, body: request, tier: 'create' }),
			}),
			rate: { ...rate, quoteBody: () => body },
			quote: { path: `${path}/quote`, sender: {} },
			request: (fields) => ({ ...body, ...fields }),
			view,
			warnings,
		};
	},
};

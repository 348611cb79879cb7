import { contentFields, packingOption } from '../../forms/contentFields';
import { notice, shownWhen, simplifyField, switchField } from '../../forms/fields';
import { accountField, originField } from '../../forms/locators';
import { purchaseOptions } from '../../forms/purchaseOptions';
import { rateChoiceOptions, rateFields, sortByField } from '../../forms/rateFields';
import {
	buyerFields,
	buyerOverrides,
	declaredValueField,
	saleFields,
} from '../../forms/saleFields';
import {
	forBuiltBody,
	localityOption,
	saleOptions,
	shippingOptions,
} from '../../forms/saleOptions';
import { shipmentView } from '../../records/views';
import { shipmentBody } from '../../shipping/bodies';
import { destinationOf } from '../../shipping/particulars';
import { Sale } from '../../shipping/sale';
import { type Json, withoutBlanks } from '../../values/json';
import { readFlag } from '../../values/text';
import { checkInput } from '../booking/checks';
import { saleRequestOf } from '../booking/guard/outcome';
import { ShipmentGuard } from '../booking/guard/shipmentGuard';
import { packingOf, readInput } from '../booking/input';
import type { Purchase } from '../booking/purchase';
import { sortByOf } from '../booking/quotes';
import { planForBody, planForSale } from '../booking/rate';
import { type Item, viewFor } from '../item';
import type { Operation } from '../operation';
import { quoteFrom, senderOf } from '../targets';

function createSettings({ options }: Item): Json {
	const immediately = readFlag(options.processImmediately, "'Process Immediately'");
	return withoutBlanks({
		sort_by: sortByOf(options),
		process_immediately: immediately === undefined ? undefined : Number(immediately),
	});
}

export const create = {
	name: 'Create',
	value: 'create',
	action: 'Create shipment',
	description:
		"Book a shipment. It spends money from the account's balance; repeating an external ID returns the existing shipment. Weights are in grams, sizes in centimetres.",
	fields: [
		notice(
			'balanceNotice',
			"Creating a shipment spends the account's balance. To try it for free, add the option 'Dry Run'. It is safe to repeat: a sale that already has a shipment gets that one back.",
		),
		...saleFields(
			[...buyerFields, declaredValueField, ...contentFields('shipment')],
			[...buyerOverrides, declaredValueField],
		),
		...shownWhen({ inputSource: ['fields', 'storeOrder'] }, rateFields('accountDefault')),
		accountField,
		originField,
		simplifyField,
	],
	options: [
		...purchaseOptions,
		...saleOptions,
		...shippingOptions,
		...rateChoiceOptions,
		switchField(
			'Allow a Second Shipment',
			'allowDuplicate',
			'Whether to create and pay for a shipment even though its external ID already has one',
		),
		...forBuiltBody([
			packingOption,
			localityOption,
			switchField(
				'Process Immediately',
				'processImmediately',
				"Whether to set the API's process_immediately, whose effect Zipnova does not document",
			),
		]),
		...shownWhen({ '/rateChoice': ['accountDefault'] }, [
			{ ...sortByField, description: 'Asks Zipnova to prefer this when it picks the carrier' },
		]),
	],

	async prepare(item: Item): Promise<Purchase> {
		const input = readInput(item, 'shipment');
		const warnings = checkInput(item, input);
		const built = input instanceof Sale ? input : undefined;
		const body: Json = built
			? { ...shipmentBody(built, packingOf(item)), ...createSettings(item) }
			: { ...input };
		const rate = built ? planForSale(item, built) : planForBody(item, body, body);
		const allowDuplicate = item.optionFlag('allowDuplicate', "'Allow a Second Shipment'");
		const view = viewFor(item, shipmentView);

		const sender = await senderOf(item, body);
		const sale = saleRequestOf(body);
		const isStoreOrder = Boolean(built?.source.isStoreOrder);
		return {
			guard: new ShipmentGuard(item, sale, {
				accountId: sender.account_id,
				allowDuplicate,
				isStoreOrder,
			}),
			sale,
			address: destinationOf(body),
			rate,
			quote: quoteFrom(sender),
			request: (fields) => ({ ...body, ...sender, ...fields }),
			view,
			warnings,
			readingWarnings: built?.warnings,
		};
	},
} satisfies Operation;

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
import { Sale } from '../../shipping/sale';
import { type Json, withoutBlanks } from '../../values/json';
import { readFlag } from '../../values/text';
import { check } from '../booking/checks';
import { ShipmentGuard } from '../booking/guard/shipmentGuard';
import { explainUnknownSku, packingOf, readInput } from '../booking/input';
import { createdItem } from '../booking/output';
import { planBooking, sortByOf } from '../booking/rate';
import { type Item, viewFor } from '../item';
import type { Operation } from '../operation';
import { senderOf } from '../targets';

function createSettings({ options }: Item): Json {
	const immediately = readFlag(options.processImmediately, "'Process Immediately'");
	return withoutBlanks({
		sort_by: sortByOf(options),
		process_immediately: immediately === undefined ? undefined : Number(immediately),
	});
}

export const create: Operation = {
	name: 'Create',
	value: 'create',
	action: 'Create shipment',
	description:
		"Book a shipment. It spends money from the account's balance; repeating an external ID returns the existing shipment. Weights are in grams, sizes in centimetres.",
	fields: [
		notice(
			'balanceNotice',
			"Creating a shipment spends the account's balance. It is safe to repeat: a sale that already has a shipment gets that one back.",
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

	async prepare(item) {
		const input = readInput(item, 'ship');
		const sale = input instanceof Sale ? input : undefined;
		const body: Json = sale
			? { ...shipmentBody(sale, packingOf(item)), ...createSettings(item) }
			: { ...input };
		sale?.warnings.push(...check(item, sale.doubts()));
		const book = sale ? planBooking(item, sale) : async () => ({ fields: {} });
		const allowDuplicate = item.optionFlag('allowDuplicate', "'Allow a Second Shipment'");
		const view = viewFor(item, shipmentView);

		const sender = await senderOf(item, body);
		const guard = new ShipmentGuard(item, { ...body, ...sender }, allowDuplicate);
		return async () => {
			const outcome = await guard
				.create(async () => await book(sender))
				.catch((error: unknown) => explainUnknownSku(error, body));
			return createdItem(item, outcome, view, {
				address: body.destination,
				warnings: sale?.warnings ?? [],
			});
		};
	},
};

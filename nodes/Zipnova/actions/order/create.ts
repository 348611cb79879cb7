import { contentFields } from '../../forms/contentFields';
import { notice, optionalField, shownWhen, simplifyField, textField } from '../../forms/fields';
import { accountField, originField } from '../../forms/locators';
import { purchaseOptions } from '../../forms/purchaseOptions';
import { rateChoiceOptions, rateFields } from '../../forms/rateFields';
import { buyerFields, buyerOverrides, saleFields } from '../../forms/saleFields';
import { saleOptions, shippingOptions } from '../../forms/saleOptions';
import { findSku } from '../../records/skus';
import { orderView } from '../../records/views';
import { orderBody, orderItem } from '../../shipping/bodies';
import { type Line, valueOf } from '../../shipping/contents';
import { destinationOf } from '../../shipping/particulars';
import { Sale } from '../../shipping/sale';
import { ExplainedError, required } from '../../values/errors';
import { asJson, asNumber, type Json } from '../../values/json';
import { readText } from '../../values/text';
import { fillMeasures, MEASURES, missingMeasures, roundUp, unmeasured } from '../../values/units';
import { checkInput } from '../booking/checks';
import { OnceGuard } from '../booking/guard/onceGuard';
import { postRecord, saleRequestOf } from '../booking/guard/outcome';
import { readInput } from '../booking/input';
import { planForBody, planForSale, type RatePlan } from '../booking/rate';
import { type Item, viewFor } from '../item';
import type { Operation } from '../operation';
import { quoteFrom, type Sender, senderOf } from '../targets';

const paymentFields = [
	optionalField(
		textField('Sale Date', 'createdAt', '2026-03-25 14:30'),
		'for the time at which the node runs',
	),
	optionalField(
		textField('Total Amount', 'totalAmount', '23200.50'),
		"to add up the lines' prices and the shipping",
	),
	optionalField(textField('Paid Amount', 'paidAmount', '23200.50'), 'if the buyer paid the total'),
	optionalField(
		textField('Shipping Paid Amount', 'shippingPaidAmount', '4200'),
		'if the buyer paid nothing for shipping',
	),
	textField('Currency', 'currency', 'ARS'),
];

const channelField = {
	...textField('Channel', 'channel', 'marketplace:example'),
	hint: "'marketplace:' and the name under which Zipnova set your marketplace up",
	required: true,
	default: 'marketplace:n8n',
};

interface Draft {
	sender: Sender;
	body: Json;
	rate: RatePlan;
}

/** An order must state every size, so the node asks the catalogue for the missing ones. */
async function measured(item: Item, accountId: number, line: Line): Promise<Line> {
	if (!line.sku || !missingMeasures(line.measures).length) return line;
	const attributes = asJson((await findSku(item.client, accountId, line.sku))?.attributes);
	const listed = MEASURES.map((key) => [key, roundUp(asNumber(attributes[key]) ?? 0) || undefined]);
	const measures = fillMeasures(line.measures, Object.fromEntries(listed));
	if (missingMeasures(measures).length) throw unmeasured(measures, line.label);
	return { ...line, measures };
}

async function fromSale(item: Item, sale: Sale): Promise<Draft> {
	if (!('lines' in sale.contents)) {
		throw new ExplainedError('An order takes items, not packages', "Set 'Contents' to 'Items'.");
	}
	const channel = required(readText(item.parameter('channel'), "'Channel'"), "'Channel'");
	const body = orderBody(sale);
	const rate = planForSale(item, sale, valueOf(sale.contents) ?? Number(body.total_amount));
	const sender = await senderOf(item);

	const items: Json[] = [];
	for (const line of sale.contents.lines) {
		items.push(orderItem(await measured(item, sender.account_id, line), body.currency));
	}
	return { sender, body: { channel, ...body, items }, rate };
}

async function fromBody(item: Item, body: Json): Promise<Draft> {
	const shipping = asJson(body.shipping);
	const rate = planForBody(item, body, shipping);
	const sender = await senderOf(item, { ...body, origin_id: shipping.origin_id });
	return { sender, body, rate };
}

export const create: Operation = {
	name: 'Create',
	value: 'create',
	action: 'Create order',
	description:
		'Record a marketplace sale. Zipnova then makes its shipment, which spends money. Weights are in grams, sizes in centimetres.',
	fields: [
		notice(
			'orderNotice',
			"An order makes its own shipment, which spends balance: do not also create a shipment for the sale. To try it for free, add the option 'Dry Run'. 'Already Sent', in the option 'Hold For', keeps this workflow from sending an order twice.",
		),
		...shownWhen({ inputSource: ['fields', 'storeOrder'] }, [channelField]),
		...saleFields(
			[...buyerFields, ...contentFields('order'), ...paymentFields],
			[...buyerOverrides, ...paymentFields],
		),
		...shownWhen({ inputSource: ['fields', 'storeOrder'] }, rateFields('accountDefault')),
		accountField,
		originField,
		simplifyField,
	],
	options: [...purchaseOptions, ...saleOptions, ...shippingOptions, ...rateChoiceOptions],

	async prepare(item) {
		const input = readInput(item, 'order');
		const warnings = checkInput(item, input);
		const view = viewFor(item, orderView);
		const draft = await (input instanceof Sale ? fromSale(item, input) : fromBody(item, input));
		const { sender, body, rate } = draft;
		const { origin_id: originId, ...seller } = sender;
		const sale = saleRequestOf(body);

		return {
			guard: new OnceGuard(item, {
				identity: ['order', seller.account_id, sale.externalId],
				what: `order "${sale.externalId}"`,
				howToCheck: "Look for it in Zipnova's panel before you run the workflow again.",
				sale,
				send: async (order) => await postRecord(item.client, { path: '/orders', body: order }),
			}),
			sale,
			address: destinationOf(body),
			rate,
			quote: quoteFrom(sender),
			request: (fields) => ({
				...body,
				...seller,
				shipping: { ...asJson(body.shipping), ...fields, origin_id: originId },
			}),
			// Zipnova's answer does not repeat the external ID.
			view: (order) => ({ id: order.id, external_id: sale.externalId, ...view(order) }),
			warnings,
			readingWarnings: input instanceof Sale ? input.warnings : [],
		};
	},
};

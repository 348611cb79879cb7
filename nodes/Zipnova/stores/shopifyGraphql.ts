import { type Finding, judge } from '../values/findings';
import { asJson, asNumber, asRows, asText, type Json, valueAt } from '../values/json';
import { GRAMS_PER } from '../values/notation';
import { shopify } from './shopify';
import { nodesOf, readFulfillments } from './shopifyFulfillments';
import type { Store } from './store';

const ORDER_ID = /^gid:\/\/shopify\/Order\/(\d+)/;
// A query that leaves one of these out cannot tell an order to ship from one that must not.
const NEEDED = ['cancelledAt', 'displayFinancialStatus', 'shippingAddress', 'lineItems'];
const GRAMS = new Map(
	Object.entries({ GRAMS: 1, KILOGRAMS: GRAMS_PER.kg, POUNDS: GRAMS_PER.lb, OUNCES: GRAMS_PER.oz }),
);

const amountOf = (set: unknown) => valueAt(set, 'shopMoney.amount');

function restLine(line: Json): Json {
	const weight = asJson(valueAt(line, 'variant.inventoryItem.measurement.weight'));
	return {
		name: line.name ?? line.title,
		sku: line.sku,
		variant_id: valueAt(line, 'variant.legacyResourceId'),
		quantity: line.unfulfilledQuantity,
		current_quantity: line.currentQuantity,
		requires_shipping: line.requiresShipping,
		fulfillment_service: valueAt(line, 'fulfillmentService.handle'),
		price: amountOf(line.originalUnitPriceSet),
		grams: (asNumber(weight.value) ?? 0) * (GRAMS.get(asText(weight.unit)) ?? 0),
	};
}

function restOrder(order: Json): Json {
	const address = asJson(order.shippingAddress);
	const documents = nodesOf(order.localizedFields).map(({ key, value }) => ({
		key: asText(key).replace('CREDENTIAL', 'DOCUMENT'),
		value,
	}));
	return {
		id: ORDER_ID.exec(asText(order.id))?.[1],
		name: order.name,
		test: order.test,
		created_at: order.createdAt,
		cancelled_at: order.cancelledAt,
		financial_status: asText(order.displayFinancialStatus).toLowerCase(),
		fulfillment_status: asText(order.displayFulfillmentStatus).toLowerCase(),
		payment_gateway_names: order.paymentGatewayNames,
		email: order.email,
		phone: order.phone,
		current_total_price: amountOf(order.currentTotalPriceSet),
		currency: valueAt(order, 'currentTotalPriceSet.shopMoney.currencyCode') ?? order.currencyCode,
		note_attributes: [...asRows(order.customAttributes), ...documents].map(({ key, value }) => ({
			name: key,
			value,
		})),
		shipping_address: order.shippingAddress && {
			...address,
			first_name: address.firstName,
			last_name: address.lastName,
			province_code: address.provinceCode,
			country_code: address.countryCodeV2,
		},
		shipping_lines:
			order.shippingLines &&
			nodesOf(order.shippingLines).map((line) => ({
				...line,
				price: amountOf(line.originalPriceSet),
			})),
		line_items: nodesOf(order.lineItems).map(restLine),
	};
}

function lacking(order: Json, missing: string[]): Finding[] {
	if (!missing.length) return [];
	const evidence = `Shopify order ${asText(order.name ?? order.id)} came without ${missing.join(', ')}`;
	const advice = 'Fetch it with the query in the manual, with room for all its lines.';
	return [{ code: 'not_an_order', evidence, advice }];
}

function checkFields(order: Json): void {
	const hasCounts = nodesOf(order.lineItems).every((line) => 'unfulfilledQuantity' in line);
	const missing = NEEDED.filter((key) => !(key in order));
	judge(lacking(order, hasCounts ? missing : [...missing, 'unfulfilledQuantity']), []);
}

function unfetchedPages(order: Json): string[] {
	const lists = [
		['lineItems', order.lineItems],
		['fulfillmentOrders', order.fulfillmentOrders],
		...nodesOf(order.fulfillmentOrders).map((one) => [
			"a fulfillment order's lineItems",
			one.lineItems,
		]),
	];
	return lists
		.filter(([, list]) => valueAt(list, 'pageInfo.hasNextPage'))
		.map(([name]) => `the next page of ${asText(name)}`);
}

/** Turned into the webhook's shape, so that an order reads the same whichever way it came. */
export const shopifyGraphql: Store = {
	...shopify,
	attributeSources: 'customAttributes, localizedFields and the company',

	recognises: (order) => ORDER_ID.test(asText(order.id)),

	read(order, context) {
		checkFields(order);
		const read = shopify.read(restOrder(order), context);
		const gaps = lacking(order, unfetchedPages(order));
		if (gaps.length) return { ...read, gaps };
		const { findings, ...goods } = readFulfillments(order, read.lines, context.version);
		return { ...read, ...goods, findings: [...findings, ...read.findings] };
	},
};

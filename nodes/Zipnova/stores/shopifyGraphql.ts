import { ExplainedError } from '../values/errors';
import { asJson, asNumber, asRows, asText, type Json, valueAt } from '../values/json';
import { GRAMS_PER } from '../values/notation';
import { findingsIf, quoted } from './reasons';
import { shopify } from './shopify';
import type { Store } from './store';

const ORDER_ID = /^gid:\/\/shopify\/Order\/(\d+)/;
// A query that leaves one of these out cannot tell an order to ship from one that must not.
const NEEDED = ['cancelledAt', 'displayFinancialStatus', 'shippingAddress', 'lineItems'];
const GRAMS = new Map(
	Object.entries({ GRAMS: 1, KILOGRAMS: GRAMS_PER.kg, POUNDS: GRAMS_PER.lb, OUNCES: GRAMS_PER.oz }),
);
const FINISHED = ['CLOSED', 'CANCELLED'];
const HELD = ['ON_HOLD', 'SCHEDULED'];

function nodesOf(list: unknown): Json[] {
	const { nodes, edges } = asJson(list);
	return asRows(Array.isArray(list) ? list : (nodes ?? asRows(edges).map(({ node }) => node)));
}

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

function checkWhole(order: Json): void {
	const hasCounts = nodesOf(order.lineItems).every((line) => 'unfulfilledQuantity' in line);
	const missing = NEEDED.filter((key) => !(key in order));
	if (!hasCounts) missing.push('unfulfilledQuantity');
	if (valueAt(order, 'lineItems.pageInfo.hasNextPage')) missing.push('the next page of lineItems');
	if (!missing.length) return;
	throw new ExplainedError(
		`Shopify order ${asText(order.name ?? order.id)} came without ${missing.join(', ')}`,
		'Fetch it with the query in the manual, with room for all its lines.',
		'not_an_order',
	);
}

/** Turned into the webhook's shape, so that an order reads the same whichever way it came. */
export const shopifyGraphql: Store = {
	...shopify,
	attributeSources: 'customAttributes, localizedFields and the company',

	recognises: (order) => ORDER_ID.test(asText(order.id)),

	read(order, context) {
		checkWhole(order);
		const read = shopify.read(restOrder(order), context);
		const open = nodesOf(order.fulfillmentOrders).filter(
			({ status }) => !FINISHED.includes(asText(status)),
		);
		// The query does not say which lines a fulfillment order has, so one stands for the order.
		const held = open.find(({ status }) => HELD.includes(asText(status)));
		const isPickup = open.some((one) => valueAt(one, 'deliveryMethod.methodType') === 'PICK_UP');
		const findings = findingsIf([
			[isPickup, 'pickup', 'its delivery method is PICK_UP'],
			[held, 'onHold', `a fulfillment order is ${quoted(held?.status)}`],
		]);
		return { ...read, findings: [...findings, ...read.findings] };
	},
};

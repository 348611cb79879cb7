import { asJson, asNumber, asRows, asText, firstFilled, type Json } from '../../values/json';
import { fold } from '../../values/text';
import { labelOf } from '../lines';
import { type StoreLine, type StoreOrder, totalsBy } from '../store';
import { inUnits } from '../units';
import { countBundlesOnce, type Entry, metaOf } from './bundles';

/** Fetched records by ID. A workflow's lists can be nested, and hold empty items and failed fetches. */
function recordsOf(list: unknown): Map<string, Json> {
	const rows = asRows([list].flat(3)).flatMap((row) => asRows([row.body ?? row].flat()));
	return new Map(rows.filter(({ id }) => id).map((row) => [asText(row.id), row]));
}

function readLine(item: Json, refunded = 0): StoreLine {
	const ordered = asNumber(item.quantity);
	const total = asNumber(item.total);
	return {
		quantity: ordered && Math.max(0, ordered - Math.abs(refunded)),
		name: item.name,
		sku: item.sku,
		productId: item.variation_id || item.product_id,
		price: total !== undefined && ordered ? total / ordered : asNumber(item.price),
	};
}

/** Only the product says that a line is virtual. A flat rate's list of items is a hint. */
function virtualHints(order: Json, entries: Entry[]): string[] {
	const lists = asRows(order.shipping_lines).map((method) =>
		asText(firstFilled(metaOf(method, 'Items'), metaOf(method, 'Artículos'))),
	);
	if (!lists.length || !lists.every(Boolean)) return [];
	const listed = fold(lists.join().slice(0, 100_000));
	return entries
		.filter(({ line }) => line.quantity && !listed.includes(fold(asText(line.name))))
		.map(
			({ line }) =>
				`The order's ${labelOf(line)} was included, but may be virtual: the shipping method does not list it. Give the products beside the order.`,
		);
}

/** With the products and refunds that were fetched beside the order, where there are any. */
export function readLines(order: Json, envelope: Json): Pick<StoreOrder, 'lines' | 'warnings'> {
	const products = recordsOf(envelope.products);
	// The order's own list of refunds has no lines.
	const refunds = [...recordsOf(envelope.refunds).values()].filter(({ line_items }) => line_items);
	const refundedLines = refunds.flatMap((refund) => asRows(refund.line_items));
	const refunded = totalsBy(refundedLines, (line) => metaOf(line, '_refunded_item_id'));

	const entries = asRows(order.line_items).map((item) => {
		const own = products.get(asText(item.variation_id || item.product_id));
		const product = own ?? products.get(asText(item.product_id));
		// A virtual variation still comes with its parent's weight.
		const isVirtual = product?.virtual === true || product?.shipping_required === false;
		return { item, own, product, isVirtual, line: readLine(item, refunded.get(asText(item.id))) };
	});
	countBundlesOnce(entries);
	for (const { item, line, product, isVirtual } of entries) {
		if (isVirtual) line.quantity = 0;
		if (!product) continue;
		line.isPhysical = product.virtual === false;
		const weight = firstFilled(metaOf(item, '_bundle_weight'), product.weight);
		line.measure = () =>
			inUnits({ ...asJson(product.dimensions), weight }, envelope, labelOf(line));
	}

	const fetched = new Set(refunds.map(({ id }) => asText(id)));
	const isUntold =
		asRows(order.refunds).some(({ id }) => !fetched.has(asText(id))) || refunded.get('');
	const unfetched = entries
		.filter(({ own, line }) => !own && line.quantity !== 0)
		.map(
			({ line, product }) =>
				`The order's ${labelOf(line)} is not among the products given, so ${product ? "its parent product's weight and sizes were used" : 'its weight and sizes are unknown, and it may be virtual'}`,
		);
	return {
		lines: entries.map(({ line }) => line),
		warnings: [
			...(isUntold
				? [
						'The order has a refund, but WooCommerce does not say for which lines. All are included.',
					]
				: []),
			...('products' in envelope ? unfetched : virtualHints(order, entries)),
		],
	};
}

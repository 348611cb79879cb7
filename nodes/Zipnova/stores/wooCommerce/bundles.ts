import { asNumber, asRows, asText, firstFilled, type Json } from '../../values/json';
import type { StoreLine } from '../store';

export const metaOf = (record: Json, name: string): unknown =>
	asRows(record.meta_data).find(({ key }) => key === name)?.value;

/** How a plugin ties a bundle's contents to it: a child's field or meta key, and the parent's. */
const LINKS = [
	// Product Bundles, with and without its additions to the API.
	['bundled_by', 'id'],
	['_bundled_by', '_bundle_cart_key'],
	// WPC Product Bundles.
	['_woosb_parent_id', 'product_id'],
	// Composite Products.
	['composite_parent', 'id'],
	['_composite_parent', '_composite_cart_key'],
	// Mix and Match Products.
	['_mnm_container', '_mnm_cart_key'],
];
const NEEDS_SHIPPING = ['_bundled_item_needs_shipping', '_mnm_item_needs_shipping'];

export interface Entry {
	item: Json;
	line: StoreLine;
	isVirtual: boolean;
}

const valueOf = ({ item }: Entry, key: string) => asText(firstFilled(item[key], metaOf(item, key)));
const unitsOf = ({ line }: Entry) => line.quantity ?? 0;
const orderedOf = ({ item }: Entry) => asNumber(item.quantity) || 1;
const sum = (entries: Entry[], read: (entry: Entry) => number) =>
	entries.reduce((total, entry) => total + read(entry), 0);

function bundlesOf(entries: Entry[]): Map<Entry, Entry[]> {
	const bundles = new Map<Entry, Entry[]>();
	// A bundle's contents follow it, which keeps two lines of one bundle apart.
	const latest = new Map<string, Entry>();
	const all = new Map(entries.flatMap((entry) => keysOf(entry).map((key) => [key, entry])));
	for (const entry of entries) {
		const links = LINKS.map(([childKey, key]) => `${key} ${valueOf(entry, childKey)}`);
		const parent = links.map((link) => latest.get(link) ?? all.get(link)).find(Boolean);
		if (parent && parent !== entry) {
			if (!bundles.has(parent)) bundles.set(parent, []);
			bundles.get(parent)?.push(entry);
		}
		for (const key of keysOf(entry)) latest.set(key, entry);
	}
	return bundles;
}

function keysOf(entry: Entry): string[] {
	return LINKS.flatMap(([, key]) => (valueOf(entry, key) ? `${key} ${valueOf(entry, key)}` : []));
}

/** An order lists a bundle and also its contents. Either the box travels, or each thing by itself. */
export function countBundlesOnce(entries: Entry[]): void {
	for (const [parent, children] of bundlesOf(entries)) {
		// A refund may name only the bundle, since its contents cost nothing.
		for (const child of children) {
			const inBundles = Math.ceil((orderedOf(child) * unitsOf(parent)) / orderedOf(parent));
			child.line.quantity &&= Math.min(child.line.quantity, inBundles);
		}

		const hasBox = valueOf(parent, '_bundle_weight') !== '';
		const travelsAlone = (child: Entry) =>
			!child.isVirtual &&
			(NEEDS_SHIPPING.map((key) => valueOf(child, key)).find(Boolean) ??
				(hasBox ? 'no' : 'yes')) === 'yes';
		const alone = children.filter(travelsAlone);
		const packed = children.filter((child) => !travelsAlone(child));
		const [carriers, merged] =
			hasBox || !alone.length ? [[parent], packed] : [alone, [parent, ...packed]];

		const worth = sum(merged, (entry) => (entry.line.price ?? 0) * unitsOf(entry));
		const share = worth / (sum(carriers, unitsOf) || 1);
		for (const { line } of carriers) line.price = (line.price ?? 0) + share;
		for (const { line } of merged) line.quantity = 0;
	}
}

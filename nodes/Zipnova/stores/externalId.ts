import { joinFilled } from '../values/text';

/** A tag starts the external ID, and so keeps equal order IDs of different stores apart. */
const STORE_IDS = {
	shopify: { tag: 'SH', id: '\\d+' },
	woocommerce: { tag: 'WC', id: '\\d+' },
	tiendanube: { tag: 'TN', id: '\\d+' },
	jumpseller: { tag: 'JS', id: '\\d+' },
	// Last, because its IDs have letters and hyphens: VT-WC-7 is WooCommerce's, with a prefix.
	vtex: { tag: 'VT', id: '[A-Za-z0-9-]*\\d[A-Za-z0-9-]*' },
};

export type StoreKey = keyof typeof STORE_IDS;

const PATTERNS = Object.entries(STORE_IDS).map(([store, { tag, id }]) => ({
	store: store as StoreKey,
	pattern: new RegExp(`^(?:.*-)?${tag}-(${id})$`),
}));
const MAX_LENGTH = 100;

export function taggedId(store: StoreKey | undefined, id: string, prefix?: string): string {
	return joinFilled([prefix?.replace(/-$/, ''), store && STORE_IDS[store].tag, id], '-');
}

/** The store order that an external ID was built from, with or without a prefix. */
export function storeOrderOf(externalId: string): { store: StoreKey; id: string } | null {
	if (externalId.length > MAX_LENGTH) return null;
	for (const { store, pattern } of PATTERNS) {
		const id = pattern.exec(externalId)?.[1];
		if (id) return { store, id };
	}
	return null;
}

import { storeOrderOf, taggedId } from '../../nodes/Zipnova/stores/externalId';

const ORDERS = [
	['shopify', '5500000001069'],
	['woocommerce', '727'],
	['tiendanube', '450789469'],
	['jumpseller', '1057'],
	['vtex', '1500000000001-01'],
	['vtex', 'MKP-v512abc-01'],
] as const;

test.each(ORDERS)(
	'%s order %s is read back from its external ID, under any prefix',
	(store, id) => {
		for (const prefix of [undefined, 'OUTLET', 'A-B-', 'SH', 'VT', 'WC-2']) {
			expect(storeOrderOf(taggedId(store, id, prefix))).toEqual({ store, id });
		}
	},
);

test.each(['', 'ORD-1', 'W58', 'CASH-12', 'SH-', 'SH-12-B', 'WC-abc', 'VT-abc'])(
	'%j names no store order',
	(externalId) => expect(storeOrderOf(externalId)).toBeNull(),
);

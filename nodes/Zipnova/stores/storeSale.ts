import { Sale } from '../shipping/sale';
import type { Json } from '../values/json';
import type { StoreKey } from './externalId';
import type { StoreOrder } from './store';

export interface KnownOrder extends StoreOrder {
	/** Undefined for a plain order. */
	store?: StoreKey;
	/** The order as the store gave it, out of its wrappers. */
	raw: Json;
	/** The order and its wrappers in one, with whatever was fetched beside it. */
	envelope: Json;
}

/** A sale that knows the order that it was read from, whether or not it may ship. */
export class StoreSale extends Sale {
	constructor(
		readonly order: KnownOrder,
		...sale: ConstructorParameters<typeof Sale>
	) {
		super(...sale);
	}
}

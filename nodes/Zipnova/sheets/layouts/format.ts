import type { Json } from '../../values/json';
import type { OrderRows } from '../orders/orderRows';
import type { Columns } from './columns';

/** A layout of orders in a sheet. */
export interface Format {
	name: string;
	/** A store's export has fixed headings, by field. Without them, headings are guessed. */
	headings?: Record<string, string[]>;
	/** The fields that need a column. Of a group, one is enough. */
	needs(columns: Columns): Array<string | string[]>;
	/** A row's order number, where that is not simply the cell. */
	numberOf?(row: OrderRows): string | undefined;
	/** The order, in a shape that 'Store Order' takes. */
	read(order: OrderRows): Json;
}

export interface Export extends Format {
	headings: Record<string, string[]>;
	/** Headings that few people would think of, with commas between. Any three show whose export it is. */
	signature: string;
}

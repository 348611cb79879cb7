import { type Particulars, particularsOfRequest } from '../shipping/particulars';
import type { StoreKey } from '../stores/externalId';
import type { StoreSale } from '../stores/storeSale';
import { readMoment } from '../values/dates';
import { type ErrorCode, kindOf } from '../values/errorCodes';
import { ExplainedError } from '../values/errors';
import { attempt, type Finding } from '../values/findings';
import { firstFilled, type Json } from '../values/json';
import { digest, digestOfRows, type Marks, readMarks } from './marks';
import type { Listing, Shop } from './shop';
import { shopify } from './shopify';
import { tiendanube } from './tiendanube';
import { wooCommerce } from './wooCommerce';

const SHOPS: Partial<Record<StoreKey, Shop>> = { shopify, woocommerce: wooCommerce, tiendanube };
/** What a partial row shows as surely as the whole order does. */
const SURE: ErrorCode[] = ['cancelled', 'unpaid', 'already_shipped'];
/** Such an order has only the lines that remain. */
const PARTLY_GONE: ErrorCode[] = ['already_shipped', 'shipped_elsewhere', 'cancelled', 'on_hold'];

/** A store's order as Sync compares it. */
export interface Order extends Pick<
	Listing,
	'words' | 'releases' | 'wasPaid' | 'isTracked' | 'isDelivered'
> {
	shop: Shop;
	raw: Json;
	id: string;
	number: string;
	externalId: string;
	marks: Marks;
	/** Digests. A partial row has none of the address. */
	goods: string;
	address?: string;
	isPartial: boolean;
	/** What a shipment for it would say, as far as that could be read. */
	particulars: Particulars;
	findings: Finding[];
	isCancelled: boolean;
	/** Why it is not for shipping now, which needs nobody's attention. */
	unready?: Finding;
	/** Milliseconds since 1970. `paidAt` is when it was created, if the store does not say. */
	createdAt?: number;
	paidAt?: number;
}

function particularsOf(sale: StoreSale): Particulars {
	const { order, recipient, door, place, pointId, contents } = sale;
	const name = order.values.recipientName;
	const destination = { name, ...recipient, ...door, ...place, point_id: pointId };
	const isWhole = !sale.findings.some(({ code }) => PARTLY_GONE.includes(code));
	const lines = 'lines' in contents && isWhole ? contents.lines : [];
	const items = lines.map(({ quantity, sku }) => ({ qty: quantity, sku }));
	return particularsOfRequest({ destination, items });
}

export function orderOf(sale: StoreSale): Order {
	const { store, raw, id, number, values } = sale.order;
	const shop = store && SHOPS[store];
	if (!shop) {
		throw new ExplainedError(
			`Order ${number} is not from Shopify, WooCommerce or Tiendanube`,
			'Sync can mark only their orders. Ship others with Shipment > Create.',
			'unsupported_store',
		);
	}
	const { goods, address, paidAt, ...listing } = shop.listing(raw);
	const { findings } = sale;
	const timeOf = (date: unknown) =>
		attempt([], () => readMoment(date, "The order's date", sale.rules.notation))?.time;
	return {
		...listing,
		shop,
		raw,
		id,
		number,
		externalId: sale.externalId ?? '',
		marks: readMarks(listing.words),
		goods: digestOfRows(goods),
		address: address && digestOfRows(address),
		isPartial: !address,
		particulars: particularsOf(sale),
		findings,
		isCancelled: findings.some(({ code }) => code === 'cancelled'),
		unready: findings.find(({ code }) =>
			address ? kindOf(code) === 'drop' || code === 'on_hold' : SURE.includes(code),
		),
		createdAt: timeOf(values.createdAt),
		paidAt: timeOf(firstFilled(paidAt, values.createdAt)),
	};
}

export const doneMark = ({ id, isCancelled }: Order): string => digest(id, isCancelled);

/** Nothing more can happen to it, so it costs no request. */
export const isFinished = (order: Order): boolean => order.marks.done === doneMark(order);

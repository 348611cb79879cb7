import { required } from '../values/errors';
import { judge } from '../values/findings';
import { asNumber, asRows, type Json, pick, withoutBlanks } from '../values/json';
import { checkCount } from '../values/limits';
import { MEASURES } from '../values/units';
import { type Contents, type Line, toUnits } from './contents';
import { doorIfKnown } from './destination';
import { destinationOf } from './particulars';
import type { Sale } from './sale';

// These build the part of each request that comes from the sale. The operations add the account,
// the origin and the rate, which can take requests to find.

const PLACE_KEYS = ['id', 'city', 'state', 'zipcode', 'street', 'street_number'];
const UNIT_KEYS = ['sku', 'description', 'classification_id', 'must_keep_vertical', ...MEASURES];

function goods(contents: Contents, packing?: string): Json {
	if ('lines' in contents) {
		return withoutBlanks({ items: toUnits(contents.lines), type_packaging: packing });
	}
	const { parcels } = contents;
	return { packages: parcels.flatMap(({ body, quantity }) => Array<Json>(quantity).fill(body)) };
}

function address({ door, place, rules }: Sale): Json {
	return { ...door, ...place, country: rules.country.toUpperCase() };
}

export function quoteBody(sale: Sale, packing?: string, declaredValue?: number): Json {
	judge(sale.placeFaults, []);
	return {
		destination: { ...sale.place, ...doorIfKnown(sale.values) },
		declared_value: declaredValue ?? sale.declaredValue,
		...goods(sale.contents, packing),
	};
}

/** The quote for a raw shipment or order. Undefined if it names no town, as for a pickup point. */
export function quoteBodyOfRaw(body: Json): Json | undefined {
	const to = destinationOf(body);
	if (!to.city && !to.id) return undefined;
	const lines = asRows(body.items).map(({ qty, ...row }) => ({ row, count: asNumber(qty) ?? 1 }));
	checkCount(lines.reduce((sum, { count }) => sum + count, 0) || 1, 'units', "'items' in 'Body'");
	const items = lines.flatMap(({ row, count }) =>
		Array.from({ length: count }, () => withoutBlanks(pick(row, UNIT_KEYS))),
	);
	return withoutBlanks({
		destination: withoutBlanks(pick(to, PLACE_KEYS)),
		declared_value: body.declared_value ?? body.total_amount,
		...(body.packages ? { packages: body.packages } : { items }),
		type_packaging: body.type_packaging,
	});
}

export function shipmentBody(sale: Sale, packing?: string): Json {
	const { pointId } = sale;
	return {
		external_id: sale.externalId,
		destination: { ...sale.recipient, ...(pointId ? { point_id: pointId } : address(sale)) },
		declared_value: sale.declaredValue,
		...goods(sale.contents, packing),
	};
}

export function orderBody(sale: Sale): Json {
	const { pointId } = sale;
	return {
		external_id: sale.externalId,
		delivery: {
			recipient: sale.recipient,
			...(pointId ? { point_id: pointId } : { address: address(sale) }),
		},
		...sale.payment,
	};
}

/** Unlike a shipment's, an order's lines keep their quantity and need a SKU, a name and all sizes. */
export function orderItem(line: Line, currency: unknown): Json {
	const sku = required(
		line.sku ?? line.productRef,
		`'SKU' in ${line.label}`,
		'Zipnova needs a SKU on every line of an order.',
	);
	return withoutBlanks({
		sku,
		name: line.description ?? sku,
		qty: line.quantity,
		unit_price: line.price,
		currency,
		...line.measures,
	});
}

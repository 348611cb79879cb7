import * as shapes from '../grid/shapes';
import { type Column, filledShare, mostly, variety } from '../layouts/column';
import type { Field } from '../layouts/fields';
import { countedGoods } from '../orders/goodsList';
import * as statuses from '../orders/statuses';
import { type Meaning, namedBy, RANK } from './headings';

// Whether a column's values bear out a meaning of its heading.

const { isMethod, isTick, isUnderstood } = statuses;

type Test = (column: Column, rank: number) => boolean;

const most = (fits: (value: string) => unknown) => (column: Column) => mostly(column, fits);
const isWords = (value: string) => shapes.isText(value) && !isTick(value);
const isMoney = (value: string) => shapes.isFigure(value) && !/^\p{L}{1,3}-/u.test(value);
/** Ones and zeros are answers, and anything larger is a sum. */
const hasSums = (column: Column) =>
	mostly(column, shapes.isAmount) && column.sample.some((value) => value.length > 1);

/** "Destino" may be the street, whereas "Rosario 2000" under "Localidad" has its postal code. */
const isPlace: Test = (column) =>
	mostly(column, isWords) &&
	!(/destino/.test(column.guess.phrase) && mostly(column, shapes.isNumbered));

const isName = (value: string) =>
	isWords(value) &&
	!/\d\d/.test(value) &&
	!isUnderstood('delivery', value) &&
	!shapes.isRegion(value);

const isDelivery: Test = (column) => {
	// A yes to "Entrega en mano" is no delivery.
	const asksPickup =
		statuses.saysPickup(column.heading) && !/envio|despacho|ship/.test(column.guess.phrase);
	if (asksPickup && column.sample.every(isTick)) return false;
	// Remarks about a delivery often have one of its words.
	return mostly(column, (value) => isUnderstood('delivery', value) && !/^0[.,]0/.test(value));
};

/** Words that recur, and must hold their orders until they are understood. "Estado del libro" is wear. */
const isOwnStatus = (column: Column) =>
	!/^estado (?:del|de la) /.test(column.guess.phrase) &&
	mostly(column, (value) => isWords(value) && !shapes.isRegion(value)) &&
	variety(column) < column.sample.length;

const FITS: Partial<Record<Field, Test>> = {
	order_number: ({ sample }) =>
		sample.filter((value) => shapes.isId(value) && !/[.,]\d\d$/.test(value)).length >=
		sample.length / 4,
	date: most(shapes.isDate),
	name: most(isName),
	last_name: most(isWords),
	document: most((value) => /\d{7}|[a-z]\d{6}|E\+/i.test(value.replace(/[ .,-]/g, ''))),
	email: ({ sample }) => sample.some(shapes.isMail),
	// The area code may have a column of its own.
	phone: most((value) => shapes.isPhone(value) || /^\d{2,4}[ -]?\d{4}$/.test(value)),
	phone_prefix: most((value) => /^\D{0,2}\d{1,5}\D?$/.test(value)),
	street: (column) =>
		mostly(column, isWords) &&
		(namedBy(column.guess).includes('street') ||
			/calle|street|\bvia/.test(column.guess.phrase) ||
			column.sample.some(shapes.isNumbered)),
	street_number: most(shapes.isDoor),
	district: isPlace,
	city: isPlace,
	state: (column, rank) =>
		mostly(column, shapes.isRegion) ||
		(rank > RANK.cued && !/estado|state/.test(column.guess.phrase)),
	zipcode: most(shapes.isPostalCode),
	product: most(isWords),
	quantity: (column) =>
		mostly(column, shapes.isCount) &&
		!column.sample.some((value) => countedGoods(value).length > 1),
	parcels: most((value) => /^\d+$/.test(value)),
	price: most(isMoney),
	total: (column) => mostly(column, isMoney) && !mostly(column, isTick),
	declared_value: (column) => mostly(column, isMoney) && !mostly(column, isTick),
	shipping_paid: ({ sample }) => sample.some((one) => shapes.isAmount(one) && one.length > 1),
	amount_paid: (column) =>
		hasSums(column) && !mostly(column, (one) => shapes.isDate(one) || /^\d{7}/.test(one)),
	weight: most(shapes.isFigure),
	total_weight: most(shapes.isFigure),
	length: most(shapes.isFigure),
	width: most(shapes.isFigure),
	height: most(shapes.isFigure),
	sizes: most((value) => /\d ?\w* ?[x×*] ?\d.*[x×*] ?\d/i.test(value)),
	// Under "Pago", a method that only some orders have shows which are paid.
	paid: (column, rank) =>
		column.sample.every(isMethod)
			? rank > RANK.cued && filledShare(column) < 1
			: understands('paid', column),
	status: (column) => understands('status', column) || isOwnStatus(column),
	payment_method: most((value) => !isTick(value) && !shapes.isAmount(value)),
	sku: (column) => !namedBy(column.guess).includes('quantity') || !mostly(column, shapes.isCount),
	owed: (column) => mostly(column, (value) => shapes.isAmount(value) || isTick(value)),
	delivery: isDelivery,
	ship_date: most(shapes.isDate),
	tracking: (column, rank) =>
		rank > RANK.cued || mostly(column, (value) => /\d{4}|^http/.test(value)),
};

/** These are filled in to stop an order, so a word that is not understood must hold it. */
const STOPS_WHEN_FILLED: Partial<Record<statuses.StatusField, RegExp>> = {
	cancelled: /cancel|anul/,
	pickup: /retir|recog|pick|^sucursal destino/,
	shipped: /salio|(?:envi|despach|entreg)ad|shipped/,
};

function understands(field: statuses.StatusField, column: Column): boolean {
	if (STOPS_WHEN_FILLED[field]?.test(column.guess.phrase)) return true;
	const hasNumbers = hasSums(column) || column.sample.some((value) => /^[2-9]$/.test(value));
	if (hasNumbers && !mostly(column, shapes.isDate)) return false;
	return (
		column.sample.filter((value) => isUnderstood(field, value) || statuses.touchesOnStatus(value))
			.length >=
		column.sample.length / 3
	);
}

/** Under these, an empty column says that no one has. */
const ASKS_IF_PAID = /\b(?:ya|(?:pag|cobr|abon)ad.|transfirio|paid|pago (?:ok|\w+do))\b/;

export function fits(column: Column, { field, rank }: Meaning): boolean {
	if (!column.sample.length)
		return rank > RANK.cued || (field === 'paid' && ASKS_IF_PAID.test(column.guess.phrase));
	const status = statuses.STATUS_FIELDS.find((one) => one === field);
	return FITS[field]?.(column, rank) ?? (!status || understands(status, column));
}

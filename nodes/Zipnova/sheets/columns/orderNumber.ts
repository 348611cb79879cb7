import { fold } from '../../values/text';
import { type Column, filledShare, mostly, pairsOf, variety } from './column';
import { namedBy, RANK } from './headings';
import type { Neighbours } from './neighbours';
import { isDate, isId, isTaxId } from './shapes';
import { isTick } from './statuses';
import { anyOf } from './words';

// Which column tells the orders apart. It becomes the external ID, so the choice rests on headings
// and places, which stay as they are while the sheet grows.

const NOT_AN_ORDERS =
	anyOf(`client*, customer, soci[oa], member, user, usuario, respondent, network, sku,
	producto, product, articulo, item, model*, lote, fila, row, linea, line, cae, pago, payment, fecha, date,
	total, cantidad, tipo, ^caja$`);

/** Surest first. */
const WORDINGS = [
	`pedido, orden, order, venta, sale, compra, folio, encargo, reserva, apartado, nota, nv, operacion,
	correlativo, consecutivo, trabajo, aporte, pledge, solicitud, op, ov, so`,
	'^(?:numero, id, codigo, referencia, reference, clave)(?: (?:de |del )?(?:numero, id, referencia, web, intern[oa], envio))?$, submission',
	'remito, remision, ticket, boleta, factura, invoice, comprobante, documento, document, transaccion, txn, oc, po, ot, guia, referencia, reference',
].map(anyOf);
const [NAMED, BARE, UNWORDED] = [-1, 1, WORDINGS.length];

/** Headings that name something else first: "Guía", "Referencia", "Código", "Envío". */
const MAY_BE_MISTAKEN = ['tracking', 'street_extras', 'sku', 'delivery'];

function tierOf({ field, guess }: Column): number {
	if (field === 'order_number') return NAMED;
	const tier = WORDINGS.findIndex((wording) => wording.test(guess.title));
	return tier < 0 ? UNWORDED : tier;
}

/** Orders are numbered in sequence, unlike products. Bare small numbers may count rows or units. */
function isSequence({ sample }: Column, from = 10): boolean {
	const ids = [...new Set(sample.filter(isId))];
	const numbers = ids.map((id) => +id.replace(/\D/g, ''));
	const runs = (way: number) =>
		numbers.slice(1).every((next, at) => (next - numbers[at]) * way > 0);
	return (runs(1) || runs(-1)) && !(+ids[0] < from);
}

function mayNumberOrders(column: Column, others: Neighbours): boolean {
	const { index, field, guess } = column;
	const isFirst = others.all
		.slice(0, index)
		.every((one) => !one.sample.length || /^(?:date|unread|ignore|status)$/.test(one.field));
	const isFree =
		field === 'unread' ||
		(field === 'ignore' && column.rank === RANK.someoneElse) ||
		(field === 'street_extras' && /\breferencia\b/.test(guess.phrase)) ||
		(isFirst &&
			(MAY_BE_MISTAKEN.includes(field) ||
				(field === 'document' && others.of('document').length > 1)));
	const looksLikeIds =
		mostly(column, (value) => isId(value) && !isTaxId(value)) &&
		!column.sample.every((value) => isDate(value) && /\D/.test(value)) &&
		(tierOf(column) < UNWORDED || !column.sample.every(isTick));
	if (!isFree || column.rank === RANK.chosen || !looksLikeIds || filledShare(column) <= 0.5)
		return false;
	if (NOT_AN_ORDERS.test(guess.title) || !hasOneBuyerEach(column, others)) return false;
	// A form's answers have their IDs already, and a number that the seller adds later must not change them.
	const tier = tierOf(column);
	if (tier === UNWORDED) {
		const standsOut =
			(isFirst && index < 2) ||
			(variety(column) > 2 && mostly(column, (id) => /^[A-Z]+\W?\d{2,}$/.test(id)));
		return standsOut && (!index || !others.haveTimestamps()) && isSequence(column);
	}
	if (isFirst || (tier < BARE && !mostly(column, (value) => /^\d\d?$/.test(value)))) return true;
	return (
		!others.haveTimestamps() && ((tier >= BARE && guess.phrase !== 'numero') || isSequence(column))
	);
}

/** One slip in the first column is the order's own fault, but more show another meaning. */
function hasOneBuyerEach(column: Column, others: Neighbours): boolean {
	const buyer = others.find('email') ?? others.find('name');
	const pairs = buyer ? pairsOf(column, buyer) : [];
	const count = (values: string[]) => new Set(values).size;
	const extra =
		count(pairs.map(([id, who]) => `${id} ${fold(who)}`)) - count(pairs.map(([id]) => id));
	return extra <= (!column.index && pairs.length > 3 ? 1 : 0);
}

export function findOrderNumber(others: Neighbours): void {
	// In the midst of the goods, "Pedido" is how many were ordered.
	for (const column of others.of('order_number')) {
		const counts = mostly(column, (value) => /^\d\d?$/.test(value)) && !isSequence(column, 0);
		if (counts && column.index > 2 && column.rank !== RANK.chosen) column.field = 'unread';
	}
	const named = others.all.filter(({ field }) => field === 'order_number');
	const candidates = [...named, ...others.all.filter((one) => mayNumberOrders(one, others))].sort(
		(a, b) =>
			+(b.rank === RANK.chosen) - +(a.rank === RANK.chosen) ||
			+!a.sample.length - +!b.sample.length ||
			tierOf(a) - tierOf(b) ||
			a.index - b.index,
	);
	const [first] = candidates;
	if (!first) return;
	// A bare number may count the rows, where another column joins those of one order.
	const joins = (one: Column) =>
		tierOf(first) >= BARE && filledShare(one) === 1 && variety(one) < variety(first);
	const best = candidates.find(joins) ?? first;
	const isBySight = tierOf(best) === UNWORDED;
	// Beside a better column, "Venta" may be the amount.
	for (const column of named)
		column.field =
			namedBy(column.guess).includes('total') &&
			mostly(column, (value) => /^\d[\d.,]*0$/.test(value))
				? 'total'
				: 'ignore';
	Object.assign(best, { field: 'order_number', isBySight });
}

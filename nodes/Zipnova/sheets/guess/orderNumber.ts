import { fold } from '../../values/text';
import { isDate, isId, isTaxId } from '../grid/shapes';
import { anyOf } from '../grid/wording';
import { type Column, filledShare, isTimestamp, mostly, pairsOf, variety } from '../layouts/column';
import { namedBy, RANK } from './headings';
import type { Neighbours } from './neighbours';
import { leaveInDoubt } from './settle';

// Which column tells the orders apart. It becomes the external ID, so the choice rests on headings
// and places, which stay as they are while the sheet grows.

const NOT_AN_ORDERS =
	anyOf(`soci[oa], member, user, usuario, respondent, network, sku, producto, product, articulo,
		item, model*, lote, fila, row, linea, line, cae, pago, payment, fecha, date, total, cantidad,
		tipo, ^caja$, ^(?!.*(?:pedido, orden, order, remito, oc, po, referenc*)\\b).*(?:client*, customer)`);

/** Surest first. */
const WORDINGS = [
	`pedido, orden, order, venta, sale, compra, folio, encargo, reserva, apartado, nota, nv, operacion,
	correlativo, consecutivo, trabajo, aporte, pledge, solicitud, op, ov, so`,
	`^(?:numero, id, codigo, referencia, reference, clave)(?: (?:de |del )?(?:numero, id, referencia,
	web, intern[oa], envio, respuesta))?$, submission`,
	`remito, remision, ticket, boleta, factura, invoice, comprobante, documento, document, transaccion,
	txn, oc, po, ot, guia, referencia, reference`,
].map(anyOf);
const [NAMED, BARE, UNWORDED] = [-1, 1, WORDINGS.length];

const isSmall = (value: string) => /^\d\d?$/.test(value);

/** A spreadsheet rounds a number of more than 15 digits. */
const isUnfit = ({ sample }: Column) => sample.every((id) => /\d{16}/.test(id));

/** Whether it stands before all that is known about the buyer and the goods. */
const isFirst = ({ index }: Column, others: Neighbours) =>
	others.all
		.slice(0, index)
		.every((one) => !one.sample.length || /^(?:date|unread|ignore|status)$/.test(one.field));

function tierOf(column: Column, others: Neighbours): number {
	if (column.field === 'order_number') return NAMED;
	// Further on, a bare "Número" is as likely a size.
	if (column.guess.title === 'numero' && !isFirst(column, others)) return UNWORDED + 1;
	const tier = WORDINGS.findIndex((wording) => wording.test(column.guess.title));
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

/** One slip in the first column is the order's own fault, but more show another meaning. */
function hasOneBuyerEach(column: Column, others: Neighbours): boolean {
	const buyer = others.find('email') ?? others.find('name');
	const pairs = buyer ? pairsOf(column, buyer) : [];
	const count = (values: string[]) => new Set(values).size;
	const extra =
		count(pairs.map(([id, who]) => `${id} ${fold(who)}`)) - count(pairs.map(([id]) => id));
	return extra <= (!column.index && pairs.length > 3 ? 1 : 0);
}

/** Besides the unread, those whose heading names something else first: "Guía", "Referencia", "Código". */
function isFree(column: Column, others: Neighbours): boolean {
	const { field, rank, guess } = column;
	if (rank === RANK.chosen) return false;
	if (field === 'unread' || (field === 'ignore' && rank === RANK.someoneElse)) return true;
	if (field === 'street_extras') return /\breferencia\b/.test(guess.phrase);
	// Carriers' numbers are long.
	if (field === 'tracking')
		return (
			mostly(column, (id) => !/\d{9}/.test(id.replaceAll(' ', ''))) && filledShare(column) === 1
		);
	const isSpare = field === 'document' && others.of('document').length > 1;
	return isFirst(column, others) && (isSpare || field === 'sku' || field === 'delivery');
}

function mayNumberOrders(column: Column, others: Neighbours): boolean {
	const isOpen =
		isFree(column, others) && filledShare(column) > 0.5 && !NOT_AN_ORDERS.test(column.guess.title);
	const looksLikeIds = () =>
		mostly(column, (value) => isId(value) && !isTaxId(value)) &&
		!column.sample.every((value) => isDate(value) && /\D/.test(value));
	if (!isOpen || !looksLikeIds() || !hasOneBuyerEach(column, others)) return false;

	const tier = tierOf(column, others);
	const leads = isFirst(column, others);
	if (tier < UNWORDED && (leads || (tier < BARE && !mostly(column, isSmall)))) return true;
	// A form's answers have their IDs already, which a receipt's number must not replace.
	if (column.index > 0 && others.all.some(isTimestamp)) return false;
	if (tier >= BARE && tier < UNWORDED) return true;
	const standsOut =
		tier !== UNWORDED ||
		(leads && column.index < 2) ||
		(variety(column) > 2 && mostly(column, (id) => /^[A-Z]+\W?\d{2,}$/.test(id)));
	return standsOut && isSequence(column);
}

/** A bare number may count the rows, where another column joins those of one order. */
function checkGrouping(best: Column, rivals: Column[]): void {
	const joining = rivals.find((one) => filledShare(one) === 1 && variety(one) < variety(best));
	if (!joining) return;
	const message = `The columns "${best.heading}" and "${joining.heading}" can each be the order number, and they group the rows differently`;
	leaveInDoubt([best, joining], ['order_number'], message);
}

export function findOrderNumber(others: Neighbours): void {
	// In the midst of the goods, "Pedido" is how many were ordered.
	for (const column of others.of('order_number')) {
		const counts = mostly(column, isSmall) && !isSequence(column, 0);
		if (counts && column.index > 2 && column.rank !== RANK.chosen) column.field = 'unread';
	}
	const named = others.all.filter(({ field }) => field === 'order_number');
	const tier = (column: Column) => tierOf(column, others) - +(column.rank === RANK.chosen);
	const [best, ...rivals] = [
		...named,
		...others.all.filter((one) => mayNumberOrders(one, others)),
	].sort((a, b) => tier(a) - tier(b) || +isUnfit(a) - +isUnfit(b) || a.index - b.index);
	if (!best) return;
	if (tier(best) === BARE) checkGrouping(best, rivals);
	const isBySight = tier(best) === UNWORDED;
	for (const column of named) {
		// Beside a better column, "Venta" may be the amount.
		const isTotal =
			namedBy(column.guess).includes('total') &&
			(column.unit || mostly(column, (value) => /^\d[\d.,]*0$/.test(value)));
		column.field = isTotal ? 'total' : 'ignore';
	}
	Object.assign(best, { field: 'order_number', isBySight });
}

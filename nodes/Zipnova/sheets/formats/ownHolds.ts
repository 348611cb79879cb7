import { type Hold, quoted, type Reason } from '../../stores/reasons';
import { fold } from '../../values/text';
import type { Columns } from '../columns';
import { type Column, filledShare } from '../columns/column';
import { NOT_THE_VALUE } from '../columns/cues';
import {
	isYes,
	phraseOf,
	STATUS_FIELDS,
	type StatusField,
	type Verdict,
	verdictOf,
} from '../columns/statuses';
import { PENDING } from '../columns/statusWords';
import { isFilled } from '../grid/row';
import { labelOf, type OrderRows, valueIn } from '../orderRows';
import type { Goods } from './ownGoods';
import { isInChile } from './ownPlace';

// What the columns of a seller's own sheet say against shipping an order.

const PAYMENT = ['paid', 'owed', 'amount_paid'];

/** Beside these, a yes under "Envío" says that the order has left. */
const tellsProgress = (value: string) =>
	PENDING.test(phraseOf(value)) || /^(?:hecho|listo|ok|done)$/i.test(value);

function reasonIn(
	column: Column,
	field: StatusField,
	text: string,
	columns: Columns,
): Reason | 'ready' {
	// "Abonó" under "¿Abonó?" is a yes.
	const isEcho =
		text && fold(text) === fold(column.heading) && field !== 'status' && field !== 'delivery';
	const verdict = verdictOf(field, isEcho ? 'sí' : text);
	if (field === 'delivery' && column.sample.some(tellsProgress) && (isYes(text) || !text))
		return text ? 'completed' : 'ready';
	// Beside orders that say yes to "Envío", a blank may be a no.
	if (field === 'delivery' && !text && column.sample.some(isYes)) return 'unknownStatus';
	// In Chile an abono is a part payment, and what is "cancelado" may be paid.
	const isChilean = (word: RegExp, phrase: string) => word.test(phrase) && isInChile(columns);
	if (verdict === 'ready' && isChilean(/^abonad/, phraseOf(text))) return 'unknownStatus';
	const isUsuallyYes = column.ofOrders.filter(isYes).length > column.ofOrders.length / 2;
	if (field === 'cancelled' && isUsuallyYes && isChilean(/cancel/, column.guess.phrase))
		return 'unknownStatus';
	const usesOnly = (verdicts: Verdict[]) =>
		column.sample.every((value) => verdicts.includes(verdictOf(field, value)));
	// Where only what must not ship is marked, a blank is an order to ship.
	if (field === 'status' && !text)
		return usesOnly(['cancelled', 'completed', 'pickup', 'onHold']) ? 'ready' : 'unknownStatus';
	if (verdict !== 'open') return verdict;
	// "Nuevo" or "Pendiente" is as ready as orders get if payment has its own column, and this one no better word.
	const hasPayment = columns.has(...PAYMENT);
	const hasBetter = column.sample.some((value) => verdictOf(field, value) === 'ready');
	if (hasPayment && !hasBetter) return 'ready';
	return !hasPayment && PENDING.test(phraseOf(text)) ? 'unpaid' : 'unknownStatus';
}

function statusHolds({ rows, columns }: OrderRows): Hold[] {
	const holds: Hold[] = [];
	for (const field of STATUS_FIELDS) {
		for (const column of columns.of(field)) {
			const filled = rows.filter(({ cells }) => isFilled(cells[column.index]));
			for (const row of filled.length ? filled : rows.slice(0, 1)) {
				const status = String(row.cells[column.index] ?? '');
				const reason = columns.cached(`${column.index} ${status}`, () =>
					reasonIn(column, field, status, columns),
				);
				if (reason === 'ready') continue;
				const detail = `${labelOf(column, row)} is ${status ? quoted(status) : 'empty'}`;
				holds.push({ reason, detail, status });
			}
		}
	}
	return holds;
}

/** A date that every order has is a plan. One that only some have may be when they left. */
function dateHolds(order: OrderRows): Hold[] {
	const found = order.find('ship_date');
	if (!found || order.columns.has('shipped') || filledShare(found.column) === 1) return [];
	const detail = `${labelOf(found.column, found.row)} is ${quoted(found.cell)}, while other orders have none`;
	return [{ reason: 'shippedElsewhere', detail }];
}

export const holdsOf = (order: OrderRows): Hold[] => [...statusHolds(order), ...dateHolds(order)];

/** A sum paid that falls short, where no other column says whether the rest has come. */
export function paymentHolds(order: OrderRows, { items, total }: Goods): Hold[] {
	const { columns, rows } = order;
	const [column] = columns.of('amount_paid');
	const isSettled = () =>
		[...columns.of('paid'), ...columns.of('owed')].some(({ sample }) => sample.length) ||
		columns
			.of('status')
			.some(({ sample }) => sample.some((value) => /pag|cobr|liquid|paid/i.test(value)));
	if (!column?.sample.length || columns.cached('is settled', isSettled)) return [];
	const sums = rows.flatMap((row) =>
		columns.of('amount_paid').flatMap((one) => valueIn(one, row) ?? []),
	);
	// A deposit that few orders have is one that the others had no need of.
	if (!sums.length && NOT_THE_VALUE.test(column.guess.phrase) && filledShare(column) <= 0.5)
		return [];
	const paid = sums.reduce<number>((sum, one) => sum + Number(one), 0);
	const due = total ?? items.reduce((sum, { price = 0, quantity }) => sum + price * quantity, 0);
	if (paid && paid + 1 > due) return [];
	return [{ reason: 'unpaid', detail: `${labelOf(column, rows[0])} gives ${paid} of ${due}` }];
}

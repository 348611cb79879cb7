import { quoted, type Reason } from '../../../stores/reasons';
import { toCents } from '../../../values/numbers';
import { fold, tidy } from '../../../values/text';
import { isFilled } from '../../grid/row';
import { isOtherAmount } from '../../guess/headings';
import { type Column, filledShare } from '../../layouts/column';
import type { Columns } from '../../layouts/columns';
import { labelOf, type OrderRows, type SheetHold, valueIn } from '../orderRows';
import { isBranch } from '../parts';
import {
	isYes,
	type Meaning,
	meaningOf,
	phraseOf,
	STATUS_FIELDS,
	type StatusField,
} from '../statuses';
import { PENDING } from '../statusWords';
import type { Goods } from './goods';
import { isInChile } from './place';

// What the columns of a seller's own sheet say against shipping an order.

const isTold = (columns: Columns, ...fields: string[]) =>
	fields.some((field) => columns.of(field).some(({ sample }) => sample.length));

/** Beside these, a yes under "Envío" says that the order has left. */
const tellsProgress = (value: string) =>
	PENDING.test(phraseOf(value)) || /^(?:hecho|listo|ok|done)$/i.test(value);

/** What the rest of a status column shows about each of its values. */
function habitsOf(column: Column, field: StatusField, columns: Columns) {
	const { sample, ofOrders, guess } = column;
	const meanings = sample.map((value) => meaningOf(field, value));
	const isChilean = isInChile(columns);
	return {
		meanings,
		isChilean,
		heading: fold(column.heading),
		hasTicks: sample.some(isYes),
		tellsProgress: sample.some(tellsProgress),
		// In Chile one "cancela" a bill by paying it, and few orders are cancelled.
		mayMeanPaid:
			isChilean &&
			/cancel/.test(guess.phrase) &&
			ofOrders.filter(isYes).length > ofOrders.length / 2,
		hasPayment: isTold(columns, 'paid', 'owed', 'amount_paid'),
	};
}

type Habits = ReturnType<typeof habitsOf>;

/** "Nuevo" is as ready as orders get where payment has its own column, and this one no better word. */
function reasonOfOpen(text: string, { meanings, hasPayment }: Habits): Reason | 'ready' {
	const hasBetter = meanings.includes('ready');
	if (hasPayment) return hasBetter ? 'unknownStatus' : 'ready';
	// Beside "Enviado" alone, "Pendiente" may as well be about shipping.
	const isOfPayment = hasBetter || !meanings.includes('completed');
	return isOfPayment && PENDING.test(phraseOf(text)) ? 'unpaid' : 'unknownStatus';
}

function reasonOfBlank(field: StatusField, habits: Habits): Meaning {
	// Where only what must not ship is marked, a blank is an order to ship.
	const isMark = (meaning: Meaning) => /^(?:cancelled|completed|pickup|onHold)$/.test(meaning);
	if (field === 'status' && habits.meanings.every(isMark)) return 'ready';
	// Beside orders that say yes to "Envío", it may be a no.
	if (field === 'delivery' && habits.hasTicks && !habits.tellsProgress) return 'unknownStatus';
	return meaningOf(field, '');
}

function reasonOfText(field: StatusField, text: string, habits: Habits): Meaning {
	if (field === 'delivery' && habits.tellsProgress && isYes(text)) return 'completed';
	// A cross under "Despacho" may ask for it, or say that it is done.
	if (field === 'delivery' && /^desp/.test(habits.heading) && fold(text) === 'x')
		return 'unknownStatus';
	// "Abonó" under "¿Abonó?" is a yes.
	const isEcho = fold(text) === habits.heading && field !== 'status' && field !== 'delivery';
	const meaning = meaningOf(field, isEcho ? 'sí' : text);
	// In Chile an abono is a part payment.
	if (meaning === 'ready' && habits.isChilean && /^abon(?!.* todo)/i.test(text) && !isEcho)
		return 'unknownStatus';
	return meaning;
}

/** Case and accents do not count, but marks do: "Pagado?" is not "Pagado". */
export const valueKey = (text: string): string =>
	tidy(text).normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();

/** Reads a status column's cells. It repeats a few values thousands of times. */
function readerOf(column: Column, field: StatusField, columns: Columns) {
	const habits = habitsOf(column, field, columns);
	const listed = column.readyValues?.map(valueKey);
	const byWords = (text: string) => {
		if (field === 'cancelled' && habits.mayMeanPaid) return 'unknownStatus';
		const meaning = text ? reasonOfText(field, text, habits) : reasonOfBlank(field, habits);
		return meaning === 'open' ? reasonOfOpen(text, habits) : meaning;
	};
	const read = (text: string): Reason | 'ready' => {
		if (listed?.includes(valueKey(text))) return 'ready';
		const reason = byWords(text);
		if (reason === 'pickup' && isBranch(text, columns)) return 'carrierBranch';
		return listed && reason === 'ready' ? 'unknownStatus' : reason;
	};
	return {
		column,
		reasonOf: (text: string) => columns.cachedFor(`${column.index} ${text}`, () => read(text)),
	};
}

/** What each status column says of the order. A blank counts only if all of its rows are blank. */
export function* statusesOf({ rows, columns }: OrderRows) {
	const readers = columns.cached('statuses', () =>
		STATUS_FIELDS.flatMap((field) => columns.of(field).map((one) => readerOf(one, field, columns))),
	);
	for (const { column, reasonOf } of readers) {
		const filled = rows.filter(({ cells }) => isFilled(cells[column.index]));
		for (const row of filled.length ? filled : rows.slice(0, 1)) {
			const status = String(row.cells[column.index] ?? '');
			yield { column, row, status, reason: reasonOf(status) };
		}
	}
}

export function holdForCells(order: OrderRows): void {
	for (const { column, row, status, reason } of statusesOf(order)) {
		if (reason === 'ready') continue;
		const unlisted = column.readyValues ? ', which is not listed as ready' : '';
		const detail = `${labelOf(column, row)} is ${status ? quoted(status) : 'empty'}${unlisted}`;
		const isStatus = column.field === 'status' && order.columns.choices.version >= 1.2;
		order.hold({ reason, detail, status, ...(isStatus && { is_status: true }) });
	}
}

/** A date that every order has is a plan. One that only some have may be when they left. */
export function holdForDate(order: OrderRows): void {
	const found = order.find('ship_date');
	if (!found || isTold(order.columns, 'shipped') || filledShare(found.column) === 1) return;
	const detail = `${labelOf(found.column, found.row)} is ${quoted(found.cell)}, while other orders have none`;
	order.hold({ reason: 'shippedElsewhere', detail });
}

/** A sum paid that falls short, where no other column says whether the rest has come. */
export function paymentHolds(order: OrderRows, { items, total }: Goods): SheetHold[] {
	const { columns, rows } = order;
	const [column] = columns.of('amount_paid');
	const tellsPayment = ({ sample }: Column) =>
		sample.some((one) => /pag|cobr|liquid|paid/i.test(one));
	const isSettled = () =>
		isTold(columns, 'paid', 'owed') || columns.of('status').some(tellsPayment);
	if (!column?.sample.length || columns.cached('is settled', isSettled)) return [];
	// The price that was paid for a line may be under the list's, and is no part of a payment.
	const isPaidFor = (line: OrderRows) => {
		const [sum = 0, price] = [line.amount('amount_paid'), line.amount('price')];
		if (/precio|price/.test(column.guess.phrase)) return sum > 0;
		const worth = price ? price * (line.amount('quantity') ?? 1) : line.amount('total');
		return sum > 0 && sum === toCents(worth ?? 0);
	};
	if (!isOtherAmount(column.guess) && rows.every((row) => isPaidFor(order.only(row)))) return [];
	// A sum that each row repeats was paid once.
	const sums = columns
		.of('amount_paid')
		.flatMap((one) => [...new Set(rows.flatMap((row) => valueIn(one, row) ?? []))]);
	// A deposit that few orders have is one that the others had no need of.
	if (!sums.length && isOtherAmount(column.guess) && filledShare(column) <= 0.5) return [];
	const paid = sums.reduce<number>((sum, one) => sum + Number(one), 0);
	const due = total ?? items.reduce((sum, { price = 0, quantity }) => sum + price * quantity, 0);
	if (paid && paid + 1 > due) return [];
	return [{ reason: 'unpaid', detail: `${labelOf(column, rows[0])} gives ${paid} of ${due}` }];
}

import { quoted } from '../../stores/reasons';
import { fold, tidy } from '../../values/text';
import { isFilled, type Row } from '../grid/row';
import { CONTROL } from '../guess/cues';
import { RANK } from '../guess/headings';
import { anyOf } from '../guess/words';
import { type Column, filledShare, isTimestamp, mostly } from '../layouts/column';
import type { Format } from '../layouts/format';
import { labelOf, type OrderRows } from './orderRows';
import { namesFlat } from './parts';
import { isNo, isTick, isYes, stopIn, warnsOff } from './statuses';
import { MARKED } from './statusWords';

// A column that no field took may still hold part of the address, or say not to ship.

/** Ticks that have no bearing on whether to ship. */
const HARMLESS =
	anyOf(`factur*, boleta, invoice*, receipt, regal*, gift*, tarjet*, envol*, wrap*, fragil*, urg*,
		nuev[oa], new, primera, first, frecuente, recurrente, repeat*, returning, vip, mayor*, soci[oa],
		member, club, novedades, newsletter, mailing, lista, promo*, suscri*, subscri*, sigue*, follow*,
		rifa, sorteo, resena, review*, arma*, empa*, embal*, prepar*, packed, impr*, printed, avis*,
		notif*, segur*, asegur*, gratis, free, descuento, cupon, personaliz*, grab*, refriger*, frio,
		muestr*, sample, dedic*, firm*, sign*, foto*, bord*, sticker*`);
const SHORT = 5;

/** Tells the orders that stand out in a column that is not understood, but may be a status. */
function oddOnes(column: Column, isForm: boolean): ((answer: string) => boolean) | undefined {
	const { ofOrders, guess } = column;
	if (HARMLESS.test(guess.phrase)) return undefined;
	const share = (fits: (answer: string) => unknown) =>
		ofOrders.filter(fits).length / ofOrders.length;
	// A form's question is to the buyer, and any other is on the seller's checklist.
	const isQuestion = column.heading.includes('?');
	if (mostly(column, isTick)) {
		const isStatus = isQuestion ? !isForm : guess.phrase.split(' ').length < SHORT;
		const isYesRare = share(isYes) <= 0.5;
		return isStatus ? (answer) => isYes(answer) === isYesRare : undefined;
	}
	const isPayment = guess.meanings.some(({ field }) => field === 'paid');
	if (!isPayment && !CONTROL.test(guess.phrase) && (isForm || !isQuestion)) return undefined;
	const usual = ofOrders.find((one) => one && share((other) => fold(other) === fold(one)) > 0.6);
	if (usual && !isPayment) return (answer) => fold(answer) !== fold(usual);
	// Most orders have their receipt.
	return isPayment && /comprobante|ficha/.test(guess.phrase) && share(Boolean) > 0.5
		? (answer) => !answer
		: undefined;
}

function said(column: Column, row: Row): string {
	const cell = row.cells[column.index];
	return `${labelOf(column, row)} ${isFilled(cell) ? `says ${quoted(tidy(String(cell)))}` : 'is empty'}`;
}

function speaksAgainst({ ofOrders }: Column, text: string, mayBeStatus: boolean): boolean {
	// A word or two that only some orders have is read as a status would be.
	const isStop = () => text.split(' ').length < SHORT && stopIn(text) && !ofOrders.every(stopIn);
	return warnsOff(text) || Boolean(mayBeStatus && isStop());
}

function holdForRemarks(
	{ columns, rows, holds }: OrderRows,
	column: Column,
	mayBeStatus = false,
): void {
	// Under "Se arrepintió", any mark says so.
	const isMarks = columns.cached(
		`marks ${column.index}`,
		() => warnsOff(column.heading) && filledShare(column) < 1,
	);
	for (const row of rows) {
		const status = String(row.cells[column.index] ?? '');
		const isStop = isMarks
			? status && !isNo(status)
			: /\p{L}{2}/u.test(status) &&
				columns.cached(`remark ${column.index} ${status}`, () =>
					speaksAgainst(column, status, mayBeStatus),
				);
		if (isStop) holds.push({ reason: 'unknownStatus', detail: said(column, row), status });
	}
}

function holdIfOdd(order: OrderRows, column: Column): void {
	const isOdd = order.columns.cached(`odd ${column.index}`, () =>
		oddOnes(column, order.columns.all.some(isTimestamp)),
	);
	if (!isOdd) return;
	const row = order.rows.find(({ cells }) => isFilled(cells[column.index])) ?? order.rows[0];
	if (!isOdd(String(row.cells[column.index] ?? ''))) return;
	const detail = `${said(column, row)}, unlike most orders. If that does not matter, set the column to ignore in the option 'Columns' of Order Sheet > Read`;
	order.holds.push({ reason: 'unknownStatus', detail });
}

function holdForMarks(order: OrderRows): void {
	const marked = order.columns.cached('marked', () =>
		['order_number', 'name', 'street', 'product', 'product_list', 'total'].flatMap((field) =>
			order.columns.of(field),
		),
	);
	for (const column of marked) {
		const row = order.rows.find(({ cells }) => MARKED.test(String(cells[column.index])));
		if (row) order.holds.push({ reason: 'unknownStatus', detail: said(column, row) });
	}
}

export function noteRemarks(order: OrderRows, format: Format): void {
	const { columns } = order;
	// An export's address and holds stay those that its webhook would have.
	const isOwn = !format.headings;
	for (const column of columns.of('unread')) {
		const rows = order.rows.filter(({ cells }) => isFilled(cells[column.index]));
		const flat = isOwn ? rows.find(({ cells }) => namesFlat(cells[column.index])) : undefined;
		if (flat) order.warnings.push(`${said(column, flat)}, which was added to the address`);
		else if (rows.length) order.warnings.push(`${said(column, rows[0])}, which was not sent`);
		holdForRemarks(order, column, isOwn);
		if (isOwn) holdIfOdd(order, column);
	}
	if (!isOwn) return;
	holdForMarks(order);
	for (const column of [...columns.of('street_extras'), ...columns.of('ignore')]) {
		if (column.field !== 'ignore' || column.rank !== RANK.chosen) holdForRemarks(order, column);
	}
}

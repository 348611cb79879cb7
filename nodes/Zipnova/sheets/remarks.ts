import { quoted } from '../stores/reasons';
import { tidy } from '../values/text';
import { type Column, mostly } from './columns/column';
import { RANK } from './columns/headings';
import { isNo, isTick, isYes, stopIn, warnsOff } from './columns/statuses';
import { anyOf } from './columns/words';
import type { Format } from './formats/format';
import { namesFlat } from './formats/parts';
import { isFilled, type Row } from './grid/row';
import { labelOf, type OrderRows } from './orderRows';

// A column that no field took may still hold part of the address, or say not to ship.

/** Ticks that have no bearing on whether to ship. */
const HARMLESS =
	anyOf(`factur*, boleta, invoice*, receipt, regal*, gift*, tarjet*, envol*, wrap*, fragil*, urg*,
	nuev[oa], new, primera, first, frecuente, recurrente, repeat*, returning, vip, mayor*, soci[oa], member, club,
	novedades, newsletter, mailing, lista, promo*, suscri*, subscri*, sigue*, follow*, rifa, sorteo, resena, review*,
	arma*, empa*, embal*, prepar*, packed, impr*, printed, etiquet*, avis*, notif*, segur*, asegur*, gratis, free,
	descuento, cupon, personaliz*, grab*, refriger*, frio, muestr*, sample, dedic*, firm*, sign*, foto*, sticker*`);
const SHORT = 5;

/** In a column of ticks that is not understood, the answer that sets an order apart from most. */
function rareAnswer(column: Column): boolean | undefined {
	const { ofOrders, guess, rank } = column;
	// A long heading is a form's question to the buyer.
	const mayBeStatus = guess.phrase.split(' ').length < SHORT && !HARMLESS.test(guess.phrase);
	if (!mayBeStatus || rank === RANK.chosen || !mostly(column, isTick)) return undefined;
	const ticked = ofOrders.filter(isYes).length;
	return ticked && ticked < ofOrders.length ? ticked <= ofOrders.length / 2 : undefined;
}

function said(column: Column, row: Row): string {
	const cell = row.cells[column.index];
	return `${labelOf(column, row)} ${isFilled(cell) ? `says ${quoted(tidy(String(cell)))}` : 'is empty'}`;
}

function speaksAgainst(column: Column, text: string): boolean {
	const isSome = (fits: (cell: string) => unknown) => !column.ofOrders.every(fits);
	return (
		warnsOff(text) ||
		// Under "Se arrepintió", any mark says so.
		(warnsOff(column.heading) && !isNo(text) && isSome(Boolean)) ||
		// A word or two that only some orders have is read as a status would be.
		(column.field === 'unread' &&
			text.split(' ').length < SHORT - 1 &&
			stopIn(text) !== undefined &&
			isSome(stopIn))
	);
}

function holdForRemarks(order: OrderRows, column: Column): void {
	for (const row of order.rows) {
		const status = String(row.cells[column.index] ?? '');
		const stops = () => speaksAgainst(column, status);
		if (status && order.columns.cached(`remark ${column.index} ${status}`, stops))
			order.holds.push({ reason: 'unknownStatus', detail: said(column, row), status });
	}
}

function holdForTick(order: OrderRows, column: Column): void {
	const rare = order.columns.cached(`rare ${column.index}`, () => rareAnswer(column));
	if (rare === undefined) return;
	if (order.rows.some(({ cells }) => isYes(String(cells[column.index] ?? ''))) !== rare) return;
	const detail = `${said(column, order.rows[0])}, unlike most orders. If that does not matter, set the column to ignore in the option 'Columns' of Order Sheet > Read`;
	order.holds.push({ reason: 'unknownStatus', detail });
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
		holdForRemarks(order, column);
		if (isOwn) holdForTick(order, column);
	}
	for (const column of isOwn ? [...columns.of('street_extras'), ...columns.of('ignore')] : []) {
		if (column.field !== 'ignore' || column.rank !== RANK.chosen) holdForRemarks(order, column);
	}
}

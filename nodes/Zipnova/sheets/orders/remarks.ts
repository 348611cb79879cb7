import { quoted } from '../../stores/reasons';
import { tidy } from '../../values/text';
import { isFilled, type Row } from '../grid/row';
import { namesFlat } from '../grid/shapes';
import { RANK } from '../guess/headings';
import { oddOnes } from '../guess/oddOnes';
import { type Column, filledShare, isTimestamp } from '../layouts/column';
import type { Format } from '../layouts/format';
import { labelOf, type OrderRows } from './orderRows';
import { isNo, stopIn, warnsOff } from './statuses';
import { MARKED } from './statusWords';

// A column that no field took may still hold part of the address, or say not to ship.

const SHORT = 5;

function said(column: Column, row: Row): string {
	const cell = row.cells[column.index];
	return `${labelOf(column, row)} ${isFilled(cell) ? `says ${quoted(tidy(String(cell)))}` : 'is empty'}`;
}

function holdForRemarks(order: OrderRows, column: Column, mayBeStatus = false): void {
	const { columns, rows } = order;
	const filled = rows.filter(({ cells }) => isFilled(cells[column.index]));
	if (!filled.length) return;
	const { isMarks, isUsual } = columns.cached(`remarks ${column.index}`, () => ({
		// Under "Se arrepintió", any mark says so.
		isMarks: warnsOff(column.heading) && filledShare(column) < 1,
		isUsual: column.ofOrders.every(stopIn),
	}));
	// A word or two that only some orders have is read as a status would be.
	const asStatus = mayBeStatus && !isUsual;
	const speaksAgainst = (text: string) =>
		warnsOff(text) || (asStatus && text.split(' ').length < SHORT && stopIn(text));
	for (const row of filled) {
		const status = String(row.cells[column.index]);
		const isStop = isMarks
			? !isNo(status)
			: /\p{L}{2}/u.test(status) &&
				columns.cachedFor(`${asStatus} ${status}`, () => speaksAgainst(status));
		if (isStop) order.hold({ reason: 'unknownStatus', detail: said(column, row), status });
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
	order.hold({ reason: 'unknownStatus', detail });
}

function holdForMarks(order: OrderRows): void {
	const marked = order.columns.cached('marked', () =>
		['order_number', 'name', 'street', 'product', 'product_list', 'total'].flatMap((field) =>
			order.columns.of(field),
		),
	);
	for (const column of marked) {
		const row = order.rows.find(({ cells }) => MARKED.test(String(cells[column.index])));
		if (row) order.hold({ reason: 'unknownStatus', detail: said(column, row) });
	}
}

export function noteRemarks(order: OrderRows, format: Format): void {
	const { columns } = order;
	// An export's address and holds stay those that its webhook would have.
	const isOwn = !format.headings;
	order.warnings.push(...columns.notes);
	let unsent = 0;
	for (const column of columns.remarks) {
		const rows = order.rows.filter(({ cells }) => isFilled(cells[column.index]));
		const flat = isOwn ? rows.find(({ cells }) => namesFlat(cells[column.index])) : undefined;
		if (flat) order.warnings.push(`${said(column, flat)}, which was added to the address`);
		else if (rows.length && ++unsent <= columns.allowance)
			order.warnings.push(`${said(column, rows[0])}, which was not sent`);
		holdForRemarks(order, column, isOwn);
		if (isOwn && column.field === 'unread') holdIfOdd(order, column);
	}
	if (unsent > columns.allowance)
		order.warnings.push(`${unsent - columns.allowance} more of its columns were not sent`);
	if (!isOwn) return;
	holdForMarks(order);
	for (const column of [...columns.of('street_extras'), ...columns.of('ignore')]) {
		if (column.field !== 'ignore' || column.rank !== RANK.chosen) holdForRemarks(order, column);
	}
}

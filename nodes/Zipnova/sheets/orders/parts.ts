import { collectedAt } from '../../stores/methods';
import { quoted } from '../../stores/reasons';
import { ExplainedError } from '../../values/errors';
import type { Json } from '../../values/json';
import { fold, joinFilled, tidy, withoutNumberFormat } from '../../values/text';
import type { Cell } from '../grid/row';
import { withoutHint } from '../grid/wording';
import type { Columns } from '../layouts/columns';
import { labelOf, type OrderRows } from './orderRows';
import { saysPickup } from './statuses';

// What several formats read alike.

// A spreadsheet keeps six digits of a long number, and may write the rest as zeros.
const ROUNDED = /^\d{1,6}0{6,}$/;

/** The ID that the store's webhook has too. The visible number would ship the order again. */
export function permanentId(order: OrderRows, heading: string): string {
	const found = order.find('permanent_id');
	const id = asCode(found?.cell);
	if (/^\d+$/.test(id) && !ROUNDED.test(id)) return id;
	throw new ExplainedError(
		found
			? `${labelOf(found.column, found.row)} has lost its digits: it arrived as ${quoted(found.cell)}`
			: `Order ${order.number} in row ${order.rows[0].number} has no "${heading}"`,
		`"${heading}" keeps an order from shipping twice, and the order's number cannot stand in for it. Export the orders again, and send that file without saving it in a spreadsheet.`,
		found ? 'invalid_value' : 'missing_value',
	);
}

/** The store's code for a word of its export. Other words pass, for its reader to doubt. */
export function coder(codes: Record<string, string[]>): (word?: string) => string {
	const byWord = new Map<string, string>();
	for (const [code, words] of Object.entries(codes)) {
		for (const word of [code, ...words]) byWord.set(word, code).set(fold(word), code);
	}
	return (word = '') => byWord.get(word) ?? (word && (byWord.get(fold(word)) ?? word));
}

export const isNo = (text?: string): boolean => /^(?:no|false|falso|0)$/i.test(text ?? '');

const countryCode = coder({
	AR: ['Argentina', 'ARG'],
	CL: ['Chile', 'CHL'],
	MX: ['México', 'MEX', 'Estados Unidos Mexicanos'],
});
export const countryOf = (order: OrderRows): string => countryCode(order.text('country'));

/** Without what a spreadsheet's number format adds: `5000.0`, `5 000`. */
export const asCode = (cell: Cell = ''): string =>
	/^[\w-]*$/.test(String(cell)) ? String(cell) : withoutNumberFormat(tidy(String(cell)));

function extrasName(heading: string): string {
	const name = withoutHint(heading).replace(/_/g, ' ').toLowerCase();
	// A second address line may well hold the door number.
	return name.length > 25 || name.includes('2')
		? ''
		: name.replace(/^./, (first) => first.toUpperCase());
}

/** Floor, flat and the like. A bare "2" says nothing, and could pass for the door, so it gets its heading. */
export function extrasOf(order: OrderRows): string {
	const parts = order.columns.of('street_extras').map((column) => {
		const text = asCode(order.textIn(column));
		if (/^(?:0|no|x|)$/i.test(text)) return '';
		const name = order.columns.cached(`name of ${column.index}`, () => extrasName(column.heading));
		const isBare = name.startsWith('Entre') ? !/^entre/i.test(text) : !/\p{L}{3}| /u.test(text);
		return name && isBare ? `${name} ${text}` : text;
	});
	return joinFilled(parts, ', ');
}

const CHECKOUT_NAMES = { document: 'dni', street_number: 'number', district: 'comuna' };

/** Columns that a seller added to an export, under names that the checkout fields' finder knows. */
export const addedFields = (order: OrderRows): string[][] =>
	Object.entries(CHECKOUT_NAMES).flatMap(([field, name]) =>
		order.texts(field).map((value) => [`shipping_${name}`, value]),
	);

/** Older versions only warn of a branch, so there it stays a pickup, which never ships. */
export const isBranch = (title: string, { choices: { version } }: Columns): boolean =>
	version >= 1.2 && collectedAt(title, version) === 'branch';

export function isPickup(order: OrderRows): boolean {
	const title = order.text('delivery') ?? '';
	return order.columns.cached(
		`pickup ${title}`,
		() => saysPickup(title) && !isBranch(title, order.columns),
	);
}

/** Stands in for the product's ID, which an order's line needs where it has no SKU. */
export const productRef = (name?: string): string => fold(name ?? '').slice(0, 100) || 'package';

/** A line for each row. An export's last row may have been cut short, and must not ship as one unit. */
export function linesOf(order: OrderRows, read: (row: OrderRows) => Json): Json[] {
	return order.rows.map((row) => {
		const one = order.only(row);
		const name = one.text('product');
		return {
			name,
			sku: one.text('sku'),
			product_id: productRef(name),
			quantity: one.quantity(),
			...read(one),
		};
	});
}

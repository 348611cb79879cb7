import { currencyIn } from '../../../values/currencies';
import { withHyphens } from '../../../values/limits';
import { isTimestamp } from '../../layouts/column';
import type { Format } from '../../layouts/format';
import type { OrderRows } from '../orderRows';
import { formId } from './formId';
import { readGoods } from './goods';
import { holdForCells, holdForDate, paymentHolds } from './holds';
import { destinationOf, isInChile, partsInside } from './place';
import { recipientOf } from './recipient';

/** From a column of its own, from the amount, or from the amount's heading. */
function currencyOf(order: OrderRows): string | undefined {
	const amount = order.find('declared_value') ?? order.find('price') ?? order.find('total');
	const marked = /[A-Za-z€]/.test(String(amount?.cell ?? '')) ? amount?.cell : undefined;
	const named = order.text('currency') ?? marked ?? amount?.column.unit?.name;
	return named ? order.columns.cached(`currency ${named}`, () => currencyIn(named)) : undefined;
}

function externalId(order: OrderRows): string {
	const { number, warnings, rows } = order;
	// Reading the cell refuses what a spreadsheet has destroyed, such as #N/A.
	order.only(rows[0]).text('order_number');
	// Rows that share a minute and a buyer, but not an ID, are different orders.
	const unread =
		order.columns.has('order_number') || rows.length < 2 ? [] : order.columns.of('unread');
	for (const column of unread) if (column.guess.title === 'id') order.textIn(column);
	// "#1001" and "1001" can only be the same order.
	const typed = number.replace(/^# ?/, '');
	const id = withHyphens(typed);
	if (id !== typed)
		warnings.push(`The external ID is ${id}, since it may hold only letters, digits and hyphens`);
	return id;
}

export const ownSheet: Format = {
	name: 'own',

	needs(columns) {
		const isForm = columns.all.some(isTimestamp);
		const inside = partsInside(columns);
		const place = [['city', 'district'], ...(isInChile(columns) ? [] : [['state'], ['zipcode']])];
		return [
			isForm ? ['order_number', 'date'] : ['order_number'],
			...[['name', 'buyer_name'], ['email', 'contact'], ['phone', 'contact'], ['street']],
			...place.filter((fields) => !fields.some((field) => inside.includes(field))),
		];
	},
	numberOf: (row) => (row.columns.has('order_number') ? undefined : formId(row)),

	read(order) {
		const id = externalId(order);
		holdForCells(order);
		holdForDate(order);
		// What is missing from such an order's cells is beside the point.
		if (order.holds.some(({ reason }) => reason === 'cancelled' || reason === 'pickup')) {
			try {
				return plainOrder(order, id);
			} catch {
				return { external_id: id, recipient: {}, destination: {}, items: [] };
			}
		}
		return plainOrder(order, id);
	},
};

function plainOrder(order: OrderRows, id: string) {
	const [recipient, destination] = [recipientOf(order), destinationOf(order)];
	const goods = readGoods(order);
	order.holds.push(...paymentHolds(order, goods));
	return {
		external_id: id,
		created_at: order.value('date'),
		recipient,
		destination,
		items: goods.items,
		declared_value: goods.declared_value,
		total: goods.total,
		shipping_paid: order.amount('shipping_paid'),
		currency: currencyOf(order),
	};
}

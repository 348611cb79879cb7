import { readOrder, type Sheet } from '../../sheets';
import { checkLimit, UnreadableSheet } from '../../sheets/grid/row';
import { ExplainedError } from '../../values/errors';
import type { Json } from '../../values/json';
import type { LocalOperation } from '../form';
import { faultOf } from './faults';
import { forEachSheet, type Output, sheetForm } from './input';

function refusalOf(error: unknown): Json {
	if (!(error instanceof ExplainedError)) throw error;
	// It is shown by a later node, which has options of the same names.
	const description = error.description.replace(/the option '[^']+'/, '$& of Order Sheet > Read');
	return { code: error.code, message: error.message, description };
}

/** An item for each order: docs/sheets.md. */
export function readOrders(opened: Sheet): Output[] {
	const { format, columns, orders } = opened;
	const fault = faultOf(opened);
	if (fault) throw fault;
	if (!orders.length) throw new UnreadableSheet('no_orders');
	// Which heading was read as what, in the form that the option 'Columns' takes.
	const fields = columns.used().map(({ heading, field, readAs, isBySight, position }) => {
		const how = isBySight ? 'by its values' : readAs;
		return [heading, (position < 0 ? 'timestamp' : field) + (how ? ` (${how})` : '')];
	});
	const sheet = { format: format.name, columns: Object.fromEntries(fields) };
	let entries = 0;
	return orders.map((order) => {
		const { number, rows, warnings } = order;
		const json: Json = {
			order_number: number,
			rows: rows.map((row) => row.number),
			order: null,
			warnings,
			sheet,
		};
		try {
			const read = (json.order = readOrder(order, format));
			for (const part of Object.values(read))
				entries += Array.isArray(part) && part !== order.holds ? part.length : 0;
		} catch (error) {
			json.refusal = refusalOf(error);
		}
		checkLimit('entries', entries);
		return { json, rows };
	});
}

export const read: LocalOperation = {
	name: 'Read',
	value: 'read',
	action: 'Read order sheet',
	description:
		"Turn a store's export or your own spreadsheet into one item for each order, for 'Store Order'. It makes no request.",
	...sheetForm,
	runLocally: async (context) => await forEachSheet(context, readOrders),
};

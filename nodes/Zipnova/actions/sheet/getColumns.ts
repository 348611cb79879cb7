import type { Sheet } from '../../sheets';
import { proposalFor } from '../../sheets/guess';
import type { Column } from '../../sheets/layouts/column';
import { FIELDS } from '../../sheets/layouts/fields';
import { statusesOf, valueKey } from '../../sheets/orders/own/holds';
import { CENTIMETRES_PER, GRAMS_PER } from '../../values/notation';
import { excerpt } from '../../values/text';
import type { LocalOperation } from '../form';
import { faultOf } from './faults';
import { forEachSheet, sheetForm } from './input';

const SAMPLES = 3;
/** A column with more is one of dates or numbers, which no one would tick one by one. */
const MOST_VALUES = 30;
const UNITS = { weight: Object.keys(GRAMS_PER), size: Object.keys(CENTIMETRES_PER) };

/** What Create has an option for, and the columns that make it needless. */
const OPTIONAL: Record<string, string[]> = {
	email: ['email', 'contact'],
	phone: ['phone', 'contact', 'buyer_phone', 'billing_phone'],
	document: ['document'],
	weight: ['weight', 'total_weight'],
	sizes: ['sizes', 'length'],
	value: ['price', 'total', 'declared_value', 'amount_paid'],
};

interface StatusValue {
	value: string;
	rows: number;
	ships: boolean;
	reason: string | null;
}

function statusValues({ format, orders }: Sheet): (column: Column) => StatusValue[] {
	const found = new Map<Column, Map<string, StatusValue>>();
	for (const order of format.headings ? [] : orders) {
		for (const { column, status: value, reason } of statusesOf(order)) {
			const values = found.get(column) ?? new Map<string, StatusValue>();
			if (values.size > MOST_VALUES) continue;
			const [key, ships] = [valueKey(value), reason === 'ready'];
			const entry = values.get(key) ?? { value, rows: 0, ships, reason: ships ? null : reason };
			entry.rows++;
			found.set(column, values.set(key, entry));
		}
	}
	return (column) => {
		const values = [...(found.get(column)?.values() ?? [])];
		return values.length > MOST_VALUES ? [] : values;
	};
}

function describe(sheet: Sheet) {
	const { format, columns, orders, missing } = sheet;
	const valuesOf = statusValues(sheet);
	const used = columns.used();
	const described = used.map((column) => ({
		heading: column.heading,
		samples: [...new Set(column.sample)].slice(0, SAMPLES).map((text) => excerpt(text)),
		field: proposalFor(column, columns.of('name').at(0)),
		unit: [...UNITS.weight, ...UNITS.size].find((unit) => unit === column.readAs) ?? null,
		candidates: column.doubt?.fields ?? [],
		values: valuesOf(column),
	}));
	const map = described
		.filter((_, at) => !used[at].isFixed)
		.map(({ heading, field, unit }) => [heading, unit ? `${field} (${unit})` : field]);
	const isFilled = (field: string) => columns.of(field).some(({ sample }) => sample.length);
	const rows = orders.flatMap((order) => order.rows);
	const json = {
		layout: format.name,
		guessed: !format.headings && !columns.choices.onlyMapped,
		can_read: orders.length > 0 && !faultOf(sheet),
		rows: rows.length,
		missing,
		absent: Object.keys(OPTIONAL).filter((name) => !OPTIONAL[name].some(isFilled)),
		columns: described,
		map: Object.fromEntries(map),
		fields: FIELDS,
		units: UNITS,
	};
	return [{ json, rows }];
}

export const getColumns: LocalOperation = {
	name: 'Get Columns',
	value: 'getColumns',
	action: 'Get order sheet columns',
	description:
		"List a spreadsheet's columns with sample values and a proposed field for each, for a person to confirm. It makes no request.",
	...sheetForm,
	runLocally: async (context) => await forEachSheet(context, describe),
};

import { knownRegion } from '../../address/regions';
import { quoted } from '../../stores/reasons';
import { currencyIn } from '../../values/currencies';
import { ExplainedError } from '../../values/errors';
import { fold, joinFilled } from '../../values/text';
import type { Columns } from '../columns';
import { type Column, HAS_TIME, mostly } from '../columns/column';
import { placeParts, RANK } from '../columns/headings';
import { overlap } from '../columns/rivals';
import { formId } from '../formId';
import { labelOf, type OrderRows } from '../orderRows';
import type { Format } from './format';
import { readGoods } from './ownGoods';
import { holdsOf } from './ownHolds';
import { asCode, countryOf, extrasOf, namesFlat } from './parts';

/** Chile's addresses have no postal code, and its prices no cents. */
export function isInChile(columns: Columns): boolean {
	const isChilean = (state: string) => state.length > 2 && knownRegion(state, 'cl');
	return (
		columns.of('state').some((column) => mostly(column, isChilean)) ||
		columns.all.some(({ heading }) => /\b(?:comuna|rut|clp)\b/i.test(heading.replace(/_/g, ' ')))
	);
}

function nameOf(order: OrderRows): string {
	const name = order.text('name') ?? '';
	const lastNames = order.texts('last_name');
	const isWhole =
		!lastNames.length ||
		(fold(name).includes(fold(lastNames.join(''))) && fold(name) !== fold(lastNames.join('')));
	return isWhole ? name : joinFilled([name, ...lastNames], ' ');
}

/** Carriers' templates keep the area code in a column of its own, next to the number. */
function phoneOf(order: OrderRows): string | undefined {
	const found = order.find('phone');
	if (!found) return undefined;
	const distance = ({ index }: Column) => Math.abs(index + 0.1 - found.column.index);
	const prefix = order.columns
		.of('phone_prefix')
		.toSorted((a, b) => distance(a) - distance(b))
		.at(0);
	const [area, number] = [prefix && order.textIn(prefix), order.textIn(found.column)];
	return area && asCode(number).length < 10 ? asCode(area) + asCode(number) : number;
}

/** The parts of a cell such as "CORDOBA / CORDOBA / 5000". */
function placeOf(order: OrderRows): Record<string, string | undefined> {
	const found = order.find('place');
	if (!found) return {};
	const text = order.text('place') ?? '';
	const fields = order.columns.cached('place', () => placeParts(found.column.heading));
	const parts = ['/', ',', ' - ']
		.map((mark) => text.split(mark))
		.find(({ length }) => length === fields.length);
	if (parts) return Object.fromEntries(fields.map((field, at) => [field, parts[at].trim()]));
	throw new ExplainedError(
		`${labelOf(found.column, found.row)} is ${quoted(text)}, which does not have the heading's ${fields.length} parts`,
		'Separate them with slashes, or give each a column.',
	);
}

/** A second address leaves it open whose the town is, unless the headings say so of both. */
function checkOneAddress(order: OrderRows): void {
	const other = order.find('other_street');
	const street = other && order.find('street');
	if (!street || overlap(String(street.cell), String(other.cell))) return;
	const parts = ['street_number', 'city', 'district'].flatMap((field) =>
		order.columns.of(field).slice(0, 1),
	);
	if (parts.every(({ rank }) => rank === RANK.recipient)) return;
	throw new ExplainedError(
		`${labelOf(other.column, other.row)} is a second address, ${quoted(other.cell)}, beside "${street.column.heading}"`,
		"Keep only the one to ship to, or set the other column to ignore in the option 'Columns'.",
		'ambiguous_value',
	);
}

function destinationOf(order: OrderRows) {
	checkOneAddress(order);
	const place = placeOf(order);
	const [city, ...wider] = order.texts('city');
	const remarks = order.columns
		.of('unread')
		.flatMap(({ index }) => [
			...new Set(order.rows.map(({ cells }) => cells[index]).filter(namesFlat)),
		]);
	const others = wider.filter((name) => fold(name) !== fold(city));
	return {
		street: order.text('street'),
		street_number: order.text('street_number'),
		street_extras: joinFilled([extrasOf(order), ...remarks, ...others], ', '),
		district: order.text('district') ?? place.district,
		city: city ?? place.city,
		state: order.text('state') ?? place.state,
		zipcode: order.text('zipcode') ?? place.zipcode,
		country: countryOf(order),
	};
}

/** From a column of its own, from the amount, or from the amount's heading. */
function currencyOf(order: OrderRows): string | undefined {
	const amount = order.find('declared_value') ?? order.find('price') ?? order.find('total');
	const marked = /[A-Za-z€]/.test(String(amount?.cell ?? '')) ? amount?.cell : undefined;
	const named = order.text('currency') ?? marked ?? amount?.column.unit?.name;
	return named ? order.columns.cached(`currency ${named}`, () => currencyIn(named)) : undefined;
}

export const ownSheet: Format = {
	name: 'own',

	needs(columns) {
		const isForm = columns
			.of('date')
			.some((column) => mostly(column, (date) => HAS_TIME.test(date)));
		const inPlace: string[] = columns.of('place').flatMap(({ heading }) => placeParts(heading));
		const place = [['city', 'district'], ...(isInChile(columns) ? [] : [['state'], ['zipcode']])];
		return [
			isForm ? ['order_number', 'date'] : ['order_number'],
			...[['name'], ['email'], ['phone'], ['street']],
			...place.filter((fields) => !fields.some((field) => inPlace.includes(field))),
		];
	},
	numberOf: (row) => (row.columns.has('order_number') ? undefined : formId(row)),

	read(order) {
		// The one mark that is dropped: "#1001" and "1001" can only be the same order.
		const id = order.number.replace(/^# ?/, '');
		order.holds.push(...holdsOf(order));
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
	return {
		external_id: id,
		created_at: order.value('date'),
		recipient: {
			name: nameOf(order),
			document: order.text('document'),
			email: order.text('email'),
			phone: phoneOf(order),
		},
		destination: destinationOf(order),
		...readGoods(order),
		shipping_paid: order.amount('shipping_paid'),
		currency: currencyOf(order),
	};
}

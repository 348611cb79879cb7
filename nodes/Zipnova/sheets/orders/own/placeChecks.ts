import { splitStreetLine } from '../../../address/street';
import { quoted } from '../../../stores/reasons';
import { COUNTRIES, overlap } from '../../grid/shapes';
import { RANK } from '../../guess/headings';
import { ADDRESS } from '../../layouts/fields';
import { badCell, type Found, type OrderRows } from '../orderRows';
import { asCode } from '../parts';

// What leaves it in doubt where an order goes.

const UNSURE =
	/\?$|\?\)|^\?|^al \d+00$|\b(?:por|a|sin|falta) (?:confirmar|definir|verificar)\b|^(?:pendiente|falta|no s[eé]|tb[cd])$/i;
const LONGEST = 300;

const inDoubt = (found: Found, why: string, advice: string) =>
	badCell(found, why, advice, 'ambiguous_value');

/** A second address leaves it open whose the town is, unless the headings say so of both. */
function checkOneAddress(order: OrderRows, street: Found): void {
	const other = order.find('other_street');
	if (!other || overlap(String(street.cell), String(other.cell))) return;
	const parts = ['street', 'street_number', 'city', 'district'].flatMap((field) =>
		order.columns.of(field).slice(0, 1),
	);
	if (parts.every(({ rank }) => rank === RANK.recipient) && other.column.rank > RANK.cued) return;
	const advice =
		"Keep only the one to ship to, or set the other to ignore in the option 'Columns'.";
	throw inDoubt(other, `a second address beside "${street.column.heading}"`, advice);
}

/** A short number may be part of the street's name, but a long one is a door. */
function checkOneDoor(order: OrderRows, street: Found): void {
	const line = String(street.cell).slice(0, LONGEST);
	const door = /\d\d/.test(line) ? order.find('street_number') : undefined;
	const given = door && /^[1-9]\d*/.exec(asCode(door.cell))?.[0];
	if (!door || !given) return;
	const hasOther = COUNTRIES.every((country) => {
		const split = splitStreetLine(line, '', country);
		const number = split.kind === 'numbered' ? split.number.replace('.', '') : '';
		const [digits = ''] = /[1-9]\d*/.exec(number) ?? [];
		return digits !== given && digits.length > Math.min(2, given.length);
	});
	if (!hasOther) return;
	const advice = 'Keep the street number in one of the two cells, and the apartment in another.';
	throw inDoubt(door, `but ${quoted(line)} has another number`, advice);
}

/** In a carrier's template, a row has either a street or one of that carrier's branches. */
function checkBranch(order: OrderRows): void {
	const branch = order.find('pickup');
	if (!branch?.column.guess.title.includes('sucursal')) return;
	throw badCell(
		branch,
		"so the order goes to a carrier's branch, and has no street",
		"Write the buyer's own address in place of the branch, or ship it with 'Input Source' set to 'Fields' and a 'Pickup Point ID' from Quote.",
		order.columns.choices.version >= 1.2 ? 'carrier_branch' : 'missing_value',
	);
}

export function checkPlace(order: OrderRows): void {
	const { columns, rows } = order;
	const street = order.find('street');
	if (!street) checkBranch(order);
	if (street) checkOneAddress(order, street);
	if (street) checkOneDoor(order, street);
	// From version 1.2 the sale judges such words, whatever their source.
	if (columns.choices.version >= 1.2) return;
	for (const column of columns.cached('address', () => ADDRESS.flatMap((one) => columns.of(one)))) {
		for (const row of rows) {
			const cell = row.cells[column.index];
			if (!UNSURE.test(String(cell))) continue;
			const advice = 'Ask the buyer, and correct the cell.';
			throw inDoubt({ column, row, cell }, 'which leaves the address in doubt', advice);
		}
	}
}

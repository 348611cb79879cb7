import { fold } from '../../values/text';
import type { Row } from '../grid/row';
import { isFullName, isRegion, isTaxId, overlap } from '../grid/shapes';
import { type Column, mostly } from '../layouts/column';
import { STATUS_FIELDS } from '../orders/statuses';
import { RANK } from './headings';
import { Neighbours } from './neighbours';
import { leaveInDoubt } from './settle';
import { isInMails } from './sight';

// Several columns for one field.

/** Every column counts. */
const ADDITIVE = [
	...'street_extras last_name place other_street amount_paid ship_date'.split(' '),
	...['ignore', 'unread', 'remarks', ...STATUS_FIELDS],
];
/** The next best fills in where the best is blank. */
const SPARE = ['name', 'email', 'phone', 'document'];
/** Two equally good columns that disagree leave the whole sheet in doubt. */
const SINGLE = 'name street street_number district zipcode quantity weight'.split(' ');

type Sign = (column: Column, others: Neighbours) => boolean;
const says =
	(words: RegExp): Sign =>
	({ guess }) =>
		words.test(guess.phrase);

/** "¿A quién sorprendemos?", just before "DNI del agasajado". */
const leadsRecipient: Sign = ({ index, rank }, others) =>
	rank === RANK.cued &&
	others
		.of('document', 'phone')
		.some((one) => one.rank === RANK.recipient && one.index === index + 1);

/** What a sign adds to a column's rank among its rivals. Ranks are 1 apart. */
const MERITS: Array<[field: string, merit: number, Sign]> = [
	// In Chile, "Provincia" lies between the comuna and the region.
	['state', 0.5, (column) => mostly(column, isRegion)],
	['document', 0.5, (column) => mostly(column, isTaxId)],
	['name', 0.25, (column) => mostly(column, isFullName)],
	['name', 0.5, (column, others) => others.isBeside(column, ['last_name'])],
	['name', 0.125, (column, others) => column.rank === RANK.cued && isInMails(column, others)],
	['name', 1.5, leadsRecipient],
	['quantity', 1.5, says(/despachar|enviar|surtir|to ship/)],
	['price', -1.5, says(/list|cost|net/)],
	// The goods' own total, rather than one with the shipping or in another money.
	['total', 1.5, says(/producto|mercaderia|items?|prendas|sub/)],
	['total', -2, says(/usd|dolar|eur|cost(?!o total)/)],
];

function meritOf(column: Column, others: Neighbours): number {
	if (ADDITIVE.includes(column.field)) return 0;
	if (column.rank === RANK.chosen) return 2 * RANK.chosen;
	const shown = MERITS.filter(([field, , sign]) => field === column.field && sign(column, others));
	return shown.reduce((sum, [, merit]) => sum + merit, column.rank);
}

function checkAgreement(first: Column, other: Column, rows: Row[]): void {
	const differing = rows.find(({ cells }) => {
		const [a, b] = [first, other].map(({ index }) => String(cells[index] ?? ''));
		const mayBeParts = first.field === 'name' || first.field === 'street';
		return a && b && (mayBeParts ? !overlap(a, b) : fold(a) !== fold(b));
	});
	if (!differing) return;
	const message = `The columns "${first.heading}" and "${other.heading}" both read as ${first.field}, and differ in row ${differing.number}`;
	leaveInDoubt([first, other], [first.field], message);
}

/** The field that is left to a column when a better one has its own. */
function fieldBeside(best: Column, column: Column, isEqual: boolean): string {
	const { field, rank, position, heading } = column;
	// Beside a door number, a house or a door is the one within the building.
	if (field === 'street_number' && /casa|puerta/i.test(heading)) return 'street_extras';
	if (ADDITIVE.includes(field) || isEqual) return field;
	if (rank === RANK.misfit) return 'unread';
	// "Localidad" and "Partido" are different things, whereas two "Localidad" are rivals.
	const isSpare = SPARE.includes(field) || (field === 'city' && position !== best.position);
	if (isSpare && rank !== RANK.cued) return field;
	return field === 'street' && best.rank !== RANK.chosen ? 'other_street' : 'unread';
}

/** Each field's columns, best first. */
export function byField(columns: Column[], rows: Row[]): Map<string, Column[]> {
	const others = new Neighbours(columns);
	const merits = columns.map((column) => meritOf(column, others));
	const merit = ({ index }: Column) => merits[index];
	const hasQuantity = columns.some(({ field }) => field === 'quantity');
	const fields = new Map<string, Column[]>();
	for (const column of columns.toSorted((a, b) => merit(b) - merit(a) || a.position - b.position)) {
		const rivals = fields.get(column.field) ?? [];
		const best = rivals.find(({ slot, sample }) => slot === column.slot && sample.length);
		const isEqual = best !== undefined && merit(best) === merit(column);
		if (best) column.field = fieldBeside(best, column, isEqual);
		const isTwin =
			column.field === 'city' && column.rank > RANK.cued && best?.position === column.position;
		if (isEqual && (SINGLE.includes(column.field) || isTwin)) checkAgreement(best, column, rows);
		if (column.field === 'parcels' && hasQuantity) column.field = 'unread';
		fields.set(column.field, [...(fields.get(column.field) ?? []), column]);
	}
	return fields;
}

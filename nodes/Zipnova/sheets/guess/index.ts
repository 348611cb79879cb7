import { fold } from '../../values/text';
import { type Column, UNDECIDED } from '../layouts/column';
import { ADDRESS } from '../layouts/fields';
import { settleFigures } from './figures';
import { RANK } from './headings';
import { Neighbours } from './neighbours';
import { findOrderNumber } from './orderNumber';
import { settleQuantities } from './quantities';
import { meaningByValues, settleByNeighbours, settleByPlace } from './settle';
import { findBySight, findStatuses } from './sight';

/** What sellers add to a store's export, and its webhook has a place for. */
const ADDED: string[] = ['document', 'street_number', 'street_extras', 'district', 'weight'];
/** Headings that are a WooCommerce plugin's key rather than a title. */
const META_KEYS = /^(?:meta:|_)/i;

export function guessOwn(columns: Column[]): void {
	const others = new Neighbours(columns);
	const open = () => columns.filter(({ field }) => field === UNDECIDED);
	for (const column of open()) Object.assign(column, meaningByValues(column));
	settleByNeighbours(open(), others);
	settleByPlace(others);
	findBySight(others);
	findOrderNumber(others);
	findStatuses(others);
	settleQuantities(others);
	settleFigures(others);
}

export function guessExport(columns: Column[], headings: Record<string, string[]>): void {
	const fixed = new Map(
		Object.entries(headings).flatMap(([field, names]) =>
			names.map((name, position) => [fold(name), { field, position }]),
		),
	);
	for (const column of columns.filter(({ field }) => field === UNDECIDED)) {
		const { heading, guess } = column;
		const names = [
			heading,
			heading.replace(/\d+$/, 'N'),
			heading.replace(/ \((?!column )\w+\)$/, ''),
		];
		const known = META_KEYS.test(heading)
			? { field: 'meta', position: 0 }
			: names.map((name) => fixed.get(fold(name))).find(Boolean);
		const own = (known ? undefined : meaningByValues(column)?.field) ?? '';
		const isAdded = ADDED.includes(own) && (column.rank > RANK.cued || own.startsWith('street_'));
		const other = guess.meanings.some(({ field }) => ADDRESS.includes(field)) ? 'unread' : 'ignore';
		column.field = known?.field ?? (isAdded ? own : other);
		if (known) Object.assign(column, { rank: RANK.recipient, position: known.position });
	}
}

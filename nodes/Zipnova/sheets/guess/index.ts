import { namesFlat } from '../grid/shapes';
import { type Column, isTimestamp, UNDECIDED } from '../layouts/column';
import { ADDRESS } from '../layouts/fields';
import { warnsOff } from '../orders/statuses';
import { REMARK } from './cues';
import { settleFigures } from './figures';
import { RANK } from './headings';
import { Neighbours } from './neighbours';
import { findOrderNumber } from './orderNumber';
import { settleQuantities } from './quantities';
import { meaningByValues, settleByNeighbours, settleByPlace } from './settle';
import { findBySight, findStatuses } from './sight';

/** What sellers add to a store's export, and its webhook has a place for. */
const ADDED: string[] = ['document', 'street_number', 'street_extras', 'district', 'weight'];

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

/** The columns that a seller has added to a store's export. */
export function guessAdded(columns: Column[]): void {
	for (const column of columns.filter(({ field }) => field === UNDECIDED)) {
		const own = meaningByValues(column)?.field ?? '';
		const isAdded = ADDED.includes(own) && (column.rank > RANK.cued || own.startsWith('street_'));
		const mayMatter = column.guess.meanings.some(({ field }) => ADDRESS.includes(field));
		column.field = isAdded ? own : mayMatter ? 'unread' : 'ignore';
	}
}

/** The field to offer a person for a column. Confirmed as it is, the map reads what the guess read. */
export function proposalFor(column: Column, bestName?: Column): string {
	const { field, guess, sample, isFixed } = column;
	if (column.doubt) return 'ignore';
	if (isTimestamp(column) && !isFixed) return 'timestamp';
	if (field === 'name' && column !== bestName && !isFixed) return 'buyer_name';
	if (field !== 'unread') return field;
	const isTelling = (text: string) => warnsOff(text) || namesFlat(text);
	return isFixed || REMARK.test(guess.phrase) || sample.some(isTelling) ? 'remarks' : 'ignore';
}

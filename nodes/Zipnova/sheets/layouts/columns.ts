import { excerpt, fold, tidy } from '../../values/text';
import { isFilled, type Row } from '../grid/row';
import { settleFigures } from '../guess/figures';
import { guessHeading, RANK } from '../guess/headings';
import { Neighbours } from '../guess/neighbours';
import { findOrderNumber } from '../guess/orderNumber';
import { settleQuantities } from '../guess/quantities';
import { byField } from '../guess/rivals';
import { meaningByValues, settleByNeighbours, settleByPlace } from '../guess/settle';
import { findBySight, findStatuses } from '../guess/sight';
import { ADDRESS, HEADINGS } from '../guess/vocabulary';
import { applyChoices } from './choices';
import { type Column, letterOf } from './column';

const SAMPLE_SIZE = 100;
const LONGEST = 300;
const NONE: Column[] = [];
const UNDECIDED = '';
/** What sellers add to a store's export, and its webhook has a place for. */
const ADDED: string[] = ['document', 'street_number', 'street_extras', 'district', 'weight'];
/** Headings that are a WooCommerce plugin's key rather than a title. */
const META_KEYS = /^(?:meta:|_)/i;

/** The first and the last of the wanted rows. At the top of a long sheet, every order has shipped. */
function fromBothEnds(rows: Row[], isWanted: (row: Row) => boolean): Row[] {
	const [top, bottom]: Row[][] = [[], []];
	let [first, last] = [0, rows.length - 1];
	for (; first <= last && top.length < SAMPLE_SIZE / 2; first++) {
		if (!rows[first].fault && isWanted(rows[first])) top.push(rows[first]);
	}
	for (; last >= first && bottom.length < SAMPLE_SIZE / 2; last--) {
		if (!rows[last].fault && isWanted(rows[last])) bottom.unshift(rows[last]);
	}
	return [...top, ...bottom];
}

/** Rows that continue an order, or add the others up, fill far fewer cells. */
function wholeOrders(rows: Row[]): Row[] {
	const sampled = fromBothEnds(rows, () => true);
	const filled = sampled.map(({ cells }) => cells.filter(isFilled).length);
	const most = Math.max(...filled);
	return sampled.filter((_, at) => filled[at] > most * 0.6);
}

function columnsOf(headings: string[], rows: Row[]): Column[] {
	const taken = new Set<string>();
	const orders = wholeOrders(rows);
	return headings.map((written, index) => {
		// A number format may have made 3.0 of a count or a code.
		const textIn = ({ cells }: Row) =>
			String(cells[index] ?? '')
				.slice(0, LONGEST)
				.replace(/^(\d+)[.,]0$/, '$1');
		const sample = fromBothEnds(rows, ({ cells }) => isFilled(cells[index])).map(textIn);
		const name = excerpt(tidy(written), LONGEST);
		const letter = `column ${letterOf(index)}`;
		const heading = taken.has(name) ? `${name} (${letter})` : name || letter;
		taken.add(name || letter);
		const guess = guessHeading(written);
		const { rank = RANK.cued, position = 0 } = guess.meanings.at(0) ?? {};
		return {
			index,
			heading,
			guess,
			field: UNDECIDED,
			rank,
			position,
			unit: guess.unit,
			sample,
			ofOrders: orders.map(textIn),
			converted: new Map(),
		};
	});
}

function guessOwn(columns: Column[]): void {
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

function guessExport(columns: Column[], headings: Record<string, string[]>): void {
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

export class Columns {
	readonly all: Column[];
	private readonly fields: Map<string, Column[]>;
	private readonly cache = new Map<string, unknown>();

	/** `fixed` is an export's headings by field. Without it, they are guessed. */
	constructor(
		headings: string[],
		rows: Row[],
		fixed: Record<string, string[]> | undefined,
		choices: Array<[string, string]>,
		readonly version: number,
	) {
		this.all = columnsOf(headings, rows);
		applyChoices(this.all, choices, [
			...new Set([...Object.keys(HEADINGS), ...Object.keys(fixed ?? {}), 'other_street', 'unread']),
		]);
		if (fixed) guessExport(this.all, fixed);
		else guessOwn(this.all);
		this.fields = byField(this.all, rows);
	}

	of(field: string): Column[] {
		return this.fields.get(field) ?? NONE;
	}

	has(...fields: string[]): boolean {
		return fields.some((field) => this.fields.has(field));
	}

	/** For what every order would otherwise work out again. */
	cached<T>(key: string, compute: () => T): T {
		if (!this.cache.has(key)) this.cache.set(key, compute());
		return this.cache.get(key) as T;
	}

	/** Which heading was read as what, in the form that the option 'Columns' takes. */
	describe(): Record<string, string> {
		const used = this.all.filter(
			({ heading, sample }) => sample.length || !/^column [A-Z]+$/.test(heading),
		);
		return Object.fromEntries(
			used.map(({ heading, field, readAs, isBySight }) => {
				const how = isBySight ? 'by its values' : readAs;
				return [heading, how ? `${field} (${how})` : field];
			}),
		);
	}
}

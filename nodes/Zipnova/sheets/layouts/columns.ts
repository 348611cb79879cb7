import { excerpt, tidy } from '../../values/text';
import { isFilled, type Row } from '../grid/row';
import { guessAdded, guessOwn } from '../guess';
import { guessHeading, namesTimestamp, RANK } from '../guess/headings';
import { Neighbours } from '../guess/neighbours';
import { numberSlots } from '../guess/quantities';
import { byField } from '../guess/rivals';
import { applyLayout, applyMap, applyReadyValues, type Choices } from './choices';
import { type Column, letterOf, UNDECIDED } from './column';
import { FIELDS } from './fields';

const SAMPLE_SIZE = 100;
const LONGEST = 300;
const MOST_NOTES = { order: 20, sheet: 100_000 };
const MOST_CACHED = 20_000;
const NONE: Column[] = [];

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

function columnsOf(headings: string[], rows: Row[], choices: Choices): Column[] {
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
			// Older nodes have shipped orders under IDs that they made of any time of day.
			mayBeTimestamp: namesTimestamp(guess) || (choices.version < 1.2 && !choices.onlyMapped),
		};
	});
}

export class Columns {
	readonly all: Column[];
	/** The headings of the user's map that the sheet lacks. */
	readonly unknown: string[];
	/** Those of free text, which may hold part of the address or say not to ship. */
	readonly remarks: Column[];
	/** How many warnings, or holds, an order may have. One for each cell would outgrow the memory. */
	readonly allowance: number;
	/** What every order is warned of. */
	readonly notes: string[];
	private readonly fields: Map<string, Column[]>;
	private readonly cache = new Map<string, unknown>();

	/** `fixed` is an export's headings by field. */
	constructor(
		{ headings, rows }: { headings: string[]; rows: Row[] },
		fixed: Record<string, string[]> | undefined,
		readonly choices: Choices,
	) {
		const all = (this.all = columnsOf(headings, rows, choices));
		const fields = [...FIELDS, ...(fixed ? [...Object.keys(fixed), 'meta'] : []), 'unread'];
		this.unknown = applyMap(all, choices, [...new Set(fields)]);
		if (fixed) applyLayout(all, fixed);
		if (!choices.onlyMapped) (fixed ? guessAdded : guessOwn)(all);
		for (const column of all.filter(({ field }) => field === UNDECIDED))
			Object.assign(column, { field: 'ignore', rank: RANK.chosen });
		if (!fixed) numberSlots(new Neighbours(all));
		this.fields = byField(all, rows);
		this.allowance = Math.min(MOST_NOTES.order, Math.ceil(MOST_NOTES.sheet / rows.length));
		this.remarks = [...this.of('remarks'), ...this.of('unread')].filter(
			({ sample }) => sample.length,
		);
		this.notes = all
			.filter(({ isBySight }) => isBySight)
			.map(({ heading, field }) => `"${heading}" was read as ${field}, going by its values alone`);
		applyReadyValues(fixed ? [] : all, choices);
	}

	of(field: string): Column[] {
		return this.fields.get(field) ?? NONE;
	}

	has(...fields: string[]): boolean {
		return fields.some((field) => this.fields.get(field)?.some(({ doubt }) => !doubt));
	}

	/** For what every order would otherwise work out again. */
	cached<T>(key: string, compute: () => T): T {
		if (!this.cache.has(key)) this.cache.set(key, compute());
		return this.cache.get(key) as T;
	}

	/** The same for what a cell's text means. Texts can be too many to keep. */
	cachedFor<T>(key: string, compute: () => T): T {
		const isFull = this.cache.size >= MOST_CACHED && !this.cache.has(key);
		return isFull ? compute() : this.cached(key, compute);
	}

	/** Those that have a heading or a value. */
	used(): Column[] {
		return this.all.filter((one) => one.sample.length || !/^column [A-Z]+$/.test(one.heading));
	}
}

import { excerpt, tidy } from '../../values/text';
import { isFilled, type Row } from '../grid/row';
import { guessExport, guessOwn } from '../guess';
import { guessHeading, RANK } from '../guess/headings';
import { byField } from '../guess/rivals';
import { applyChoices } from './choices';
import { type Column, letterOf, UNDECIDED } from './column';
import { FIELDS } from './fields';

const SAMPLE_SIZE = 100;
const LONGEST = 300;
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
			...new Set([...FIELDS, ...Object.keys(fixed ?? {}), 'unread']),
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

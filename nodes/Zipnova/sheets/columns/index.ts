import { excerpt, fold, tidy } from '../../values/text';
import { isFilled, type Row } from '../grid/row';
import { applyChoices } from './choices';
import { type Column, letterOf, SAMPLE_SIZE } from './column';
import { type Guess, guessHeading, ITEM_FIELDS, RANK } from './headings';
import { byField } from './rivals';
import { checkNoQuantity, fieldByNeighbours, fieldByValues } from './settle';
import { findBySight } from './sight';
import { ADDRESS, HEADINGS } from './vocabulary';

const LONGEST = 300;
const NONE: Column[] = [];
const UNDECIDED = '';
/** What sellers add to a store's export, and its webhook has a place for. */
const ADDED: string[] = ['document', 'street_number', 'street_extras', 'district', 'weight'];
/** Headings that are a WooCommerce plugin's key rather than a title. */
const META_KEYS = /^(?:meta:|_)/i;

function columnsOf(headings: string[], rows: Row[]): Column[] {
	const taken = new Set<string>();
	return headings.map((written, index) => {
		const sample: string[] = [];
		for (let at = 0; at < rows.length && sample.length < SAMPLE_SIZE; at++) {
			const cell = rows[at].cells[index];
			if (isFilled(cell) && !rows[at].fault) sample.push(String(cell).slice(0, LONGEST));
		}
		const name = excerpt(tidy(written), LONGEST);
		const letter = `column ${letterOf(index)}`;
		const heading = taken.has(name) ? `${name} (${letter})` : name || letter;
		taken.add(name || letter);
		return {
			index,
			heading,
			field: UNDECIDED,
			rank: RANK.named,
			position: 0,
			sample,
			converted: new Map(),
		};
	});
}

/** "Producto, Cantidad, Producto, Cantidad" is two products, as much as if they were numbered. */
function slotOf(headings: string[], index: number, { slot, fields }: Guess): number | undefined {
	if (slot !== undefined || !ITEM_FIELDS.includes(fields[0])) return slot;
	return headings.slice(0, index + 1).filter((heading) => heading === headings[index]).length;
}

function guessOwn(columns: Column[], guesses: Guess[], rows: Row[]): void {
	const open = () => columns.filter(({ field }) => field === UNDECIDED);
	for (const column of open()) {
		column.field = fieldByValues(column, guesses[column.index]) ?? UNDECIDED;
	}
	// A bare "Número" is the last resort, and so is settled last.
	const isBare = ({ index }: Column) =>
		+(guesses[index].mayBeOrderNumber && guesses[index].fields.length);
	for (const column of open().sort((a, b) => isBare(a) - isBare(b))) {
		column.field = fieldByNeighbours(column, guesses[column.index], columns);
	}
	findBySight(columns, rows);
	checkNoQuantity(columns);
}

function guessExport(
	columns: Column[],
	guesses: Guess[],
	headings: Record<string, string[]>,
): void {
	const fixed = new Map(
		Object.entries(headings).flatMap(([field, names]) =>
			names.map((name, position) => [fold(name), { field, position }]),
		),
	);
	for (const column of columns.filter(({ field }) => field === UNDECIDED)) {
		const { heading, index } = column;
		const names = [
			heading,
			heading.replace(/\d+$/, 'N'),
			heading.replace(/ \((?!column )\w+\)$/, ''),
		];
		const known = META_KEYS.test(heading)
			? { field: 'meta', position: 0 }
			: names.map((name) => fixed.get(fold(name))).find(Boolean);
		const { fields, rank } = guesses[index];
		const own = known ? '' : (fieldByValues(column, guesses[index]) ?? '');
		const isAdded = ADDED.includes(own) && (rank !== RANK.keyword || own.startsWith('street_'));
		const other = fields.some((field) => ADDRESS.includes(field)) ? 'unread' : 'ignore';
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
	) {
		const guesses = headings.map(guessHeading);
		this.all = columnsOf(headings, rows).map((column, index) => {
			const { rank, position, unit } = guesses[index];
			const slot = fixed ? undefined : slotOf(headings, index, guesses[index]);
			return { ...column, rank, position, unit, slot: slot === 1 ? undefined : slot };
		});
		applyChoices(this.all, choices, [
			...new Set([...Object.keys(HEADINGS), ...Object.keys(fixed ?? {}), 'unread']),
		]);
		if (fixed) guessExport(this.all, guesses, fixed);
		else guessOwn(this.all, guesses, rows);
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

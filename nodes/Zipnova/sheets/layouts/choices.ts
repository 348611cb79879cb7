import { ExplainedError } from '../../values/errors';
import { fold } from '../../values/text';
import { withoutHint } from '../grid/wording';
import { guessHeading, namedBy, RANK } from '../guess/headings';
import { STATUS_FIELDS } from '../orders/statuses';
import { type Column, UNDECIDED } from './column';

// The exact ways for a column to get its field: the user's map, and an export's own headings.

export interface Choices {
	columns: Array<[heading: string, field: string]>;
	onlyMapped?: boolean;
	readyValues?: Array<[heading: string, values: string[]]>;
	/** The node's. */
	version: number;
}

/** Headings that are a WooCommerce plugin's key rather than a title. */
const META_KEYS = /^(?:meta:|_)/i;

const columnNamed = (columns: Column[], name: string) =>
	columns.find(({ heading }) => heading === name) ??
	columns.find(({ heading }) => fold(heading) === fold(name)) ??
	columns.find(({ heading }) => fold(withoutHint(heading)) === fold(name));

/** Gives the chosen columns their fields, which may state a unit: "weight (kg)". Returns the headings not found. */
export function applyMap(columns: Column[], choices: Choices, fields: string[]): string[] {
	const unknown: string[] = [];
	for (const [heading, choice] of choices.columns) {
		const guess = guessHeading(choice);
		const [only, other] = namedBy(guess);
		const field =
			fields.find((one) => fold(one) === fold(withoutHint(choice))) ?? (other ? undefined : only);
		if (!field) {
			throw new ExplainedError(
				`The option 'Columns' reads "${heading}" as "${choice}", which is not a field`,
				`Use one of: ${fields.join(', ')}.`,
			);
		}
		const column = columnNamed(columns, heading);
		if (!column && !(choices.onlyMapped && field === 'ignore')) unknown.push(heading);
		if (!column) continue;
		Object.assign(column, { field, rank: RANK.chosen, unit: guess.unit ?? column.unit });
		if (field === 'timestamp')
			Object.assign(column, { field: 'date', mayBeTimestamp: true, position: -1 });
	}
	return unknown;
}

export function applyLayout(columns: Column[], headings: Record<string, string[]>): void {
	const fixed = new Map(
		Object.entries(headings).flatMap(([field, names]) =>
			names.map((name, position) => [fold(name), { field, position }]),
		),
	);
	for (const column of columns.filter(({ field }) => field === UNDECIDED)) {
		const { heading } = column;
		const unitless = heading.replace(/ \((?!column )\w+\)$/, '');
		const known = META_KEYS.test(heading)
			? { field: 'meta', position: 0 }
			: [heading, heading.replace(/\d+$/, 'N'), unitless]
					.map((one) => fixed.get(fold(one)))
					.find(Boolean);
		if (known) Object.assign(column, known, { rank: RANK.recipient, isFixed: true });
	}
}

export function applyReadyValues(columns: Column[], { readyValues = [] }: Choices): void {
	const statuses = columns.filter(({ field }) => STATUS_FIELDS.some((one) => one === field));
	for (const [heading, values] of readyValues) {
		const column = columnNamed(statuses, heading);
		if (!column) {
			throw new ExplainedError(
				`The option 'Ready Values' names "${heading}", which is not a status column of your own sheet`,
				"Give it the field status in the option 'Columns'. A store's export has its store's statuses.",
			);
		}
		column.readyValues = values;
	}
}

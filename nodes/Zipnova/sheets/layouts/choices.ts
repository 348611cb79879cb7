import { ExplainedError } from '../../values/errors';
import { asText, isJson, readJson } from '../../values/json';
import { fold, isBlank } from '../../values/text';
import { withoutHint } from '../grid/wording';
import { guessHeading, namedBy, RANK } from '../guess/headings';
import type { Column } from './column';

const LABEL = "The option 'Columns'";
const MOST_LISTED = 100;

export function listHeadings(columns: Column[]): string {
	const names = columns.slice(0, MOST_LISTED).map(({ heading }) => `"${heading.slice(0, 80)}"`);
	return names.join(', ') + (columns.length > MOST_LISTED ? ', …' : '');
}

/** The user's own mapping, as pairs of heading and field. */
export function readChoices(value: unknown): Array<[heading: string, field: string]> {
	const choices = readJson(value, LABEL);
	if (isBlank(choices)) return [];
	if (isJson(choices)) return Object.entries(choices).map(([key, field]) => [key, asText(field)]);
	throw new ExplainedError(
		`${LABEL} is not an object of headings and fields`,
		'Write it like {"Altura": "street_number", "Obs": "ignore"}.',
	);
}

/** Gives the chosen columns their fields. A field may state its unit: "weight (kg)". */
export function applyChoices(
	columns: Column[],
	choices: Array<[string, string]>,
	fields: string[],
): void {
	for (const [heading, choice] of choices) {
		const named = (name: (column: Column) => string) =>
			columns.find((column) => column.heading === heading) ??
			columns.find((column) => fold(name(column)) === fold(heading));
		const column = named((one) => one.heading) ?? named((one) => withoutHint(one.heading));
		if (!column) {
			throw new ExplainedError(
				`${LABEL} names "${heading}", which the sheet does not have`,
				`Its headings are ${listHeadings(columns)}.`,
				'missing_column',
			);
		}
		const guess = guessHeading(choice);
		const [only, other] = namedBy(guess);
		const field =
			fields.find((one) => fold(one) === fold(withoutHint(choice))) ?? (other ? undefined : only);
		if (!field) {
			throw new ExplainedError(
				`${LABEL} reads "${heading}" as "${choice}", which is not a field`,
				`Use one of: ${fields.join(', ')}.`,
			);
		}
		Object.assign(column, { field, rank: RANK.chosen, unit: guess.unit ?? column.unit });
	}
}

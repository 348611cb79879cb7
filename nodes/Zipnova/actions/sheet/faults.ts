import type { Sheet } from '../../sheets';
import { ExplainedError } from '../../values/errors';

const MOST_LISTED = 100;
const NAMES: Record<string, string> = {
	order_number: 'the order number',
	name: "the recipient's name",
	zipcode: 'the postal code',
	state: 'the state or province',
};

const mapped = (field: string) => `the option 'Columns', such as {"Its heading": "${field}"}`;

/** Why the sheet's orders cannot be read with these options. */
export function faultOf({ format, columns, missing, options }: Sheet): ExplainedError | undefined {
	const listed = columns.all
		.slice(0, MOST_LISTED)
		.map(({ heading }) => `"${heading.slice(0, 80)}"`);
	const headings = `Its headings are ${listed.join(', ')}${columns.all.length > MOST_LISTED ? ', …' : ''}`;
	if (columns.unknown.length) {
		const message = `The option 'Columns' names "${columns.unknown[0]}", which the sheet does not have`;
		return new ExplainedError(message, `${headings}.`, 'missing_column');
	}
	const doubt = columns.all.find((column) => column.doubt)?.doubt;
	if (doubt) {
		const advice = `Look at the values, and say what each is in ${mapped(doubt.fields[0])}. Here it could be: ${doubt.fields.join(', ')}, ignore.`;
		return new ExplainedError(doubt.message, advice, 'ambiguous_value');
	}
	// From version 1.2, Create has a fallback for each contact.
	const isSpared = (field: string) =>
		options.allowMissingColumns || (options.version >= 1.2 && /^(?:email|phone)$/.test(field));
	const lacking = missing.filter((field) => field === 'order_number' || !isSpared(field));
	if (!lacking.length) return undefined;
	const names = lacking.map((field) =>
		format.headings ? `"${format.headings[field][0]}"` : (NAMES[field] ?? `the ${field}`),
	);
	const advice =
		lacking[0] === 'order_number' && !format.headings
			? `Add a column that gives each order its own number, and never use a number again: it keeps an order from shipping twice. If the sheet has such a column, name it in ${mapped('order_number')}. For a form's answers, name the column of their times as timestamp.`
			: `Add what is missing, or name its column in ${mapped(lacking[0])}. For values that Create will supply, from 'Fallback Email', 'Fallback Phone' or 'Overrides', turn on 'Allow Missing Columns'.`;
	const message = `The sheet has no column for ${names.join(', ')}. ${headings}`;
	return new ExplainedError(message, advice, 'missing_column');
}

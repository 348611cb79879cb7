import type { Line } from '../shipping/contents';
import { ExplainedError } from '../values/errors';
import { readAll, Refusal } from '../values/findings';
import { asText } from '../values/json';
import { checkCount, MAX, MIN_GRAMS } from '../values/limits';
import { readText, tidy } from '../values/text';
import { type Measures, MEASURES, roundUp } from '../values/units';
import { type StoreKey, taggedId } from './externalId';
import { finding, quoted, titled } from './reasons';
import type { StoreLine } from './store';

export const labelOf = ({ name, sku }: Pick<StoreLine, 'name' | 'sku'>): string =>
	`line ${quoted(asText(name) || sku)}`;

function wholeMeasure(key: keyof Measures, value: number | undefined, label: string) {
	// Stores write 0 for a weight or size that nobody entered.
	if (value === undefined || value <= 0) return undefined;
	const [min, max, unit] =
		key === 'weight' ? [MIN_GRAMS, MAX.grams, 'g'] : [1, MAX.centimetres, 'cm'];
	if (value <= max) return Math.max(min, roundUp(value));
	throw new ExplainedError(
		`The ${key} of ${label} is ${value} ${unit}, and Zipnova takes at most ${max} ${unit}`,
		"Correct the product in the store, or set 'Items (JSON)' under 'Overrides'.",
	);
}

/** The one text that is ever cut: it is optional, and the seller cannot mend a placed order's. */
function shortName({ name }: StoreLine): string | undefined {
	const text = tidy(asText(name).slice(0, 10 * MAX.itemText));
	if ([...text].length <= MAX.itemText) return undefined;
	// Cut in UTF-16 units, which fits however Zipnova counts an emoji. Half of one is dropped.
	return `${text
		.slice(0, MAX.itemText - 1)
		.replace(/\p{Cs}$/u, '')
		.trimEnd()}…`;
}

function toLine(line: StoreLine, store?: StoreKey): Line {
	const label = `the order's ${labelOf(line)}`;
	const { quantity, price, productId } = line;
	if (quantity === undefined || !Number.isInteger(quantity)) {
		throw new ExplainedError(
			`The quantity of ${label} is not a whole number`,
			"Say what to ship in 'Items (JSON)' under 'Overrides'.",
		);
	}
	const given = line.measure?.() ?? {};
	const measures = MEASURES.map((key) => [key, wholeMeasure(key, given[key], label)]);
	return {
		label,
		quantity,
		price,
		measures: Object.fromEntries(measures),
		sku: readText(line.sku, `The SKU of ${label}`, MAX.itemText),
		description: readText(shortName(line) ?? line.name, `The name of ${label}`, MAX.itemText),
		productRef: productId ? taggedId(store, asText(productId)) : undefined,
	};
}

export const isDue = ({ quantity }: StoreLine) => quantity === undefined || quantity > 0;

function remarkOn(line: StoreLine): string[] {
	const remarks: Array<[applies: unknown, remark: string]> = [
		[line.leftOut && isDue(line), `was left out: ${line.leftOut}`],
		[
			!line.leftOut && line.held,
			`has ${line.held} on hold in the store, left out of this shipment. Once released, ship that under another 'External ID'.`,
		],
		[
			!line.leftOut && isDue(line) && shortName(line),
			`has a long name, which was shortened to ${MAX.itemText} characters`,
		],
	];
	return remarks.flatMap(([applies, remark]) =>
		applies ? `The order's ${labelOf(line)} ${remark}` : [],
	);
}

/** The lines that go in this shipment, and what the seller should know about the others. */
export function linesToShip(title: string, given: StoreLine[], store?: StoreKey) {
	const all = given.map((line) =>
		(line.price ?? 0) < 0 ? { ...line, leftOut: 'a negative price is a discount' } : line,
	);
	const own = all.filter(({ leftOut }) => !leftOut);
	const due = own.filter(isDue);
	if (!due.length) {
		if (own.some(({ held }) => held)) {
			throw new Refusal([
				titled(title, finding('onHold', 'none of its lines can be fulfilled yet')),
			]);
		}
		const why = all.find((line) => line.leftOut && isDue(line))?.leftOut;
		throw new ExplainedError(
			`${title} has nothing left to ship${why ? `: ${why}` : ''}`,
			'Every line is removed, refunded, fulfilled or needs no shipping. Filter such orders out before this node.',
			'nothing_to_ship',
		);
	}
	checkCount(
		due.reduce((sum, { quantity = 1 }) => sum + quantity, 0),
		'units',
		title,
	);
	return { lines: readAll(due, (line) => toLine(line, store)), warnings: all.flatMap(remarkOn) };
}

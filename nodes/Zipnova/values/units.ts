import { ExplainedError } from './errors';
import { MAX, MIN_GRAMS } from './limits';
import { CENTIMETRES_PER, GRAMS_PER, type Notation } from './notation';
import { readNumber } from './numbers';
import { tidy } from './text';

/** Whole grams and centimetres. Undefined where the source does not say. */
export interface Measures {
	weight?: number;
	length?: number;
	width?: number;
	height?: number;
}

export const MEASURES = ['weight', 'length', 'width', 'height'] as const;

const WEIGHT_SUFFIXES = { ...GRAMS_PER, gr: 1, grs: 1, kgs: GRAMS_PER.kg, lbs: GRAMS_PER.lb };

// 4.03 * 1000 is 4030.0000000000005, which must not be rounded up to 4031.
const withoutNoise = (value: number) => Number(value.toPrecision(12));

export const roundUp = (value: number): number => Math.ceil(withoutNoise(value));

/** A unit written after the number ("1,5 kg") wins over the unit option. */
function convert(
	value: unknown,
	label: string,
	notation: Notation,
	factors: Record<string, number>,
	defaultUnit: string,
): number | undefined {
	const written = typeof value === 'string' ? /^(.*\d) ?([a-z]+)\.?$/i.exec(tidy(value)) : null;
	const suffix = written?.[2].toLowerCase() ?? '';
	const [amount, unit] = Object.hasOwn(factors, suffix)
		? [written?.[1], suffix]
		: [value, defaultUnit];
	const number = readNumber(amount, label, notation);
	return number === undefined ? undefined : withoutNoise(number * factors[unit]);
}

export function readWeight(value: unknown, label: string, notation: Notation): number | undefined {
	const grams = convert(value, label, notation, WEIGHT_SUFFIXES, notation.weightUnit);
	if (grams === undefined) return undefined;
	if (grams >= MIN_GRAMS && grams <= MAX.grams) return roundUp(grams);
	throw new ExplainedError(
		`${label} is ${grams} g, and Zipnova takes ${MIN_GRAMS} to ${MAX.grams} g`,
		"If the value is in another unit, such as kilograms, set the option 'Weight Unit' or write the unit after it: 1.5 kg.",
	);
}

export function readSize(value: unknown, label: string, notation: Notation): number | undefined {
	const centimetres = convert(value, label, notation, CENTIMETRES_PER, notation.sizeUnit);
	if (centimetres === undefined) return undefined;
	if (centimetres > 0 && centimetres <= MAX.centimetres) return roundUp(centimetres);
	throw new ExplainedError(
		`${label} is ${centimetres} cm, and Zipnova takes 1 to ${MAX.centimetres} cm`,
		"If the value is in another unit, set the option 'Size Unit' or write the unit after it: 250 mm.",
	);
}

export function readMeasures(
	values: Record<keyof Measures, unknown>,
	labelOf: (field: string) => string,
	notation: Notation,
): Measures {
	return {
		weight: readWeight(values.weight, labelOf('Weight'), notation),
		length: readSize(values.length, labelOf('Length'), notation),
		width: readSize(values.width, labelOf('Width'), notation),
		height: readSize(values.height, labelOf('Height'), notation),
	};
}

export function fillMeasures(own: Measures, fallback: Measures): Measures {
	return Object.fromEntries(MEASURES.map((key) => [key, own[key] ?? fallback[key]]));
}

export function missingMeasures(measures: Measures): string[] {
	return MEASURES.filter((key) => measures[key] === undefined);
}

/** The error for a line or package that nothing gives a size to. */
export function unmeasured(measures: Measures, label: string): ExplainedError {
	const missing = missingMeasures(measures);
	const options = missing.map((key) => `'Default ${key[0].toUpperCase()}${key.slice(1)}'`);
	return new ExplainedError(
		`There is no ${missing.join(', ')} for ${label}`,
		`Set ${options.join(', ')} under 'Options', or give it a SKU that is in Zipnova's catalogue.`,
		'missing_value',
	);
}

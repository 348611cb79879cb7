import { ExplainedError } from './errors';
import { readEach } from './findings';
import { asJson, asText, cellsOf, type Json } from './json';
import { MAX, MIN_GRAMS } from './limits';
import { CENTIMETRES_PER, GRAMS_PER, type Notation, UNIT_SPELLINGS } from './notation';
import { readNumber } from './numbers';
import { excerpt, fold, readText, tidy } from './text';

/** Whole grams and centimetres. Undefined where the source does not say. */
export interface Measures {
	weight?: number;
	length?: number;
	width?: number;
	height?: number;
}

export const MEASURES = ['weight', 'length', 'width', 'height'] as const;

const UNITS = new Map(
	Object.entries(UNIT_SPELLINGS).flatMap(([unit, spellings]) =>
		spellings.split(' ').map((spelling) => [spelling, unit]),
	),
);

function unitIn<U extends string>(text: string, factors: Record<U, number>): U | undefined {
	const unit = UNITS.get(fold(text));
	return unit && unit in factors ? (unit as U) : undefined;
}

function readUnit<U extends string>(value: unknown, label: string, factors: Record<U, number>) {
	const text = readText(value, label);
	const unit = text && unitIn(text, factors);
	if (text === undefined || unit) return unit || undefined;
	throw new ExplainedError(
		`${label} is "${text}", which the node does not know`,
		`Use one of: ${Object.keys(factors).join(', ')}.`,
	);
}

/** The notation with the units that a row or an order states for itself, which win over the options. */
export function withUnits(notation: Notation, row: Json, label = 'the order'): Notation {
	const cell = cellsOf(row);
	const weight = cell(
		'weightunit',
		'weightunits',
		'weightuom',
		'massunit',
		'unidadpeso',
		'unidaddepeso',
	);
	// The unit inside `dimensions` is not that of the sizes beside it.
	const hasOwnSizes = cell('length', 'largo', 'width', 'ancho', 'height', 'alto') !== undefined;
	const size =
		(hasOwnSizes ? undefined : cellsOf(sizesIn(row))('unit', 'units', 'unidad')) ??
		cell('dimensionunit', 'dimensionsunit', 'sizeunit', 'lengthunit', 'distanceunit');
	return {
		...notation,
		weightUnit: readUnit(weight, `The weight unit in ${label}`, GRAMS_PER) ?? notation.weightUnit,
		sizeUnit: readUnit(size, `The size unit in ${label}`, CENTIMETRES_PER) ?? notation.sizeUnit,
	};
}

const SIZE = String.raw`([\d.,]+) ?([a-z]{0,12}?)`;
const SIZES_IN_TEXT = new RegExp(`^${[SIZE, SIZE, SIZE].join(' ?[x×*] ?')}\\.?$`, 'i');

/** The sizes that a row keeps together, as a record. A `size` that is text names a variant: "140x190x25". */
function sizesIn(row: Json): Json {
	const cell = cellsOf(row);
	const together = cell('dimensions', 'dimensiones', 'medidas') ?? asJson(cell('sizes', 'size'));
	const match = typeof together === 'string' && SIZES_IN_TEXT.exec(together.trim());
	if (!match) return asJson(together);
	const size = (at: number) => match[at] + (match[at + 1] || match[6]);
	return { length: size(1), width: size(3), height: size(5) };
}

/** A row's weight and sizes as typed: in keys of their own, or together under one such as `dimensions`. */
export function typedMeasures(row: Json): Record<keyof Measures, unknown> {
	const [cell, inner] = [row, sizesIn(row)].map(cellsOf);
	// A product's record has 0 for a size that nobody entered.
	const size = (...names: string[]) =>
		cell(...names) ?? (Number(inner(...names)) === 0 ? undefined : inner(...names));
	return {
		weight: size('weight', 'peso'),
		length: size('length', 'largo'),
		width: size('width', 'ancho'),
		height: size('height', 'alto'),
	};
}

const OWN_KEYS = [...MEASURES, 'peso', 'largo', 'ancho', 'alto'];
const WEIGHT_KEY = /^(?:weight|peso|grams|gramos)/;
const SIZE_KEY = /^(?:dimension|medida|length|width|height|depth|largo|ancho|alto|profundidad)/;

/**
 * Warns of keys such as `weight_kg`, which seem to hold a measure that the row otherwise lacks, and of
 * `unit: "kg"`, which may be the weight's unit or only the one that the product is sold by.
 */
export function unreadMeasures(row: Json, label: string): string[] {
	const { weight, ...sizes } = typedMeasures(row);
	const lacks = (key: string) =>
		WEIGHT_KEY.test(key)
			? weight === undefined
			: SIZE_KEY.test(key) && Object.values(sizes).includes(undefined);
	const hasFigure = (value: unknown) =>
		Object.values(typeof value === 'object' ? { ...value } : [value]).some((one) =>
			/[1-9]/.test(asText(one)),
		);
	const isKilos = (value: unknown) => /^(?:kg|kilo)/i.test(asText(value));
	const keys = Object.keys(row).filter((key) => {
		const name = fold(key);
		if (name === 'unit' || name === 'unidad') return weight !== undefined && isKilos(row[key]);
		return !OWN_KEYS.includes(name) && lacks(name) && hasFigure(row[key]);
	});
	if (!keys.length) return [];
	return [
		`"${excerpt(keys.join('", "'))}" in ${label} could not be read in full. Give weight, length, width and height.`,
	];
}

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
	const suffix = written && unitIn(written[2], factors);
	const [amount, unit] = suffix ? [written[1], suffix] : [value, defaultUnit];
	const number = readNumber(amount, label, notation);
	return number === undefined ? undefined : withoutNoise(number * factors[unit]);
}

export function readWeight(value: unknown, label: string, notation: Notation): number | undefined {
	const grams = convert(value, label, notation, GRAMS_PER, notation.weightUnit);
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
	return readEach<Measures>({
		weight: () => readWeight(values.weight, labelOf('Weight'), notation),
		length: () => readSize(values.length, labelOf('Length'), notation),
		width: () => readSize(values.width, labelOf('Width'), notation),
		height: () => readSize(values.height, labelOf('Height'), notation),
	});
}

export function fillMeasures(own: Measures, fallback: Measures): Measures {
	return Object.fromEntries(MEASURES.map((key) => [key, own[key] ?? fallback[key]]));
}

// Thin paper. Cardboard weighs four times as much.
const LIGHTEST_GRAMS_PER_CM2 = 0.01;

/** Whether it weighs less than any empty box of its size, as when 12 was meant in kilograms. */
export function isLighterThanBox({
	weight = Infinity,
	length = 0,
	width = 0,
	height = 0,
}: Measures) {
	const surface = 2 * (length * width + length * height + width * height);
	return weight < surface * LIGHTEST_GRAMS_PER_CM2;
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

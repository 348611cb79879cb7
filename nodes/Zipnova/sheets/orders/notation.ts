import { ExplainedError } from '../../values/errors';
import { MIN_GRAMS } from '../../values/limits';
import type { Notation } from '../../values/notation';
import { readAmount } from '../../values/numbers';
import { fold, readText } from '../../values/text';
import { type Cell, isFilled, type Row } from '../grid/row';
import { type Unit, UNITS } from '../grid/units';
import type { Column } from '../layouts/column';
import type { Columns } from '../layouts/columns';
import { isInChile } from './own/place';

// How a sheet writes its numbers and dates, from its own evidence. An option wins over that.

type Mark = Notation['decimalSeparator'];
export type Settings = Partial<Omit<Notation, 'timezone'>>;

const KINDS: Array<[RegExp, Unit['measures'] | 'count']> = [
	[/^(?:price|total|line_total|declared_value|shipping_paid|amount_paid|refunded)$/, 'money'],
	[/^(?:total_)?weight$/, 'weight'],
	[/^(?:length|width|height|sizes)$/, 'size'],
	[/^(?:quantity|parcels|refunded_quantity)$/, 'count'],
];
const kindOf = ({ field }: Column) => KINDS.find(([pattern]) => pattern.test(field))?.[1];

/** "1.500": a fraction, or thousands. */
const EITHER_WAY = /(?<![\d.,])[1-9]\d{0,2}([.,])\d{3}(?![\d.,])/;
const DECIMAL_MARK =
	/\d([.,])(?:\d\d?|\d{4,})(?![\d.,])|(?:(?<![\d.,])0|\d{4}|[.,]\d{3})([.,])\d+(?![\d.,])/;
const LONGEST = 60;
const PLAIN_AMOUNT = /^\d{1,12}(?:\.\d\d?)?$/;
const MILLIONS = /\d([.,])\d{3}\1\d{3}/;
const MARKS: Record<string, Mark> = { '.': 'dot', ',': 'comma' };
const otherThan = (sign: string) => MARKS[sign === '.' ? ',' : '.'];

/** The decimal marks that the texts prove. */
function marksIn(texts: Iterable<string>): Set<Mark> {
	const marks = new Set<Mark>();
	for (const text of texts) {
		const [millions, decimal] = [MILLIONS.exec(text), DECIMAL_MARK.exec(text)];
		if (millions) marks.add(otherThan(millions[1]));
		else if (decimal) marks.add(MARKS[decimal[1] ?? decimal[2]]);
	}
	return marks;
}

/** The first group that has any evidence decides, unless it contradicts itself. */
function markOf(...groups: Array<Set<Mark>>): Mark {
	const marks = groups.find(({ size }) => size > 0);
	return marks?.size === 1 ? [...marks][0] : undefined;
}

/** Prices do not have three decimals, so "$ 12.990", several like it, or one beside 850 show the thousands mark. */
function marksOfPrices(texts: string[], hasNoCents: boolean): Set<Mark> {
	const grouped = texts.filter((text) => EITHER_WAY.test(text));
	const isSure =
		hasNoCents ||
		grouped.length > 2 ||
		grouped.some((text) => /\$|ARS|CLP|MXN/.test(text)) ||
		texts.some((text) => /^[1-9]\d\d$/.test(text));
	return new Set(isSure ? grouped.map((text) => otherThan(EITHER_WAY.exec(text)?.[1] ?? '')) : []);
}

/** Zipnova takes nothing under 10 g, and few parcels weigh 100 kg. */
function unitOfWeights({ sample }: Column): Unit | undefined {
	const weights = sample.filter((text) => /^[\d.,]+$/.test(text) && !EITHER_WAY.test(text));
	const numbers = weights.map((text) => parseFloat(text.replace(',', '.')));
	const light = numbers.filter((weight) => weight > 0 && weight < MIN_GRAMS).length;
	const heavy = numbers.filter((weight) => weight >= 100).length;
	if (heavy > light) return UNITS.get('g');
	return light && !heavy ? UNITS.get('kg') : undefined;
}

/** Reads amounts as they are, weights in grams and sizes in centimetres. */
function numberReader(column: Column, found: Mark, settings: Settings, hasNoCents: boolean) {
	const { decimalSeparator = found } = settings;
	const kind = kindOf(column);
	const stated = kind === 'weight' ? settings.weightUnit : settings.sizeUnit;
	const own = column.unit?.measures === kind ? column.unit : UNITS.get(stated ?? '');
	const usual = own ?? (kind === 'weight' ? unitOfWeights(column) : UNITS.get('cm'));
	if (kind === 'weight' || kind === 'size') column.readAs = usual?.name;
	const notation: Notation = { decimalSeparator, weightUnit: 'g', sizeUnit: 'cm', timezone: 'UTC' };

	return (cell: Cell, label: string): number | undefined => {
		if (kind === 'money' && PLAIN_AMOUNT.test(String(cell))) return Number(cell);
		const text = readText(cell, label, LONGEST) ?? '';
		// With no cents, buyers who type "138,000" and "$89.000" both mark thousands.
		if (kind === 'money' && hasNoCents && !decimalSeparator && EITHER_WAY.test(text))
			return readAmount(text.replace(/[.,]/, ''), label, notation);
		if (kind === 'money')
			return /^(?:gratis|free|sin cargo|incluido|bonificado|\$ ?-)$/i.test(text)
				? 0
				: readAmount(cell, label, notation);
		if (kind === 'count') {
			const [, count, noun = ''] = /^x? ?([\d.,]+) ?(\p{L}+)?\.?$/iu.exec(text) ?? [];
			// "2 cajas" are two, but "2 kg" and "2 docenas" may be any number.
			const isMeasure = UNITS.has(fold(noun)) || /^doc|^l(?:t|itro|$)/i.test(noun);
			return readAmount(count && !isMeasure ? count : text, label, notation);
		}
		const [, digits, suffix = ''] = /^(.*\d) ?(\p{L}+)\.?$/u.exec(text) ?? [];
		const written =
			UNITS.get(fold(suffix))?.measures === kind ? UNITS.get(fold(suffix)) : undefined;
		const unit = written ?? usual;
		const mark = typeof cell === 'string' ? EITHER_WAY.exec(text)?.[1] : undefined;
		// Nothing is weighed to a thousandth of a gram.
		const asGrams = unit?.name === 'g' && mark ? { decimalSeparator: otherThan(mark) } : {};
		const number = readAmount(written ? digits : cell, label, { ...notation, ...asGrams });
		if (!number) return undefined;
		const unclear = (doubt: string, option: string) => {
			const advice = `Write it in full, with its unit, or set the option '${option}'.`;
			return new ExplainedError(`${label} is "${cell}", ${doubt}`, advice, 'ambiguous_value');
		};
		if (mark && unit?.name === 'kg' && number >= 1000 && !settings.decimalSeparator)
			throw unclear(`which can mean ${number / 1000} or ${number} kg`, 'Decimal Separator');
		const isTiny =
			number < (kind === 'weight' && unit?.name === 'g' ? MIN_GRAMS : +(kind === 'size'));
		if (unit && (written || own || !isTiny)) return Number((number * unit.factor).toPrecision(12));
		throw unclear('and nothing says in which unit', kind === 'size' ? 'Size Unit' : 'Weight Unit');
	};
}

const DAY_AND_MONTH = /^(\d\d?)[/.-](\d\d?)[/.-](\d{4}|\d\d)(?!\d)/;

/** Puts the year first. The three countries write the day first, unless the column shows otherwise. */
function dateReader(column: Column, texts: Set<string>, { dateOrder }: Settings) {
	const dates = [...texts].flatMap((text) => DAY_AND_MONTH.exec(text)?.[2] ?? []);
	const isMonthFirst = dateOrder
		? dateOrder === 'monthFirst'
		: dates.some((second) => +second > 12);
	if (dates.length) column.readAs = isMonthFirst ? 'month first' : 'day first';
	const yearFirst = (_: string, a: string, b: string, year: string) =>
		[year.padStart(4, '20'), ...(isMonthFirst ? [a, b] : [b, a])]
			.map((part) => part.padStart(2, '0'))
			.join('-');
	return (cell: Cell) =>
		String(cell)
			.replace(/(?<=^\d{5}),/, '.')
			.replace(DAY_AND_MONTH, yearFirst)
			.replace(/(?<=GMT[+-])\d$/, '0$&');
}

/** Gives every column of numbers or dates its `convert`. */
export function learnNotation(sheet: Columns, rows: Row[], settings: Settings) {
	const [columns, hasNoCents] = [sheet.all, isInChile(sheet)];
	const textsOf = ({ index }: Column) => {
		const texts = new Set<string>();
		for (const { cells, fault } of rows) {
			const cell = cells[index];
			// A workbook's fraction says nothing of how the typed cells mark theirs.
			const isTelling = typeof cell === 'string' || Number.isInteger(cell);
			if (isTelling && isFilled(cell) && !fault) texts.add(String(cell).slice(0, LONGEST));
		}
		return texts;
	};
	const numeric = columns.filter(kindOf).map((column) => ({ column, texts: textsOf(column) }));
	const all = (of: typeof numeric) => of.flatMap(({ texts }) => [...texts]);
	const prices = all(numeric.filter(({ column }) => kindOf(column) === 'money'));
	const inSheet = marksIn(all(numeric));
	const inPrices = [marksIn(prices), marksOfPrices(prices, hasNoCents)];

	for (const { column, texts } of numeric) {
		const mark = markOf(marksIn(texts), ...(kindOf(column) === 'money' ? inPrices : []), inSheet);
		column.convert = numberReader(column, mark, settings, hasNoCents);
	}
	for (const column of columns.filter(({ field }) => field === 'date')) {
		column.convert = dateReader(column, textsOf(column), settings);
	}
}

import { asText } from './json';

const KNOWN = new Set(Intl.supportedValuesOf('currency'));
const LONGEST_AMOUNT = 40;

// By what is left of an amount without its digits and punctuation.
const MARKS: Array<[RegExp, string]> = [
	[/^(US\$|U\$[SD]?|D[OÓ]LAR(ES)?|DOLLARS?)$/, 'USD'],
	[/^(€|EUROS?)$/, 'EUR'],
	[/^(AR|ARG)\$$/, 'ARS'],
	[/^(CL|CH)\$$/, 'CLP'],
	[/^(MX|MEX|MN)\$$/, 'MXN'],
];

/** The currency that an amount or a currency field names. `$` and "pesos" alone name none. */
export function currencyIn(value: unknown): string | undefined {
	const text = asText(value).trim();
	if (text.length > LONGEST_AMOUNT) return undefined;
	const mark = text.toUpperCase().replace(/[\d\s.,'’-]|PESOS/g, '');
	const code = mark.replaceAll('$', '');
	if (KNOWN.has(code)) return code;
	const spellings = [mark, mark.replace(/^\$|\$$/, '')];
	const known = MARKS.find(([pattern]) => spellings.some((spelling) => pattern.test(spelling)));
	return known?.[1] ?? (/^[A-Z]{1,3}\$+$|\p{Sc}(?<!\$)/u.test(mark) ? mark : undefined);
}

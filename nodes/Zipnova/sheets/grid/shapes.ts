import { comunaInFull, comunaRegions } from '../../address/comunas';
import { knownRegion } from '../../address/regions';
import { splitStreetLine } from '../../address/street';
import { fold } from '../../values/text';
import type { Cell } from './row';

// What a cell looks like.

const shape = (pattern: RegExp) => (value: string) => pattern.test(value);

export const COUNTRIES = ['ar', 'cl', 'mx'] as const;
export const MAIL = /[^\s@/,;|<(]{1,64}@[^\s@/,;|>)]{1,100}\.\w+/;
export const PHONE = /\+?\(?\d(?:[ ().-]{0,2}\d){7,12}/;

/** A time of day, written or as the fraction of a workbook's day number. */
export const hasTime = shape(/\d:\d\d|^\d{5}[.,]\d/);
const MONTH = '(?:ene|feb|mar|abr|may|jun|jul|ago|sep|oct|nov|dic|jan|apr|aug|dec)\\p{L}*';
const DATES = [
	// 2/3, 27-feb, 02/03/2026 10:15
	String.raw`[0-3]?\d[/-](?:[0-3]?\d|\p{L}{3,4})(?:[/-]\d{1,4})?(?:[ T,]|$)`,
	String.raw`\d{4}[/-]\d\d?[/-]\d|\d\d?\.\d\d?\.\d\d(?:\d\d)?\b`,
	// "4 de marzo", but not the street "25 de Mayo 34"
	String.raw`\d\d? (?:de )?${MONTH}\b(?! \d{1,3}$)`,
	String.raw`${MONTH}\.? \d\d?\b`,
	// A workbook's day number
	String.raw`4[5-9]\d{3}(?:[.,]\d{3,})?$`,
];
export const isDate = shape(new RegExp(`^(?:${DATES.join('|')})`, 'iu'));
export const isMail = shape(MAIL);
export const isPhone = shape(/^(?:\p{L}{2,8}[.:]? ?)?\+?(?:[\s().-]*\d){8}|E\+(?:0[89]|1\d)/iu);
export const isTaxId = shape(
	/^(?:\d\d?\.?\d{3}\.?\d{3}-[\dk]|\d\d?\.\d{3}\.\d{3}|[23]\d-\d{8}-\d|[a-zñ&]{3,4}\d{6}\w{3}(?:\w{5})?)$/i,
);
export const isDoor = (value: string): boolean =>
	/^(?:\D{0,4}\d{1,5}(?!\d)|s(?:in)?\W?n)/i.test(value) && !/^\D*\p{L}{4}.*\d/u.test(value);
export const isPostalCode = shape(/^(?:c\.?p\.? ?)?[a-z]? ?\d[\d.,]{2,6}(?:[a-z]{3})?$/i);
export const isFigure = shape(/^\D{0,5}\d[\d.,\s]*\D{0,10}$|^\$\s*-$/);
export const isAmount = shape(
	/^(?:(?:ARS|CLP|MXN|USD|[A-Z]{0,3}\$) ?\$?)?\s*-?\d[\d.,\s]*(?:ARS|CLP|MXN|USD|pesos|-)?$|^\$\s*-$/,
);
/** One in words marks the column, although its order is refused. */
export const isCount = shape(
	/^x? ?\d{1,4}(?:[.,]0+)?(?: ?(?:u|\p{L}{2,})\.?)?$|^(?:un[oa]|dos|tres|one|two)$/iu,
);
export const isId = shape(
	/^#? ?(?:\p{L}{1,4}\.? )?[\w./-]*\d[\w./-]*$|^\d{1,3}(?:,\d{3})+$|^[A-Z]{8,}$/u,
);
export const isProperName = shape(/^\p{Lu}[\p{L}.,' -]{2,60}$/u);
export const isFullName = shape(/^\p{L}[\p{L}.'-]*,?(?: \p{L}[\p{L}.'-]*){1,5}$/u);
export const isText = (value: string): boolean => /\p{L}{3}/u.test(value) && !/@|:\/\//.test(value);

/** Roughly what an amount is, before the sheet's decimal mark is known: without its cents. */
export const figureOf = (text: string): number =>
	Number(text.replace(/[.,]\d\d?$/, '').replace(/\D/g, ''));

// One letter is as likely to be a status as a province's code.
export const isRegion = (value: string): boolean =>
	fold(value).length > 1 && COUNTRIES.some((country) => knownRegion(value, country));

export const isComuna = (value: string): boolean => comunaRegions(comunaInFull(value)).length > 0;

export const isNumbered = (line: string): boolean =>
	isText(line) && splitStreetLine(line, '', 'ar').kind === 'numbered';

/** A whole name or address may stand beside its parts. */
export function overlap(a: string, b: string): boolean {
	return fold(a).includes(fold(b)) || fold(b).includes(fold(a));
}

/** A remark such as "piso 4 depto C" is part of the address, in whatever column it stands. */
export const namesFlat = (remark: Cell = ''): boolean =>
	/\b(?:piso|de?pto|dto|departamento|torre|block|int|interior|casa|oficina|lote|apt|floor)\b\.? ?(?:n[°º.] ?|# ?)?(?:\d|(?![aeoy] )[a-z]\b)|\d(?:[°º]|er|[dtmv]o)? piso/i.test(
		String(remark),
	);

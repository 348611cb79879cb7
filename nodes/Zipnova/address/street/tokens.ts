import type { Country } from '../../../../credentials/hosts';
import { fold } from '../../values/text';
import { type Role, VOCABULARY } from './vocabulary';

/** Shopify writes this invisible character between the street and the number. */
export const SEPARATOR = '\u2060';

export type Kind =
	| Role
	| 'word'
	| 'letter'
	| 'number'
	| 'ordinal'
	| 'kilometre'
	| 'noNumber'
	| 'pause'
	| 'open'
	| 'close'
	| 'edge';

export interface Token {
	kind: Kind;
	text: string;
	start: number;
	end: number;
	/** How many digits a number has; 0 for any other token. */
	digits: number;
}

const EDGE: Token = { kind: 'edge', text: '', start: -1, end: -1, digits: 0 };

/** The token at a position, or a stand-in beyond either end, so that rules can look around freely. */
export const tokenAt = (tokens: Token[], at: number): Token => tokens[at] ?? EDGE;

export function startsName({ kind }: Token): boolean {
	return ['word', 'streetType', 'road', 'particle', 'compass'].includes(kind);
}

// Unicode counts º and ª as letters, but people type them for the degree sign.
const LETTER = String.raw`[^\P{L}ºª]`;
const END = `(?!${LETTER})`;
const NUMBER_WORD = String.raw`(?:n[uú]mero|numeraci[oó]n|n[uú]m|nro|altura|no|n)${END}\.?[°º]?`;
const DECIMALS = String.raw`(?:(?:[.,]| ?\+ ?)\d{1,3}(?![\d°º])| 1/2| ?½)`;
const KM = '(?:kms?|klm|k\\.m|kil[oó]metros?)';
const PASSAGE = String.raw`(?:pasaje|ps?je?\.?)`;
/** Names that hold what would otherwise be a number, a label or a keyword. A leading "Int." is Intendente. */
const NAME = String.raw`^int\. ?(?!casa|lo[ct]|dep|piso|edif|torre)\p{L}{4,}|siglo (?:1\d|2[01])|art(?:[ií]culo |\.? )\d{1,3}|escuadr[oó]n 201|(?:p[ií]o|alfonso) x|(?:circuito|cto|anillo|perif[eé]rico)\.? (?:int|ext)(?:erior)?`;
/** "450 bis", "45-A"; but not the start of "7y8", "7N° 450", "7e/ 50", "7d/12" or "7s/n". */
const SUFFIX = String.raw`(?:[ -]?bis${END}|(?![cdp]/)-?(?![ynx]|[es] ?/)[a-z]${END}(?![°º]))`;

/** Tried in order at each position. None nests repetitions, so reading takes linear time. */
const SHAPES: Array<[Kind, string]> = [
	['word', String.raw`(?:${NAME})(?![\p{L}\d])|sn(?=\. ?${LETTER}{3})`],
	['noNumber', String.raw`(?:s ?[/\\] ?|sin )${NUMBER_WORD}`],
	// Without a slash it could be an initial before a marker: "Calle 5 S N° 123".
	['noNumber', String.raw`(?:s[.-]? ?|sin(?!o))${NUMBER_WORD}(?![.°º ]{0,3}\d)`],
	['kilometre', String.raw`${KM}[.: -]{0,3}(?:(?:n[°ºo]\.?|#) ?)?\d+${DECIMALS}?`],
	// With the unit last, as in "No. 23.5 Km", it could be a distance or a road's own number.
	[
		'kilometre',
		String.raw`(?:\d{1,4}[.,]\d{1,3}|(?<=[#°º] ?|no\.? ?)\d{1,4}) ?${KM}${END}(?![.: ]{0,3}(?:\d|#|s/n|(?:n|no|del?|al?)${END}))`,
	],
	// Código postal and tablaje catastral.
	['label', String.raw`(?:c\.? ?p|t\.? ?c)(?=[.: ]{0,3}\d{4})`],
	// Departamento: "2746 d/1203".
	['label', String.raw`(?<=\d[ ,]{0,2})d/(?= ?\d)`],
	// Streets that have a letter for a name. "Calle N 148" is more likely the 148th.
	['letter', String.raw`(?<=(?:calle|${PASSAGE}) )(?:[ñy](?= )|n(?= (?:\d{4}|#|n[°ºr])))`],
	['letter', String.raw`(?<=${PASSAGE} )n(?= \d{3})`],
	['road', String.raw`r\.? ?[np]${END}(?=[. ]{0,2}(?:\d|n[°ºr]))`],
	['between', 'e ?/|×'],
	['area', 'b[°ºª]'],
	['marker', `[#№${SEPARATOR}]`],
	// Never doors: the postal code "C1425ABC", codes such as "G-25" or "M4", fractions, "sin nombre".
	['word', String.raw`[a-mo-z]\d{4}(?:[a-z]{3})?(?!\d)|[a-df-mo-wz]-?\d{1,3}(?!\d)`],
	['word', String.raw`1/2(?!\d)|\d{1,3}\.\d{1,2}(?![\d°º]| ?[a-z]${END})|s/nombre`],
	['ordinal', String.raw`\d{1,2}(?:\.?[°ºª]|(?:er[oa]?|[rdtmvn][oa])${END})`],
	['number', String.raw`(?:\d{1,2}\.\d{3}(?!\d)|\d+)${SUFFIX}?`],
	['word', `${LETTER}+`],
	['and', '&'],
	['open', '[(]'],
	['close', '[)]'],
	// A hyphen between letters joins a name: "Carretera México-Toluca".
	['pause', `[,;/|–—]|(?<!${LETTER})-|-${END}`],
];

const TOKEN = new RegExp(SHAPES.map(([, shape]) => `(${shape})`).join('|'), 'giu');

/** Reads a line into tokens, each by itself. Full stops, quotes and the like only separate them. */
export function scan(line: string, country: Country): Token[] {
	return Array.from(line.matchAll(TOKEN), (match): Token => {
		const [text, ...groups] = match;
		const [shape] = SHAPES[groups.findIndex((group) => group !== undefined)];
		const unlisted = text.length === 1 ? 'letter' : 'word';
		return {
			kind: shape === 'word' ? (VOCABULARY[country].get(fold(text)) ?? unlisted) : shape,
			text,
			start: match.index,
			end: match.index + text.length,
			digits: shape === 'number' ? text.replace(/\D/g, '').length : 0,
		};
	});
}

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
const DECIMALS = String.raw`(?:[.,+]\d{1,3}(?![\d°º])| 1/2| ?½)`;
/** "450 bis", "45-A"; but not the start of "7y8", "7N° 450", "7e/ 50" or "7s/n". */
const SUFFIX = String.raw`(?:[ -]?bis${END}|-?(?![ynx]|[es] ?/)[a-z]${END}(?![°º]))`;

/** Tried in order at each position. None nests repetitions, so reading takes linear time. */
const SHAPES: Array<[Kind, string]> = [
	['noNumber', String.raw`(?:s ?[/\\] ?|sin )${NUMBER_WORD}`],
	// Without a slash it could be an initial before a marker: "Calle 5 S N° 123".
	['noNumber', String.raw`(?:s[.-]? ?|sin(?!o))${NUMBER_WORD}(?![.°º ]{0,3}\d)`],
	['kilometre', String.raw`(?:kms?|klm|kil[oó]metros?)[.: ]{0,2}(?:n[°º] ?)?\d+${DECIMALS}?`],
	['road', String.raw`r\.? ?[np]${END}(?=[. ]{0,2}(?:\d|n[°ºr]))`],
	['between', 'e ?/'],
	['area', 'b[°ºª]'],
	['marker', `[#№${SEPARATOR}]`],
	// Never doors: the postal code "C1425ABC", codes such as "G-25" or "M4", a half, "sin nombre".
	['word', String.raw`[a-mo-z]\d{4}(?:[a-z]{3})?(?!\d)|[a-df-mo-wz]-?\d{1,3}(?!\d)`],
	['word', String.raw`1/2(?!\d)|s/nombre`],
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

function scan(line: string, country: Country): Token[] {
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

/** What a lone letter abbreviates, if anything. */
function letterKind(letter: string, before: Token, next: Token, afterNext: Token): Kind {
	if ('ex'.includes(letter) && next.digits && afterNext.kind === 'and') return 'between';
	if (letter === 'e' && /^h?i/i.test(next.text)) return 'and';
	if (letter === 'c' && before.kind === 'edge') return 'streetType';
	if (letter === 'm' && before.digits && next.kind === 'particle') return 'measure';
	// Manzana, lote, casa, piso and departamento: "M 4 C 12".
	const labelsNumber = 'mlcpd'.includes(letter) && next.digits > 0 && next.digits <= 2;
	return labelsNumber && before.kind !== 'streetType' ? 'label' : 'letter';
}

/** Many address words are also names or initials; their neighbours tell which is meant. */
function kindInContext(tokens: Token[], at: number): Kind {
	const { kind, text } = tokens[at];
	const [before, next, afterNext] = [-1, 1, 2].map((offset) => tokenAt(tokens, at + offset));

	switch (kind) {
		case 'letter':
			return letterKind(text.toLowerCase(), before, next, afterNext);
		case 'marker': // Leandro N. Alem
			return ['number', 'marker', 'kilometre', 'noNumber'].includes(next.kind) ? kind : 'letter';
		case 'between':
			return fold(next.text) === 'rios' ? 'word' : kind;
		case 'streetType': // Av. del Paseo
			return before.kind === 'particle' && next.digits > 2 ? 'word' : kind;
		case 'label':
		case 'area': // Lisandro de la Torre, Av. Colonia del Valle
			return before.kind === 'particle' || (before.kind === 'streetType' && !next.digits)
				? 'word'
				: kind;
		default:
			return kind;
	}
}

/** Reads a line into tokens. Full stops, quotes and the like only separate them. */
export function tokenise(line: string, country: Country): Token[] {
	const tokens = scan(line, country);
	return tokens.map((token, at) => ({ ...token, kind: kindInContext(tokens, at) }));
}

import type { Country } from '../../../../credentials/hosts';
import { fold } from '../text';
import { type Role, VOCABULARY } from './vocabulary';

/** Shopify writes this invisible character between the street and the number. */
export const SEPARATOR = '\u2060';

export type Kind = Role | 'word' | 'number' | 'ordinal' | 'noNumber' | 'pause' | 'aside';

export interface Token {
	kind: Kind;
	text: string;
	start: number;
	end: number;
	/** Length of a number's leading digits, not counting a thousands point; 0 for other tokens. */
	digits: number;
}

const WORD_END = String.raw`(?![^\P{L}ºª])`;
const NUMBER_WORD = String.raw`(?:n[uú]mero|numeraci[oó]n|n[uú]m|nro|altura|no|n)${WORD_END}\.?[°º]?`;

/** Tried in order at each position. None nests repetitions, so reading takes linear time. */
const SHAPES: Array<[Kind, string]> = [
	['noNumber', String.raw`(?:s ?[/\\] ?|sin )${NUMBER_WORD}`],
	// Without a slash it could be an initial before a marker: "Calle 5 S N° 123".
	['noNumber', String.raw`(?:s[.-]? ?|sin(?!o))${NUMBER_WORD}(?![.°º ]{0,3}\d)`],
	['between', String.raw`e ?/`],
	['area', String.raw`b[°º]`],
	['marker', String.raw`[#№${SEPARATOR}]`],
	['aside', String.raw`\( ?\d{1,8} ?\)`],
	// An Argentine postal code, a route such as "G-25" or "A005", and a half are never doors.
	['word', String.raw`[a-mo-z]\d{4}(?:[a-z]{3})?(?!\d)|[a-df-mo-wz]-?\d{1,3}(?!\d)|1/2(?!\d)`],
	['ordinal', String.raw`\d{1,2}(?:\.?[°ºª]|(?:er|ero|era|[rdtmvn][oa])${WORD_END})`],
	[
		'number',
		String.raw`(?:\d{1,2}\.\d{3}(?!\d)|\d+)(?:[ -]?bis${WORD_END}|-?(?![ynx]|e ?/|s/)[a-z]${WORD_END}(?![°º]))?`,
	],
	['word', String.raw`[^\P{L}ºª]+`],
	['and', '&'],
	['pause', String.raw`[,;()/|–—-]`],
];

const TOKEN = new RegExp(SHAPES.map(([, shape]) => `(${shape})`).join('|'), 'giu');

function scan(line: string, country: Country): Token[] {
	return Array.from(line.matchAll(TOKEN), (match): Token => {
		const [text, ...groups] = match;
		const [shape] = SHAPES[groups.findIndex((group) => group !== undefined)];
		return {
			kind: shape === 'word' ? (VOCABULARY[country].get(fold(text)) ?? 'word') : shape,
			text,
			start: match.index,
			end: match.index + text.length,
			digits: shape === 'number' ? text.replace('.', '').search(/\D|$/) : 0,
		};
	});
}

/** Many address words are also names or initials; their neighbours tell which is meant. */
function kindInContext(tokens: Token[], at: number): Kind {
	const { kind, text } = tokens[at];
	const [before, next, afterNext] = [tokens[at - 1], tokens[at + 1], tokens[at + 2]];
	const word = fold(text);

	if (kind === 'between' && next && fold(next.text) === 'rios') return 'word';
	if (['label', 'area', 'streetType'].includes(kind) && before?.kind === 'particle') return 'word';
	if (kind !== 'word') return kind;
	if (['e', 'x', 'por'].includes(word) && next?.digits && afterNext?.kind === 'and')
		return 'between';
	if (word === 'c' && !before) return 'streetType';
	// "M 4 C 12" is block 4, house 12.
	if (/^[mlcpd]$/.test(word) && next?.digits <= 2 && next.digits > 0) {
		return before?.kind === 'streetType' ? 'word' : 'label';
	}
	return 'word';
}

/** Reads a line into tokens. Full stops, degree signs and the like only separate them. */
export function tokenise(line: string, country: Country): Token[] {
	const tokens = scan(line, country);
	return tokens.map((token, at) => ({ ...token, kind: kindInContext(tokens, at) }));
}

import type { Candidate } from './candidates';
import { type Kind, type Token, tokenAt } from './tokens';

const LETTER = /^( ?[-–] ?| )(["']?)([a-w])\2/i;

/** What shows a lone letter to be a label or a preposition: "45 P.B.", "45 a la vuelta". */
const NEVER_AFTER: Kind[] = ['number', 'marker', 'letter', 'particle', 'noNumber'];
const DIRECTIONS = /^(?:una?|dos|media|lado|espaldas|pasos|pocos|solo)$/i;

/** Before a word it could also be an initial: "45 G. Farías", unlike "45 B Centro". */
function standsAlone(letter: Token, next: Token, text: string): boolean {
	if (text[letter.end] === '/') return false; // "45 c/ Prat", "45 P/A"
	if (next.kind !== 'word') return !NEVER_AFTER.includes(next.kind);
	return /^[A-D]$/.test(letter.text) && text[letter.end] !== '.' && !DIRECTIONS.test(next.text);
}

/** The door with the letter that follows it: 318 and 318 B are different houses. */
export function withLetter(door: Candidate, text: string, tokens: Token[]): Candidate {
	const match = LETTER.exec(text.slice(door.end));
	if (!match || !/^\d+$/.test(door.number)) return door;
	const [suffix, gap, quote, letter] = match;
	const at = tokens.findIndex(({ start }) => start === door.end + gap.length + quote.length);
	const token = tokenAt(tokens, at);
	if (token.kind !== 'letter' || token.text !== letter) return door;
	if (!standsAlone(token, tokenAt(tokens, at + 1), text)) return door;
	const number = `${door.number}${gap === ' ' ? ' ' : '-'}${letter}`;
	return { ...door, number, end: door.end + suffix.length };
}

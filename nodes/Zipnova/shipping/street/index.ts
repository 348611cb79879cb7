import type { Country } from '../../../../credentials/hosts';
import { type Candidate, findCandidates } from './candidates';
import { chooseDoor } from './choice';
import { SEPARATOR, type Token, tokenise } from './tokens';

export type StreetLine =
	/** `number` is 'S/N' when the line itself says that there is none. */
	| { kind: 'numbered'; street: string; number: string; extras: string }
	| { kind: 'missing' }
	| { kind: 'ambiguous'; candidates: string[] };

const LONGEST_NUMBER = 10;

function normalise(text: string): string {
	return text
		.normalize('NFC')
		.replace(/\p{Cf}/gu, (invisible) => (invisible === SEPARATOR ? ` ${SEPARATOR}` : ''))
		.replace(/\s+/g, ' ')
		.trim();
}

/** Removes Shopify's separator and the punctuation left dangling by a cut. */
function tidy(text: string): string {
	const spaced = text.replaceAll(SEPARATOR, ' ').replace(/ +/g, ' ');
	let end = spaced.length;
	while (end > 0 && ' ,;:-–—('.includes(spaced[end - 1])) end--;
	return spaced.slice(0, end).replace(/^[ ,;:.°º)–—-]+/, '');
}

function cut(line: string, tokens: Token[], door: Candidate, rest: string): StreetLine {
	// Cross streets written before the number are directions, not part of the street's name.
	const between = tokens.find(({ kind, start }) => kind === 'between' && start > 0);
	const streetEnd = Math.min(between?.start ?? door.start, door.start);
	const [street, ...extras] = [
		line.slice(0, streetEnd),
		line.slice(streetEnd, door.start),
		line.slice(door.end),
	]
		.map(tidy)
		.filter(Boolean);
	if (!street) return { kind: 'missing' };
	return {
		kind: 'numbered',
		street,
		number: door.number,
		extras: [...extras, tidy(rest)].filter(Boolean).join(', '),
	};
}

function split(line: string, rest: string, country: Country): StreetLine {
	const tokens = tokenise(line, country);
	const doors = chooseDoor(line, findCandidates(line, tokens, country));
	if (doors.length === 0) return { kind: 'missing' };
	if (doors.length > 1 || doors[0].number.length > LONGEST_NUMBER) {
		return { kind: 'ambiguous', candidates: [...new Set(doors.map(({ number }) => number))] };
	}
	return cut(line, tokens, doors[0], rest);
}

/** Splits an address line into street, door number and everything else. */
export function splitStreetLine(line: string, secondLine: string, country: Country): StreetLine {
	const [first, second] = [normalise(line), normalise(secondLine)];
	const result = split(first, second, country);
	if (result.kind !== 'missing' || !/^(?:\d+$|\d{3}|n|#|s|km)/i.test(second)) return result;
	return split(`${first} ${second}`, '', country);
}

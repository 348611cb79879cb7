import type { Country } from '../../../../credentials/hosts';
import { MAX } from '../../values/limits';
import { fold } from '../../values/text';
import { type Candidate, findCandidates } from './candidates';
import { chooseDoor, isShort } from './choice';
import { withLetter } from './letter';
import { tokenise } from './senses';
import { SEPARATOR, startsName, type Token, tokenAt } from './tokens';
import { FLATS } from './vocabulary';

export interface Numbered {
	kind: 'numbered';
	street: string;
	/** 'S/N' when the line itself says that there is none. */
	number: string;
	extras: string;
	/** What the reading took for granted. */
	warnings?: string[];
}

/** A `lot` has no door and needs none: it goes by manzana and lote. */
export type Doorless = (
	{ kind: 'missing' | 'lot' } | { kind: 'ambiguous'; candidates: string[] }
) & {
	/** What goes with S/N in place of 'Street Extras', when 'Street Number' adds to them. */
	extras?: string;
};

export type StreetLine = Numbered | Doorless;

interface Reading {
	text: string;
	tokens: Token[];
	doors: Candidate[];
}

function normalise(text: string): string {
	return text
		.normalize('NFC')
		.replace(/\p{Cf}/gu, (invisible) => (invisible === SEPARATOR ? ` ${SEPARATOR}` : ''))
		.replace(/\s+/g, ' ')
		.trim();
}

/** Removes Shopify's separator and the punctuation that a cut leaves dangling. */
function tidy(text: string): string {
	const spaced = text.replaceAll(SEPARATOR, ' ').replace(/ +/g, ' ');
	let end = spaced.length;
	while (end > 0 && ' ,;:(/–—-'.includes(spaced[end - 1])) end--;
	return spaced.slice(0, end).replace(/^[ ,;:.°º)–—-]+/, '');
}

function read(text: string, country: Country): Reading {
	const tokens = tokenise(text, country);
	const doors = chooseDoor(findCandidates(tokens, country), country);
	// In Argentina a letter after the door is a flat.
	const takesLetter = doors.length === 1 && country !== 'ar';
	return { text, tokens, doors: takesLetter ? [withLetter(doors[0], text, tokens)] : doors };
}

/** Cross streets and a flat that are written before the number are no part of the street's name. */
function streetEnd(tokens: Token[], door: Candidate): number {
	const isFlat = ({ kind, text }: Token, at: number) =>
		kind === 'label' &&
		FLATS.has(fold(text)) &&
		tokenAt(tokens, at - 1).kind !== 'streetType' &&
		['number', 'letter'].includes(tokenAt(tokens, at + 1).kind) &&
		tokenAt(tokens, at + 2).kind !== 'word';
	const at = tokens.findIndex(
		(token, at) => token.start < door.start && (token.kind === 'between' || isFlat(token, at)),
	);
	if (at < 1) return door.start;
	// "(entre 5 y 6)" and "No. Int. 4"
	return tokens[/^(?:\(|no|n[uú]m(?:ero)?)$/i.test(tokens[at - 1].text) ? at - 1 : at].start;
}

function ambiguous(numbers: string[]): StreetLine {
	return { kind: 'ambiguous', candidates: [...new Set(numbers)] };
}

function split({ text, tokens, doors }: Reading, secondLine: string): StreetLine {
	const [door] = doors;
	if (!door) return { kind: 'missing' };
	if (doors.length > 1 || door.number.length > MAX.streetNumber) {
		return ambiguous(doors.map(({ number }) => number));
	}

	const end = streetEnd(tokens, door);
	const parts = [text.slice(0, end), text.slice(end, door.start), text.slice(door.end), secondLine];
	const [street, ...extras] = parts.map(tidy).filter(Boolean);
	// The street may follow its number, as in "Km 9 Carretera a Toluca", but there must be one.
	const following = tokens.findIndex(({ kind, start }) => start >= door.end && kind !== 'pause');
	if (!tidy(parts[0]) && !startsName(tokenAt(tokens, following))) {
		return { kind: 'missing' };
	}
	return { kind: 'numbered', street, number: door.number, extras: extras.join(', ') };
}

/** Line two usually holds a flat, so an unmarked number there must open it and not look like one. */
function splitAcrossLines(first: string, second: string, country: Country): StreetLine {
	const reading = read(`${first}, ${second}`, country);
	const [door] = reading.doors;
	if (door?.kind === 'bare') {
		const opensLine = door.start === reading.text.length - second.length;
		if (!opensLine || (isShort(door) && door.number !== second)) return { kind: 'missing' };
	}
	return split(reading, '');
}

/** "Casa" or "Depto 4" above the street. Below a flat, "Los Aromos 2" may be the estate. */
function splitSwapped(first: Reading, second: string, country: Country): StreetLine {
	const [word, rest] = [fold(tokenAt(first.tokens, 0).text), first.tokens.slice(1)];
	const isHome = word === 'casa' || FLATS.has(word);
	const reading = read(second, country);
	const isStreet = !rest.length || !reading.doors.some(isShort);
	const isSwapped = isHome && isStreet && !rest.some(startsName);
	return isSwapped ? split(reading, first.text) : { kind: 'missing' };
}

/** The door number that a text opens with, and the rest: "1234 entre 5 y 6", "#45 Int. 2". */
export function leadingDoor(
	value: string,
	country: Country,
): { number: string; rest: string } | undefined {
	const street = 'Mitre ';
	const { text, doors } = read(street + normalise(value), country);
	const [door, rival] = doors;
	if (door?.start !== street.length || (rival && rival.start <= door.end + 1)) return undefined;
	return { number: door.number, rest: tidy(text.slice(door.end)) };
}

/** Splits an address into street, door number and everything else. */
export function splitStreetLine(line: string, secondLine: string, country: Country): StreetLine {
	const [first, second] = [normalise(line), normalise(secondLine)];
	if (!tidy(first)) return split(read(second, country), '');

	const reading = read(first, country);
	const [door] = reading.doors;
	if (!door) {
		if (!second) return { kind: 'missing' };
		const joined = splitAcrossLines(first, second, country);
		return joined.kind === 'missing' ? splitSwapped(reading, second, country) : joined;
	}

	// "Regimiento 7" above "1234". Only in Mexico is a short door with a long flat the usual thing.
	if (country !== 'mx' && door.kind === 'bare' && isShort(door) && /^\d{3,5}$/.test(second)) {
		return ambiguous([door.number, second]);
	}
	return split(reading, second);
}

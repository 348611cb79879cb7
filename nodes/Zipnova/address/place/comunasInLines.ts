import { fold } from '../../values/text';
import { comunaNamed } from '../comunas';
import { type Kind, scan, type Token, tokenAt } from '../street/tokens';

/** A comuna's name at the end of a phrase. */
export interface Mention {
	comuna: string;
	/** False where it could as well name a building or a station: "Edificio Vitacura". */
	isSure: boolean;
}

const MOST_WORDS = 5;
const NUMBERS: Kind[] = ['number', 'ordinal', 'kilometre', 'noNumber'];
const BREAKS: Kind[] = ['edge', 'pause', 'open', 'close'];
const BEFORE_STREETS: Kind[] = ['streetType', 'road', 'corner', 'between', 'and'];
const WORDS_BEFORE_STREETS = ['con', 'a', 'por'];
/** What can follow a comuna, and says no more than the city and the region do. */
const WIDER = ['santiago', 'stgo', 'rm', 'region', 'metropolitana', 'chile'];
/** A Chilean postal code. */
const isPostalCode = ({ digits }: Token) => digits === 7;

const words = (tokens: Token[]) => tokens.map(({ text }) => text).join(' ');

/** The longest name that starts at a token, and the position after it. */
function nameAt(tokens: Token[], at: number): { comuna: string; end: number } | undefined {
	for (let end = Math.min(at + MOST_WORDS, tokens.length); end > at; end--) {
		const run = tokens.slice(at, end);
		if (run.some(({ kind }) => BREAKS.includes(kind))) continue;
		const comuna = comunaNamed(words(run));
		if (comuna) return { comuna, end };
	}
	return undefined;
}

type Standing = 'labelled' | 'alone' | 'unsure' | 'street';

function standingOf(line: string, tokens: Token[], start: number, end: number): Standing {
	const [earlier, before, next] = [start - 2, start - 1, end].map((at) => tokenAt(tokens, at));
	if (/(?:^| )comuna(?: de)?$/i.test(words([earlier, before]))) return 'labelled';
	const endsPhrase =
		[...BREAKS, 'label', 'floor'].includes(next.kind) ||
		WIDER.includes(fold(next.text)) ||
		isPostalCode(next) ||
		line[tokens[end - 1].end] === '.';
	if (!endsPhrase) return 'street';
	// The letter of "depto 5 B", but not the preposition of "km 5 a Melipilla".
	const isFlat = before.kind === 'letter' && before.text !== 'a' && earlier.digits > 0;
	if (isFlat || [...BREAKS, ...NUMBERS].includes(before.kind)) return 'alone';
	const isStreet =
		BEFORE_STREETS.includes(before.kind) || WORDS_BEFORE_STREETS.includes(fold(before.text));
	return isStreet ? 'street' : 'unsure';
}

function mentionsIn(line: string, opensWithStreet: boolean): Array<[comuna: string, Standing]> {
	const tokens = scan(line, 'cl');
	// "Providencia" and "1234 Providencia"
	const streetAt = opensWithStreet ? tokens.findIndex(({ digits }) => !digits) : -1;
	const found: Array<[string, Standing]> = [];
	for (let at = 0; at < tokens.length; at++) {
		const name = nameAt(tokens, at);
		if (!name) continue;
		const standing = at === streetAt ? 'street' : standingOf(line, tokens, at, name.end);
		// Unless it is called the comuna, "Santiago" is the city once more.
		const isCity =
			name.comuna === 'Santiago' &&
			standing !== 'labelled' &&
			!/centro$/i.test(tokens[name.end - 1].text);
		if (standing !== 'street' && !isCity) found.push([name.comuna, standing]);
		at = name.end - 1;
	}
	return found;
}

/** The comunas that an address names after its street, whose own name may be a comuna's. */
export function comunasIn(street: string, extras: string): Mention[] {
	const found = [...mentionsIn(street, true), ...mentionsIn(extras, false)];
	const labelled = found.filter(([, standing]) => standing === 'labelled');
	return (labelled.length ? labelled : found).map(([comuna, standing]) => ({
		comuna,
		isSure: standing !== 'unsure',
	}));
}

import type { Country } from '../../../../credentials/hosts';
import type { Kind, Token } from './tokens';

/** A stretch of the line that could be the door number. */
export interface Candidate {
	/** `stray` is a bare number in a place where doors are not usually written. */
	kind: 'marked' | 'bare' | 'stray' | 'kilometre' | 'none';
	number: string;
	digits: number;
	/** The stretch includes the marker, if there is one. */
	start: number;
	end: number;
}

/** A line is a run of phrases, each opened by a keyword or a pause and followed by its name. */
interface Phrase {
	about: 'street' | 'cross' | 'between' | 'label' | 'area' | 'remark';
	/** Tokens of its name read so far. With none, a number is the name: "Calle 7", "depto 4". */
	length: number;
}

const OPENS: Partial<Record<Kind, Phrase['about']>> = {
	streetType: 'street',
	and: 'cross',
	corner: 'cross',
	between: 'between',
	floor: 'label',
	label: 'label',
	area: 'area',
};

const POSTAL_CODE_DIGITS: Record<Country, number> = { ar: 4, cl: 7, mx: 5 };
const MOST_DOOR_DIGITS = 5;
const DECIMALS = /^(?:[.,+]\d{1,3}(?![\d°º])| ?½| 1\/2)/;

/** Whether the number's neighbours make it a date, a name, a floor or a quantity. */
function isSpokenFor(tokens: Token[], at: number): boolean {
	const [before, next, afterNext] = [tokens[at - 1], tokens[at + 1], tokens[at + 2]];
	if (before?.kind === 'particle' || next?.kind === 'measure') return true;
	if (tokens[at].digits > 2) return false;
	if (next?.kind === 'floor') return !afterNext?.digits && afterNext?.kind !== 'ordinal';
	return next?.kind === 'month' || /^del?$/i.test(next?.text ?? '');
}

/** Whether a word leaves the name still to come: "Ruta Nacional 8", Mexico's "Oriente 172". */
function precedesName(tokens: Token[], at: number, country: Country): boolean {
	const [before, { kind }, next] = [tokens[at - 1], tokens[at], tokens[at + 1]];
	if (kind === 'roadClass') return /^(?:r|carr|auto)/i.test(before?.text ?? '');
	return kind === 'compass' && country === 'mx' && next?.digits <= 3;
}

export function findCandidates(line: string, tokens: Token[], country: Country): Candidate[] {
	const candidates: Candidate[] = [];
	let phrase: Phrase = { about: 'street', length: 0 };
	/** Set once the line has surely named its street, after which "La Plata 1900" is no street. */
	let hasStreet = false;
	let marker: Token | undefined;

	function add(kind: Candidate['kind'], token: Token, number: string, from: Token = token): void {
		candidates.push({ kind, number, digits: token.digits, start: from.start, end: token.end });
	}

	function bareKind(at: number): 'bare' | 'stray' | undefined {
		const [before, { digits, text }, next] = [tokens[at - 1], tokens[at], tokens[at + 1]];
		const isLong = digits >= 3;
		const couldBePostal = digits === POSTAL_CODE_DIGITS[country];
		const isFlat = country === 'ar' && !isLong && /^\d+-?[a-z]$/i.test(text);
		if (isFlat || phrase.about === 'between') return undefined;
		if (couldBePostal && before.kind === 'pause' && next?.kind === 'word') return undefined;
		if (couldBePostal && before.kind === 'pause' && next?.kind === 'particle') return undefined;
		if (phrase.about === 'street') return 'bare';
		if (phrase.about === 'cross') return isLong || !before.digits ? 'bare' : undefined;
		if (!isLong || (couldBePostal && country !== 'ar')) return undefined;
		const followsName = phrase.length > (phrase.about === 'remark' ? 0 : 1) && !before.digits;
		if (!followsName) return undefined;
		return hasStreet ? 'stray' : 'bare';
	}

	function readNumber(at: number): void {
		const token = tokens[at];
		const number = token.text.replace('.', '');
		if (phrase.length === 0 && (at > 1 || tokens[0].kind !== 'marker')) {
			hasStreet ||= phrase.about === 'street' && tokens[at + 1]?.kind !== 'measure';
		} else if (token.digits <= MOST_DOOR_DIGITS && parseInt(number, 10) > 0) {
			const kind = marker ? 'marked' : isSpokenFor(tokens, at) ? undefined : bareKind(at);
			if (kind) add(kind, token, number, marker);
		}
	}

	for (let at = 0; at < tokens.length; at++) {
		const [token, next] = [tokens[at], tokens[at + 1]];
		const opens = OPENS[token.kind];

		if (token.kind === 'marker' && next && next.kind !== 'word' && next.kind !== 'particle') {
			marker ??= token;
			continue;
		}
		if (token.kind === 'kilometre' && next?.kind === 'number') {
			const decimals = DECIMALS.exec(line.slice(next.end, next.end + 5))?.[0] ?? '';
			const end = next.end + decimals.length;
			add('kilometre', { ...next, end }, `km ${next.text}${decimals}`, marker ?? token);
			while (tokens[at + 1]?.start < end) at++;
			phrase.length++;
		} else if (token.kind === 'noNumber') {
			// Before any name it is "sin nombre" or "San": "Calle s/n 450", "Sn Martín".
			if (phrase.length > 0 || !(next?.kind === 'word' || next?.digits)) {
				add('none', token, 'S/N', marker);
			}
			phrase.length++;
		} else if (token.kind === 'number') {
			readNumber(at);
			phrase.length++;
		} else if (token.kind === 'pause') {
			// "Mitre, 450" and "Depto - 4" carry on.
			if (next?.digits || phrase.length === 0) continue;
			const awaitsStreet = !hasStreet && phrase.about !== 'street' && phrase.about !== 'remark';
			phrase = { about: awaitsStreet ? 'street' : 'remark', length: 0 };
		} else if (opens === 'street' && phrase.length > 0 && next?.digits > 3) {
			// Registers put the type last: "Corrientes Av. 1234".
			phrase.length++;
		} else if (opens) {
			const isCrossType = opens === 'street' && phrase.length === 0 && phrase.about !== 'remark';
			hasStreet ||= opens === 'street' || (phrase.about === 'street' && phrase.length > 0);
			if (!isCrossType || phrase.about === 'label' || phrase.about === 'area') {
				phrase = { about: opens, length: 0 };
			}
		} else if (phrase.length > 0 || !precedesName(tokens, at, country)) {
			phrase.length++;
		}
		marker = undefined;
	}
	return candidates;
}

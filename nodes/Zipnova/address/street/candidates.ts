import type { Country } from '../../../../credentials/hosts';
import { type Context, isSomethingElse, namesItsPhrase } from './otherNumbers';
import { placeTokens } from './phrases';
import { type Kind, type Token, tokenAt } from './tokens';
import { ALSO_NAMES, SURNAMES } from './vocabulary';

/** A stretch of the line that could be the door number. */
export interface Candidate {
	/** A `stray` is written where doors seldom are: it is never sent, but it can cast doubt. */
	kind: 'marked' | 'bare' | 'stray' | 'kilometre' | 'none';
	number: string;
	digits: number;
	/** The stretch includes the marker, if there is one. */
	start: number;
	end: number;
}

const COULD_BE_DOORS: Kind[] = ['number', 'kilometre', 'noNumber'];
const POSTAL_CODE_DIGITS: Record<Country, number> = { ar: 4, cl: 7, mx: 5 };

/** A number in its context, and the last candidate before it. */
type Sighting = Context & { previous: Candidate | undefined };

/** "Manuel Díaz Torre #206" and "Villa Rica 652", unlike "Reforma Torre 2" and "Villa Rica 2". */
function followsName(context: Sighting): boolean {
	const { keyword = '', topic, position, afterStreet, token, before, isMarked, previous } = context;
	if (previous || !ALSO_NAMES.has(keyword) || (topic !== 'label' && topic !== 'area')) return false;
	const isDoorLike = token.digits > (isMarked ? 1 : 2);
	if (position === 0) return afterStreet && isDoorLike && SURNAMES.has(keyword);
	return !afterStreet && before.kind === 'word' && (isDoorLike || topic === 'label');
}

/** A pause may be inside the street's name: "Tecolote - Cenzontle 27", and in Argentina "Garay, Juan 73". */
function endsBrokenName(context: Sighting): boolean {
	const { keyword = '', afterStreet, token, before, next, previous, country } = context;
	const joins = /[-–]/.test(keyword) || (keyword === ',' && country === 'ar');
	const endsPhrase = ['edge', 'pause', 'label', 'floor'].includes(next.kind);
	const isAfterName = !previous && !afterStreet && before.kind === 'word';
	return joins && isAfterName && token.digits === 2 && endsPhrase;
}

function markedKind({ topic, previous }: Sighting): Candidate['kind'] {
	const isAside = topic === 'label' || topic === 'area' || topic === 'remark';
	return isAside && previous && previous.kind !== 'stray' ? 'stray' : 'marked';
}

function unmarkedKind(context: Sighting): Candidate['kind'] | undefined {
	const { topic, position, afterStreet, token, before, next, previous, country } = context;
	const isLong = token.digits >= 3;
	const couldBePostal = token.digits === POSTAL_CODE_DIGITS[country];

	// "Hidalgo 45 Centro 44100", "Hidalgo Centro 06000", "Hidalgo, 44100" and "97345 Conkal"
	const standsApart = previous || token.text[0] === '0' || ['edge', 'pause'].includes(before.kind);
	if (country === 'mx' && couldBePostal && standsApart) return undefined;
	if (before.kind === 'pause') {
		if (previous?.end === token.start - 1) return undefined; // 1234/36, 45-301
		if (couldBePostal && ['word', 'particle'].includes(next.kind)) return undefined; // , 1878 Quilmes
		if (previous) return 'stray';
	}

	switch (topic) {
		case 'street':
		case 'road':
			return 'bare';
		case 'cross': // "y 51 2 B" ends in a floor
			return isLong || !before.digits || (token.digits === 2 && next.kind !== 'letter')
				? 'bare'
				: undefined;
		case 'between': // "e/ 120-121" has no door
			return token.digits > 3 || (isLong && before.kind === 'word') ? 'bare' : undefined;
		case 'remark':
			if (endsBrokenName(context)) return 'bare';
			if (!isLong || (couldBePostal && country !== 'ar')) return undefined;
			return previous || (couldBePostal && afterStreet) ? 'stray' : 'bare';
		default: // "Lote 3 Mitre 450" has a street after the label; "Barrio Fonavi 200" has none
			if (!isLong || position < 2 || before.kind !== 'word') return undefined;
			if (couldBePostal && country !== 'ar') return undefined;
			return afterStreet ? 'stray' : 'bare';
	}
}

function classify(context: Sighting): Pick<Candidate, 'kind' | 'number'> | undefined {
	const { token, next, topic, position, isMarked } = context;

	if (token.kind === 'kilometre') {
		if (topic === 'area' && position === 0) return undefined; // Barrio Km 8
		const distance = token.text.replace(/^\D+|[ .\p{L}]+$| (?=\+)|(?<=\+) /gu, '');
		return { kind: 'kilometre', number: `km ${distance}` };
	}
	if (token.kind === 'noNumber') {
		// In place of a name it means "sin nombre" or "San": "Calle s/n 450", "Sn Martín".
		const isName = position === 0 && topic === 'street' && ['word', 'number'].includes(next.kind);
		return isName ? undefined : { kind: 'none', number: 'S/N' };
	}
	if (isSomethingElse(context)) return undefined;
	const asStreet: Sighting = { ...context, topic: 'street', position: 2 };
	const seen = followsName(context) ? asStreet : context;
	if (namesItsPhrase(seen)) return undefined;
	const kind = isMarked ? markedKind(seen) : unmarkedKind(seen);
	return kind && { kind, number: token.text.replace('.', '') };
}

/** Everything in the line that could be its door number, from left to right. */
export function findCandidates(tokens: Token[], country: Country): Candidate[] {
	const places = placeTokens(tokens);
	const candidates: Candidate[] = [];
	let first = 0;

	tokens.forEach((token, at) => {
		// Markers come in runs, as in "No. Ext. #45", and belong to the token after them.
		if (token.kind === 'marker') return;
		const found =
			COULD_BE_DOORS.includes(token.kind) &&
			classify({
				...places[at],
				token,
				earlier: tokenAt(tokens, first - 2),
				before: tokenAt(tokens, first - 1),
				next: tokenAt(tokens, at + 1),
				afterNext: tokenAt(tokens, at + 2),
				isMarked: first < at,
				previous: candidates.at(-1),
				country,
			});
		if (found) {
			candidates.push({
				...found,
				digits: token.digits,
				start: tokens[first].start,
				end: token.end,
			});
		}
		first = at + 1;
	});
	return candidates;
}

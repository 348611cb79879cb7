import type { Country } from '../../../../credentials/hosts';
import { type Place, placeTokens } from './phrases';
import { startsName, type Token, tokenAt } from './tokens';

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

/** A token with all that the rules ask about its surroundings. */
interface Context extends Place {
	token: Token;
	/** The token before this one and its marker. */
	before: Token;
	next: Token;
	afterNext: Token;
	isMarked: boolean;
	previous: Candidate | undefined;
	country: Country;
}

const POSTAL_CODE_DIGITS: Record<Country, number> = { ar: 4, cl: 7, mx: 5 };
const MOST_DOOR_DIGITS = 5;

/** "Calle 7", "depto 4", "Ruta Nacional 8", "Oriente 172", "Local Comercial N° 3". */
function namesItsPhrase(context: Context): boolean {
	const { topic, position, token, before, next, isMarked, country } = context;
	// Streets are seldom numbered in the thousands, so "1234 Corrientes" starts with its door.
	if (before.kind === 'edge') return !isMarked && !(token.digits > 3 && startsName(next));
	if (position === 0) return !(topic === 'remark' && isMarked);
	if (position > 1) return false;
	if (before.kind === 'compass') return token.digits <= (country === 'mx' ? 3 : 2);
	return (topic === 'road' && token.digits <= 3) || (topic === 'label' && before.kind === 'word');
}

/** Whether its neighbours make the number a date, a quantity, a floor or a cross street. */
function isSomethingElse({ token, before, next, afterNext, isMarked }: Context): boolean {
	const value = parseInt(token.text, 10);
	if (value === 0 || token.digits > MOST_DOOR_DIGITS) return true;
	// "Calle 7 50 y 51"
	const gap = Math.abs(parseInt(afterNext.text, 10) - value);
	if (before.digits && token.digits <= 3 && next.kind === 'and' && gap <= 2) return true;
	const isDe = /^del?$/i.test(next.text);
	if (value <= 31 && (isDe ? afterNext : next).kind === 'month') return true;
	if (isMarked) return false;
	// "Héroes del 47", "200 metros"
	if (before.kind === 'particle' || next.kind === 'measure') return true;
	// "Regimiento 7 de Infantería", "2 piso"
	const endsInFloor = next.kind === 'floor' && !['number', 'ordinal'].includes(afterNext.kind);
	return token.digits <= 2 && (isDe || endsInFloor);
}

function markedKind({ topic, previous }: Context): Candidate['kind'] {
	const isAside = topic === 'label' || topic === 'area' || topic === 'remark';
	return isAside && previous && previous.kind !== 'stray' ? 'stray' : 'marked';
}

function unmarkedKind(context: Context): Candidate['kind'] | undefined {
	const { topic, position, afterStreet, token, before, next, previous, country } = context;
	const isLong = token.digits >= 3;
	const couldBePostal = token.digits === POSTAL_CODE_DIGITS[country];

	// "Hidalgo 45 Centro 44100" and "Hidalgo Centro 06000" end in postal codes.
	if (country === 'mx' && couldBePostal && (previous || token.text[0] === '0')) return undefined;
	if (country === 'ar' && /^\d{1,2}-?[a-z]$/i.test(token.text)) return undefined; // flat 2B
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
			if (!isLong || (couldBePostal && country !== 'ar')) return undefined;
			return previous || (couldBePostal && afterStreet) ? 'stray' : 'bare';
		default: // "Lote 3 Mitre 450" has a street after the label; "Barrio Fonavi 200" has none
			if (!isLong || position < 2 || before.kind !== 'word') return undefined;
			if (couldBePostal && country !== 'ar') return undefined;
			return afterStreet ? 'stray' : 'bare';
	}
}

function classify(context: Context): Pick<Candidate, 'kind' | 'number'> | undefined {
	const { token, next, topic, position, isMarked } = context;

	if (token.kind === 'kilometre') {
		if (topic === 'area' && position === 0) return undefined; // Barrio Km 8
		return { kind: 'kilometre', number: token.text.replace(/^\D+/, 'km ') };
	}
	if (token.kind === 'noNumber') {
		// In place of a name it means "sin nombre" or "San": "Calle s/n 450", "Sn Martín".
		const isName = position === 0 && topic === 'street' && ['word', 'number'].includes(next.kind);
		return isName ? undefined : { kind: 'none', number: 'S/N' };
	}
	if (token.kind !== 'number' || namesItsPhrase(context) || isSomethingElse(context)) {
		return undefined;
	}
	const kind = isMarked ? markedKind(context) : unmarkedKind(context);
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
		const found = classify({
			...places[at],
			token,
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

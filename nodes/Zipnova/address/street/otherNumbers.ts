import type { Country } from '../../../../credentials/hosts';
import { fold } from '../../values/text';
import type { Place } from './phrases';
import { startsName, type Token } from './tokens';
import { ROAD_CLASSES } from './vocabulary';

/** A token with all that the rules ask about its surroundings. */
export interface Context extends Place {
	token: Token;
	/** The two tokens before this one and its marker. */
	earlier: Token;
	before: Token;
	next: Token;
	afterNext: Token;
	isMarked: boolean;
	country: Country;
}

const MOST_DOOR_DIGITS = 5;

/** "Calle 7", "depto 4", "Ruta Nacional 8", "Oriente 172", "Local Comercial N° 3". */
export function namesItsPhrase(context: Context): boolean {
	const { topic, position, token, before, next, isMarked, country } = context;
	// Streets are seldom numbered in the thousands, so "1234 Corrientes" starts with its door.
	if (before.kind === 'edge') return !isMarked && !(token.digits > 3 && startsName(next));
	if (position === 0) return !(topic === 'remark' && isMarked);
	if (topic === 'road' && token.digits <= 3) {
		// "Ruta D43" has had its number.
		return (position === 1 && !/\d/.test(before.text)) || ROAD_CLASSES.has(fold(before.text));
	}
	if (position > 1) return false;
	if (before.kind !== 'compass') return topic === 'label' && before.kind === 'word';
	return !(isMarked && topic === 'street') && token.digits <= (country === 'mx' ? 3 : 2);
}

function isDate({ token, next, afterNext }: Context): boolean {
	const month = /^del?$/i.test(next.text) ? afterNext : next;
	return parseInt(token.text, 10) <= 31 && month.kind === 'month';
}

/** "Locales 210, 211", "Locales 210 a 214", "Local BL-210". */
function continuesLabel({ topic, token, earlier, before }: Context): boolean {
	if (topic !== 'label' || !['pause', 'letter'].includes(before.kind)) return false;
	return earlier.digits === token.digits || earlier.end + 1 === token.start;
}

/** "Calle 7 50 y 51", "1 Sur 4 y 5 Oriente", "14 Poniente 23 Sur". */
function isCrossStreet({ token, earlier, before, next, afterNext, country }: Context): boolean {
	const isGrid = before.kind === 'compass' && earlier.digits > 0;
	const gap = Math.abs(parseInt(afterNext.text, 10) - parseInt(token.text, 10));
	const isPair = next.kind === 'and' && gap <= 2;
	const street = before.kind === 'pause' ? earlier : before;
	if (isPair && (street.digits ? token.digits <= 3 : isGrid && token.digits <= 2)) return true;
	// Elsewhere a compass word can follow a door: "Juárez 58 Norte".
	const side = next.text === '1/2' ? afterNext : next;
	return (isGrid || country === 'cl') && token.digits <= 2 && side.kind === 'compass';
}

/** "2 piso", "45 1° 102", and in Argentina "2B" and "1450 3 B". */
function isFloor({ token, earlier, before, next, afterNext, country }: Context): boolean {
	if (before.kind === 'ordinal' && earlier.digits > 0) return true;
	if (token.digits > 2) return false;
	if (next.kind === 'floor') return !['number', 'ordinal'].includes(afterNext.kind);
	const letterFollows = token.digits === 1 && before.digits > 0 && next.kind === 'letter';
	return country === 'ar' && (letterFollows || /^\d+-?[a-z]$/i.test(token.text));
}

/** "Héroes del 47", "Regimiento 7 de Infantería"; but "Amores 12 Del Valle" ends in a colonia. */
function isInsideName({ token, before, next, country }: Context): boolean {
	const of = country === 'mx' ? /^de$/i : /^del?$/i;
	// Where homes go by manzana, a lone digit names the estate: "Santa Ana 2 Mz 4 Casa 12".
	const isEstate = token.digits === 1 && /^m(?:an)?z/i.test(next.text) && next.kind === 'label';
	return before.kind === 'particle' || isEstate || (token.digits <= 2 && of.test(next.text));
}

/** Whether its neighbours make the number a date, a quantity, a floor or a cross street. */
export function isSomethingElse(context: Context): boolean {
	const { token, next, isMarked } = context;
	if (parseInt(token.text, 10) === 0 || token.digits > MOST_DOOR_DIGITS) return true;
	if (isDate(context)) return true;
	if (isMarked) return false;
	return (
		next.kind === 'measure' ||
		[continuesLabel, isCrossStreet, isFloor, isInsideName].some((is) => is(context))
	);
}

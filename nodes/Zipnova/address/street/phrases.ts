import { fold } from '../../values/text';
import { type Kind, startsName, type Token, tokenAt } from './tokens';
import { RANKS, ROAD_CLASSES } from './vocabulary';

/**
 * A line is a run of phrases, each opened by a keyword or a pause:
 * "Calle 7 1234 | entre 50 | y 51 | piso 2 | , La Plata".
 */
export type Topic = 'street' | 'road' | 'between' | 'cross' | 'label' | 'area' | 'remark';

/** Where a token stands in its line. */
export interface Place {
	topic: Topic;
	/** The word that opened its phrase, folded, or the punctuation that did. */
	keyword?: string;
	/** The tokens of its phrase before it, leaving out the keyword, markers and punctuation. */
	position: number;
	/** Whether an earlier phrase surely named the street. */
	afterStreet: boolean;
}

const OPENS: Partial<Record<Kind, Topic>> = {
	streetType: 'street',
	road: 'road',
	between: 'between',
	and: 'cross',
	corner: 'cross',
	floor: 'label',
	label: 'label',
	area: 'area',
};

/** Whether a street's type ends its name, as in "Gran Avenida 45" and "Rondeau Bv. 312". */
function endsName({ topic, position }: Place, tokens: Token[], at: number): boolean {
	const isMarked = tokenAt(tokens, at + 1).kind === 'marker';
	const [{ digits }, following] = [1, 2].map((n) => tokenAt(tokens, at + n + Number(isMarked)));
	if (position === 0) return false;
	if (digits > 3) return true;
	if (topic !== 'street') return false;

	const before = tokens[at - 1];
	const isRank = before.kind === 'ordinal' || before.digits > 0 || RANKS.has(fold(before.text));
	if (position === 1 && isRank && (at === 1 || !before.digits)) return true;
	// In "Quilmes Calle 148" and "Tolosa Av. 520 N° 1234" the number is the name.
	const doorFollows = following.kind === 'marker' || following.digits > 2;
	return fold(tokens[at].text) !== 'calle' && digits > (isMarked ? 1 : 2) && !doorFollows;
}

function afterKeyword(place: Place, topic: Topic, { text }: Token): Place {
	// "y Av. Mitre" is still a cross street.
	const isCrossing = place.position === 0 && ['between', 'cross'].includes(place.topic);
	if (topic === 'street' && isCrossing) return place;
	const wasStreet = place.topic === 'street' && place.position > 0;
	const isStreet = topic === 'street' || topic === 'road';
	const afterStreet = place.afterStreet || wasStreet || isStreet;
	return { topic, keyword: fold(text), position: 0, afterStreet };
}

function afterPause(place: Place, pause: Token, next: Token, afterNext: Token): Place {
	// In "Barrio Norte, Mitre 45" and "Edificio Sol, 1 Oriente 45" the street is still to come.
	const awaitsStreet = !place.afterStreet && ['label', 'area'].includes(place.topic);
	// "Mitre, 450", "Mitre, N° 450" and "Depto - 4" carry on.
	const isNumber = next.kind === 'number' && !(awaitsStreet && startsName(afterNext));
	if (place.position === 0 || isNumber || next.kind === 'marker') return place;
	const topic = awaitsStreet ? 'street' : 'remark';
	return { topic, keyword: pause.text, position: 0, afterStreet: place.afterStreet };
}

/** Once a road has its number or a name it is a street like any other. A ruta always has a number. */
function leavesRoad({ topic, keyword = '' }: Place, { kind, text }: Token): boolean {
	const isName = kind === 'word' && !keyword.startsWith('r') && !ROAD_CLASSES.has(fold(text));
	return topic === 'road' && (kind === 'number' || isName);
}

function afterName(place: Place, token: Token): Place {
	const { kind } = token;
	// The letter of "Ruta E 86" is part of its number.
	if (kind === 'marker' || (kind === 'letter' && place.topic === 'road')) return place;
	const isNumbered = kind === 'number' && place.topic === 'street' && place.position === 0;
	return {
		...place,
		topic: leavesRoad(place, token) ? 'street' : place.topic,
		position: place.position + 1,
		afterStreet: place.afterStreet || isNumbered,
	};
}

/** The place of each token. */
export function placeTokens(tokens: Token[]): Place[] {
	let place: Place = { topic: 'street', position: 0, afterStreet: false };
	let outsideBrackets: Place | undefined;

	return tokens.map((token, at) => {
		const current = place;
		const isName = token.kind === 'streetType' && endsName(place, tokens, at);
		const topic = isName ? undefined : OPENS[token.kind];
		if (topic) {
			place = afterKeyword(place, topic, token);
		} else if (token.kind === 'pause') {
			place = afterPause(place, token, tokenAt(tokens, at + 1), tokenAt(tokens, at + 2));
		} else if (token.kind === 'open') {
			outsideBrackets ??= place;
			place = { topic: 'remark', position: 0, afterStreet: true };
		} else if (token.kind === 'close') {
			place = outsideBrackets ?? place;
			outsideBrackets = undefined;
		} else {
			place = afterName(place, token);
		}
		return current;
	});
}

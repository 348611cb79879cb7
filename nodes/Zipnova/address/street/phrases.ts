import type { Kind, Token } from './tokens';

/**
 * A line is a run of phrases, each opened by a keyword or a pause:
 * "Calle 7 1234 | entre 50 | y 51 | piso 2 | , La Plata".
 */
export type Topic = 'street' | 'road' | 'between' | 'cross' | 'label' | 'area' | 'remark';

/** Where a token stands in its line. */
export interface Place {
	topic: Topic;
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

function afterKeyword(place: Place, topic: Topic, next: Token | undefined): Place {
	if (topic === 'street') {
		// "y Av. Mitre" is still a cross street, and registers write "Corrientes Av. 1234".
		if (place.position === 0 && ['between', 'cross'].includes(place.topic)) return place;
		if (place.position > 0 && next && next.digits > 3) return place;
	}
	const wasStreet = place.topic === 'street' && place.position > 0;
	const isStreet = topic === 'street' || topic === 'road';
	return { topic, position: 0, afterStreet: place.afterStreet || wasStreet || isStreet };
}

function afterPause(place: Place, next: Token | undefined): Place {
	// "Mitre, 450", "Mitre, N° 450" and "Depto - 4" carry on.
	if (place.position === 0 || next?.kind === 'number' || next?.kind === 'marker') return place;
	// In "Barrio Norte, Mitre 45" the street is still to come.
	const awaitsStreet = !place.afterStreet && ['label', 'area'].includes(place.topic);
	return { ...place, topic: awaitsStreet ? 'street' : 'remark', position: 0 };
}

function afterName(place: Place, { kind }: Token): Place {
	// The letter of "Ruta E 86" is part of its number.
	if (kind === 'marker' || (kind === 'letter' && place.topic === 'road')) return place;
	const isNumbered = kind === 'number' && place.topic === 'street' && place.position === 0;
	return {
		// Once a road has its number it is a street like any other.
		topic: kind === 'number' && place.topic === 'road' ? 'street' : place.topic,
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
		const topic = OPENS[token.kind];
		if (topic) {
			place = afterKeyword(place, topic, tokens[at + 1]);
		} else if (token.kind === 'pause') {
			place = afterPause(place, tokens[at + 1]);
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

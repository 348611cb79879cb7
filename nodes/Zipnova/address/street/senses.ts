import type { Country } from '../../../../credentials/hosts';
import { fold } from '../../values/text';
import { type Kind, scan, type Token, tokenAt } from './tokens';
import { ESTATES, EVENTS, PLOTS } from './vocabulary';

interface Neighbours {
	text: string;
	/** The text in lower case. */
	word: string;
	before: Token;
	next: Token;
	afterNext: Token;
	/** Whether the line has had a number already. */
	afterNumber: boolean;
	country: Country;
}

const BEFORE_NAMES: Kind[] = ['particle', 'corner', 'between', 'and', 'area'];
const LOT = /^(?:[lm]-?\d*|lte?|lote|mza?|manzana)$/i;

/** What a lone letter abbreviates, if anything. */
function letterKind({ word, before, next, afterNext, afterNumber }: Neighbours): Kind {
	if ('ex'.includes(word) && next.digits && afterNext.kind === 'and') return 'between';
	if (word === 'e' && /^h?i/i.test(next.text)) return 'and';
	if (word === 'c' && before.kind === 'edge') return 'streetType';
	if (word === 'm' && before.digits && next.kind === 'particle') return 'measure';
	if (!next.digits || before.kind === 'streetType') return 'letter';
	// Manzana, lote, casa, piso, departamento, km and región: "M 4 C 12", "M 120 L 4", "Prat 45 L 120".
	const isLabel =
		('mlcpdk'.includes(word) && next.digits <= 2) ||
		('mlr'.includes(word) && LOT.test(afterNext.text)) ||
		(word === 'l' && afterNumber);
	return isLabel ? 'label' : 'letter';
}

/** Yucatán's "Calle 38 x 41" and "Calle 73 por 42 y 44", and "San Miguel con 32". */
function crossingKind(neighbours: Neighbours): Kind | undefined {
	const { word, before, next, afterNumber, country } = neighbours;
	if (word === 'con')
		return next.digits && next.digits <= (before.digits ? 3 : 2) ? 'corner' : undefined;
	const leadsToStreet = next.digits > 0 || next.kind === 'streetType';
	const isName = !afterNumber && ['edge', 'streetType'].includes(before.kind);
	const isCrossing = ['x', 'por'].includes(word) && !isName;
	return country === 'mx' && isCrossing && leadsToStreet ? 'between' : undefined;
}

/** Registers put the surname first, so that a name can end in "de": "Garay, Juan de 1450". */
function endsInvertedName({ before, next, afterNumber, country }: Neighbours): boolean {
	const isName = !['edge', 'month'].includes(before.kind) && !EVENTS.has(fold(before.text));
	return country === 'ar' && isName && !afterNumber && next.digits > 2;
}

/** They put a title last too: "Alvear, Int. 1450" is Intendente Alvear. */
function isInvertedTitle({ word, before, next, afterNumber, country }: Neighbours): boolean {
	return (
		country === 'ar' && word === 'int' && before.text === ',' && !afterNumber && next.digits > 2
	);
}

function opensEstate({ word, before, next }: Neighbours): boolean {
	const opensPhrase = ['edge', 'pause', 'area'].includes(before.kind);
	return ESTATES.has(word) && opensPhrase && next.digits > 0 && next.digits <= 2;
}

/** "Local 210 al 214", unlike "Calle 7 al 1200". */
function joinsRange({ word, before, next }: Neighbours): boolean {
	const length = parseInt(next.text, 10) - parseInt(before.text, 10);
	return word === 'al' && length > 0 && length <= 20;
}

/** "Lomas de Sn Juan", "esq. SN PEDRO" and "Hidalgo 10 Sn Pedro", unlike "Regimiento 7 SN Centro". */
function isSan({ text, word, before, next, afterNumber }: Neighbours): boolean {
	const opensName = BEFORE_NAMES.includes(before.kind) || (afterNumber && text === 'Sn');
	return word === 'sn' && opensName && next.kind === 'word';
}

/** Many address words are also names or initials; their neighbours tell which is meant. */
function sense(kind: Kind, neighbours: Neighbours): Kind {
	const { word, before, next } = neighbours;

	switch (kind) {
		case 'letter':
			return crossingKind(neighbours) ?? letterKind(neighbours);
		case 'word':
			return opensEstate(neighbours) ? 'area' : (crossingKind(neighbours) ?? kind);
		case 'particle':
			return endsInvertedName(neighbours) ? 'word' : kind;
		case 'marker': // Circuito Exterior, Leandro N. Alem
			if (joinsRange(neighbours)) return 'and';
			if (word === 'exterior' && before.kind !== 'marker' && !before.digits) return 'word';
			return ['number', 'marker', 'kilometre', 'noNumber'].includes(next.kind) ? kind : 'letter';
		case 'noNumber':
			return isSan(neighbours) ? 'word' : kind;
		case 'between':
			return fold(next.text) === 'rios' ? 'word' : kind;
		case 'streetType': // Plutarco Elías Calles, Av. del Paseo, Av. Sendero Sur
			return (word === 'calles' && ['word', 'letter'].includes(before.kind)) ||
				(before.kind === 'particle' && next.digits > 2) ||
				(before.kind === 'streetType' && next.kind === 'compass' && word !== 'calle')
				? 'word'
				: kind;
		case 'label':
		case 'area': // Lisandro de la Torre, Av. Colonia del Valle
			if (PLOTS.has(word)) return kind;
			if (isInvertedTitle(neighbours)) return 'word';
			return before.kind === 'particle' || (before.kind === 'streetType' && !next.digits)
				? 'word'
				: kind;
		default:
			return kind;
	}
}

/** A line's tokens, each in the sense that it has there. */
export function tokenise(line: string, country: Country): Token[] {
	const tokens = scan(line, country);
	const firstNumber = tokens.findIndex(({ digits }) => digits > 0);
	return tokens.map((token, at) => {
		const [before, next, afterNext] = [-1, 1, 2].map((offset) => tokenAt(tokens, at + offset));
		const { text } = token;
		const afterNumber = firstNumber >= 0 && firstNumber < at;
		const neighbours = {
			text,
			word: text.toLowerCase(),
			before,
			next,
			afterNext,
			afterNumber,
			country,
		};
		return { ...token, kind: sense(token.kind, neighbours) };
	});
}

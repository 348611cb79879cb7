import { ExplainedError } from './errors';
import { excerpt, fold } from './text';

// Text that stands where a value should be, and is none.

/** What checkouts, and buyers who must write something, put where there is nothing to say. */
const FILLERS = [
	/^(?:no|n[aã]o|sin) (?:informa(?:d[oa]|r)|especifica(?:d[oa]|r)|aplica|disponible|datos?)\.?$/i,
	/^(?:n\/[ad]|n\.a\.|s\/d|null|undefined|x{5,}|[-–—_.…]+)$/i,
	// A list that had not loaded, or from which nothing was picked.
	/^(?:cargando|loading|seleccion(?:e|ar?))[.…]*$/i,
	/^(?:cargando|seleccion(?:e|ar?)|elige|elija) (?:(?:una?|[st]u|la) )?(?:opci[oó]n|comuna|colonia|regi[oó]n|provincia|estado|ciudad)s?[.…]*$/i,
];
const LONGEST_FILLER = 100;

export const isFiller = (text: string): boolean =>
	text.length <= LONGEST_FILLER && FILLERS.some((filler) => filler.test(text.trim()));

// The empty one is a mark alone, such as "*".
const NO_APARTMENT = ['', '0', 'no', 'sn', 'ninguno', 'ninguna', 'notengo', 'notiene'];

/** What people who live in a house answer when asked for a floor or an apartment. */
export const isNoApartment = (text: string): boolean =>
	isFiller(text) || (text.length <= LONGEST_FILLER && NO_APARTMENT.includes(fold(text)));

// In their own letter case, since Null and Nan are also people's names.
const REMAINS: Array<[sign: RegExp, what: string, advice: string]> = [
	[
		/(?<!\p{L})(?:null|NULL|NaN)(?!\p{L})|undefined|\[(?:object )?Object\b|\{\{.*\}\}/u,
		'holds what a failed expression leaves',
		'Check the expression that feeds it: a key is probably misspelt or missing, or the field is not set to Expression.',
	],
	[
		/^#(?:#+|N\/[AD]|[¡¿]?[A-Z/0]+[!?])$/i,
		'holds what a failed formula leaves',
		'Correct the cell in the spreadsheet that it comes from.',
	],
	[
		/\*{3}|^\*+$|^[^*]*\p{L}\*\*/u,
		'is masked with asterisks',
		'Fetch the order with a credential that may see personal data.',
	],
];

// "***FRÁGIL***" is stressed, not masked.
const STRESSED = /(?<!\S)(\*{1,9}) ?[^*\s][^*]*\1(?![*\p{L}])/gu;

/** Refuses text that a program has left in place of a value. */
export function checkWhole(text: string, label: string): void {
	const plain = text.replace(STRESSED, (stressed) => stressed.replace(/\*/g, ''));
	const [, what, advice = ''] = REMAINS.find(([sign]) => sign.test(plain)) ?? [];
	if (what) throw new ExplainedError(`${label} ${what}: "${excerpt(text)}"`, advice);
}

const UNSURE =
	/^\?|\?\)|\b(?:por|a|sin|falta) (?:confirmar|definir|verificar)\b|^(?:pendiente|falta|no s[eé]|tb[cd])$/i;

/** Whether whoever wrote a part of an address was not sure of it. A long question is one to the courier. */
export const isUnsure = (text: string): boolean =>
	UNSURE.test(text) || /^(?:\S+ ){0,2}\S*\?$|\d ?\?$/.test(text.replace(/^¿.* .*/, ''));

import type { Reason } from '../../stores/reasons';
import { foldedWords } from '../../values/text';
import { isDate } from '../grid/shapes';
import * as words from './statusWords';

/** `open` is no reason against shipping and none for it, such as "Nuevo". Its column settles it. */
export type Meaning = Reason | 'ready' | 'open';

/** What a yes, a no, a blank and a bare "pending" mean under each kind of heading. */
const ANSWERS = {
	status: ['ready', 'unknownStatus', 'unknownStatus', 'open'],
	paid: ['ready', 'unpaid', 'unpaid', 'unpaid'],
	payment_method: ['ready', 'ready', 'ready', 'unpaid'],
	owed: ['unpaid', 'ready', 'ready', 'unpaid'],
	approved: ['ready', 'onHold', 'onHold', 'onHold'],
	cancelled: ['cancelled', 'ready', 'ready', 'unknownStatus'],
	pickup: ['pickup', 'ready', 'ready', 'unknownStatus'],
	delivery: ['ready', 'pickup', 'ready', 'ready'],
	carrier: ['ready', 'unknownStatus', 'ready', 'ready'],
	shipped: ['completed', 'ready', 'ready', 'ready'],
	tracking: ['shippedElsewhere', 'ready', 'ready', 'ready'],
} satisfies Record<string, [yes: Meaning, no: Meaning, blank: Meaning, pending: Meaning]>;

export type StatusField = keyof typeof ANSWERS;
export const STATUS_FIELDS = Object.keys(ANSWERS) as StatusField[];

const MAX_LENGTH = 200;
const TICK = /[✓✔✅☑👍]/gu;

export const phraseOf = (text: string): string =>
	foldedWords(text.slice(0, MAX_LENGTH).replace(/[✗✘❌]/gu, ' no ')).join(' ') ||
	text.replace(/\ufe0f/g, '').replace(TICK, 'si');

/** For a shipping method's title. Retiro is also a part of Buenos Aires that parcels go to. */
export const saysPickup = (title: string): boolean =>
	words.PICKUP.test(phraseOf(title).replace(/(?<=\b(?:a|zona|barrio|caba) )retiro/, ''));

/** Whether every word vouches for shipping or adds nothing: "pagado 50%" does not. */
function saysReady(field: StatusField, text: string): boolean {
	const { paid, received, toSend, filler } = words.READY;
	const phrase = phraseOf(
		text
			.replace(/(?<=pag|abon|cobr|deposit)ó/gi, 'ado')
			.replace(/\b\d\d?[/-]\d\d?(?:[/-]\d{2,4})?\b/g, ''),
	);
	const vouching = field === 'paid' ? [paid, received] : [toSend, paid];
	const rest = vouching.reduce((left, parts) => left.replace(parts, ''), phrase);
	const vouches = rest !== phrase || (field === 'paid' && /\b(?:si|yes|ok)\b/.test(phrase));
	return vouches && !rest.replace(toSend, '').replace(filler, '').trim();
}

export function stopIn(text: string): Reason | undefined {
	const phrase = phraseOf(text);
	return words.STOPS.find(([pattern]) => pattern.test(phrase))?.[1];
}

/** "Pago con tarjeta" only says how, whereas "Pago" and "Pagó con tarjeta" say that it is done. */
export const isMethod = (text: string): boolean =>
	words.METHOD.test(phraseOf(text)) && !/^pago$|tó|gó/i.test(text);

function meaningOfWords(field: StatusField, text: string, phrase: string): Meaning {
	const isAboutDelivery = /^(?:delivery|pickup|carrier)$/.test(field);
	if (/^(?:no|sin|not) (?:cancel|anul|retir)\w*$/.test(phrase) && field !== 'status')
		return 'ready';
	const stop = stopIn(text);
	if (stop) return stop;
	if (field === 'paid' && isMethod(text)) return 'open';
	if (field !== 'cancelled' && saysReady(field, text)) return 'ready';
	if (words.CLOSED.test(phrase)) return 'completed';
	if (words.OPEN.test(phrase) && field === 'status') return 'open';
	// No list has every carrier's name, but none is a sentence.
	const isName =
		phrase.split(' ').length < 4 || !/\b(?:se|l[eo]|m[ei]|yo|su|que|no)\b/.test(phrase);
	const isCarried =
		(field === 'carrier' && isName) || (isAboutDelivery && words.TO_THE_DOOR.test(phrase));
	return isCarried && !words.OWN_DELIVERY.test(phrase) ? 'ready' : 'unknownStatus';
}

export function meaningOf(field: StatusField, text: string): Meaning {
	const [yes, no, blank, pending] = ANSWERS[field];
	const phrase = phraseOf(text);
	if (!phrase) return blank;
	// "¿Pagado?" is no answer.
	if (text.includes('?')) return 'unknownStatus';
	if (words.NO.test(phrase)) return no;
	if (words.PENDING.test(phrase)) return pending;
	if (field === 'owed' && !/\p{L}{4}/u.test(text) && !words.YES.test(phrase))
		return /[1-9]/.test(text) ? yes : no;
	if (field === 'tracking' && !saysReady(field, text)) return yes;
	// A cross means no as often as yes, so it may stop an order but not vouch for its status.
	if (words.YES.test(phrase)) return field === 'status' && phrase === 'x' ? 'unknownStatus' : yes;
	if (isDate(text.replace(/^el /i, '')) && field !== 'status' && field !== 'delivery') return yes;
	const meaning = meaningOfWords(field, text, phrase);
	// No list has every way to pay.
	const isOtherWay =
		field === 'payment_method' &&
		/^(?:unknownStatus|completed)$/.test(meaning) &&
		!/pend/.test(phrase);
	return isOtherWay ? 'ready' : meaning;
}

export const isUnderstood = (field: StatusField, text: string): boolean =>
	meaningOf(field, text) !== 'unknownStatus';

/** Whether the value has a word of payment or dispatch, understood or not. */
export const touchesOnStatus = (text: string): boolean =>
	/^si\b|\b(?:pag[oau]|abon|cobr[ao]|transfi|deposit|liquid|sald[ao]|despach|paid|payment)/.test(
		phraseOf(text),
	);

export const isYes = (text: string): boolean => words.YES.test(phraseOf(text));
export const isNo = (text: string): boolean => words.NO.test(phraseOf(text));
export const isTick = (text: string): boolean => isYes(text) || isNo(text);

/** Whether a remark gives a reason not to ship, as "pasa a retirar el viernes" does. */
export const warnsOff = (text: string): boolean => words.WARNS_OFF.test(phraseOf(text));

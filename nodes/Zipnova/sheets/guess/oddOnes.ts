import { fold } from '../../values/text';
import { anyOf } from '../grid/wording';
import { type Column, mostly } from '../layouts/column';
import { isTick, isYes } from '../orders/statuses';
import { CONTROL } from './cues';

/** Ticks that have no bearing on whether to ship. */
const HARMLESS =
	anyOf(`factur*, boleta, invoice*, receipt, regal*, gift*, tarjet*, envol*, wrap*, fragil*, urg*,
		nuev[oa], new, primera, first, frecuente, recurrente, repeat*, returning, vip, mayor*, soci[oa],
		member, club, novedades, newsletter, mailing, lista, promo*, suscri*, subscri*, sigue*, follow*,
		rifa, sorteo, resena, review*, arma*, empa*, embal*, prepar*, packed, impr*, printed, avis*,
		notif*, segur*, asegur*, gratis, free, descuento, cupon, personaliz*, grab*, refriger*, frio,
		muestr*, sample, dedic*, firm*, sign*, foto*, bord*, sticker*`);
const SHORT = 5;
/** Beside a 2 or a 3, a 1 is a warehouse or the like, and no yes. */
const isNumber = (answer: string) => Number(answer) > 1;

/** Tells the orders that stand out in a column that is not understood, but may be a status. */
export function oddOnes(
	column: Column,
	isForm: boolean,
): ((answer: string) => boolean) | undefined {
	const { ofOrders, guess } = column;
	if (HARMLESS.test(guess.phrase) || column.sample.some(isNumber)) return undefined;
	const share = (fits: (answer: string) => unknown) =>
		ofOrders.filter(fits).length / ofOrders.length;
	// A form's question is to the buyer, and any other is on the seller's checklist.
	const isQuestion = column.heading.includes('?');
	if (mostly(column, isTick)) {
		const isStatus = isQuestion ? !isForm : guess.phrase.split(' ').length < SHORT;
		const isYesRare = share(isYes) <= 0.5;
		return isStatus ? (answer) => !isNumber(answer) && isYes(answer) === isYesRare : undefined;
	}
	const isPayment = guess.meanings.some(({ field }) => field === 'paid');
	if (!isPayment && !CONTROL.test(guess.phrase) && (isForm || !isQuestion)) return undefined;
	const usual = ofOrders.find((one) => one && share((other) => fold(other) === fold(one)) > 0.6);
	if (usual && !isPayment) return (answer) => fold(answer) !== fold(usual);
	// Most orders have their receipt.
	return isPayment && /comprobante|ficha/.test(guess.phrase) && share(Boolean) > 0.5
		? (answer) => !answer
		: undefined;
}

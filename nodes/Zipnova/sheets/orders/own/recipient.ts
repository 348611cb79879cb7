import { quoted } from '../../../stores/reasons';
import { asText, type Json } from '../../../values/json';
import { foldedWords, joinFilled } from '../../../values/text';
import { MAIL, PHONE } from '../../grid/shapes';
import type { Column } from '../../layouts/column';
import { badCell, type OrderRows } from '../orderRows';
import { asCode } from '../parts';

// Who receives an order of a seller's own sheet.

/** What stands under "Recibe" when it names no one, which leaves the buyer. */
const THE_BUYER =
	/^(?:yo|mi|igual|same|me|myself|anyone|cualquier\w*|quien)\b|\b(?:mism[oa]|cliente?a?|titular|compradora?|porter[oí]a?|encargad[oa]|conserje\S*)(?: persona)?\.?$/i;

const DOCUMENT_KIND = /^(?:dni|cui[tl]|ru[tn]|rfc|curp)[.: ]+/i;

const nearest = (columns: Column[], to: Column): Column | undefined => {
	const distance = ({ index, rank }: Column) =>
		Math.abs(index + 0.1 - to.index) + +(rank !== to.rank) / 2;
	return columns.toSorted((a, b) => distance(a) - distance(b)).at(0);
};

function nameOf(order: OrderRows): string {
	const names = order.columns.of('name').concat(order.columns.of('buyer_name'));
	const texts = names.map((one) => order.textIn(one));
	const isName = (text = '', index: number) =>
		text && (index === texts.length - 1 || !THE_BUYER.test(text));
	const at = Math.max(0, texts.findIndex(isName));
	const [column, name = ''] = [names[at], texts[at]];
	const skipped = at && texts[0] && `"${names[0].heading}" is ${quoted(texts[0])}`;
	if (skipped) order.warnings.push(`${skipped}, so the buyer's name was sent`);
	// The buyer's last name is not the recipient's.
	const own = order.columns.cached(`last names ${at}`, () => {
		const filled = names.filter(({ sample }) => sample.length);
		const firstNames = filled.filter(({ guess }) => /nombre|name/.test(guess.phrase));
		return order.columns
			.of('last_name')
			.filter((last) => nearest(firstNames.length ? firstNames : filled, last) === column);
	});
	const lastNames = own.map((last) => order.textIn(last));
	const last = lastNames.length ? foldedWords(lastNames.join(' ')).join(' ') : '';
	const isWhole =
		!last ||
		`${foldedWords(name).join(' ')} `.includes(` ${last} `) ||
		name.startsWith(`${lastNames[0]},`);
	return isWhole ? name : joinFilled([name, ...lastNames], ' ');
}

/** People answer "no tengo" where a form insists. */
function figuresIn(order: OrderRows, field: string): string | undefined {
	const [text, found] = [order.text(field), order.find(field)];
	if (!found || order.isLeftToSale(field) || /(?:\d\D*){5}/.test(text?.slice(0, 100) ?? ''))
		return text;
	throw badCell(found, `which is no ${field} number`, 'Write the number, or leave the cell empty.');
}

/** Carriers' templates keep the area code in a column of its own, next to the number. */
function phoneOf(order: OrderRows): string | undefined {
	const found = order.find('phone');
	if (!found) {
		return PHONE.exec(order.text('contact')?.replace(MAIL, '') ?? '')?.[0] ?? order.text('phone');
	}
	const prefix = nearest(order.columns.of('phone_prefix'), found.column);
	const [area, number] = [prefix && order.textIn(prefix), figuresIn(order, 'phone')];
	const isLocal = /^\d{5}/.test(asText(number).replace(/\D/g, '')) && asCode(number).length < 10;
	return area && isLocal ? asCode(area) + asCode(number) : number;
}

function documentOf(order: OrderRows): string | undefined {
	const number = figuresIn(order, 'document')?.replace(DOCUMENT_KIND, '');
	const digit = order.text('check_digit');
	return number && digit && !number.includes('-') ? `${asCode(number)}-${digit}` : number;
}

export const recipientOf = (order: OrderRows): Json => ({
	name: nameOf(order),
	document: documentOf(order),
	email: order.text('email') ?? MAIL.exec(order.text('contact') ?? '')?.[0],
	phone: phoneOf(order),
});

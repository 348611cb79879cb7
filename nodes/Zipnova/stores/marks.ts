import { isJson } from '../values/json';
import { fold } from '../values/text';
import type { CheckoutField } from './checkoutFields';
import { CARRIERS } from './methods';
import { finding, type OrderFinding, quoted, type Reason } from './reasons';

// What apps and plugins leave on an order of any store.

const YES = /^(?:1|yes|true|si|on)$/;
const NO = /^(?:0|no|false|off)$/;
// "a0" is PHP's empty list.
const ANYTHING = /^(?!(?:0|no|false|a0|)$)/;
const PARCEL_NUMBER = /\d{7}/;
const PICKUP = /^(?:(?:in)?store|local|curbside)?pickup|^clickandcollect|^retir[oa]|^recog|^recojo/;
const BRANCH = 'sucursal|agencia|agency|branch';
const BOOKING = [
	'created|generated|(?:cre|gener)ad[oa]|shipment|tracking|etiqueta|label (?:id|pdf)|numero interno',
	'(?:pedido|envio|orden|order|shipment) id|id (?:de )?(?:pedido|envio)',
].join('|');

/** A name that has a word or phrase of each list, in any order, and is not about the sender. */
const withAll = (...lists: string[]) =>
	new RegExp(`^(?!.*\\borig[ei]n\\b)${lists.map((list) => `(?=.*\\b(?:${list})\\b)`).join('')}`);

/** A field's name, as words between spaces, and its value, folded. */
const MARKS: Array<[Reason, name: RegExp, value: RegExp]> = [
	[
		'pickup',
		/\b(?:checkout|delivery|shipping|order|fulfil+ment) (?:method|type|mode|option)$/,
		PICKUP,
	],
	['pickup', /\b(?:metodo|tipo|modo|modalidad|forma) (?:de )?(?:entrega|envio|despacho)$/, PICKUP],
	['bookedByApp', /^(?:zippin|zipnova) shipping info$/, ANYTHING],
	['shippedElsewhere', /\btracking ?(?:items|numbers?|num|no|codes?|url|link)$/, ANYTHING],
	[
		'shippedElsewhere',
		/\b(?:numero|nro|num|codigo) (?:de )?(?:seguimiento|guia|rastreo)$/,
		ANYTHING,
	],
	[
		'shippedElsewhere',
		/\b(?:transport order numbers?|waybill(?: number)?|(?:shipping )?label url)$/,
		ANYTHING,
	],
	// These names could also be a door's or a switch's, so the value decides.
	[
		'shippedElsewhere',
		/\b(?:(?:numero|nro) (?:de )?envio|orden (?:de )?(?:transporte|flete)|item tracking data|seguimiento|guia|awb)$/,
		PARCEL_NUMBER,
	],
	// A carrier's plugin books first, and has a tracking number only later.
	['shippedElsewhere', withAll(CARRIERS, `(?:${BOOKING})$`), ANYTHING],
	['shippedElsewhere', /^fulfil+ment status$/, /^(?:partial|fulfilled)/],
	// A field called only "Sucursal" may be the store's own, which serves the order.
	['carrierBranch', withAll(BRANCH, `${CARRIERS}|destino|destination|chosen|retiro`), ANYTHING],
	['carrierBranch', /\b(?:pick ?up point|punto (?:de )?retiro)(?: id| name)?$/, ANYTHING],
	['carrierBranch', /\bpudo selected$/, /^(?:pudo|(?:1|yes|true)$)/],
	['testOrder', /\b(?:mode|environment|env)$/, /^(?:test|sandbox)$/],
	['testOrder', /\b(?:production|live) ?mode$/, NO],
	['testOrder', /\b(?:test ?mode|sandbox(?: mode)?|is test|test order)$/, YES],
	['splitOrder', /^has (?:\w+ )?sub ?orders?$/, YES],
];
// Marketing tracks visitors, not parcels.
const MARKETING = /^(?:ga|gtm|analytics|affiliate|utm|ads?|campaign|pixel|referral|attribution)$/;

const MAX_QUOTABLE = 200;

function foldedValue({ value, text }: CheckoutField): string {
	if (typeof value === 'boolean') return String(value);
	if (isJson(value) || Array.isArray(value))
		return Object.values(value).some(Boolean) ? 'list' : '';
	return fold(text);
}

function fieldFindings(field: CheckoutField): OrderFinding[] {
	if (field.words.some((word) => MARKETING.test(word))) return [];
	const name = field.words.join(' ');
	const isShort = field.text && field.text.length < MAX_QUOTABLE && !field.text.includes('{');
	const detail = `${field.name} is ${isShort ? quoted(field.text) : 'set'}`;
	const marks = MARKS.filter(([, key, value]) => key.test(name) && value.test(foldedValue(field)));
	return marks.map(([reason]) => finding(reason, detail));
}

export const markedFindings = (fields: CheckoutField[]): OrderFinding[] =>
	fields.flatMap(fieldFindings);

/** A line's fields are mostly the product's options, so only what a carrier leaves there counts. */
export const carrierFindings = (fields: CheckoutField[]): OrderFinding[] =>
	markedFindings(fields).filter(
		({ reason }) => reason === 'shippedElsewhere' || reason === 'carrierBranch',
	);

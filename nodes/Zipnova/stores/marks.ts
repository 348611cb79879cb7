import { asText, isJson } from '../values/json';
import { fold } from '../values/text';
import { type CheckoutField, wordsOf } from './checkoutFields';
import { finding, findingsIf, type OrderFinding, quoted, type Reason } from './reasons';
import type { StoreRate } from './store';

// What apps and plugins leave on an order of any store.

const YES = /^(?:1|yes|true|si|on)$/;
const NO = /^(?:0|no|false|off)$/;
// "a0" is PHP's empty list.
const ANYTHING = /^(?!(?:0|no|false|a0|)$)/;
const PARCEL_NUMBER = /\d{7}/;
const PICKUP = /^(?:(?:in)?store|local|curbside)?pickup|^clickandcollect|^retir[oa]|^recog|^recojo/;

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
	['shippedElsewhere', /^fulfil+ment status$/, /^(?:partial|fulfilled)/],
	['testOrder', /\b(?:mode|environment|env)$/, /^(?:test|sandbox)$/],
	['testOrder', /\b(?:production|live) ?mode$/, NO],
	['testOrder', /\b(?:test ?mode|sandbox(?: mode)?|is test|test order)$/, YES],
	['splitOrder', /^has (?:\w+ )?sub ?orders?$/, YES],
];
// Marketing tracks visitors, not parcels.
const MARKETING = /^(?:ga|gtm|analytics|affiliate|utm|ads?|campaign|pixel|referral|attribution)$/;

const ZIPNOVA = /zipnova|zippin/i;
// A flat rate with such a title stands in for a pickup. Retiro alone is a barrio of Buenos Aires.
const PICKUP_TITLE =
	/^(?:(?:retir|recog|recoj|recolec)\w* (?:gratis )?(?:en|por) (?:el |la |nuestr[oa] )?(?:local|tienda|showroom|deposito|bodega|oficina|taller|fabrica)|recogida local|(?:in )?(?:store|local) pick ?up)\b/;
const MAX_TITLE = 200;

function foldedValue({ value, text }: CheckoutField): string {
	if (typeof value === 'boolean') return String(value);
	if (isJson(value) || Array.isArray(value))
		return Object.values(value).some(Boolean) ? 'list' : '';
	return fold(text);
}

function fieldFindings(field: CheckoutField): OrderFinding[] {
	if (field.words.some((word) => MARKETING.test(word))) return [];
	const name = field.words.join(' ');
	const isShort = field.text && field.text.length < MAX_TITLE && !field.text.includes('{');
	const detail = `${field.name} is ${isShort ? quoted(field.text) : 'set'}`;
	const marks = MARKS.filter(([, key, value]) => key.test(name) && value.test(foldedValue(field)));
	return marks.map(([reason]) => finding(reason, detail));
}

/** A line's fields are mostly the product's options, so only its tracking counts. */
export const trackingFindings = (fields: CheckoutField[]): OrderFinding[] =>
	fields.flatMap(fieldFindings).filter(({ reason }) => reason === 'shippedElsewhere');

function rateFindings({ title, app }: StoreRate): OrderFinding[] {
	const words = wordsOf(asText(title).slice(0, MAX_TITLE)).join(' ');
	return findingsIf([
		[PICKUP_TITLE.test(words), 'pickup', `its shipping method is ${quoted(title)}`],
		[ZIPNOVA.test(asText(app)), 'bookedByApp', `its shipping method comes from ${quoted(app)}`],
	]);
}

export function markedFindings(fields: CheckoutField[], rates?: StoreRate[]): OrderFinding[] {
	return [
		...fields.flatMap(fieldFindings),
		...(rates ?? []).flatMap(rateFindings),
		...findingsIf([[rates?.length === 0, 'noShippingMethod', 'it has no shipping method']]),
	];
}

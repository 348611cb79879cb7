import type { Reason } from '../../stores/reasons';
import { foldedWords } from '../../values/text';

export type Meaning = Reason | 'ready';

/** What a yes, a no, a blank and a bare "pending" mean under each kind of heading. */
const ANSWERS = {
	status: ['ready', 'unknownStatus', 'unknownStatus', 'unpaid'],
	paid: ['ready', 'unpaid', 'unpaid', 'unpaid'],
	payment_method: ['ready', 'ready', 'ready', 'unpaid'],
	owed: ['unpaid', 'ready', 'ready', 'unpaid'],
	approved: ['ready', 'onHold', 'onHold', 'onHold'],
	cancelled: ['cancelled', 'ready', 'ready', 'unknownStatus'],
	pickup: ['pickup', 'ready', 'ready', 'unknownStatus'],
	delivery: ['ready', 'pickup', 'ready', 'ready'],
	carrier: ['ready', 'ready', 'ready', 'ready'],
	shipped: ['completed', 'ready', 'ready', 'ready'],
	tracking: ['shippedElsewhere', 'ready', 'ready', 'ready'],
} satisfies Record<string, [yes: Meaning, no: Meaning, blank: Meaning, pending: Meaning]>;

export type StatusField = keyof typeof ANSWERS;
export const STATUS_FIELDS = Object.keys(ANSWERS) as StatusField[];

const YES = /^(?:si|s|yes|y|x|ok|true|verdadero|1|listo|hecho|done|checked)$/;
const NO = /^(?:no|n|false|falso|unchecked|0|0 00?)$/;
const PENDING = /^(?:pendiente|pending|pend|falta|aun no|todavia no)$/;
const DATE = /^\d{1,4}[/-]\d\d?(?:[/-]\d{1,4})?(?:[ T]|$)|^4\d{4}(?:\.\d+)?$/;

const METHOD =
	'transferencia|transf|efectivo|tarjeta|credito|debito|deposito|mercado ?pago|mp|webpay|paypal|oxxo|spei|cash|card|transfer';
export const PAYMENT_METHOD = new RegExp(`^(?:(?:${METHOD}|bancaria|de) ?)+$`);
const PICKUP =
	/\b(?:retir[oa]|pick ?up|recog|recoj|ocurre|sucursal|showroom|mostrador|pasa|punto de|en (?:el |la )?(?:local|tienda|persona|mano)\b|entrega personal|presencial)|^(?:local|tienda)$/;

// The first that matches counts. What lets an order ship must match whole: "pagado 50%" does not.
const PHRASES: Array<[RegExp, Meaning, only?: StatusField[]]> = [
	[/^(?:no|sin|not) (?:cancel|anul|retir)\w*$/, 'ready', ['cancelled', 'pickup', 'delivery']],
	[/\b(?:cancel|anul|reembols|devuel|devoluc|refund|void|nul[oa]$|baja$)/, 'cancelled'],
	[/\b(?:rechaz|fallid|failed|declined|abandon|borrador|draft|vencid|expir)/, 'neverPaid'],
	[PICKUP, 'pickup'],
	[/\b(?:no (?:enviar|despachar)|do not ship|pausad|on hold|en espera$)/, 'onHold'],
	[
		/\b(?:(?:no|sin|por|a|falta|not) (?:pag|abon|cobr|paid)|impag|unpaid|debe|adeuda|sena|senad|contra ?(?:entrega|reembolso)|(?:pendiente|esperando|espera|awaiting|pending) (?:de |del |el )?(?:pago|payment)|pago pendiente)/,
		'unpaid',
	],
	[
		/^(?:ya |pagad[oa] (?:y )?)?(?:enviad|despachad|entregad|shipped|delivered|fulfilled|sent$|en (?:camino|transito))/,
		'completed',
	],
	[/^(?:recibid[oa]|complet(?:o|ado|ed?)|realizado|total|100)$/, 'ready', ['paid']],
	[new RegExp(`^(?:si|yes|ok)(?: (?:por|con|en|by|${METHOD}))+$`), 'ready', ['paid']],
	[/^(?:complet(?:ad[oa]|ed)|finalizad[oa]|cerrad[oa])$/, 'completed'],
	[
		new RegExp(
			`^(?:si )?(?:ya |pago )?(?:pago$|pague$|transferi$|(?:pagad|transferid|depositad|abonad|cobrad|acreditad|aprobad|confirmad|liquidad|recibid(?<=pago recibid))[oa]|paid|approved|confirmed)(?: (?:${METHOD}|por|con|en|ok|total))*$`,
		),
		'ready',
	],
	[
		/^(?:pagad[oa] (?:y )?)?(?:(?:list[oa] |pendiente |ready )?(?:para |por |a |de |sin |to )?(?:enviar|despachar|envio|despacho|preparar|ship)|no (?:enviad|despachad)[oa]|(?:preparad|empaquetad|empacad|embalad|armad|list)[oa]|en (?:preparacion|proceso)|preparando|procesando|processing|unfulfilled|ready|packed)$/,
		'ready',
		['status', 'approved', 'shipped', 'delivery'],
	],
	[
		/^(?:con )?(?:envio|despacho|delivery|shipping)\b(?! (?:no\b|a (?:coordinar|convenir|confirmar)))|\b(?:domicilio|(?<!\bno .*)envien|home|correo|paqueteria|encomienda|courier|gratis|estandar|standard|express|zipnova|andreani|oca|starken|chilexpress|blue? ?express|estafeta|dhl|fedex)\b/,
		'ready',
		['delivery', 'pickup'],
	],
];

const MAX_LENGTH = 200;

export const phraseOf = (text: string): string =>
	foldedWords(
		text
			.slice(0, MAX_LENGTH)
			.replace(/[✓✔✅☑]/gu, ' ')
			.replace(/[✗✘❌]/gu, ' no '),
	).join(' ') || (/[✓✔✅☑]/u.test(text) ? 'si' : text);

/** For a shipping method's title. Retiro is also a part of Buenos Aires that parcels go to. */
export const saysPickup = (title: string): boolean =>
	PICKUP.test(phraseOf(title).replace(/(?<=\b(?:a|zona|barrio|caba) )retiro/, ''));

export function statusMeaning(field: StatusField, text: string): Meaning {
	const [yes, no, blank, pending] = ANSWERS[field];
	const phrase = phraseOf(text);
	if (!phrase) return blank;
	// "¿Pagado?" is no answer.
	if (text.includes('?')) return 'unknownStatus';
	if (NO.test(phrase)) return no;
	if (PENDING.test(phrase)) return pending;
	if (field === 'tracking' || (field === 'owed' && /[1-9]/.test(phrase))) return yes;
	// A cross means no as often as yes, so it may stop an order but not vouch for its status.
	if (YES.test(phrase)) return field === 'status' && phrase === 'x' ? 'unknownStatus' : yes;
	if (DATE.test(text) && field !== 'status') return yes;
	const [, meaning = 'unknownStatus'] =
		PHRASES.find(([pattern, , only]) => (only?.includes(field) ?? true) && pattern.test(phrase)) ??
		[];
	// No list has every carrier's name.
	if (field === 'carrier' && meaning === 'unknownStatus') return 'ready';
	// A method says nothing, unless it is to pay on delivery.
	return field === 'payment_method' && meaning !== 'unpaid' ? 'ready' : meaning;
}

const OPENS_WITH_STOP =
	/^(?:\w+ ){0,2}(?:cancel|anul|reembols|refund)|^(?:retir[ao]|pendiente|enviado|entregado)$/;
const SAYS_STOP =
	/\b(?:cancelad|anulad|impag|unpaid|no (?:enviar|despachar|pag)|(?:falta|sin|pendiente de) pag|pick ?up|entrega personal|(?:pasa|pasan|pasara|viene|va) (?:a|por) (?:retirar|buscar|recoger)|(?:retir|recog)\w* (?:en|por|personalmente)\b)/;

/** Whether a remark gives a reason not to ship, as "pasa a retirar el viernes" does. */
export function warnsOff(text: string): boolean {
	const phrase = phraseOf(text);
	return OPENS_WITH_STOP.test(phrase) || SAYS_STOP.test(phrase);
}

import type { Reason } from '../../stores/reasons';
import { anyOf } from '../grid/wording';

// How sellers word an order's state. Case, accents and punctuation are gone by now.

const whole = (list: string) => new RegExp(`^${anyOf(list).source}$`);
const every = (list: string) => new RegExp(anyOf(list).source, 'g');

export const YES = whole(
	`si+(?:p[oi]?)?, sisi, s, yes, y[eu]p, y, x, ok, okay, true, t, verdadero, 1, list[oa], hecho,
	done, checked, ya`,
);
export const NO = whole('no, nop[oe]?, nada, n, false, f, falso, unchecked, 0, 0 00?');
export const PENDING = whole('pendiente, pending, pend, pte, falta, (?:aun|todavia) no, not yet');

const SEND = 'enviar*, despachar*, mandar*, remitir*, remisionar, embarcar*, ship, send, dispatch';
const SENT = `enviad*, despachad*, entregad*, remitid*, remisionad*, embarcad*, mandad[oa]s?, shipped, delivered, dispatched, posted, fulfilled`;
const CARRIERS = `correos?, zipnova, andreani, oca, via cargo, starken, chilexpress, blue? ?express,
	pullman, estafeta, paquetexpress, redpack, 99 ?minutos, dhl, fedex, ups`;
const FETCH = 'retirar*, buscar*, recoger*';
const DO_NOT_SEND = `no (?:l[oa]s? |se |le )?(?:${SEND}, envi[ae]n?, despach[ae]n?, mand[ae]n?,
	sale)(?! (?:la |el )?(?:factura|boleta|ticket|precio|nota|recibo)), (?:do not, don t) (?:ship,
	send), (?:on )?hold, pausad*, en pausa, paused, retenid*, retener*, detenid*, suspendid*, frenad*, frenar,
	postergad*, stand ?by, (?:sin, no hay) (?:stock, existencia*), sin confirmar, juntar con, out of stock`;
const CANCELLED = `cancel*, anul*, (?<!contra )reembols*, devuelt*, devol*, refund*, voided,
	arrepin*, desist*, backed out, ya no (?:l[oa]s? )?(?:quiere, va), no l[oa]s? quiso, nota de credito, credit note,
	contracargo, chargeback, revers[a]*, duplicad*, repetido, regres* (?:su, el) dinero, echo para atras, dad[oa] de baja`;
const UNPAID = `(?:no, sin, por, falta, not) (?:ha |han |esta )?(?:pag*, abon*, cobr*, paid,
	deposit*, transfir*, transferi*, liquid*, acredit*), a (?:pagar, cobrar), impag*, unpaid, adeuda, debiendo,
	contra ?(?:entrega, reembolso), cash on delivery, cod$, (?:pendiente, esperando, espera, awaiting,
	pending, waiting, falta) (?:de |del |el |la |on |for |bank )?(?:pago, payment, transfer*,
	deposito, comprobante, saldo, cobro), (?:pago, saldo, payment, transferencia,
	deposito) (?:pendiente, parcial, pending, en (?:proceso, revision, curso, destino), al,
	a confirmar), al (?:recibir, entregar), x (?:pagar, cobrar), fiado, falta que pague, owes,
	no (?:aparece, figura, entro, cayo, ha caido), rebot*, (?:paga, abona, deposita, liquida) (?:el,
	en, al, a, cuando, manana)`;
const COLLECTED = `pick ?up, picks up, picking up, collecting, will collect, swing by,
	entrega (?:personal, en mano, presencial), (?:pasa*, paso, viene*, voy, va) (?:a,
	por) (?:${FETCH}, el, ella), (?:l[oa]s?) (?:retir[oa]n?, busc[oa]n?, recog[e]n?, recojo)`;

export const PICKUP =
	anyOf(`retir[oa]*, recog*, recoj*, ${COLLECTED}, collect(?:ion)?, ocurre, sucursal, agencia, viene(?= al?\\b|$),
		collects, showroom, mostrador, meson, pasan?, paso (?:a, al, por), punto \\w+, suc, terminal,
		sin (?:envio, despacho)$, (?:${CARRIERS}) oficina, en (?:el |la )?(?:local, tienda, persona,
		mano, metro, feria, taller), in person, presencial, personalmente, ^(?:local, tienda)$`);

/** Reasons not to ship. The first that matches counts, wherever in the value it stands. */
export const STOPS: Array<[RegExp, Reason]> = [
	[anyOf(`${CANCELLED}, void, nul[oa]$, baja$, returned`), 'cancelled'],
	[
		anyOf(`rechaz*, fallid*, failed, declined, abandon*, borrador, draft, vencid*, expir*, error,
			insuficientes?, presupuest*, cotiz*, quot*`),
		'neverPaid',
	],
	[PICKUP, 'pickup'],
	[anyOf(`${DO_NOT_SEND}, en espera$, bloquead*, reservados, pendientes$`), 'onHold'],
	[
		anyOf(`${UNPAID}, deben?, sena, senad*, seno \\d+, apartad*, anticipo, parcial, partial* paid`),
		'unpaid',
	],
	[
		anyOf(`(?<!\\b(?:no, not, sin, ser, be, aun no, not yet) )(?:${SENT}, sent, salio, salieron,
			cumplid*), en (?:camino, transito, reparto, ruta, viaje), in transit, (?:envio, despacho,
			entrega) (?:realizad*, hech[oa], complet*, ok), (?:finalizad, completad, cerrad)[oa]s`),
		'completed',
	],
];

export const METHODS = `transferencias?, transf, transfer, efectivo, efvo, tarjeta, credito, debito,
	deposito, mercado ?pago, mp, webpay, paypal, oxxo, spei, flow, stripe, qr, link, contado, cash,
	card, credit, debit, bancari[oa], bank, banco, bbva, santander, banorte, uala, modo, khipu, clip,
	tc, td, tdc, tdd`;
export const METHOD = whole(`(?:(?:${METHODS}, de, pago, por, en, con)(?: |$))+`);

/** The parts that a value which lets an order ship is made of. Any other word leaves it in doubt. */
export const READY = {
	paid: every(`(?:pagad, abonad, cobrad, acreditad, aprobad, confirmad, liquidad, transferid,
		depositad, verificad, validad, aceptad, saldad, finiquitad, cubiert, exitos)[oa], (?:pago, transferencia,
		deposito) (?:recibid, recepcionad, complet, realizad, aplicad, hech, vist)[oa], ^pago(?! (?:con, por, en, x)\\b),
		pa?gdo, pagao, pagadito, pague, transferi, transfirio, deposite, liquid[oe], ya (?:me )?(?:pago,
		deposito), paid, approved, confirmed, settled, verified, accepted, (?:payment,
		funds) (?:received, cleared, confirmed, approved, accepted)`),
	// Only under a heading about payment.
	received:
		every(`(?:recibid, realizad, completad, revisad, list, hech)[oa], complet[oa], completed?,
			received, collected, cleared, captured, succe*, total, al (?:dia, corriente), in full, 100,
			entro, ingreso, llego, cayo, pago`),
	toSend:
		every(`(?:(?:list[oa]s?, ready, good, pendiente, pending, awaiting, falta, por, para, pa, p, a,
			de, sin, to, be, for, no, not, yet, aun, needs?, hay q(?:ue)?) )+(?:${SEND}, ${SENT}, sent,
			envio, despacho, entregar, surtir, salir, label, etiquetar, preparar, armar, embalar,
			empa(?:quet, c)ar, pack, packed, guia, etiqueta, go(?: out)?, paqueteria, correo, preparacion,
			procesad[oa], realizado, fulfil*, shipment, shipping, processing), ${SEND}, surtir, (?:envio,
			despacho) pendiente, boxed, released(?: to warehouse)?, liberad[oa] a bodega, (?:liberad, preparad, empaquetad,
			empacad, embalad, armad, list, emitid, activ)[oa], vigente, (?:en )?(?:preparacion, proceso,
			armado)(?: en curso)?, (?:prepar, proces, embal, arm, empac, empaquet)ando, processing,
			preparing, unfulfilled, unshipped, ready, packed, active, sales order, (?:orden,
			pedido) de venta, original`),
	filler:
		every(`${METHODS}, si, yes, ok, x, c, me, ya, y, and, por, con, en, de, el, la, by, via, at, on,
			the, pedido, orden, order, todo, conforme, in full, yet, cuenta, hoy, ayer, facturad[oa], esta, total`),
};

/** An order's first state, which says nothing of its payment. */
export const OPEN = whole(
	`abiert[oa], open, nuev[oa], new, ingresad[oa], recibid[oa], registrad[oa], facturad[oa],
	cread[oa], vendid[oa]`,
);
export const CLOSED = whole('complet(?:ad[oa], ed), finalizad[oa], cerrad[oa], closed');

export const OWN_DELIVERY = anyOf(
	`propi[oa], nuestr[oa], moto, cadete*, uber, didi, llev*, coordinar, own, cliente, personal,
	comisionista`,
);
export const TO_THE_DOOR =
	anyOf(`^(?:con |por )?(?:envio, despacho, delivery)(?! (?:no, a (?:coordinar, convenir,
		confirmar))\\b), (?<!\\bno .*)(?:envien*, enviamelo, mand[ae]*, ship*, send, deliver),
		domicilio, (?:a|mi|la) casa, mail it, home, door, argentina, chile, mexico, puerta, paqueteria,
		encom(?:ienda)?, courier, gratis, estandar, standard, express?o?, terrestre, foraneo, nacional,
		${CARRIERS}`);

/** Typed beside a name, a product or a street. */
export const MARKED = /cancelad[oa]|anulad[oa]|\bretira\b|\bno (?:enviar|despachar|mandar)/i;

/** What in a remark gives a reason not to ship. Narrower than the stops, since a remark may be about anything. */
export const WARNS_OFF =
	anyOf(`${CANCELLED}, ${DO_NOT_SEND}, ${UNPAID}, ${COLLECTED}, rechazad*, declined, (?:retir*,
		recog*) (?:en, por, el, personalmente), ^(?:retir[ao], presupuesto, cotizacion, pendiente,
		en espera, ${SENT}, sent), (?:debe, resta*, faltan?) (?:\\d\\w*, el saldo, la mitad), ^debe$,
		(?:solo, dio, dejo) (?:la )?(?:sena, anticipo), (?:pago, abono) (?:la mitad, el 50), (?:ya,
		already) (?:se |l[oa] |fue )*(?:${SENT}, sent, salio, envi[oe], mand[oe], entreg[oe]*,
		despach[oe], retiro, llevo), went out, se (?:fue, envio, mando, entrego, despacho), ^esperar?$,
		esperar? (?:a )?(?:que |la |el )?(?:confirm*, pag*, avis*, hasta, stock), wait (?:for, until),
		(?:${SEND}) (?:recien, despues, a partir, hasta, after), direccion (?:correcta, nueva),
		abono \\d+, (?:cambi*, confirm*, nueva, otra, new, wrong) (?:de |la |su )?(?:direccion,
		domicilio, casa, address), mud(?:o, a, ar, aron, anza), moving, moved, (?:${SEND},
		entregar*) (?:a, al, en, to) (?!(?:el |la )?(?:depto, dpto, departamento, piso, oficina, local,
		casa, horario, timbre))\\D{4,}(?<! las| la) \\d{2,5}(?! ?(?:h, hs, hrs, de)\\b),
		(?:${SEND}) cuando, l[oa]s? (?:llev[oa], doy, entrego), no va, guardar* (?:hasta, para),
		aguant*, hasta que`);

import { anyOf } from '../grid/wording';
import type { Field } from '../layouts/fields';

// Words that hint at a field, for headings that are questions or that the vocabulary lacks.

const WEIGHT = 'peso, pesa, weight, kgs?, kilos?, kilogramos, grs?, gramos, grams, lbs?';
const NOT_A_PARCELS = 'mascota, pesas, pet, perro, volum*, aforado, x kg, por kg, precio, price';
const MONEY =
	'pesos, ars, clp, mxn, usd, monto, importe, total*, subtotal, valor, amount, value, precio, price';
const UNIT = 'unitario, unit, unidad, pieza, x (?!pagar)\\w+, por (?!pagar|cobrar)\\w+, per \\w+';
const SHIPPING = 'envio, despacho, entrega, flete, shipping, delivery, freight, postage';

const SEND_TO =
	'(?:ship, send, deliver) to, (?:enviar, despachar, entregar, manda*, remitir) (?:a, en)';
// In Chile one "cancela" a bill by paying it.
const SETTLED = 'cancel* (?:el |la )?(?:total, todo, con, compra, saldo)';
const GIFTED = 'agasajad*, homenajead*, beneficiari*, ^para(?: quien)?$';

/** An amount that is not what the goods are worth. */
const OTHER_AMOUNTS = `desc, (?<!con )descuentos?, discount, dcto, (?<!(?:con|sin|mas) )iva(?! inc),
	impuestos?, tax, sena, anticipo, abono, saldo, resta*, comision, fee, ganancia, utilidad, margen,
	profit, propina, tip, m[ie] costo, (?:my|our) cost, nosotros, costo (?:neto|unitario|mio),
	reembols*, refund*, gift card, lista de, acumulad*, running,
	(?<!(?:con|c|sin|s|mas)(?: el)? )(?:${SHIPPING})`;
export const NOT_THE_VALUE = anyOf(OTHER_AMOUNTS);

/** A field, the words that hint at it and those that rule it out. The first whose values fit counts. */
const TABLE: Array<[Field, cues: string, unless?: string]> = [
	['ignore', 'acepto, acepta[s]?, agree, terminos, terms, politicas?'],
	['email', 'e?mail*, correo*, contact*'],
	[
		'phone',
		`telefon*, celular, movil, fono, whatsapp, phone, mobile, cell, contact*, llamar*, call,
		coordinar, abonado .*15`,
	],
	['phone_prefix', 'caract*, prefijo, lada'],
	[
		'document',
		`dni, cui[tl], ru[tn], rfc, curp, ine, documento, cedula, carnet, identi*, tax*, national,
		passport`,
	],
	['zipcode', 'postal, cp, cpa, zip*, postcode'],
	[
		'last_name',
		'apellidos?, paterno, materno, surnames?, (?:last|family) names?',
		'nombres?, full',
	],
	[
		'street_number',
		`altura, numeracion, exterior, outside,
		numero.* (?:casa|puerta|calle|via|afuera|direccion|domicilio),
		(?:street|address|house|door|calle|envio).* numero`,
		`interior, depto, piso, oficina, apartment, apt, flat, ${MONEY}`,
	],
	['street_extras', '(?:direccion|address|street|calle|domicilio|linea|line) [23]'],
	['street', '(?:direccion|domicilio|calle|address|street) .*(?:numero|calle|altura|completa)'],
	[
		'street_extras',
		`piso, depto, interior, adentro, entre, referencias?, indicaciones, senas, instrucciones,
		apartment, apt, apto, floor, flat, ^unit(?: numero)?$, torre, block, timbre, villa, barrio,
		cruza*, esquina, complement*, cross streets?, landmarks?, instructions, manzana, lote, building,
		between, inside, extras, unidad funcional`,
		`^(?:direccion|domicilio|calle(?!s)|address|street), colonia, localidad, ciudad, comuna,
		donde.* calle`,
	],
	[
		'street',
		'direccion, domicilio, calle, vialidad, nombre (?:de (?:la )?)?via, avenida, address, street',
	],
	['district', 'comuna, commune, colonia, district, distrito, suburb, neighbou?rhood'],
	[
		'city',
		'ciudad, localidad, municipio, alcaldia, delegacion, poblacion, pueblo, city, town, municipality',
	],
	['state', 'provincia, region, province, entidad, estado, state'],
	['street', `a?donde, where, lugar, destino, ubicacion, location, ${SEND_TO}`],

	['sizes', 'medidas?, dimensi*, tamano, size, cm'],
	['length', 'largo, length, profundidad, prof, (?:box, caja) l'],
	['width', 'ancho, width, (?:box, caja) w'],
	['height', 'alto, height, (?:box, caja) h, altura .*(?:caja, paquete, bulto)'],
	[
		'total_weight',
		`(?=.*\\b(?:${WEIGHT})\\b).*(?:total*, paquete, bulto, embalad*, empacad*, pedido, envio, despachar,
		enviar, renglon, partida, suma, parcel, pack*, ship*, line*, combined, order)`,
		NOT_A_PARCELS,
	],
	['weight', WEIGHT, NOT_A_PARCELS],
	[
		'shipping_paid',
		`(?:costo|cargo|cobro|cost|fee|${MONEY}) (?:de |del |por )?(?:envio|despacho|entrega|flete),
		(?:shipping|delivery) (?:cost|fee|rate|price|charge|total)`,
	],
	[
		'amount_paid',
		`sena, anticipo, abon*, adelanto, a cuenta, entrego, cobrado, pagado, pago, deposit*, transfi*,
		recibido, paid, received`,
		`(?<!sin (?:el )?)envio, medio, forma, numero, id, fecha, unitario, resta*, saldo, falta*, pendiente, por, not,
		vat, tax`,
	],
	[
		'owed',
		`saldo, debe, adeud*, deuda, resta[n]?, restante, falta*, pendiente, por (?:cobrar|pagar),
		owe[ds], due, balance, outstanding`,
		'cantidad, qty, quantity, unid*, envi*, despach*, entreg*, date, fecha, stock, existencia*, dias',
	],
	['declared_value', 'declar*, asegur*, insur*, seguro'],
	[
		'price',
		`(?=.*\\b(?:costo|coste|cobro|${MONEY})\\b).*\\b(?:${UNIT}), precio, price, unitario, p lista, a como`,
		`total*, final, ${OTHER_AMOUNTS}`,
	],
	[
		'quantity',
		`cantidad*, cuant[oa]s, unid*, uds, piezas?, pieces, units, qty, quantity, how many, ordered,
		count, ^u$,
		(?:numero|total) (?:de |of )?(?!pesos|pagos|productos? pesos)\\w+s(?! .*(?:pesos|ars|clp|mxn))`,
		`cuotas, anos, meses, dias, entregad*, enviad*, pendiente, devuelt*, refund*, cancel*, invoiced,
		shipped, stock, bodega, existencia*, inventario, disponible*,
		(?:x|por|per) (?:caja|bulto|pack|box), pesos, precio, price, valor`,
	],
	[
		'total',
		`${MONEY}, pagar, me paga, a cancelar, cuenta, cuota, aport*, cost[oe]?, venta, pledged, dues,
		neto, bruto, cuanto (?:suma, sale, cuesta)`,
		OTHER_AMOUNTS,
	],

	// Said the other way round, a yes means the opposite.
	['owed', 'not (?:pag*, abon*, cobr*, paid, confirm*, aprob*)'],
	['cancelled', 'not (?:enviar, despachar, mandar, entregar, ship, send)'],
	[
		'approved',
		`not (?:cancel*, anul*, \\w+ad[oa], shipped, sent), (?:pendiente, falta) (?:de )?(?:envi*, despach*),
		(?:envio, despacho) pendiente`,
	],
	['tracking', 'seguimiento, guia, rastreo, trac?king, ot, awb'],
	[
		'shipped',
		`enviad[oa]s?, despachad[oa]s?, entregad[oa]s?, mandad[oa]s?, salio,
		(?:se|ya) (?:envio|mando|fue|despacho), shipped, sent, delivered, dispatched, posted, mailed,
		fulfil*, (?:estado|estatus|status) .*(?:${SHIPPING}), (?:${SHIPPING}, dispatch, shipment) stat*`,
		'factura, boleta, mail, correo, comprobante, aviso, invoice, por, via',
	],
	[
		'ship_date',
		'(?:fecha|date) .*(?:envio|despacho|entrega|salida), (?:ship*|dispatch|delivery) date',
		'estimad*, promet*, pactad*, limite, desead*, solicitad*, program*, compromiso',
	],
	[
		'payment_method',
		'(?:medio|forma|metodo|tipo|condicion|como|method|how).* (?:pag*|cobro|pay*|venta), payment (?:method|type)',
	],
	[
		'paid',
		`pag[oa]*, abon*, cobr*, liquid*, transf*, deposit*, acredit*, en (?:el )?banco, comprobante,
		ficha, plata, paid, payment, ${SETTLED}, settled, money, funds, financial, charge*, cargo`,
		'envio, flete, vat, iva, tax',
	],
	[
		'cancelled',
		`(?<!(?:total|monto|valor) a )cancel*, anul*, reembols*, refund*, devuel*, devoluc*, void*,
		called off, baja, nul[oa], salt(?:a, ar, ea), skip, pausa*, hold, retener`,
		SETTLED,
	],
	[
		'pickup',
		`retir*, recog*, pick ?up, picks? .* up, collect(?:s, ed, ing)?, will call, vienes, pasa*,
		en (?:mano|persona|metro|tienda|local)`,
		'envio, despacho, shipping, delivery, recibe',
	],
	[
		'approved',
		`(?:list[oa]|ok|ready|autoriz*) .*(?:enviar|despachar|envio|ship), aprobad[oa], validad[oa],
		verificad[oa], autorizad[oa], confirmad[oa]`,
	],
	[
		'delivery',
		`${SHIPPING}, recib*, retir*, recog*, ship, manda*, enviamos, llegar, modalidad, sale por, se va,
		via`,
		`discount, descuento, gratis, free, express?, seguro, urgente, prioritario, incluido, pagado,
		costo`,
	],
	['carrier', 'transp*, paqueteria, courier, carrier, expreso'],
	['status', 'estado, estatus, status, situacion, etapa, avance, stage, progress, semaforo, sit'],

	[
		'date',
		'fecha, date, hora, time*, created, creado, submitted, enviado, registr*',
		'naci*, birth, cumple*, venc*, edi*, modific*, updated, entrega, envio, evento',
	],
	['sku', 'sku'],
	[
		'name',
		`nombres?, name, llamas?, destinatari[oa], compradora?, recibe, titular, sra?, senora?, recipient,
		receiver, addressee, consign*, quien, who, atencion, ${SEND_TO}, ${GIFTED}, client[ae]?,
		customer, razon social, empresa, contacto`,
		`producto, articulo, product, item, calle, usuario, user*, insta*, mascota, pet, grab*, bord*,
		tapa, tarjeta, dedica*, personaliz*, estamp*, credits, tienda, store, beb*, nin[oa], alumn[oa],
		tipo, nuevo, address, direccion, company`,
	],
	[
		'product',
		`productos?, articulos?, descripcion, detalle, products?, items?, contenido, contener,
		mercaderia, prendas?, piezas?, pieces?, modelo, titulo, lleva*, compraste, pediste, pidio,
		elegiste, elige, encargo, pedido, quer[ei]s, quieres`,
		'tipo, estado, fecha, fisico, nota*, coment*, observacion*',
	],
];

export const CUES = TABLE.map(([field, cues, unless]) => ({
	field,
	cues: anyOf(cues),
	unless: unless === undefined ? undefined : anyOf(unless),
}));

/** A column in which the seller checks the orders, in words of their own. */
export const CONTROL = anyOf(
	'control, revis*, valid*, verific*, check*, chequ*, interno, gestion, stands, s at, (?:como|que) va',
);
export const REMARK = anyOf('not[ae]s?, notitas, observacion*, observ, comm?ent*, remarks?');

/** Words that say whose a value is. Alone they mean something; beside another word they only rank it. */
export const RECIPIENT = `destino destinatario envio entrega despacho recibe quien receptor shipping
	delivery ship shipto to recipient destination`;
export const BUYER =
	'cliente clienta comprador compradora contacto persona person customer buyer contact';
export const TO_RECIPIENT = anyOf(
	`recibe, recibira, destinatari[oa], recipient, receiver, consign*, ${GIFTED}, ${SEND_TO}`,
);
export const TO_DESTINATION = anyOf('destino, entrega, envio, despacho, recib*, delivery, ship*');
export const INVOICE = anyOf(
	`(?<!(?:total|importe|monto) )factur*, billing, bill, fiscal*, on card, sat, cfdi,
	(?:direccion, domicilio, comuna, ciudad) tributari*`,
);
export const SOMEONE_ELSE =
	anyOf(`remitente, origen, origin, sender, from, vendedor*, proveedor, seller, chofer, emergencia,
		emergency, quien envia, referid*, sales ?(?:person, rep*), sale de, previous, anterior, old, viej[oa]`);

/** Too weak to overrule a heading's telling word, but enough not to go by the values alone. */
export const MAYBE_ANOTHERS =
	anyOf(`retir*, pick*, sucursal, branch, bodega, deposito, warehouse, tienda, store, local, devol*,
		return*, legal, comercial, cobrador, emis*, (?<!se )envia, desde, repart*, driver, atend*,
		vend*, agent*, asesor*, ejecutiv*, responsable, cajer*, refer*, recomend*, not[ae]*,
		observacion*, comm?ent*, dedica*`);

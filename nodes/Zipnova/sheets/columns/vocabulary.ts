/**
 * Each field of a seller's own sheet, with the headings that mean it. Case, accents, punctuation,
 * plurals, word order and units do not count. A heading under several fields is settled by its values.
 */
export const HEADINGS = {
	order_number: `pedido, orden, venta, order, folio, numero pedido, numero orden, numero venta,
		numero compra, numero interno, numero operacion, numero orden compra, orden compra, oc, numero oc, nota venta,
		nota pedido, numero nota venta, id pedido, id orden, id venta, id compra, id interno, id externo,
		codigo pedido, codigo orden, codigo venta, referencia pedido, referencia externa, folio pedido,
		folio venta, order number, order id, order reference, order ref, external id, sale id`,
	date: `marca temporal, marca tiempo, timestamp, submitted at, hora inicio, fecha pedido, fecha venta,
		fecha compra, fecha orden, fecha y hora, fecha, dia, order date, created at, date`,

	name: `nombre, nombre y apellido, nombre apellido, apellido y nombre, cliente, clienta, comprador,
		destinatario, recibe, quien recibe, receptor, razon social, nombre razon social, contacto, name,
		first name, buyer, customer, recipient, ship to, consignee`,
	last_name: 'apellido, apellido paterno, apellido materno, last name, surname',
	document: `dni, cuit, cuil, rut, run, rfc, curp, ine, cedula, documento, identificacion,
		numero documento, numero dni, documento identidad, cedula identidad, document, tax id,
		national id, id number`,
	email:
		'email, mail, correo, correo electronico, direccion correo electronico, email address, contacto',
	phone: `telefono, celular, fono, movil, whatsapp, wsp, wpp, numero telefono, numero celular,
		numero contacto, telefono celular, phone, phone number, telephone, mobile, cell, contacto`,
	phone_prefix: `codigo area, codigo area tel, codigo area cel, celular codigo, telefono codigo,
		caracteristica, prefijo, lada, area code`,

	street_number: `numero, altura, numeracion, puerta, numero puerta, numero calle, altura calle,
		numero direccion, numero domicilio, numero exterior, exterior, number,
		street number, house number, numero casa`,
	street: `calle, direccion, domicilio, calle y numero, calle numero, calle y altura, calle altura,
		direccion y numero, direccion numero, domicilio numero, calle y numero exterior, nombre calle,
		calle avenida, direccion 1, street, street and number, street number, street address, address,
		address 1, address line 1`,
	street_extras: `piso, depto, piso depto, piso y depto, depto casa, depto oficina, numero depto,
		casa, oficina, torre, block, edificio, lote, manzana, timbre,
		barrio, villa, condominio, fraccionamiento, numero interior, interior, entre calle,
		entre, esquina, referencia, complemento, indicaciones, direccion 2, street extras, address 2,
		address line 2, complement, floor, apartment, apt, flat, suite`,
	district:
		'comuna, colonia, comuna ciudad, colonia barrio, asentamiento, district, neighborhood, neighbourhood',
	// Where a sheet has two of these, the later one goes with the street's extras.
	city: `ciudad, city, town, localidad, localidad ciudad, localidad barrio, poblacion, municipio,
		alcaldia, delegacion, municipio alcaldia, municipio delegacion, partido, destino, municipality`,
	state: `provincia, region, estado, entidad, entidad federativa, provincia estado,
		state, province, state province`,
	zipcode:
		'cp, cpa, codigo postal, codpostal, postal, zip, zip code, zipcode, postal code, postcode',
	// Several of the above in one cell, as its heading lists them.
	place: '',
	country: 'pais, country',

	sku: 'sku, codigo, clave, codigo producto, codigo articulo, codigo sku, sku producto, id producto, product code',
	product: `producto, articulo, descripcion, detalle, item, concepto, glosa, contenido, mercaderia, mercancia, goods, nombre producto,
		nombre articulo, descripcion producto, detalle pedido, pedido, product, product name, item name,
		description`,
	quantity: `cantidad, unidad, unid, uds, q, pieza, pzas, pieces, pcs, numero items, cantidad producto, cantidad unidad, quantity, qty,
		units, ejemplares, copias, copies, pares, pairs, botellas, bottles, bolsas, bags`,
	parcels: 'bulto, cantidad bulto, numero bulto, paquete, cantidad paquete, caja, parcel, package',
	price: `precio, precio unitario, precio u, p unitario, pu, precio unidad,
		precio producto, precio venta, valor unitario, costo unitario, item value, price, unit price, item price`,
	total: `subtotal, total, importe, monto, valor, precio total, precio final, pagar, valor total, importe total, monto total,
		total pedido, total venta, total compra, total pagar, valor pedido, valor producto, amount, value,
		order total, line total`,
	declared_value:
		'valor declarado, valor contenido, valor asegurado, valor mercaderia, declared value',
	shipping_paid:
		'costo envio, precio envio, valor envio, valor despacho, flete, envio, despacho, shipping, shipping cost',
	currency: 'moneda, currency',
	weight: 'peso, peso unitario, peso unidad, peso producto, weight, unit weight',
	total_weight: 'peso total, peso pedido, peso paquete, peso envio, total weight, package weight',
	length: 'largo, longitud, profundidad, fondo, length, depth',
	width: 'ancho, anchura, width',
	height: 'alto, altura, height',
	sizes: 'medida, dimension, tamaño, largo x ancho x alto, size',

	status:
		'estado, estatus, status, state, situacion, estado pedido, estado orden, estado venta, estatus pedido, order status',
	paid: `pago, pagado, pagada, abonado, cobrado, estado pago, estatus pago, fecha pago, pago confirmado,
		paid, payment, payment status, paid at, paid date`,
	payment_method: 'medio pago, forma pago, metodo pago, tipo pago, payment method, pago, payment',
	owed: 'saldo, debe, adeuda, deuda, saldo pendiente, pago pendiente, impago, por cobrar, balance due, unpaid',
	approved: 'enviar, despachar, confirmado, aprobado, listo, listo enviar, ship, approved, ready',
	cancelled:
		'cancelado, cancelada, anulado, anulada, fecha cancelacion, cancelled, canceled, cancelled at',
	pickup:
		'retira, retiro, retira local, retiro local, retiro tienda, recoge, recoge tienda, pickup, pick up, store pickup',
	delivery: `entrega, envio, despacho, tipo entrega, tipo envio, tipo despacho, forma entrega, forma envio,
		metodo entrega, metodo envio, medio envio, modalidad, modalidad entrega, envio retiro,
		despacho retiro, delivery, shipping, delivery method, delivery type, shipping method,
		shipping method name, shipping method title`,
	carrier: 'transporte, transportista, paqueteria, mensajeria, logistica, courier, carrier',
	shipped: `enviado, despachado, entregado, estado envio, estado entrega, estado despacho, estatus envio,
		shipped, fulfilled, shipping status, fulfillment status`,
	tracking: `seguimiento, numero seguimiento, codigo seguimiento, guia, numero guia, rastreo, tracking,
		tracking number`,

	ignore: `id cliente, numero cliente, codigo cliente, customer id, customer number, tipo documento,
		fecha entrega, fecha envio,
		fecha despacho, hora, vendedor, vendedora, canal, color, talle, talla, descuento, iva, cuota,
		cantidad cuota, costo, instagram`,
};

export type Field = keyof typeof HEADINGS;

export const PLACE: Field[] = ['district', 'city', 'state', 'zipcode'];
export const ADDRESS: Field[] = ['street', 'street_number', 'street_extras', ...PLACE, 'place'];

const AMOUNT = /\b(?:monto|importe|total|valor|amount|value|pagar)\b/;
/** An amount that is not what the goods are worth. */
export const NOT_THE_VALUE =
	/\b(?:desc|discount|(?<!(?:con|sin) )iva|tax|sena|anticipo|saldo|resta|comision|fee|ganancia|margen|propina|tip|envio|flete|despacho|shipping|unit|c u|peso|weight|kg|items?|bultos)\b|\b(?:descuento|unitario)/;

/** Order numbers only where a sheet has nothing plainer. */
export const MAYBE_ORDER_NUMBER = `id, numero, number, codigo, referencia, ref, reference, ticket, remito,
	numero remito, boleta, numero boleta, factura, numero factura, comprobante, numero comprobante, numero envio, id envio, invoice,
	numero referencia, numero ref, numero ticket, numero invoice`;

/** A heading that names the order and nothing else about it, such as its date or total. */
export const ABOUT_THE_ORDER =
	/^(?:(?:n|nº|no|nro|num|numero|number|id|cod|codigo|ref|de|del|la|web|online|tienda|interno|pedido|orden|order|venta|compra|sale|purchase|folio|correlativo|consecutivo|operacion|transaccion|comprobante|nv|oc|op|ot|po)(?: |$))+$/;

/** For headings that are whole questions, and others that the table lacks. The first match counts. */
export const KEYWORDS: Array<[Field, RegExp]> = [
	['email', /\b(?:e?mail|correo)/],
	['phone', /\b(?:telefon\w*|celular|movil|fono|whats|whatsapp|phone|mobile)\b/],
	[
		'document',
		/\b(?:dni|cui[tl]|ru[tn]|rfc|curp|ine|documento|cedula|(?:tax|national) ?(?:id|numero))\b/,
	],
	['zipcode', /\b(?:postal|cp|zip)\b/],
	['street_number', /\b(?:altura|numero.*\b(?:casa|puerta|calle|direccion|domicilio|exterior))\b/],
	['street', /^(?:direccion|domicilio|calle)\b.*\b(?:numero|calle|altura)\b/],
	[
		'street_extras',
		/\b(?:piso|depto|interior|entre|referencias?|indicaciones|senas particulares|instrucciones|apartment)\b/,
	],
	['district', /\b(?:comuna|commune|colonia|district|neighbou?rhood)\b/],
	['city', /\b(?:ciudad|localidad|municipio|alcaldia|city|town)\b/],
	['state', /\b(?:provincia|region|province|entidad|estado.*(?:republica|vives))\b/],
	['street', /\b(?:direccion|domicilio|calle|address|street)\b/],
	['shipping_paid', /\b(?:costo|cargo|precio|valor|monto|cost|fee).*\b(?:envio|despacho|entrega)/],
	['paid', /\b(?:pag[oa]|abon|cobrad|liquidad|transf|deposit|paid|payment)/],
	['cancelled', /\b(?:(?<!(?:total|monto|valor) a )cancel|anul)/],
	['delivery', /\b(?:envio|entrega|despacho|recibir|delivery|shipping)/],
	['pickup', /\b(?:retir|recog|pick ?up|pick\b|collect\b)/],
	['status', /\b(?:estado|estatus|status)\b/],
	[
		'quantity',
		/\b(?:cantidad|cuant[oa]s|unid|unidades|piezas|pieces|units|qty|quantity|how many)\b/,
	],
	['declared_value', /\b(?:declar|asegurad|insured)/],
	['weight', /\b(?:peso|weight)\b|^(?:kgs?|kilos|grs?|gramos) (?:x|por|per) /],
	['price', /\b(?:precio|price)\b(?!.*(?:costo|total))/],
	['total', new RegExp(`^(?!.*(?:${NOT_THE_VALUE.source})).*${AMOUNT.source}`)],
	['product', /\b(?:productos?|articulos?|products?|lleva|llevar|compraste|pediste)\b/],
	[
		'name',
		/\b(?:nombres?|name|llamas|destinatari[oa]|comprador|recibe|titular|sr|sra|senor|recipient)\b/,
	],
];

/** Words that add nothing to a heading. */
export const FILLERS = `de del la el los las tu su un una en a al o u e por para con sin cual es of the
	your or per completo completa full obligatorio opcional required optional aprox iva`;

/** Words that say whose a value is. Alone they mean something; beside another word they only rank it. */
export const RECIPIENT = `destino destinatario envio entrega despacho recibe quien receptor shipping
	delivery ship to recipient destination`;
export const BUYER = 'cliente clienta comprador contacto persona customer buyer contact';
export const SOMEONE_ELSE =
	/\b(?:(?<!(?:total|importe|monto) )factur|billing|bill to|fiscal|remit|origen|origin|sender|from\b|vendedor|proveedor|seller)/;

/** Too weak to overrule a heading's telling word, but enough not to go by the values alone. */
export const MAYBE_ANOTHERS =
	/\b(?:retir|pick|sucursal|branch|bodega|deposito|warehouse|tienda|store|local\b|devol|return|anterior|old\b|legal|comercial|cobr|emis|(?<!se )envia\b|desde|chofer|repart|driver|atend|vend|agent|asesor|ejecutiv|responsable|refer|recomend|nota|note|obs|coment|comment)/;

export const SPELLINGS: Record<string, string> = {
	n: 'numero',
	nº: 'numero',
	no: 'numero',
	nr: 'numero',
	nro: 'numero',
	num: 'numero',
	number: 'numero',
	dpto: 'depto',
	dto: 'depto',
	departamento: 'depto',
	cod: 'codigo',
	mpio: 'municipio',
	pcia: 'provincia',
	edo: 'estado',
	addr: 'address',
};

/** Words that people cut short, to three letters or more. */
export const SHORTENED = `apellido articulo cantidad celular cliente colonia delegacion descripcion
	destinatario direccion documento domicilio entrega exterior interior localidad municipio nombre
	orden pedido postal precio producto provincia referencia region telefono unitario`;
export const NOT_SHORTENED = 'del entre local';

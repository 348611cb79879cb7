/**
 * Each field of a seller's own sheet, with the headings that name it. Case, accents, punctuation,
 * plurals, word order and units do not count. A heading under several fields is settled by its values.
 */
export const HEADINGS = {
	order_number: `numero pedido, pedido, numero orden, orden, numero venta, folio, venta, order,
		numero compra, numero interno, numero operacion, nota venta, nota pedido, numero nota venta,
		id pedido, id orden, id venta, id compra, id interno, id externo, codigo pedido, codigo orden,
		codigo venta, referencia pedido, referencia externa, folio pedido, folio venta, order number,
		order id, order code, order reference, order ref, external id, sale id`,
	date: `marca temporal, marca tiempo, timestamp, submitted at, submit date, submission date,
		hora inicio, start time, fecha pedido, fecha venta, fecha compra, fecha orden, fecha y hora,
		fecha, fecha creacion, fecha emision, fecha alta, dia, order date, created at, date created, date`,

	name: `nombre, nombre y apellido, nombre apellido, apellido y nombre, cliente, clienta, comprador,
		destinatario, recibe, quien recibe, receptor, nombre razon social, name,
		first name, buyer, customer, client, recipient, ship to, consignee`,
	last_name: 'apellido, apellido paterno, apellido materno, last name, surname',
	document: `dni, cuit, cuil, rut, run, rfc, curp, ine, cedula, documento, identificacion,
		numero documento, numero dni, documento identidad, cedula identidad, document, tax id,
		national id, id number`,
	check_digit: 'dv, digito, digito verificador',
	email:
		'email, mail, correo, correo electronico, direccion correo electronico, email address, contacto',
	phone: `telefono, celular, fono, movil, whatsapp, numero telefono, numero celular,
		numero contacto, telefono celular, phone, phone number, telephone, mobile, cell, contacto`,
	phone_prefix: `codigo area, codigo area tel, codigo area cel, celular codigo, telefono codigo,
		caracteristica, prefijo, lada, area, area code`,
	// A mail and a phone in one cell.
	contact: '',

	street_number: `numero, altura, numeracion, puerta, numero puerta, numero calle, altura calle,
		numero direccion, numero domicilio, numero exterior, exterior, number,
		street number, house number, numero casa, numero envio`,
	street: `calle, direccion, domicilio, calle y numero, calle numero, calle y altura, calle altura,
		direccion y numero, direccion numero, domicilio numero, calle y numero exterior, nombre calle,
		calle avenida, direccion 1, street, street and number, street number, street address, address,
		address 1, address line 1, direccion calle`,
	street_extras: `piso, depto, piso depto, piso y depto, depto casa, depto oficina, numero depto,
		casa, oficina, torre, block, edificio, lote, manzana, timbre,
		barrio, villa, condominio, fraccionamiento, numero interior, interior, entre calle,
		entre, esquina, referencia, complemento, indicaciones, direccion 2, street extras, address 2, address 3,
		address line 2, street address line 2, direccion calle linea 2, complement, floor, apartment, apt, flat, suite`,
	district:
		'comuna, colonia, comuna ciudad, colonia barrio, asentamiento, district, neighborhood, neighbourhood',
	// Where a sheet has two of these, the later one goes with the street's extras.
	city: `ciudad, cdad, city, town, localidad, localidad ciudad, localidad barrio, poblacion, municipio,
		alcaldia, delegacion, municipio alcaldia, municipio delegacion, partido, destino, municipality`,
	state: `provincia, region, estado, entidad, entidad federativa, provincia estado,
		state, province, state province`,
	zipcode:
		'cp, cpa, codigo postal, codigo p, c postal, cpost, postal, zip, zip code, zipcode, postal code, postcode',
	// Several of the above in one cell, as its heading lists them.
	place: '',
	country: 'pais, country',

	sku: `sku, codigo, clave, codigo producto, codigo articulo, codigo sku, sku producto, id producto,
		product code, item code, item number`,
	product: `producto, articulo, descripcion, detalle, item, concepto, glosa, contenido, mercaderia,
		mercancia, goods, nombre producto, nombre articulo, descripcion producto, detalle pedido, pedido,
		product, product name, item name, description`,
	// Several goods in one cell, each with its count.
	product_list: '',
	quantity: `cantidad, cdad, unidad, unid, un, ud, uds, q, pieza, pieces, pcs, numero items, cantidad producto,
		cantidad unidad, quantity, qty, units, ejemplares, copias, copies, pares, pairs`,
	parcels: 'bulto, cantidad bulto, numero bulto, paquete, cantidad paquete, caja, parcel, package',
	price: `precio, precio unitario, precio u, p unitario, p unit, pu, precio unidad, precio producto,
		precio venta, valor unitario, costo unitario, unitario, item value, price, unit price, item price`,
	total: `subtotal, sub total, total producto, valor producto, total, importe, monto, valor, precio total,
		precio final, pagar, valor total, importe total, monto total, total pedido, total venta,
		total compra, total pagar, valor pedido, venta, amount, value, order total, line total`,
	declared_value:
		'valor declarado, valor contenido, valor asegurado, valor mercaderia, declared value',
	shipping_paid:
		'costo envio, precio envio, valor envio, valor despacho, envio cobrado, envio pagado, flete, envio, despacho, shipping, shipping cost',
	currency: 'moneda, currency',
	weight: 'peso, peso unitario, peso unidad, peso producto, weight, unit weight',
	total_weight: 'peso total, peso pedido, peso paquete, peso envio, total weight, package weight',
	length: 'largo, longitud, profundidad, fondo, length, depth',
	width: 'ancho, anchura, width',
	height: 'alto, altura, height',
	sizes: 'medida, dimension, tamaño, largo x ancho x alto, size',

	status:
		'estado, estatus, status, state, situacion, etapa, stage, estado pedido, estado orden, estado venta, estatus pedido, order status',
	paid: `pago, pagado, pagada, abonado, cobrado, estado pago, estatus pago, fecha pago, pago confirmado,
		paid, payment, payment status, paid at, paid date`,
	payment_method: 'medio pago, forma pago, metodo pago, tipo pago, payment method, pago, payment',
	amount_paid: 'seña, anticipo, abono, adelanto, a cuenta, deposit, amount paid',
	owed: `saldo, debe, adeuda, deuda, resta, restan, restante, saldo pendiente, pago pendiente, impago,
		por cobrar, balance, balance due, unpaid`,
	approved:
		'enviar, despachar, confirmado, aprobado, vigente, activo, listo, listo enviar, ship, approved, ready',
	cancelled:
		'cancelado, cancelada, anulado, anulada, fecha cancelacion, cancelled, canceled, cancelled at',
	pickup: `retira, retiro, retira local, retiro local, retiro tienda, recoge, recoge tienda,
		sucursal destino, pickup, pick up, store pickup`,
	delivery: `entrega, envio, despacho, tipo entrega, tipo envio, tipo despacho, forma entrega, forma envio,
		metodo entrega, metodo envio, medio envio, modalidad entrega, envio retiro,
		despacho retiro, delivery, shipping, delivery method, delivery type, shipping method,
		shipping method name, shipping method title`,
	carrier: `transporte, transportista, paqueteria, mensajeria, logistica, servicio, tipo servicio,
		courier, carrier, service`,
	shipped: `enviado, enviada, despachado, entregado, estado envio, estado entrega, estado despacho,
		estatus envio, estatus entrega, shipped, fulfilled, shipping status, delivery status,
		shipment status, fulfillment status`,
	ship_date: 'fecha envio, fecha despacho, fecha entrega, fecha salida, ship date, delivery date',
	tracking: `seguimiento, numero seguimiento, codigo seguimiento, guia, numero guia, rastreo, tracking,
		tracking number, numero envio, codigo envio, id envio`,

	ignore: `id cliente, numero cliente, codigo cliente, customer id, customer number, tipo documento,
		hora, vendedor, vendedora, canal, color, talle, talla, descuento, iva, cantidad cuota, costo,
		instagram, response type`,
};

export type Field = keyof typeof HEADINGS;

export const PLACE: Field[] = ['district', 'city', 'state', 'zipcode'];
export const ADDRESS: Field[] = ['street', 'street_number', 'street_extras', ...PLACE, 'place'];
export const ITEM_FIELDS: Field[] = [
	...(['sku', 'product', 'product_list', 'quantity', 'parcels', 'price'] as const),
	...(['weight', 'length', 'width', 'height', 'sizes'] as const),
];

import { GRAMS_PER } from '../../values/notation';
import { joinFilled } from '../../values/text';
import { coder, countryOf, extrasOf, isNo, isPickup, linesOf, permanentId } from '../orders/parts';
import type { Export } from './format';

const statusCode = coder({
	open: ['Abierta'],
	closed: ['Cerrada', 'Archivada'],
	cancelled: ['Cancelada'],
});
const paymentCode = coder({
	paid: ['Recibido', 'Pagado'],
	pending: ['Pendiente', 'Autorizado', 'Parcialmente pagado'],
	refunded: ['Reembolsado'],
	voided: ['Anulado', 'Cancelado'],
	abandoned: ['Rechazado', 'Abandonado', 'Vencido', 'Expirado'],
});
const progressCode = coder({
	unpacked: ['No está empaquetado', 'Por empaquetar'],
	unshipped: ['Listo para enviar', 'Empaquetado', 'Por enviar'],
	shipped: ['Enviado'],
	delivered: ['Entregado'],
});

export const tiendanube: Export = {
	name: 'tiendanube',
	signature: `Identificador de la orden, Nombre para el envío, Teléfono para el envío,
		Provincia o estado, Subtotal de productos, Código de tracking del envío, Producto Físico`,
	headings: {
		order_number: ['Número de orden'],
		permanent_id: ['Identificador de la orden'],
		date: ['Fecha'],
		status: ['Estado de la orden'],
		paid: ['Estado del pago'],
		payment_method: ['Medio de pago'],
		shipped: ['Estado del envío'],
		cancelled: ['Fecha y hora de cancelación'],
		delivery: ['Medio de envío'],
		tracking: ['Código de tracking del envío'],
		email: ['Email'],
		name: ['Nombre para el envío'],
		buyer_name: ['Nombre del comprador'],
		document: ['DNI / CUIT'],
		phone: ['Teléfono para el envío'],
		buyer_phone: ['Teléfono'],
		street: ['Dirección'],
		street_number: ['Número'],
		second_line: ['Piso'],
		district: ['Localidad'],
		city: ['Ciudad'],
		zipcode: ['Código postal'],
		state: ['Provincia o estado'],
		country: ['País'],
		currency: ['Moneda'],
		total: ['Total'],
		shipping_paid: ['Costo de envío'],
		product: ['Nombre del producto'],
		sku: ['SKU'],
		quantity: ['Cantidad del producto'],
		price: ['Precio del producto'],
		physical: ['Producto Físico'],
		length: ['Largo', 'Profundidad'],
		width: ['Ancho'],
		height: ['Alto'],
		unread: ['Notas del comprador', 'Notas del vendedor'],
	},
	needs: () => ['order_number', 'paid', 'street', ['city', 'district'], 'state', 'quantity'],

	read(order) {
		const id = permanentId(order, 'Identificador de la orden');
		return {
			id,
			number: order.number,
			created_at: order.value('date'),
			status: statusCode(order.text('status')),
			payment_status: paymentCode(order.text('paid')),
			gateway_name: order.find('payment_method')?.cell,
			shipping_status: progressCode(order.text('shipped')),
			cancelled_at: order.text('cancelled'),
			// A pickup's address is filled too, with the branch's.
			shipping_pickup_type: isPickup(order) ? 'pickup' : 'ship',
			shipping_option: order.text('delivery'),
			shipping_tracking_number: order.find('tracking')?.cell,
			contact_name: order.text('buyer_name'),
			contact_email: order.text('email'),
			contact_identification: order.text('document'),
			currency: order.text('currency'),
			total: order.amount('total'),
			shipping_cost_customer: order.amount('shipping_paid'),
			shipping_address: {
				name: order.text('name'),
				phone: order.text('phone'),
				address: order.text('street'),
				number: order.text('street_number'),
				floor: joinFilled([order.text('second_line'), extrasOf(order)], ', '),
				locality: order.text('district'),
				city: order.text('city'),
				zipcode: order.text('zipcode'),
				province: order.text('state'),
				country: countryOf(order),
			},
			// Read only if needed, since it may have lost its digits where the other has not.
			contact_phone: /\d/.test(order.text('phone') ?? '') ? undefined : order.text('buyer_phone'),
			products: linesOf(order, (row) => ({
				price: row.amount('price'),
				requires_shipping: !isNo(row.text('physical')),
				weight: (row.amount('weight') ?? 0) / GRAMS_PER.kg,
				depth: row.amount('length'),
				width: row.amount('width'),
				height: row.amount('height'),
			})),
		};
	},
};

const NAMES: Record<string, string> = {
	new: 'Procesando',
	documentation_ready: 'Pendiente de Preparacion',
	ready_to_ship: 'Listo Para Despacho',
	cancelled: 'Anulación Confirmada',
	expired: 'Expirado',
	shipped: 'Despachado de Origen',
	admitted: 'Admitido en Sucursal',
	in_transit_to_crossdock: 'Recolectado; En tránsito a Crossdock',
	xd_pending: 'Pendiente de Admision Crossdock',
	crossdock: 'Crossdock',
	in_transit_to_carrier: 'En Tránsito a transporte',
	received_by_carrier: 'Recibido Transporte',
	rejected: 'Rechazado',
	reshipped: 'Redespachado',
	in_transit: 'En Camino',
	out_for_delivery: 'En reparto',
	delivery_attempt: 'Intento de Entrega',
	available_for_pickup: 'Listo para retirar',
	delivered: 'Entregado',
	delivered_with_damage: 'Entregado Parcialmente Dañado',
	not_delivered: 'No Entregado',
	lost_in_carrier: 'Siniestrado En Transporte',
	lost: 'Siniestrado',
	in_carrier_ready_to_return: 'En transporte listo para devolución',
	generated_return: 'Devolucion Generada',
	return_xd_pending: 'Devolucion Pendiente de Admision en Crossdock',
	on_hold_crossdock: 'En Guarda',
	in_transit_to_seller: 'En tránsito al remitente',
	returned_to_seller: 'Devuelto a Remitente',
};

/** Unknown codes pass through, so a test can play a status that Zipnova adds later. */
export function statusName(code: string): string {
	return NAMES[code] ?? code;
}

export const BEFORE_DISPATCH = new Set(['new', 'documentation_ready', 'ready_to_ship']);

export const FINAL = new Set([
	'cancelled',
	'expired',
	'reshipped',
	'delivered',
	'delivered_with_damage',
	'lost_in_carrier',
	'lost',
	'generated_return',
	'returned_to_seller',
]);

export const OWN_FLEET_STATUSES = [
	'ready_to_ship',
	'cancelled',
	'shipped',
	'in_transit_to_carrier',
	'received_by_carrier',
	'in_transit',
	'delivered',
	'not_delivered',
] as const;

export const SUBSTATUSES = [
	'client_not_in_address',
	'client_rejected_shipment',
	'partial_damage',
	'total_damage',
	'bad_address',
	'carrier_error',
	'partial_loss',
	'total_loss',
	'missing_documentation',
	'inaccessible',
	'exhausted_delivery_attempts',
	'danger_zone',
	'others',
] as const;

import type { Named } from '../records';

export interface Carrier extends Named {
	rating: number;
	logo: string | null;
}

function carrier(id: number, name: string, rating: number): Carrier {
	return { id, name, rating, logo: `https://cdn.zipnova.example/carriers/${id}.png` };
}

export const CHEAPEST_FOR_SELLER = carrier(901, 'Correo Ficticio', 0.82);
const CHEAPEST_FOR_BUYER = carrier(902, 'Expreso Ejemplo', 0.88);
const FASTEST = carrier(903, 'Rayo Muestra', 0.91);
export const BEST_RATED = carrier(904, 'Transporte Modelo', 0.99);
const UNSELECTABLE: Carrier = { ...carrier(905, 'Fletes Vedados', 1), logo: null };
const OWN_FLEET: Carrier = { ...carrier(906, 'Flota Propia', 0.9), logo: null };

export const CARRIER_WITHOUT_WAYBILL = FASTEST;

export const SERVICES = {
	standard_delivery: { id: 1, name: 'Entrega a domicilio', is_urgent: 0 },
	express_delivery: { id: 2, name: 'Entrega express', is_urgent: 1 },
	pickup_point: { id: 9, name: 'Entrega en punto de entrega', is_urgent: 0 },
	return_origin: { id: 10, name: 'Devolución a origen', is_urgent: 0 },
};

export interface Tariff {
	carrier: Carrier;
	service: keyof typeof SERVICES;
	logisticType: string;
	/** Multiples of the base freight. They differ where a rule of the account alters the price. */
	sellerFactor: number;
	buyerFactor: number;
	/** The carrier's longest time over a short distance. */
	days: number;
	/** All that Zipnova charges, before tax, where the carrier invoices the freight. */
	fee?: number;
}

function tariff(
	by: Carrier,
	service: Tariff['service'],
	logisticType: string,
	days: number,
	sellerFactor: number,
	buyerFactor: number = sellerFactor,
): Tariff {
	return { carrier: by, service, logisticType, days, sellerFactor, buyerFactor };
}

export const FORWARD_TARIFFS: Tariff[] = [
	tariff(CHEAPEST_FOR_SELLER, 'standard_delivery', 'carrier_dropoff', 7, 1, 1.3),
	tariff(CHEAPEST_FOR_BUYER, 'standard_delivery', 'crossdock', 6, 1.15, 0.9),
	tariff(FASTEST, 'standard_delivery', 'carrier_pickup', 3, 1.8),
	tariff(FASTEST, 'express_delivery', 'carrier_pickup', 2, 2.4),
	tariff(BEST_RATED, 'standard_delivery', 'carrier_pickup', 4, 1.5),
	tariff(CHEAPEST_FOR_SELLER, 'pickup_point', 'carrier_dropoff', 7, 0.85, 1.1),
	tariff(BEST_RATED, 'pickup_point', 'carrier_pickup', 5, 1.35),
	// Two traps for a client that only sorts: a pickup rate with no points, and a blocked rate.
	tariff(CHEAPEST_FOR_BUYER, 'pickup_point', 'crossdock', 6, 0.8, 0.7),
	tariff(UNSELECTABLE, 'standard_delivery', 'carrier_pickup', 1, 0.5),
];

/** Offered only when asked for by logistic type, or its free freight would win every quote. */
export const OWN_FLEET_TARIFF = tariff(OWN_FLEET, 'standard_delivery', 'self_service', 2, 0, 1);

export const OWN_CONTRACT_TARIFF: Tariff = {
	...tariff(carrier(907, 'Contrato Propio', 0.85), 'standard_delivery', 'carrier_pickup', 5, 3),
	fee: 600,
};

export const RETURN_TARIFFS: Tariff[] = [
	tariff(CHEAPEST_FOR_SELLER, 'return_origin', 'carrier_dropoff', 7, 0.9),
	tariff(BEST_RATED, 'return_origin', 'carrier_pickup', 4, 1.4),
];

export function isSelectable({ carrier: { id } }: Tariff): boolean {
	return id !== UNSELECTABLE.id;
}

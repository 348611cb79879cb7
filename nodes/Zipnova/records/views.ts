import { placeName } from '../address/places';
import { asJson, type Json, pick, valueAt } from '../values/json';

/** The simplified form of a wide answer: at most ten flat fields, always the same keys. */
export type View = (record: Json) => Json;

/** `warnings` is in the output only when there are some. */
export function withWarnings(record: Json, warnings: string[]): Json {
	return warnings.length ? { ...record, warnings: [...new Set(warnings)] } : record;
}

const at = (record: Json, path: string) => valueAt(record, path) ?? null;
const placeAt = (record: Json, path: string) => placeName(valueAt(record, path)) || null;

export const shipmentView: View = (shipment) => ({
	...pick(shipment, ['id', 'external_id', 'status', 'status_name']),
	recipient_name: at(shipment, 'destination.name'),
	carrier_name: at(shipment, 'carrier.name'),
	...pick(shipment, ['carrier_tracking_id', 'tracking', 'price_incl_tax', 'created_at']),
});

export const orderView: View = (order) => ({
	...pick(order, ['id', 'account_id']),
	recipient_name: at(order, 'destination.name'),
	city: placeAt(order, 'destination.city'),
	state: placeAt(order, 'destination.state'),
	...pick(order, ['total_paid_amount', 'total_shipping_paid_amount', 'created_at']),
});

export const accountView: View = (account) => ({
	...pick(account, ['id', 'name', 'company_name', 'email', 'phone']),
	tax_id: at(account, 'national_tax_id.number'),
	city: placeAt(account, 'address.city'),
	state: placeAt(account, 'address.state'),
});

export const originView: View = (origin) => ({
	...pick(origin, ['id', 'name', 'street', 'street_number', 'street_extras']),
	city: placeAt(origin, 'city'),
	state: placeAt(origin, 'state'),
	...pick(origin, ['zipcode', 'phone', 'email']),
});

export const stockView: View = (sku) => ({
	...pick(sku, ['id', 'sku', 'name', 'total_qty_available', 'barcode']),
	...pick(asJson(sku.attributes), ['weight', 'length', 'width', 'height', 'unit_declared_value']),
});

export const warehouseView: View = (warehouse) => ({
	...pick(warehouse, ['code', 'name', 'type', 'owner_account_id']),
	...pick(asJson(warehouse.address), ['street', 'street_number', 'zipcode']),
	city: placeAt(warehouse, 'address.city'),
	state: placeAt(warehouse, 'address.state'),
});

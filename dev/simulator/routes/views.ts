// Answer shapes that more than one route uses.
import { isSelectable, SERVICES } from '../data/carriers';
import { BRANCH_PHONE, type Branch } from '../domain/branches';
import { measuresOf } from '../domain/packing';
import { isBookable, sortRates, type Rate } from '../domain/pricing';
import type { Parcel, Shipment } from '../records';

/** A list row lacks the carrier, the packages and the contact details. */
export function shipmentRow(shipment: Shipment): object {
	const { destination: to, origin: from } = shipment;
	return {
		id: shipment.id,
		external_id: shipment.external_id,
		delivery_id: shipment.delivery_id,
		created_at: shipment.created_at,
		account_id: shipment.account_id,
		parent_shipment_id: shipment.parent_shipment_id,
		logistic_type: shipment.logistic_type,
		service_type: shipment.service_type,
		status: shipment.status,
		status_name: shipment.status_name,
		tracking: shipment.tracking,
		tracking_external: shipment.tracking_external,
		destination: { name: to.name, city: to.city, state: to.state, zipcode: to.zipcode },
		origin: {
			id: from.id,
			name: from.name,
			city: from.city,
			state: from.state,
			zipcode: from.zipcode,
		},
		declared_value: shipment.declared_value,
		price: shipment.price,
		price_incl_tax: shipment.price_incl_tax,
		total_weight: shipment.total_weight,
		total_volume: shipment.total_volume,
		total_packages: shipment.packages.length,
	};
}

export function quotedParcel(parcel: Parcel): object {
	const { volume, sku_id, classification, items, container } = parcel;
	return {
		...measuresOf(parcel),
		volume,
		sku_id,
		classification_id: classification.id,
		items,
		container,
	};
}

/** The part of an option that forward and return quotes share. */
export function optionView(rate: Rate, rivals: Rate[]): object {
	const { carrier, service, logisticType } = rate.tariff;
	const selectable = isSelectable(rate.tariff);
	const bookable = rivals.filter(isBookable);
	return {
		selectable,
		impediments: selectable ? null : ['Transporte no habilitado para la cuenta'],
		logistic_type: logisticType,
		carrier,
		service_type: { ...SERVICES[service], code: service },
		rate: { source: 'tariff', id: null, tariff_id: 5000 + carrier.id },
		tags: [
			...(rate === sortRates(bookable, 'price')[0] ? ['cheapest'] : []),
			...(rate === sortRates(bookable, 'time')[0] ? ['fastest'] : []),
		],
	};
}

export function dropoffView({
	carrier,
	name,
	place,
	street,
	streetNumber,
	lat,
	lng,
}: Branch): object {
	return {
		carrier: { id: carrier.id, name: carrier.name },
		name,
		address: {
			street,
			street_number: streetNumber,
			street_extras: ' ',
			city: place.city,
			state: place.state.name,
			zipcode: place.zipcodes?.[0] ?? null,
			lat: String(lat),
			lng: String(lng),
			phone: BRANCH_PHONE,
			open_hours: 'Lunes a viernes de 9 a 17',
		},
	};
}

import type { Place } from '../data/places';
import { invalidField, requireFields } from '../http/errors';
import type { Party } from '../records';
import type { Contact, StreetAddress } from '../schemas/common';
import type { Country } from '../settings';
import { branchesOf, type Branch } from './branches';
import { resolveAddress } from './geography';
import { isBookable, type Preferences, type Rate } from './pricing';

export interface Recipient {
	party: Party;
	place: Place;
	/** Set when the buyer collects the parcel. */
	branch?: Branch;
}

export function homeRecipient(
	country: Country,
	contact: Contact,
	address: StreetAddress & { id?: number },
	prefix: string,
): Recipient {
	requireFields(address, ['street', 'street_number'], prefix);
	const place = resolveAddress(country, address, prefix);
	return { place, party: partyAt(place, contact, address) };
}

export function pickupRecipient(
	country: Country,
	contact: Contact,
	pointId: number | undefined,
	field: string,
): Recipient {
	if (pointId === undefined)
		throw invalidField(field, 'is required for delivery to a pickup point');
	const branch = branchesOf(country).find((candidate) => candidate.pointId === pointId);
	if (!branch) throw invalidField(field, 'is not a pickup point');
	const { place, street, streetNumber } = branch;
	const address = { street, street_number: streetNumber, zipcode: place.zipcodes?.[0] };
	return { place, branch, party: partyAt(place, contact, address) };
}

export function wantsPickup({ service_type }: Preferences, pointId: number | undefined): boolean {
	return service_type === 'pickup_point' || pointId !== undefined;
}

/** A pickup point belongs to one carrier, and a home address needs a rate to the door. */
export function reaches(rate: Rate, { branch }: Recipient): boolean {
	if (!isBookable(rate)) return false;
	return branch
		? (rate.points ?? []).some(({ pointId }) => pointId === branch.pointId)
		: !rate.points;
}

/** The town is the one that was understood, while the postal code stays as it was sent. */
export function partyAt(place: Place, contact: Contact, address: StreetAddress): Party {
	return {
		name: contact.name,
		document: contact.document,
		street: address.street ?? '',
		street_number: address.street_number ?? '',
		street_extras: address.street_extras || null,
		city: place.city,
		state: place.state.name,
		zipcode: address.zipcode ?? null,
		phone: contact.phone,
		email: contact.email,
	};
}

import type { ContactField } from '../shipping/sale';
import { isFiller } from '../values/fillers';
import { asText, type Json } from '../values/json';
import { isBlank } from '../values/text';
import type { CheckoutField } from './checkoutFields';
import { nationalIds } from './nationalId';
import type { StoreOrder } from './store';

const only = (words: string) =>
	new RegExp(`^(?:(?:numero|nro|n|tu|contact) )?(?:(?:${words}) ?)+(?:number|contacto)?$`);

const PHONE = only('celular|cel|cell|movil|mobile|telefono|tel|fono|phone|whats ?app');
const EMAIL = only('e ?mail|mail|correo electronico');

/** The recipient's fields come before those of whoever paid. */
function valuesOf(fields: CheckoutField[], name: RegExp): unknown[] {
	return fields
		.filter(({ subject, text }) => text && name.test(subject))
		.sort((a, b) => Number(b.side === 'shipping') - Number(a.side === 'shipping'))
		.map(({ text }) => text);
}

/** All that the order offers for each contact, best first. The sale takes the first that is usable. */
export function contactsOf(
	order: StoreOrder,
	payload: Json,
	fields: CheckoutField[],
	{ documentField, version }: { documentField?: string; version: number },
): Record<ContactField, unknown[]> {
	// Older versions only warn of a bad contact, so there a filler stays a missing value.
	const isGiven = (value: unknown) =>
		!isBlank(value) && (version >= 1.2 || !isFiller(asText(value)));
	return {
		recipientDocument: nationalIds(payload, fields, documentField, version).filter(isGiven),
		recipientEmail: [...order.emails, ...valuesOf(fields, EMAIL)].filter(isGiven),
		recipientPhone: [...order.phones, ...valuesOf(fields, PHONE)].filter(isGiven),
	};
}

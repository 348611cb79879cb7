import { COMUNAS } from '../address/comunas';
import { regionName } from '../address/regions';
import { ERROR_CODES } from '../values/errorCodes';
import { ExplainedError } from '../values/errors';
import { asJson, asRows, asText, firstFilled, isJson, type Json, readJson } from '../values/json';
import type { Notation } from '../values/notation';
import { readAmount } from '../values/numbers';
import { fold, isBlank, joinFilled } from '../values/text';
import { readMeasures } from '../values/units';
import { type Hold, type Reason, type Statuses, statusHolds } from './reasons';
import type { Store, StoreLine } from './store';

// The order of a seller's own sheet, and of any system that has no reader. docs/sheets.md has its form.

const STATUSES: Statuses = {
	ready: ['ready', 'paid', ''],
	unpaid: ['unpaid'],
	cancelled: ['cancelled'],
	pickup: ['pickup'],
	completed: ['shipped'],
};
const MOST_ROWS_NAMED = 10;

const REGIONS = Object.entries(COMUNAS).flatMap(([region, names]) =>
	names.split(',').map((name) => ({ region, comuna: fold(name) })),
);

/** Chileans seldom write the region. "San Pedro" is also short for comunas of others, so it gives none. */
function regionOfComuna(name: string): string | undefined {
	const typed = fold(name);
	const { region } = REGIONS.find(({ comuna }) => comuna === typed) ?? {};
	const isShort = REGIONS.some(
		(one) => one.region !== region && (one.comuna.startsWith(typed) || one.comuna === `la${typed}`),
	);
	return region && !isShort ? regionName(region, 'cl') : undefined;
}

function readLine(item: Json, at: number, notation: Notation): StoreLine {
	const labelOf = (field: string) => `'${field}' in line ${at + 1} of the order`;
	const { weight, length, width, height, description, sku } = item;
	// The order's units are fixed, whatever the node's options say of typed fields.
	const metric: Notation = { ...notation, weightUnit: 'g', sizeUnit: 'cm' };
	return {
		quantity: readAmount(item.quantity, labelOf('Quantity'), notation) ?? 1,
		name: description,
		sku,
		productId: fold(asText(description).slice(0, 100)) || 'package',
		price: readAmount(item.price, labelOf('Price'), notation),
		measures: readMeasures({ weight, length, width, height }, labelOf, metric),
	};
}

export const plainOrder: Store = {
	// Messages call it "The order P-101".
	name: 'The',
	attributeSources: "the recipient's document",

	recognises: (order) =>
		Array.isArray(order.items) && isJson(order.recipient) && isJson(order.destination),

	read(order, { country, notation }) {
		const [recipient, place] = [order.recipient, order.destination].map(asJson);
		// Zipnova's city is the town in Argentina, and the comuna or colonia elsewhere.
		const [first, second] =
			country === 'ar' ? [place.city, place.district] : [place.district, place.city];
		const city = asText(firstFilled(first, second));
		const region = country === 'cl' && isBlank(place.state) ? regionOfComuna(city) : undefined;
		return {
			id: asText(order.external_id).trim(),
			number: asText(order.external_id),
			country: asText(place.country),
			values: {
				recipientName: recipient.name,
				recipientEmail: recipient.email,
				recipientPhone: recipient.phone,
				street: place.street,
				streetNumber: place.street_number,
				streetExtras: joinFilled(
					[place.street_extras, fold(asText(second)) === fold(city) ? '' : second],
					', ',
				),
				city,
				state: region ?? place.state,
				zipcode: place.zipcode,
				pointId: place.point_id,
				declaredValue: order.declared_value,
				createdAt: order.created_at,
				totalAmount: order.total,
				shippingPaidAmount: order.shipping_paid,
				currency: order.currency,
			},
			district: city,
			lines: asRows(order.items).map((item, at) => readLine(item, at, notation)),
			attributes: [{ name: 'document', value: recipient.document }],
			holds: statusHolds('status', order.status, STATUSES),
			warnings: region ? [`The order gives no region, so that of ${city} was sent: ${region}`] : [],
		};
	},
};

/** What Order Sheet > Read says about the order beside it. Throws if it could not read the order. */
export function sheetNotes(value: unknown): { warnings: string[]; holds: Hold[]; where: string } {
	const item = asJson(readJson(value, "'Store Order'"));
	if (!Array.isArray(item.rows) || !isJson(item.sheet))
		return { warnings: [], holds: [], where: '' };
	if (isJson(item.refusal)) {
		const { code, message, description } = item.refusal;
		throw new ExplainedError(
			asText(message),
			asText(description),
			ERROR_CODES.find((known) => known === code),
		);
	}
	const rows = item.rows.slice(0, MOST_ROWS_NAMED).map(asText);
	return {
		warnings: [item.warnings ?? []].flat().map(asText),
		holds: asRows(item.holds).map(({ reason, detail, status }) => ({
			reason: reason as Reason,
			detail: asText(detail),
			status: asText(status),
		})),
		where: ` (${rows.length > 1 ? 'rows' : 'row'} ${rows.join(', ')}${item.rows.length > rows.length ? ', …' : ''})`,
	};
}

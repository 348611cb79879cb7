import { QUANTITY_KEYS } from '../shipping/contents';
import { currencyIn } from '../values/currencies';
import { ERROR_CODES } from '../values/errorCodes';
import { ExplainedError } from '../values/errors';
import { attempt, type Finding, readAll } from '../values/findings';
import { asJson, asRows, asText, cellsOf, isJson, type Json } from '../values/json';
import type { Notation } from '../values/notation';
import { readAmount } from '../values/numbers';
import { fold, joinFilled } from '../values/text';
import { readMeasures, typedMeasures, unreadMeasures, withUnits } from '../values/units';
import { cityAndOther } from './addressFields';
import { finding, isReason, type OrderFinding, type Statuses, statusFindings } from './reasons';
import type { Store, StoreLine } from './store';

// The order of a seller's own sheet, and of any system that has no reader. docs/sheets.md has its form.

const STATUSES: Statuses = {
	ready: ['ready', 'paid', ''],
	unpaid: ['unpaid'],
	cancelled: ['cancelled'],
	pickup: ['pickup'],
	completed: ['shipped'],
};
const DOCUMENT = 'document';
const MOST_ROWS_NAMED = 10;

const lineLabel = (at: number) => `line ${at + 1} of the order`;

function readLine(item: Json, at: number, notation: Notation, envelope: Json): StoreLine {
	const label = lineLabel(at);
	const labelOf = (field: string) => `'${field}' in ${label}`;
	// Unless the order or the line states its units, whatever the node's options say of typed fields.
	const metric: Notation = { ...notation, weightUnit: 'g', sizeUnit: 'cm' };
	const units = () => withUnits(withUnits(metric, envelope), item, label);
	return {
		quantity: readAmount(cellsOf(item)(...QUANTITY_KEYS), labelOf('Quantity'), notation) ?? 1,
		name: item.description,
		sku: item.sku,
		productId: fold(asText(item.description).slice(0, 100)) || 'package',
		price: readAmount(item.price, labelOf('Price'), notation),
		measure: () => readMeasures(typedMeasures(item), labelOf, units()),
	};
}

/** With its currency, since a declared value that names none is taken to be in the country's. */
function declaredValueOf({ declared_value: value, currency }: Json): unknown {
	const code = currencyIn(currency);
	return code && typeof value === 'number' ? `${code} ${value.toFixed(2)}` : value;
}

export const plainOrder: Store = {
	// Messages call it "The order P-101".
	name: 'The',
	attributeSources: "the recipient's document",

	recognises: (order) =>
		Array.isArray(order.items) && isJson(order.recipient) && isJson(order.destination),

	read(order, { country, notation, envelope }) {
		const [recipient, place] = [order.recipient, order.destination].map(asJson);
		const [city, other] = cityAndOther(place.city, place.district, country);
		const gaps: Finding[] = [];
		const read = ([at, item]: [number, Json]) => readLine(item, at, notation, envelope);
		const lines = attempt(gaps, () => readAll([...asRows(order.items).entries()], read)) ?? [];
		return {
			id: asText(order.external_id).trim(),
			number: asText(order.external_id),
			country: asText(place.country),
			values: {
				recipientName: recipient.name,
				street: place.street,
				streetNumber: place.street_number,
				streetExtras: joinFilled([place.street_extras, other], ', '),
				city,
				state: place.state,
				zipcode: place.zipcode,
				pointId: place.point_id,
				declaredValue: declaredValueOf(order),
				createdAt: order.created_at,
				totalAmount: order.total,
				shippingPaidAmount: order.shipping_paid,
				currency: order.currency,
			},
			phones: [recipient.phone],
			emails: [recipient.email],
			district: city,
			lines,
			attributes: [{ name: DOCUMENT, value: recipient.document }],
			findings: statusFindings('status', order.status, STATUSES),
			gaps,
			warnings: asRows(order.items).flatMap((item, at) => unreadMeasures(item, lineLabel(at))),
		};
	},
};

export interface SheetNotes {
	warnings: string[];
	findings: OrderFinding[];
	where: string;
}

/** What Order Sheet > Read says about the order. Throws if it could not read the order. */
export function sheetNotes(value: unknown): SheetNotes {
	const item = asJson(value);
	// These are inside the order, so that they hold even for a workflow that passes it on alone.
	const findings = asRows(asJson(item.order ?? item).sheet_holds).flatMap(
		({ reason, detail, status, is_status: isOwn }) =>
			isReason(reason)
				? { ...finding(reason, asText(detail), asText(status)), isOwnStatus: isOwn === true }
				: [],
	);
	if (!Array.isArray(item.rows) || !isJson(item.sheet))
		return { warnings: [], findings, where: '' };
	if (isJson(item.refusal)) {
		const { code, message, description } = item.refusal;
		const known = ERROR_CODES.find((one) => one === code);
		throw new ExplainedError(asText(message), asText(description), known);
	}
	const rows = item.rows.slice(0, MOST_ROWS_NAMED).map(asText);
	if (item.rows.length > rows.length) rows.push('…');
	return {
		warnings: [item.warnings ?? []].flat().map(asText),
		findings,
		where: ` (${rows.length > 1 ? 'rows' : 'row'} ${rows.join(', ')})`,
	};
}

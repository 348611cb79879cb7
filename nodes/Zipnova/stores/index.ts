import { completeLines, type Line } from '../shipping/contents';
import { Sale, type SaleField, type SaleRules, type SaleValues } from '../shipping/sale';
import { ExplainedError } from '../values/errors';
import { asText, firstFilled, withoutBlanks } from '../values/json';
import { fold, isBlank, joinFilled } from '../values/text';
import type { Measures } from '../values/units';
import { findNationalId } from './nationalId';
import { recognise } from './recognise';
import { type Hold, type Store, type StoreOrder, toLine } from './store';

export interface StoreSettings {
	/** False for a quote, which any order may have. */
	ships: boolean;
	shipUnpaid: boolean;
	shipCompleted: boolean;
	externalIdPrefix?: string;
	documentField?: string;
	fallbackDocument?: string;
	defaults: Measures;
	overrides: SaleValues;
	lines?: Line[];
}

const FILTER_IT = 'Filter such orders out before this node.';
const REFUSALS: Record<Hold['reason'], [what: string, advice: string]> = {
	cancelled: ['is cancelled or refunded', FILTER_IT],
	pickup: ['is for store pickup, not for delivery', FILTER_IT],
	shippedByPlugin: ["was already shipped by Zipnova's plugin", FILTER_IT],
	unpaid: ['is not paid', "Wait for the payment, or turn on the option 'Ship Unpaid Orders'."],
	completed: [
		'is already marked as fulfilled',
		"If it has not left yet, turn on the option 'Ship Completed Orders'.",
	],
};
const COLONIA = /(?:^|,)\s*col(?:onia\s|\.|\s)\s*([^,]+)/i;

function refuseHeld(title: string, holds: Hold[], settings: StoreSettings): void {
	const waived: Partial<Record<Hold['reason'], boolean>> = {
		unpaid: settings.shipUnpaid,
		completed: settings.shipCompleted,
	};
	const hold = holds.find(({ reason }) => !waived[reason]);
	if (!hold) return;
	const [what, advice] = REFUSALS[hold.reason];
	throw new ExplainedError(`${title} ${what}: ${hold.detail}`, advice);
}

function remainingLines(title: string, order: StoreOrder, store: Store, defaults: Measures) {
	const lines = order.lines.filter(({ quantity }) => quantity === undefined || quantity > 0);
	if (!lines.length) {
		throw new ExplainedError(
			`${title} has nothing left to ship`,
			`Every line is removed, refunded, fulfilled or needs no shipping. ${FILTER_IT}`,
		);
	}
	const read = lines.map((line) => toLine(line, store));
	return completeLines(read, title, defaults);
}

/** Zipnova's city is the comuna in Chile and the colonia in Mexico, wherever the store keeps it. */
function withDistrictAsCity({ values, district, attributes }: StoreOrder, country: string) {
	if (country === 'ar') return values;
	const attribute = attributes.find(({ name }) => ['comuna', 'colonia'].includes(fold(name)));
	const typed = country === 'mx' ? COLONIA.exec(asText(values.streetExtras))?.[1] : undefined;
	return { ...values, city: firstFilled(district, attribute?.value, typed, values.city) };
}

function adviser(store: Store, { documentField }: StoreSettings) {
	return (field: SaleField): string => {
		if (field !== 'recipientDocument') {
			return `The ${store.name} order does not have it. Set it under 'Overrides'.`;
		}
		const places = joinFilled(
			[documentField && `"${documentField}"`, store.attributeSources],
			', ',
		);
		return `No national ID (DNI, CUIT, RUT, RFC or the like) was found in ${places}. Say where it is with the option 'Document Field', or set 'Fallback Document'.`;
	};
}

export function saleFromStore(value: unknown, settings: StoreSettings, rules: SaleRules): Sale {
	const { store, order: payload } = recognise(value);
	const order = store.read(payload, rules.country);
	const title = `${store.name} order ${order.number}`;

	if (settings.ships) refuseHeld(title, order.holds, settings);
	if (!isBlank(order.country) && fold(order.country) !== rules.country) {
		throw new ExplainedError(
			`${title} goes to ${order.country}, but the credential's country is ${rules.country.toUpperCase()}`,
			'Zipnova ships within one country. Send the order to a node with a credential for its country.',
		);
	}

	const overrides: SaleValues = withoutBlanks(settings.overrides);
	const found = findNationalId(payload, order.attributes, settings.documentField);
	const document = overrides.recipientDocument ?? found;
	const warnings = [...order.warnings];
	if (settings.ships && document === undefined && settings.fallbackDocument) {
		warnings.push("The order has no national ID, so 'Fallback Document' was sent");
	}

	const values: SaleValues = {
		...withDistrictAsCity(order, rules.country),
		externalId: joinFilled(
			[settings.externalIdPrefix?.replace(/-$/, ''), store.tag, order.id],
			'-',
		),
		recipientDocument: document ?? settings.fallbackDocument,
		// The store's door number and pickup point belong to the store's street.
		...(overrides.street !== undefined && { streetNumber: undefined, pointId: undefined }),
		...overrides,
	};
	const lines = settings.lines ?? remainingLines(title, order, store, settings.defaults);
	return new Sale(
		values,
		{ lines },
		{ ...rules, adviceFor: adviser(store, settings) },
		{ isStoreOrder: true, warnings },
	);
}

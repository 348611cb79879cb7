import { completeLines, type Line } from '../shipping/contents';
import { Sale, type SaleField, type SaleRules, type SaleValues } from '../shipping/sale';
import { ExplainedError } from '../values/errors';
import { asText, firstFilled, withoutBlanks } from '../values/json';
import { fold, isBlank, joinFilled } from '../values/text';
import type { Measures } from '../values/units';
import { taggedId } from './externalId';
import { linesToShip } from './lines';
import { findNationalId } from './nationalId';
import { judge } from './reasons';
import { notAnOrder, recognise } from './recognise';
import type { Store, StoreOrder } from './store';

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

const COLONIA = /(?:^|,)\s*col(?:onia\s|\.|\s)\s*([^,]+)/i;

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
	const { store, order: payload, envelope } = recognise(value);
	const order = store.read(payload, { country: rules.country, notation: rules.notation, envelope });
	const title = `${store.name} order ${order.number}`;
	const overrides: SaleValues = withoutBlanks(settings.overrides);
	if (store.key && !order.id) throw notAnOrder();

	const reasons = { unpaid: settings.shipUnpaid, completed: settings.shipCompleted };
	const doubts = settings.ships ? judge(title, order.holds, { reasons, readyStatuses: [] }) : [];
	if (!isBlank(order.country) && fold(order.country) !== rules.country) {
		throw new ExplainedError(
			`${title} goes to ${order.country}, but the credential's country is ${rules.country.toUpperCase()}`,
			'Zipnova ships within one country. Send the order to a node with a credential for its country.',
			'wrong_country',
		);
	}

	const found = findNationalId(payload, order.attributes, settings.documentField);
	const document = overrides.recipientDocument ?? found;
	const warnings = [...order.warnings];
	if (settings.ships && document === undefined && settings.fallbackDocument) {
		warnings.push("The order has no national ID, so 'Fallback Document' was sent");
	}

	const values: SaleValues = {
		...withDistrictAsCity(order, rules.country),
		externalId: order.id && taggedId(store.key, order.id, settings.externalIdPrefix),
		recipientDocument: document ?? settings.fallbackDocument,
		// The store's door number and pickup point belong to the store's street.
		...(overrides.street !== undefined && { streetNumber: undefined, pointId: undefined }),
		...overrides,
	};
	let { lines } = settings;
	if (!lines) {
		const due = linesToShip(title, order.lines, store.key);
		lines = completeLines(due.lines, title, settings.defaults);
		warnings.push(...due.warnings);
	}
	return new Sale(
		values,
		{ lines },
		{ ...rules, adviceFor: adviser(store, settings) },
		{ isStoreOrder: true, warnings, doubts },
	);
}

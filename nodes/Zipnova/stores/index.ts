import { completeLines, type Line, valueOf } from '../shipping/contents';
import type { SaleField, SaleRules, SaleSource, SaleValues } from '../shipping/sale';
import { isHold } from '../values/errorCodes';
import { ExplainedError } from '../values/errors';
import { attempt, type Finding } from '../values/findings';
import { asText, withoutBlanks } from '../values/json';
import { fold, isBlank, joinFilled, readText } from '../values/text';
import type { Measures } from '../values/units';
import { completeAddress } from './addressFields';
import { type CheckoutField, checkoutFields } from './checkoutFields';
import { codedChoice } from './choice';
import { cleanOrder } from './clean';
import { contactsOf } from './contacts';
import { taggedId } from './externalId';
import { isDue, linesToShip } from './lines';
import { markedFindings } from './marks';
import { isOnDelivery, methodFindings, unwantedMethod } from './methods';
import type { SheetNotes } from './plainOrder';
import { type OrderFinding, titled, unwaived } from './reasons';
import { notAnOrder, recognise } from './recognise';
import type { Store, StoreOrder } from './store';
import { StoreSale } from './storeSale';

export interface StoreSettings {
	shipUnpaid: boolean;
	shipCashOnDelivery: boolean;
	shipCompleted: boolean;
	readyStatuses: string[];
	shippingMethods: string[];
	externalIdPrefix?: string;
	documentField?: string;
	fallbacks: SaleSource['fallbacks'];
	defaults: Measures;
	overrides: SaleValues;
	lines?: Line[];
	sheet: SheetNotes;
}

/** What speaks against shipping the order, after the options have had their say. */
function objectionsTo(
	order: StoreOrder,
	fields: CheckoutField[],
	settings: StoreSettings,
	{ version, hasPoint }: { version: number; hasPoint: boolean },
): OrderFinding[] {
	const found = [
		...order.findings,
		...settings.sheet.findings,
		// Apps call a carrier's point a pickup too.
		...markedFindings(fields).filter(({ reason }) => reason !== 'pickup' || !hasPoint),
		...methodFindings(order.rates, version, hasPoint),
		...unwantedMethod(order.rates, settings.shippingMethods),
	];
	const paysOnDelivery = order.awaitedPayment?.some(isOnDelivery);
	// A sale entered by hand has no shipping method, but has real goods and an address for them.
	const isForSending =
		order.shipsTo !== 'billing' && order.lines.some((line) => line.isPhysical && isDue(line));
	return unwaived(found, {
		reasons: {
			unpaid: settings.shipUnpaid || (settings.shipCashOnDelivery && paysOnDelivery),
			completed: settings.shipCompleted,
			unknownPoint: hasPoint,
			carrierBranch: hasPoint,
			noShippingMethod: version >= 1.2 && isForSending,
		},
		readyStatuses: settings.readyStatuses,
	});
}

function checkCountry(title: string, order: StoreOrder, { country }: SaleRules): void {
	if (isBlank(order.country) || fold(order.country) === country) return;
	throw new ExplainedError(
		`${title} goes to ${order.country}, but the credential's country is ${country.toUpperCase()}`,
		'Zipnova ships within one country. Send the order to a node with a credential for its country.',
		'wrong_country',
	);
}

function goodsOf(title: string, order: StoreOrder, store: Store, settings: StoreSettings) {
	if (settings.lines) return { lines: settings.lines, warnings: [] };
	const { lines, warnings } = linesToShip(title, order.lines, store.key);
	if (new Set(order.locations?.filter(Boolean)).size > 1) {
		warnings.push(
			"The order's goods are at several locations, but go as one shipment from one origin",
		);
	}
	if (valueOf({ lines }) === 0 && isBlank(settings.overrides.declaredValue)) {
		warnings.push(
			"The goods cost 0, as after a coupon, so the declared value is 0 and they travel uninsured. To insure them, set 'Declared Value' under 'Overrides'.",
		);
	}
	return { lines: completeLines(lines, title, settings.defaults), warnings };
}

const REMEDIES: Partial<Record<SaleField, string>> = {
	recipientEmail:
		"Set the option 'Fallback Email'. A value under 'Overrides' replaces every buyer's.",
	recipientPhone:
		"Set the option 'Fallback Phone'. A value under 'Overrides' replaces every buyer's.",
};

function adviser(title: string, store: Store, { documentField }: StoreSettings) {
	return (field: SaleField): string => {
		if (field !== 'recipientDocument') {
			return `${title} does not have it. ${REMEDIES[field] ?? "Set it under 'Overrides'."}`;
		}
		const places = joinFilled(
			[documentField && `"${documentField}"`, store.attributeSources],
			', ',
		);
		return `No national ID (DNI, CUIT, RUT, RFC or the like) was found in ${places}. Say where it is with the option 'Document Field', or set 'Fallback Document'.`;
	};
}

/** Throws only where there is no order to read. What speaks against shipping it is in `findings`. */
export function saleFromStore(
	value: unknown,
	settings: StoreSettings,
	rules: SaleRules,
): StoreSale {
	const { country, notation, version } = rules;
	const { store, order: raw, envelope } = recognise(value);
	const payload = cleanOrder(raw);
	const order = store.read(payload, { country, notation, version, envelope });
	if (store.key && isBlank(order.id)) throw notAnOrder('has no ID');
	const number = readText(order.number, "The order's number");
	const title = `${joinFilled([store.name, 'order', number], ' ')}${settings.sheet.where}`;

	const unread = [...(order.gaps ?? [])];
	const fields = checkoutFields(order.attributes);
	const overrides: SaleValues = withoutBlanks(settings.overrides);
	const choice = order.choice ?? codedChoice(order.rates);
	const address = attempt(unread, () => completeAddress(order, fields, country));
	const values: SaleValues = {
		pointId: choice.pointId,
		...(address ?? order).values,
		externalId: order.id && taggedId(store.key, order.id, settings.externalIdPrefix),
		// The store's door number and pickup point belong to the store's street.
		...(overrides.street !== undefined && { streetNumber: undefined, pointId: undefined }),
		...overrides,
	};
	const contacts = contactsOf(order, payload, fields, { ...settings, version });
	const alternatives = Object.entries(contacts).filter(([field]) => !(field in overrides));
	attempt(unread, () => checkCountry(title, order, rules));
	const readGoods = () => goodsOf(title, order, store, settings);
	const goods = order.gaps?.length ? undefined : attempt(unread, readGoods);

	const hasPoint = !isBlank(values.pointId);
	// Any order may have a quote.
	const objections =
		rules.purpose === 'quote' ? [] : objectionsTo(order, fields, settings, { version, hasPoint });
	const found = objections.map((one) => titled(title, one));
	const isDoubt = ({ code }: Finding) => isHold(code);

	return new StoreSale(
		{ ...order, store: store.key, raw, envelope },
		values,
		{ lines: goods?.lines ?? [] },
		{ ...rules, adviceFor: adviser(title, store, settings) },
		{
			isStoreOrder: true,
			findings: [...found.filter((one) => !isDoubt(one)), ...unread, ...found.filter(isDoubt)],
			warnings: [settings.sheet, order, address, goods].flatMap((part) => part?.warnings ?? []),
			alternatives: Object.fromEntries(alternatives),
			fallbacks: settings.fallbacks,
			// The buyer's rate is for the place that the buyer chose.
			buyersChoice: asText(values.pointId) === asText(choice.pointId) ? choice.rate : undefined,
		},
	);
}

import { completeLines, type Line, valueOf } from '../shipping/contents';
import type { SaleField, SaleRules, SaleValues } from '../shipping/sale';
import { isHold } from '../values/errorCodes';
import { ExplainedError } from '../values/errors';
import { attempt, type Finding } from '../values/findings';
import { asText, withoutBlanks } from '../values/json';
import { fold, isBlank, joinFilled, readText } from '../values/text';
import type { Measures } from '../values/units';
import { completeAddress } from './addressFields';
import { checkoutFields } from './checkoutFields';
import { codedChoice } from './choice';
import { cleanOrder } from './clean';
import { taggedId } from './externalId';
import { linesToShip } from './lines';
import { markedFindings } from './marks';
import { findNationalId } from './nationalId';
import type { SheetNotes } from './plainOrder';
import { type OrderFinding, titled, unwaived } from './reasons';
import { notAnOrder, recognise } from './recognise';
import type { Store, StoreOrder } from './store';
import { StoreSale } from './storeSale';

export interface StoreSettings {
	shipUnpaid: boolean;
	shipCompleted: boolean;
	readyStatuses: string[];
	externalIdPrefix?: string;
	documentField?: string;
	fallbackDocument?: string;
	defaults: Measures;
	overrides: SaleValues;
	lines?: Line[];
	sheet: SheetNotes;
}

/** What speaks against shipping the order, after the options have had their say. */
function objectionsTo(
	own: OrderFinding[],
	marked: OrderFinding[],
	settings: StoreSettings,
	hasPoint: boolean,
): OrderFinding[] {
	// Apps call a carrier's point a pickup too.
	const marks = marked.filter(({ reason }) => reason !== 'pickup' || !hasPoint);
	return unwaived([...own, ...marks], {
		reasons: {
			unpaid: settings.shipUnpaid,
			completed: settings.shipCompleted,
			unknownPoint: hasPoint,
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

const NO_GOODS = { lines: [], warnings: [] };

function goodsOf(title: string, order: StoreOrder, store: Store, settings: StoreSettings) {
	if (settings.lines) return { lines: settings.lines, warnings: [] };
	const { lines, warnings } = linesToShip(title, order.lines, store.key);
	if (valueOf({ lines }) === 0 && isBlank(settings.overrides.declaredValue)) {
		warnings.push(
			"The goods cost 0, as after a coupon, so the declared value is 0 and they travel uninsured. To insure them, set 'Declared Value' under 'Overrides'.",
		);
	}
	return { lines: completeLines(lines, title, settings.defaults), warnings };
}

function adviser(title: string, store: Store, { documentField }: StoreSettings) {
	return (field: SaleField): string => {
		if (field !== 'recipientDocument') {
			return `${title} does not have it. Set it under 'Overrides'.`;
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
	const { country, notation } = rules;
	const notes = settings.sheet;
	const { store, order: raw, envelope } = recognise(value);
	const payload = cleanOrder(raw);
	const order = store.read(payload, { country, notation, envelope });
	if (store.key && isBlank(order.id)) throw notAnOrder('has no ID');
	const number = readText(order.number, "The order's number");
	const title = `${joinFilled([store.name, 'order', number], ' ')}${notes.where}`;

	const fields = checkoutFields(order.attributes);
	const overrides: SaleValues = withoutBlanks(settings.overrides);
	const choice = order.choice ?? codedChoice(order.rates);
	const document = findNationalId(payload, fields, settings.documentField);
	const unread: Finding[] = [];
	const address = attempt(unread, () => completeAddress(order, fields, country)) ?? order;
	const values: SaleValues = {
		pointId: choice.pointId,
		...address.values,
		externalId: order.id && taggedId(store.key, order.id, settings.externalIdPrefix),
		recipientDocument: document ?? settings.fallbackDocument,
		// The store's door number and pickup point belong to the store's street.
		...(overrides.street !== undefined && { streetNumber: undefined, pointId: undefined }),
		...overrides,
	};

	const hasPoint = !isBlank(values.pointId);
	// Any order may have a quote.
	const ships = rules.purpose !== 'quote';
	const own = [...order.findings, ...notes.findings];
	const objections = ships
		? objectionsTo(own, markedFindings(fields, order.rates), settings, hasPoint)
		: [];
	const found = objections.map((one) => titled(title, one));
	const faults = found.filter(({ code }) => !isHold(code));
	faults.push(...unread);
	attempt(faults, () => checkCountry(title, order, rules));
	const goods = attempt(faults, () => goodsOf(title, order, store, settings)) ?? NO_GOODS;
	const findings = [...faults, ...found.filter(({ code }) => isHold(code))];
	const warnings = [...new Set([notes, order, address, goods])].flatMap((part) => part.warnings);
	if (ships && settings.fallbackDocument && !(overrides.recipientDocument ?? document)) {
		warnings.push("The order has no national ID, so 'Fallback Document' was sent");
	}

	// The buyer's rate is for the place that the buyer chose.
	const buyersChoice = asText(values.pointId) === asText(choice.pointId) ? choice.rate : undefined;
	return new StoreSale(
		{ ...order, store: store.key, raw, envelope },
		values,
		{ lines: goods.lines },
		{ ...rules, adviceFor: adviser(title, store, settings) },
		{ isStoreOrder: true, warnings, findings, buyersChoice },
	);
}

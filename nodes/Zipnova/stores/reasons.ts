import { type ErrorCode, isHold } from '../values/errorCodes';
import type { Finding } from '../values/findings';
import { asText } from '../values/json';
import { excerpt, fold } from '../values/text';

const FILTER_IT = 'Filter such orders out before this node.';

// The wording of what several stores can show, gravest first. `sheet_holds` has released these names.
const REASONS = {
	cancelled: ['cancelled', 'is cancelled or refunded', FILTER_IT],
	neverPaid: [
		'unpaid',
		'is a draft, or its payment did not go through',
		`'Ship Unpaid Orders' does not ship such an order. ${FILTER_IT}`,
	],
	digital: ['nothing_to_ship', 'has nothing that needs shipping', FILTER_IT],
	pickup: ['pickup', 'is for store pickup, not for delivery', FILTER_IT],
	shippedByPlugin: ['already_shipped', "was already shipped by Zipnova's plugin", FILTER_IT],
	otherMethod: [
		'other_method',
		"has a shipping method that the option 'Shipping Methods' does not name",
		'To ship such orders, add a word of the method to that option.',
	],
	unpaid: [
		'unpaid',
		'is not paid',
		"Wait for the payment. If the buyer pays on delivery, turn on the option 'Ship Cash on Delivery'. 'Ship Unpaid Orders' also ships orders that may never be paid.",
	],
	completed: [
		'already_shipped',
		'is already marked as fulfilled',
		"If it has not left yet, turn on the option 'Ship Completed Orders'.",
	],
	onHold: ['on_hold', 'is on hold in the store', 'Send it again once the store has released it.'],
	notReleased: [
		'on_hold',
		'is waiting for a step in the store',
		"Send it again once it is ready. If you ship at this status, name it in the option 'Ready Statuses'.",
	],
	noOpenFulfillment: [
		'nothing_to_ship',
		'has no open fulfillment order for you to ship',
		`It was handed over in the shop, needs no delivery, or is another service's. ${FILTER_IT}`,
	],
	noVisibleFulfillment: [
		'not_ready',
		'shows no fulfillment order',
		'Just after the sale there may be none yet: try again later. If a fulfillment service has the order and you do ship it, add the scope read_third_party_fulfillment_orders.',
	],
	noFulfillments: [
		'not_ready',
		'came without its fulfillment orders',
		'Fetch it with ?aggregates=fulfillment_orders. Just after the sale there may be none yet: try again later.',
	],
	severalPlaces: [
		'ambiguous_value',
		'goes to more than one place',
		"Ship each part with 'Input Source' set to 'Fields', under an 'External ID' of its own.",
	],
	partlyPickup: [
		'ambiguous_value',
		'is partly for delivery and partly for store pickup, and does not say which lines go',
		"Ship the part for delivery with 'Input Source' set to 'Fields'.",
	],
	untoldMethod: [
		'missing_value',
		'came without its shipping method',
		'Give the order with its shipping lines, or remove the option.',
	],
	unknownPoint: [
		'missing_value',
		"goes to a carrier's pickup point, but does not give Zipnova's ID for it",
		"Set 'Pickup Point ID' under 'Overrides'.",
	],
	bookedByApp: [
		'booked_by_app',
		"got its rate from Zipnova's own plugin or app, which will book it too",
		'Leave such orders to the plugin, or switch its booking off.',
	],
	shippedElsewhere: [
		'shipped_elsewhere',
		'seems to have been shipped already, in whole or in part',
		"Check it in the store. A status that comes before shipping belongs in the option 'Ready Statuses'.",
	],
	unknownStatus: [
		'unknown_status',
		'has a status that the node does not know',
		"If it means ready to ship, name it in the option 'Ready Statuses'.",
	],
	testOrder: ['test_order', 'is a test order', `No money was taken for it. ${FILTER_IT}`],
	noShippingMethod: [
		'no_shipping_method',
		'probably has only virtual goods',
		'If something does have to travel, add a shipping method to the order in the store.',
	],
	carrierBranch: [
		'carrier_branch',
		"is to be collected at a carrier's branch, but has no pickup point",
		"Set 'Pickup Point ID' under 'Overrides': Quote lists the points. Without one, the parcel goes to the order's address.",
	],
	ownDelivery: ['own_delivery', "is for the store's own local delivery", FILTER_IT],
	splitOrder: [
		'split_order',
		'is a parent order, whose sub-orders carry the same goods',
		'Ship the sub-orders instead.',
	],
} satisfies Record<string, [code: ErrorCode, what: string, advice: string]>;

export type Reason = keyof typeof REASONS;

/** Its evidence continues a sentence that starts with the order's title: "… is not paid". */
export interface OrderFinding extends Finding {
	/** What an option may waive it by. */
	reason?: Reason;
	/** The status that is the evidence, which 'Ready Statuses' may vouch for. */
	status?: string;
	/** The status is a seller's own word, so 'Ready Statuses' overrules whatever it was taken to mean. */
	isOwnStatus?: boolean;
}

/** A store's statuses by what they mean. Case, accents and separators do not count. */
export type Statuses = Partial<Record<Reason | 'ready', string[]>>;

export interface Waivers {
	reasons: Partial<Record<Reason, boolean>>;
	readyStatuses: string[];
}

const MAX_QUOTED = 60;

/** A store's value, fit to stand in a message. */
export const quoted = (value: unknown): string => `"${excerpt(asText(value), MAX_QUOTED)}"`;

/** `detail` quotes the store's own evidence. */
export function finding(reason: Reason, detail: string, status?: string): OrderFinding {
	const [code, what, advice] = REASONS[reason];
	return { code, evidence: `${what}: ${detail}`, advice, reason, status };
}

export function findingsIf(
	checks: Array<[applies: unknown, Reason, detail: string]>,
): OrderFinding[] {
	return checks.filter(([applies]) => applies).map(([, reason, detail]) => finding(reason, detail));
}

export const isReason = (name: unknown): name is Reason => Object.hasOwn(REASONS, asText(name));

// WooCommerce shows its statuses with and without this prefix.
const statusKey = (status: string) => fold(status.slice(0, MAX_QUOTED).replace(/^wc-/i, ''));

export function meaningOf(status: unknown, statuses: Statuses): Reason | 'ready' {
	const key = statusKey(asText(status));
	const meanings = Object.keys(statuses) as Array<keyof Statuses>;
	const meaning = meanings.find((one) => statuses[one]?.some((known) => fold(known) === key));
	return meaning ?? 'unknownStatus';
}

export function statusFindings(field: string, status: unknown, statuses: Statuses): OrderFinding[] {
	const reason = meaningOf(status, statuses);
	return reason === 'ready'
		? []
		: [finding(reason, `${field} is ${quoted(status)}`, asText(status))];
}

export const titled = (title: string, { code, evidence, advice }: Finding): Finding => ({
	code,
	evidence: `${title} ${evidence}`,
	advice,
});

/** What the options do not waive: the first of each reason, gravest first, and then the others. */
export function unwaived(found: OrderFinding[], waivers: Waivers): OrderFinding[] {
	const ready = waivers.readyStatuses.map(statusKey);
	const standing = found.filter(({ code, reason, status, isOwnStatus }) => {
		const isOpenToDoubt = isHold(code) || isOwnStatus || reason === 'notReleased';
		const isVouchedFor = isOpenToDoubt && status && ready.includes(statusKey(status));
		return !isVouchedFor && !(reason && waivers.reasons[reason]);
	});
	return [
		...Object.keys(REASONS).flatMap((name) => standing.find(({ reason }) => reason === name) ?? []),
		...standing.filter(({ reason }) => !reason),
	];
}

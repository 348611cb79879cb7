import type { Doubt } from '../shipping/holds';
import { type ErrorCode, HOLD_CODES } from '../values/errorCodes';
import { ExplainedError } from '../values/errors';
import { asText } from '../values/json';
import { excerpt, fold } from '../values/text';

const FILTER_IT = 'Filter such orders out before this node.';

// Gravest first. A reason whose code is a hold's is a doubt, which 'Hold For' weighs; the rest refuse.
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
	unpaid: [
		'unpaid',
		'is not paid',
		"Wait for the payment, or turn on the option 'Ship Unpaid Orders'.",
	],
	completed: [
		'already_shipped',
		'is already marked as fulfilled',
		"If it has not left yet, turn on the option 'Ship Completed Orders'.",
	],
	onHold: ['on_hold', 'is on hold in the store', 'Send it again once the store has released it.'],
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
	splitOrder: [
		'split_order',
		'is a parent order, whose sub-orders carry the same goods',
		'Ship the sub-orders instead.',
	],
} satisfies Record<string, [code: ErrorCode, what: string, advice: string]>;

export type Reason = keyof typeof REASONS;

/** Why an order should not be shipped. `detail` quotes the store's own evidence. */
export interface Hold {
	reason: Reason;
	detail: string;
	/** The status that is the evidence, which 'Ready Statuses' may vouch for. */
	status?: string;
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

export function holdsOf(checks: Array<[applies: unknown, Reason, detail: string]>): Hold[] {
	return checks.filter(([applies]) => applies).map(([, reason, detail]) => ({ reason, detail }));
}

// WooCommerce shows its statuses with and without this prefix.
const statusKey = (status: string) => fold(status.slice(0, MAX_QUOTED).replace(/^wc-/i, ''));

export function meaningOf(status: unknown, statuses: Statuses): Reason | 'ready' {
	const key = statusKey(asText(status));
	const meanings = Object.keys(statuses) as Array<keyof Statuses>;
	const meaning = meanings.find((one) => statuses[one]?.some((known) => fold(known) === key));
	return meaning ?? 'unknownStatus';
}

export function statusHolds(field: string, status: unknown, statuses: Statuses): Hold[] {
	const reason = meaningOf(status, statuses);
	if (reason === 'ready') return [];
	return [{ reason, detail: `${field} is ${quoted(status)}`, status: asText(status) }];
}

export function refusal(title: string, { reason, detail }: Hold): ExplainedError {
	const [code, what, advice] = REASONS[reason];
	return new ExplainedError(`${title} ${what}: ${detail}`, advice, code);
}

/** Throws the gravest refusal that is not waived, or else returns the doubts. */
export function judge(title: string, holds: Hold[], waivers: Waivers): Doubt[] {
	const ready = waivers.readyStatuses.map(statusKey);
	return (Object.keys(REASONS) as Reason[]).flatMap((reason) => {
		const code = HOLD_CODES.find((holdCode) => holdCode === REASONS[reason][0]);
		const hold = holds.find(
			(one) =>
				one.reason === reason && !(code && one.status && ready.includes(statusKey(one.status))),
		);
		if (!hold || waivers.reasons[reason]) return [];
		const error = refusal(title, hold);
		if (!code) throw error;
		return [{ code, message: error.message, advice: error.description }];
	});
}

// Workflows branch on these words, so they never change. docs/troubleshooting.md explains each.

/**
 * - `drop`: the order is not for shipping, and nobody need be told.
 * - `hold`: a doubt. It stops a purchase if the option 'Hold For' lists it, and is otherwise a warning.
 * - `fix`: a person has to correct something. `look`: a person has to find out what happened.
 * - `retry`: it may pass by itself.
 */
export type Kind = 'drop' | 'hold' | 'fix' | 'look' | 'retry';

interface Hold {
	kind: 'hold';
	/** Its entry in 'Hold For'. */
	name: string;
	description: string;
	/** The first node version that holds for it unasked. None for what is common in good sales. */
	since?: number;
}

const hold = (name: string, description: string, since?: number): Hold => ({
	kind: 'hold',
	name,
	description,
	since,
});
const [drop, fix, look, retry] = (['drop', 'fix', 'look', 'retry'] as const).map((kind) => ({
	kind,
}));

export const CODES = {
	conflicting_rows: hold(
		'Conflicting Rows',
		'Items share an external ID, but not their goods or destination',
		1.1,
	),
	place_mismatch: hold(
		'Place Mismatch',
		'The postal code or comuna belongs to another state, or the state is unknown',
		1.1,
	),
	foreign_currency: hold(
		'Foreign Currency',
		"The amounts are not in the country's money, and no declared value is",
		1.1,
	),
	already_sent: hold(
		'Already Sent',
		'An earlier execution of this workflow sent the same order or return',
		1.1,
	),
	cancelled_before: hold(
		'Cancelled Before',
		"A store order's earlier shipment was cancelled or expired, and the order has come again",
		1.1,
	),
	booked_by_app: hold(
		"Booked by Zipnova's App",
		"Zipnova's own store plugin gave the rate, and will book the order too",
		1.1,
	),
	shipped_elsewhere: hold(
		'Shipped Elsewhere',
		'The order shows tracking, a label, or a status that follows shipping',
		1.1,
	),
	unknown_status: hold('Unknown Status', 'The order has a status that the node does not know', 1.1),
	test_order: hold('Test Order', 'The store or its payment gateway marks the order as a test', 1.1),
	no_shipping_method: hold(
		'No Shipping Method',
		'The order has no shipping line, so it probably has nothing physical',
		1.1,
	),
	split_order: hold('Split Order', 'A parent order whose sub-orders carry the same goods', 1.1),
	empty_setting: hold(
		'Empty Setting',
		"A limit, the origin, a return's items or this list is an expression that gave nothing",
		1.2,
	),
	carrier_branch: hold(
		'Carrier Branch',
		"The buyer chose a carrier's branch, and no pickup point is given",
		1.2,
	),
	own_delivery: hold('Own Delivery', 'The store marks the order for its own local delivery', 1.2),
	bad_contact: hold(
		'Bad Contact',
		'The phone or document is plainly none, and nothing stands in for it',
		1.2,
	),
	other_town: hold(
		'Other Town',
		'Zipnova reads the address as another town. Finding out takes a free quote.',
	),
	default_weight: hold(
		'Default Weight',
		"A line has no weight of its own, and would go with the option 'Default Weight'",
	),

	unpaid: drop,
	cancelled: drop,
	pickup: drop,
	already_shipped: drop,
	nothing_to_ship: drop,
	other_method: drop,

	missing_value: fix,
	invalid_value: fix,
	ambiguous_value: fix,
	too_large: fix,
	no_street_number: fix,
	wrong_country: fix,
	not_an_order: fix,
	unsupported_store: fix,
	unreadable_sheet: fix,
	missing_column: fix,
	external_id_taken: fix,
	no_rate: fix,
	not_found: fix,
	refused: fix,
	credential: fix,

	outcome_unknown: look,
	unexpected: look,

	on_hold: retry,
	not_ready: retry,
	rate_limited: retry,
	unreachable: retry,
	unanswered: retry,
	memory_unavailable: retry,
	stopped: retry,
};

export type ErrorCode = keyof typeof CODES;
export type HoldCode = { [C in ErrorCode]: (typeof CODES)[C] extends Hold ? C : never }[ErrorCode];

export const kindOf = (code: ErrorCode): Kind => CODES[code].kind;
export const isHold = (code: ErrorCode): code is HoldCode => kindOf(code) === 'hold';

export const ERROR_CODES = Object.keys(CODES) as ErrorCode[];
export const HOLD_CODES = ERROR_CODES.filter(isHold);

/** What a node of this version holds for, until the option 'Hold For' says otherwise. */
export const usualHolds = (version: number): HoldCode[] =>
	HOLD_CODES.filter((code) => (CODES[code].since ?? Infinity) <= version);

// Workflows branch on these words, so they never change. docs/troubleshooting.md explains each.

export const HOLD_CODES = [
	'conflicting_rows',
	'place_mismatch',
	'foreign_currency',
	'already_sent',
	'cancelled_before',
	'booked_by_app',
	'shipped_elsewhere',
	'unknown_status',
	'test_order',
	'no_shipping_method',
	'split_order',
	'other_town',
	'default_weight',
] as const;

export const ERROR_CODES = [
	...HOLD_CODES,
	// An order that is not for shipping, or not yet.
	'unpaid',
	'cancelled',
	'pickup',
	'already_shipped',
	'nothing_to_ship',
	'on_hold',
	// Input that a person has to mend.
	'missing_value',
	'invalid_value',
	'ambiguous_value',
	'too_large',
	'no_street_number',
	'wrong_country',
	'not_an_order',
	'unsupported_store',
	'unreadable_sheet',
	'missing_column',
	'external_id_taken',
	'no_rate',
	// Zipnova, the network and n8n.
	'outcome_unknown',
	'not_found',
	'not_ready',
	'refused',
	'credential',
	'rate_limited',
	'unreachable',
	'unanswered',
	'memory_unavailable',
	'stopped',
	'unexpected',
] as const;

export type HoldCode = (typeof HOLD_CODES)[number];
export type ErrorCode = (typeof ERROR_CODES)[number];

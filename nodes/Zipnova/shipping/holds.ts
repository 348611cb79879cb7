import { HOLD_CODES, type HoldCode } from '../values/errorCodes';
import { ExplainedError } from '../values/errors';

/** A reason to think that a paid request is not what the seller wants. */
export interface Doubt {
	code: HoldCode;
	/** Quotes the evidence. It is shown as an error or as a warning, so it says nothing of either. */
	message: string;
	/** How to mend the cause. How to ship anyway is added here. */
	advice: string;
}

interface Hold {
	name: string;
	description: string;
	/** Too common in good sales to hold for unasked. */
	optIn?: true;
}

export const HOLDS: Record<HoldCode, Hold> = {
	already_sent: {
		name: 'Already Sent',
		description: 'An earlier execution of this workflow sent the same order or return',
	},
	booked_by_app: {
		name: "Booked by Zipnova's App",
		description: "Zipnova's own store plugin gave the rate, and will book the order too",
	},
	cancelled_before: {
		name: 'Cancelled Before',
		description: "A store order's earlier shipment was cancelled, and the order has come again",
	},
	conflicting_rows: {
		name: 'Conflicting Rows',
		description: 'Items share an external ID, but not their goods or destination',
	},
	default_weight: {
		name: 'Default Weight',
		description: "A line has no weight of its own, and would go with the option 'Default Weight'",
		optIn: true,
	},
	foreign_currency: {
		name: 'Foreign Currency',
		description: "The amounts are not in the country's money, and no declared value is",
	},
	no_shipping_method: {
		name: 'No Shipping Method',
		description: 'The order has no shipping line, so it probably has nothing physical',
	},
	other_town: {
		name: 'Other Town',
		description: 'Zipnova reads the address as another town. Finding out takes a free quote.',
		optIn: true,
	},
	place_mismatch: {
		name: 'Place Mismatch',
		description: 'The postal code or comuna belongs to another state, or the state is unknown',
	},
	shipped_elsewhere: {
		name: 'Shipped Elsewhere',
		description: 'The order shows tracking, a label, or a status that follows shipping',
	},
	split_order: {
		name: 'Split Order',
		description: 'A parent order whose sub-orders carry the same goods',
	},
	test_order: {
		name: 'Test Order',
		description: 'The store or its payment gateway marks the order as a test',
	},
	unknown_status: {
		name: 'Unknown Status',
		description: 'The order has a status that the node does not know',
	},
};

export const USUAL_HOLDS = HOLD_CODES.filter((code) => !HOLDS[code].optIn);

/** Throws for the doubts that are held for, and turns the others into warnings. */
export function weigh(doubts: Doubt[], holdFor: readonly HoldCode[]): string[] {
	const held = doubts.filter(({ code }) => holdFor.includes(code));
	if (!held.length) return doubts.map(({ message }) => message);

	const each = (tell: (doubt: Doubt) => string) => [...new Set(held.map(tell))];
	const entries = each(({ code }) => `'${HOLDS[code].name}'`).join(' and ');
	throw new ExplainedError(
		`Held: ${each(({ message }) => message.replace(/\.$/, '')).join('. ')}`,
		`Nothing was bought. ${each(({ advice }) => advice).join(' ')} To ship anyway, add the option 'Hold For' and untick ${entries}.`,
		held[0].code,
	);
}

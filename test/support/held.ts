import { rowTurns } from '../../nodes/Zipnova/actions/booking/guard/claims';
import { saleTurns } from '../../nodes/Zipnova/actions/booking/guard/turns';
import { pacerFor } from '../../nodes/Zipnova/transport/pacer';
import { renewals } from '../../nodes/Zipnova/transport/renewal';

export const NOTHING_HELD = { places: 0, turns: 0, locks: 0, renewals: 0 };

/** What the process still holds, for a host that has no request under way. */
export const heldFor = (host) => ({
	places: ['create', 'quote', 'read', 'unlimited'].reduce(
		(sum, tier) => sum + pacerFor(host, tier).inFlight,
		0,
	),
	turns: saleTurns.lastInLine.size,
	locks: rowTurns.lastInLine.size,
	renewals: renewals.size,
});

import { describeDifferences, particularsOfShipment, sameRecipient } from '../shipping/particulars';
import { idOf, isCancelled, live, outbound } from '../shipping/sameSale';
import { FINAL_STATUSES, stageOfShipment } from '../shipping/stages';
import { kindOf } from '../values/errorCodes';
import type { Finding } from '../values/findings';
import { asText, type Json } from '../values/json';
import type { Booked } from './marks';
import type { Order } from './order';
import { refusalsOf, type Trouble, TROUBLES } from './troubles';

// What to do about one order. Nobody is watching, so a doubt gives a trouble and never an act.

export interface Facts {
	order: Order;
	/** Those with the order's external ID. Rows of a list tell only whether to read them in full. */
	shipments: Json[];
	/** The events of the order's shipment, oldest first. */
	history: Json[];
	now: number;
	shipFrom?: number;
	mayCancel: boolean;
	isBookedByApp?: boolean;
	/** What came of this run's own act. */
	boughtId?: number;
	refusals?: Finding[];
	isCancelRefused?: boolean;
}

export interface Decision {
	act?: 'buy' | 'cancel';
	/** Why an order with no live shipment is not bought. */
	reason?: string;
	/** Never another recipient's. */
	shipment?: Json;
	/** The booked mark that the order should have, if that is not the one it has. */
	booked?: Booked;
	troubles: Trouble[];
	/** The store should show where the parcel is. */
	isTracked?: boolean;
	/** The shipment changes no more. */
	isOver?: boolean;
}

const HOUR_MS = 3_600_000;
/** In place of a digest, for a shipment that never matched its order. */
const DIFFERS = '00000';
const PROBLEMS: Partial<Record<string, string>> = {
	returning: 'return',
	returned: 'return',
	lost: 'loss',
	delivered_with_damage: 'damage',
};

/** Whether it is plainly this order's. With no name to compare, it is not. */
export function isFor({ particulars }: Order, shipment: Json): boolean {
	const theirs = particularsOfShipment(shipment, particulars);
	return Boolean(particulars.name && theirs.name) && sameRecipient(particulars, theirs);
}

const isEarly = ({ order, shipFrom }: Facts) =>
	shipFrom !== undefined && order.paidAt !== undefined && order.paidAt < shipFrom;

/** Whether the open lists leave it worth a request, to find a shipment that has ended. */
export function mayHaveEnded(facts: Facts): boolean {
	if (live(facts.shipments).length) return false;
	const { marks, isTracked, isDelivered, isCancelled, wasPaid, unready } = facts.order;
	if (marks.booked || (isTracked && !isDelivered)) return true;
	// A run may have been cut off between its purchase and its mark.
	return isCancelled ? wasPaid && !isEarly(facts) : !unready;
}

function purchase(facts: Facts): Decision {
	const { order, refusals, now } = facts;
	const stop = (reason: string, found: Finding[] = []): Decision => ({
		reason,
		troubles: refusalsOf(order, found),
	});
	if (order.unready) return stop(order.unready.code);
	if (isEarly(facts)) return stop('before_ship_from');
	if (order.paidAt === undefined) {
		const evidence = "The order has no date to compare with 'Ship From'";
		return stop('missing_value', [
			{ code: 'missing_value', evidence, advice: 'Read it with its dates.' },
		]);
	}
	if (facts.isBookedByApp) return stop('booked_by_app');
	if (!refusals) return { act: 'buy', troubles: [] };

	const [{ code }] = refusals;
	// What passes by itself has had time to.
	const isQuiet =
		kindOf(code) === 'drop' || (kindOf(code) === 'retry' && now - order.paidAt < HOUR_MS);
	return stop(code, isQuiet ? [] : refusals);
}

function withNoneLive(facts: Facts): Decision {
	const { order, shipments, history } = facts;
	const { marks, releases, unready, isTracked } = order;
	const isReleased = (id: number) => releases.includes(String(id)) && !unready && !isEarly(facts);
	const stop = (trouble: Trouble) => ({ reason: trouble.code, troubles: [trouble] });

	const last = outbound(shipments).at(-1);
	const bookedId = marks.booked?.id;
	const isMissing = bookedId
		? !shipments.some((one) => idOf(one) === bookedId) && !isReleased(bookedId)
		: !last && isTracked && !unready;
	if (isMissing) return stop(TROUBLES.missing(order, bookedId));
	if (!last) return purchase(facts);

	const shipment = idOf(last) === bookedId || isFor(order, last) ? last : undefined;
	if (order.isCancelled) {
		const wasPacked =
			shipment && isCancelled(last) && history.some(({ status }) => status === 'ready_to_ship');
		const troubles = wasPacked ? [TROUBLES.pullParcel(order, last)] : [];
		return { shipment, reason: 'cancelled', troubles, isOver: true };
	}
	// With our tracking on it, the store shows as shipped what will never arrive.
	if (unready && !isTracked) return { shipment, reason: unready.code, troubles: [] };
	if (isReleased(Math.max(idOf(last), bookedId ?? 0))) return purchase(facts);
	return { shipment, ...stop(TROUBLES.cancelledBefore(order, last, !unready && !isEarly(facts))) };
}

function differencesFrom({ particulars }: Order, shipment: Json): string {
	return describeDifferences(particulars, particularsOfShipment(shipment, particulars));
}

function bookedMark({ order, boughtId }: Facts, shipment: Json): Booked {
	const id = idOf(shipment);
	if (order.marks.booked?.id === id) return order.marks.booked;
	const matches = id === boughtId || !differencesFrom(order, shipment);
	return { id, goods: order.goods, address: (matches && order.address) || DIFFERS };
}

function changes(order: Order, shipment: Json, booked: Booked): Trouble[] {
	const { goods, address = booked.address, unready, isTracked } = order;
	const stage = stageOfShipment(shipment);
	const differences = address === booked.address ? '' : differencesFrom(order, shipment);
	const rows: Array<[applies: unknown, evidence: unknown, what: string]> = [
		[
			goods !== booked.goods,
			goods,
			"The order's goods have changed, or some were refunded, since the purchase",
		],
		[
			address !== booked.address,
			address,
			differences
				? `The shipment has ${differences}`
				: "The order's address has changed since the purchase",
		],
		[stage === 'preparing' && unready && !isTracked, unready?.code, asText(unready?.evidence)],
	];
	return rows
		.filter(([applies]) => applies && stage !== 'delivered')
		.map(([, evidence, what]) => TROUBLES.changed(order, shipment, evidence, what));
}

function problems({ order, now }: Facts, shipment: Json): Trouble[] {
	const status = asText(shipment.status);
	const problem = PROBLEMS[status] ?? PROBLEMS[asText(stageOfShipment(shipment))];
	if (problem) return [TROUBLES.undelivered(order, shipment, problem)];
	const isStuck = status === 'new' && now - Date.parse(asText(shipment.created_at)) > HOUR_MS;
	return isStuck ? [TROUBLES.noLabel(order, shipment)] : [];
}

function cancellation(facts: Facts, shipment: Json): Decision {
	const { order, isCancelRefused, mayCancel } = facts;
	const late = TROUBLES.afterDispatch(order, shipment);
	// A refusal or a rescue is not asked for again.
	const isRefused = isCancelRefused || order.marks.told.includes(late.mark);
	if (isRefused || stageOfShipment(shipment) !== 'preparing') {
		return { troubles: [late, ...problems(facts, shipment)] };
	}
	if (!mayCancel) return { troubles: [TROUBLES.notCancelled(order, shipment)] };
	return { act: 'cancel', troubles: [] };
}

export function decide(facts: Facts): Decision {
	const { order, shipments } = facts;
	const standing = live(shipments);
	if (!standing.length) return withNoneLive(facts);

	const shipment =
		standing.find((one) => [facts.boughtId, order.marks.booked?.id].includes(idOf(one))) ??
		standing.find((one) => isFor(order, one));
	if (!shipment) {
		return { reason: 'external_id_taken', troubles: [TROUBLES.taken(order, standing[0])] };
	}

	const booked = bookedMark(facts, shipment);
	const status = asText(shipment.status);
	// A reshipment goes on under another ID.
	const goesOn = status === 'reshipped';
	const several = standing.length > 1 ? [TROUBLES.several(order, standing)] : [];
	const isOver = FINAL_STATUSES.includes(status) && !goesOn && !several.length;
	if (order.isCancelled) {
		return {
			shipment,
			booked,
			isOver,
			...(several.length ? { troubles: several } : cancellation(facts, shipment)),
		};
	}
	const troubles = [...several, ...problems(facts, shipment), ...changes(order, shipment, booked)];
	return { shipment, booked, isOver, troubles, isTracked: !goesOn };
}

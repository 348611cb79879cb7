import { idOf } from '../shipping/sameSale';
import { stageOfShipment } from '../shipping/stages';
import { asText, firstFilled, type Json, valueAt } from '../values/json';
import type { Decision, Facts } from './decide';
import { type Marks, sameWords, wordsOf } from './marks';
import { doneMark, type Order } from './order';
import { type Answers, type Needs, type Parcel, SHOWN_STAGES, type StoreRequest } from './shop';
import { type Trouble, TROUBLES } from './troubles';

// From a decision to what the store lacks.

export interface Writes {
	/** What no told mark covers yet. */
	attention: Array<Pick<Trouble, 'code' | 'message'>>;
	requests: StoreRequest[];
}

/** The stage that the store is to show, if any. */
function shownStage({ shipment, isTracked }: Decision) {
	return SHOWN_STAGES.find((stage) => isTracked && shipment && stage === stageOfShipment(shipment));
}

/** The marks that do not claim that anything else has been written. */
function firstMarks({ marks }: Order, { booked = marks.booked, troubles }: Decision): Marks {
	const step = booked?.id === marks.booked?.id ? marks.step : undefined;
	return { booked, step, told: troubles.map(({ mark }) => mark) };
}

function lastMarks(order: Order, decision: Decision): Marks {
	const marks = {
		...firstMarks(order, decision),
		done: decision.isOver ? doneMark(order) : undefined,
	};
	const stage = shownStage(decision);
	const { status, carrier_tracking_id: number } = decision.shipment ?? {};
	if (!stage || marks.step === stage || marks.step === status) return marks;
	// A list does not show the carrier's number, so each new status is a reason to look for it.
	return { ...marks, step: number || decision.isOver ? stage : asText(status) };
}

/** Whether the order's marks say that the store already shows all of this. */
export const isSettled = (order: Order, decision: Decision): boolean =>
	!decision.act && sameWords(order.words, wordsOf(lastMarks(order, decision)));

export function needsOf(order: Order, decision: Decision): Needs {
	const isUnmarked = decision.booked && decision.booked.id !== order.marks.booked?.id;
	return {
		goods: decision.act === 'buy' || Boolean(isUnmarked && !order.isCancelled),
		tracking: Boolean(shownStage(decision)),
	};
}

function parcelOf(shipment: Json, { history, now }: Facts): Omit<Parcel, 'stage' | 'notice'> {
	const event = history.findLast(({ status }) => status === shipment.status) ?? history.at(-1);
	const at = Date.parse(asText(firstFilled(event?.occurred_at, shipment.created_at)));
	return {
		statusName: asText(firstFilled(shipment.status_name, shipment.status)),
		link: asText(shipment.tracking),
		number: asText(firstFilled(shipment.carrier_tracking_id, shipment.delivery_id, shipment.id)),
		carrier: asText(valueAt(shipment, 'carrier.name')),
		at: new Date(at || now).toISOString(),
	};
}

function newsOf(
	{ order }: Facts,
	{ booked, shipment = {} }: Decision,
	isCancelled: boolean,
): string[] {
	if (isCancelled) return [`Zipnova shipment ${idOf(shipment)} was cancelled.`];
	if (!booked || booked.id === order.marks.booked?.id) return [];
	const carrier = asText(valueAt(shipment, 'carrier.name'));
	return [`Zipnova shipment ${booked.id} is booked${carrier && ` with ${carrier}`}.`];
}

interface Extras {
	answers: Answers;
	notice: string;
	/** This run has cancelled the shipment. */
	isCancelled: boolean;
}

/** The sender stops an order at its first failure, so a step is marked only after its own writes. */
export function writesFor(facts: Facts, decided: Decision, extras: Extras): Writes {
	const { order } = facts;
	const { shop, raw, words, marks } = order;
	const { shipment = {} } = decided;
	const stage = shownStage(decided);
	const parcel = stage && { ...parcelOf(shipment, facts), stage, notice: extras.notice };
	const {
		requests = [],
		goesOn = false,
		obstacle = '',
	} = parcel?.link
		? shop.track(raw, parcel, extras.answers)
		: { obstacle: parcel && 'Zipnova gave no link' };

	const blocked = obstacle ? [TROUBLES.notWritten(order, shipment, obstacle)] : [];
	const decision = { ...decided, troubles: [...decided.troubles, ...blocked] };
	const attention = decision.troubles.filter(({ mark }) => !marks.told.includes(mark));
	const standing = decision.troubles.map(({ message }) => message);
	const news = [
		...newsOf(facts, decision, extras.isCancelled),
		...attention.map(({ message }) => message),
	];
	const mark = (from: string[], to: string[], said: string[]) =>
		sameWords(from, to) ? [] : shop.mark(raw, { from, to, standing, news: said });

	const first = wordsOf(firstMarks(order, decision));
	const last = goesOn || obstacle ? first : wordsOf(lastMarks(order, decision));
	if (!requests.length) return { attention, requests: mark(words, last, news) };
	return {
		attention,
		requests: [...mark(words, first, news), ...requests, ...mark(first, last, [])],
	};
}

import { trackingOf } from '../../records/shipments';
import { shipmentView, withWarnings } from '../../records/views';
import { idOf, outbound } from '../../shipping/sameSale';
import { stageOfShipment } from '../../shipping/stages';
import { notAnOrder } from '../../stores/recognise';
import { StoreSale } from '../../stores/storeSale';
import { type Decision, decide, type Facts } from '../../sync/decide';
import { type Order, orderOf } from '../../sync/order';
import type { Answers } from '../../sync/shop';
import { isSettled, needsOf, type Writes, writesFor } from '../../sync/writes';
import { ApiError, hasStatus } from '../../transport/errors';
import type { Finding } from '../../values/findings';
import { asNumber, type Json } from '../../values/json';
import { cancelShipment } from '../booking/guard/cancellation';
import { readInput } from '../booking/input';
import type { Item } from '../item';
import { senderOf } from '../targets';
import { type Settings, settingsOf } from './form';
import { isBookedByApp, wholeShipments } from './lookUps';

export const UNREAD = 'The order waits for a later run, as it was not read from the store in full';
const NO_WRITES: Writes = { attention: [], requests: [] };

function readOrder(item: Item): Order {
	// The hidden field can keep a value from the operation that the node had before.
	item.given.inputSource = 'storeOrder';
	const sale = readInput(item, 'shipment');
	if (sale instanceof StoreSale) return orderOf(sale);
	throw notAnOrder();
}

/** Zipnova's no to cancelling this shipment, as against a fault of the network or the credential. */
const isRefusal = (error: unknown) =>
	hasStatus(error, 400, 409, 422) ||
	(error instanceof ApiError && error.code === 'refused' && !error.status);

/** The item of an order that could not be read. It cannot be marked either, so each run tells it. */
export const unreadItem = ({ code, evidence, advice }: Finding): Json => ({
	order_id: null,
	order_number: null,
	external_id: null,
	action: 'none',
	reason: code,
	shipment: null,
	attention: [{ code, message: `${evidence}. ${advice}` }],
	store_requests: [],
});

/** One order's way through a run: what is known of it so far, and what was done. */
export class Job {
	readonly facts: Facts;
	private readonly settings: Settings;
	/** Undefined unless the workflow reads from the store. */
	private answers?: Answers;
	private action: 'created' | 'cancelled' | 'none' = 'none';
	private warnings: string[] = [];
	/** The shipment that a dry run would cancel, as it still is. */
	private spared?: Json;
	private cost: number | null = 0;

	constructor(private readonly item: Item) {
		this.settings = settingsOf(item);
		const { shipFrom, mayCancel } = this.settings;
		this.facts = {
			order: readOrder(item),
			shipments: [],
			history: [],
			now: Date.now(),
			shipFrom,
			mayCancel,
		};
	}

	get order(): Order {
		return this.facts.order;
	}

	get decision(): Decision {
		return decide(this.facts);
	}

	get isSettled(): boolean {
		return isSettled(this.order, this.decision);
	}

	/** Its row cannot show a new address, for which there would still be time. */
	get mayHaveMoved(): boolean {
		const { shipment = {} } = this.decision;
		return this.order.isPartial && stageOfShipment(shipment) === 'preparing';
	}

	/** Lowest first. What is looked at again in every run must not keep new work waiting. */
	get urgency(): number {
		if (this.decision.act === 'cancel') return 0;
		if (this.isSettled) return 3;
		return this.order.marks.told.length ? 2 : 1;
	}

	get reads(): string[] {
		const { shop, raw } = this.order;
		return shop.reads?.(raw, needsOf(this.order, this.decision)) ?? [];
	}

	/** Reads the order again with the store's answers. False if it lacks one. */
	complete(answers: Answers): boolean {
		const { reads, order } = this;
		this.answers = answers;
		if (!reads.length) return true;
		const whole =
			reads.every((path) => answers.has(path)) && order.shop.whole?.(order.raw, answers);
		if (!whole) return false;
		this.item.given.storeOrder = whole;
		this.facts.order = readOrder(this.item);
		return true;
	}

	/** Does all but buy. Gives the order's item, or nothing if the purchase remains. */
	async work(): Promise<Json | undefined> {
		const { item, order, facts, answers } = this;
		facts.shipments = await wholeShipments(item, order);
		if (this.decision.act === 'buy') facts.isBookedByApp = await isBookedByApp(item, order);
		const { act, shipment } = this.decision;
		if (act === 'buy') {
			// A stale list showed no reason to ask for the weights and refunds.
			if (answers && !this.reads.every((path) => answers.has(path)))
				return this.postponedItem(UNREAD);
			// Without an origin the fault is the node's, and no reason to mark each order.
			await senderOf(item);
			return undefined;
		}
		if (shipment && (act === 'cancel' || stageOfShipment(shipment) !== 'preparing')) {
			facts.history = await trackingOf(item.client, idOf(shipment));
		}
		if (shipment && act === 'cancel') await this.cancel(shipment);
		return this.finishedItem();
	}

	/** The holds that must not stop its purchase. */
	get released(): string[] {
		const { releases, isTracked } = this.order;
		// `decide` buys beside a cancelled shipment only once the seller has named it.
		const isAgain = outbound(this.facts.shipments).length > 0;
		return [
			...releases,
			...(isAgain ? ['cancelled_before'] : []),
			...(isTracked ? ['shipped_elsewhere'] : []),
		];
	}

	/** Takes Create's output item. */
	bought(created: Json): void {
		this.warnings = (created.warnings as string[] | undefined) ?? [];
		if (!created.already_existed) this.action = 'created';
		if (created.dry_run) this.cost = asNumber(created.cost_incl_tax) ?? null;
		if (!created.id) return;
		const others = this.facts.shipments.filter((shipment) => idOf(shipment) !== idOf(created));
		this.facts.shipments = [...others, created];
		if (!created.already_existed) this.facts.boughtId = idOf(created);
	}

	/** With all that the store lacks. Only for a job whose shipments were read in full. */
	finishedItem(): Json {
		const { facts, decision, answers = new Map(), settings, action } = this;
		const extras = { answers, notice: settings.notice, isCancelled: action === 'cancelled' };
		const shipment = this.spared ?? decision.shipment;
		return this.outputItem({ ...decision, shipment }, writesFor(facts, decision, extras));
	}

	/** A later run takes it up. */
	postponedItem(warning: string, attention: Writes['attention'] = []): Json {
		const { shipment, reason } = this.decision;
		this.warnings = [warning];
		const state = { shipment, reason: shipment ? reason : 'not_ready' };
		return this.outputItem(state, { attention, requests: [] });
	}

	outputItem(
		{ shipment, reason }: Pick<Decision, 'shipment' | 'reason'>,
		{ attention, requests } = NO_WRITES,
	): Json {
		const { isDryRun } = this.settings;
		const json = {
			order_id: this.order.id,
			order_number: this.order.number,
			external_id: this.order.externalId || null,
			action: this.action,
			...(isDryRun && { dry_run: true, cost_incl_tax: this.cost }),
			reason: reason ?? null,
			shipment: shipment ? { ...shipmentView(shipment), stage: stageOfShipment(shipment) } : null,
			attention: attention.map(({ code, message }) => ({ code, message })),
			store_requests: isDryRun ? [] : requests,
		};
		return withWarnings(json, this.warnings);
	}

	private async cancel(shipment: Json): Promise<void> {
		const { item, facts, settings } = this;
		if (settings.isDryRun) this.spared = shipment;
		const outcome = settings.isDryRun
			? 'cancelled'
			: await cancelShipment(item.client, idOf(shipment)).catch((error: unknown) => {
					if (!isRefusal(error)) throw error;
					return 'refused';
				});
		if (outcome === 'cancelled') this.action = 'cancelled';
		facts.isCancelRefused = outcome === 'refused' || outcome === 'rescue_requested';
		if (facts.isCancelRefused) return;
		facts.history.push({ status: shipment.status });
		const cancelled = { ...shipment, status: 'cancelled', status_name: null };
		facts.shipments = facts.shipments.map((one) => (one === shipment ? cancelled : one));
	}
}

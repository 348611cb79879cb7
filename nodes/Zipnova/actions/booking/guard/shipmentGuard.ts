import { SaleShipments } from '../../../records/saleShipments';
import { idOf, isVoid, live, outbound } from '../../../shipping/sameSale';
import type { Brake } from '../../../transport/brake';
import type { Client } from '../../../transport/client';
import { ApiError, isUnanswered } from '../../../transport/errors';
import { messageOf } from '../../../values/errors';
import type { Finding } from '../../../values/findings';
import type { Json } from '../../../values/json';
import type { Item } from '../../item';
import { type Entry, Ledger, thisItem } from './ledger';
import { lookFor, UnknownOutcome } from './lostAnswer';
import {
	type Precedent,
	type Outcome,
	postRecord,
	type SaleRequest,
	someoneElses,
} from './outcome';
import { isFor, settleRace, standingOutcome } from './race';

interface Intent {
	accountId: number;
	allowDuplicate: boolean;
	isStoreOrder: boolean;
}

const mayHaveMade = ({ outcome, earlierIds = [] }: Entry, shipment: Json) =>
	outcome ? idOf(outcome.record) === idOf(shipment) : !earlierIds.includes(idOf(shipment));

/** Creates one sale's shipment so that repeating it is safe. docs/duplicates.md has the rules. */
export class ShipmentGuard {
	readonly ledger: Ledger;
	readonly saleKey: string;
	private readonly client: Client;
	private readonly shipments: SaleShipments;
	private readonly execution: string;
	private readonly preparedAt = Date.now();
	/** The sale's shipments from before this request. */
	private known: Json[] = [];

	constructor(
		private readonly item: Item,
		private readonly sale: SaleRequest,
		private readonly intent: Intent,
	) {
		this.client = item.client;
		this.execution = item.context.getExecutionId();
		this.shipments = new SaleShipments(item.client, intent.accountId, sale.externalId);
		this.saleKey = this.shipments.key;
		// A deliberate second shipment is one per item; Retry On Fail must still not make a third.
		this.ledger = new Ledger(item, [
			this.saleKey,
			...(intent.allowDuplicate ? thisItem(item) : []),
		]);
	}

	async find(): Promise<Precedent> {
		const { entry } = this.ledger;
		if (entry?.outcome) return { outcome: { ...entry.outcome, alreadyExisted: true } };

		this.known = await this.lookUp();
		const seconds = this.intent.allowDuplicate ? [] : this.laterSeconds();
		const standing = this.intent.allowDuplicate
			? this.lateArrivals()
			: live(this.known).filter((one) => !seconds.some((second) => mayHaveMade(second, one)));
		const own = standing.filter((shipment) => isFor(this.sale, shipment));
		// Those that were waiting behind a lost request must not send it again either.
		const isLost =
			entry !== undefined || (this.shipments.recent.loss?.at ?? -Infinity) > this.preparedAt;

		if (own.length) return { outcome: this.kept(standingOutcome(this.sale, own)) };
		if (standing.length) {
			throw someoneElses(this.sale.externalId, `shipment ${standing.map(idOf).join(', ')}`);
		}
		if (isLost || seconds.some(({ outcome }) => !outcome)) throw this.unknown();
		return { doubts: this.cancelledBefore() };
	}

	async send(body: Json, chosenRate?: Json): Promise<Outcome> {
		if (this.intent.allowDuplicate) {
			const ledger = this.secondsLedger();
			ledger.record({ senders: [...(ledger.anyEntry?.senders ?? []), thisItem(this.item)] });
		}
		const outcome = await postRecord(this.client, {
			path: '/shipments',
			body,
			tier: 'create',
		}).then(
			async (record) => await this.confirm({ record, alreadyExisted: false, chosenRate }),
			async (error: unknown) => ({ ...(await this.recover(error)), chosenRate }),
		);
		return this.kept(outcome);
	}

	/** Only the ledger can tell which of a sale's several shipments is this item's. */
	private kept(outcome: Outcome): Outcome {
		if (this.intent.allowDuplicate) this.ledger.record({ outcome });
		return outcome;
	}

	private secondsLedger(): Ledger {
		return new Ledger(this.item, [this.saleKey, 'seconds']);
	}

	/** What the items after this one sent on an earlier try, as shipments besides this item's. */
	private laterSeconds(): Entry[] {
		const senders = this.secondsLedger().anyEntry?.senders;
		if (!senders) return [];
		const [node, run, index] = thisItem(this.item);
		return senders
			.filter((sender) => sender[0] === node && sender[1] === run && sender[2] > index)
			.flatMap((sender) => new Ledger(this.item, [this.saleKey, ...sender]).anyEntry ?? []);
	}

	/** For a second shipment whose answer was lost on an earlier try: what may be its result. */
	private lateArrivals(): Json[] {
		const earlierIds = this.ledger.anyEntry?.earlierIds;
		if (!earlierIds) return [];
		const isUnclaimed = (one: Json) =>
			!earlierIds.includes(idOf(one)) && !this.ledger.accountsFor(one);
		return live(this.known)
			.filter((one) => isUnclaimed(one) && isFor(this.sale, one))
			.slice(0, 1);
	}

	private async lookUp(): Promise<Json[]> {
		return await this.shipments.read().catch((error: unknown) => {
			if (!(error instanceof ApiError)) throw error;
			throw error.reworded(
				`Could not check whether "${this.sale.externalId}" was already shipped, so nothing was created. ${error.message}`,
				error.description,
			);
		});
	}

	private cancelledBefore(): Finding[] {
		const { isStoreOrder, allowDuplicate } = this.intent;
		const ids = outbound(this.known).filter(isVoid).map(idOf);
		if (!isStoreOrder || allowDuplicate || !ids.length) return [];
		return [
			{
				code: 'cancelled_before',
				evidence: `Shipment ${ids.join(', ')} of "${this.sale.externalId}" was cancelled or expired, and the order has come again`,
				advice:
					'A store sends an order again whenever it is edited. Check that it should still ship.',
			},
		];
	}

	/** The live shipments that have appeared beside those `seen`. */
	private async newcomers(seen: Json[], brake: Brake): Promise<Json[]> {
		const found = await this.shipments.read(seen, brake);
		return live([...seen, ...found]).filter((shipment) => found.includes(shipment));
	}

	private async confirm(made: Outcome): Promise<Outcome> {
		this.shipments.remember(made.record, this.sale.particulars['pickup point']);
		if (this.intent.allowDuplicate) return made;
		return await this.newcomers([...this.known, made.record], this.client.cancellation).then(
			async (others) => await settleRace(this.client, this.sale, made, others),
			(error: unknown) => ({
				...made,
				warnings: [
					`Created, but the check for a simultaneous duplicate did not run: ${messageOf(error)}`,
				],
			}),
		);
	}

	/** What turns up may be another worker's shipment, so nothing is cancelled here. */
	private async recover(error: unknown): Promise<Outcome> {
		if (!isUnanswered(error)) throw error;
		const { allowDuplicate } = this.intent;
		this.ledger.record(allowDuplicate ? { earlierIds: this.known.map(idOf) } : {});
		const look = async (brake: Brake) => {
			const own = (await this.newcomers(this.known, brake)).filter((one) => isFor(this.sale, one));
			return own.length ? own : undefined;
		};
		// While another item's second shipment is missing too, what turns up could be either's.
		const isAmbiguous = allowDuplicate && this.shipments.recent.loss?.execution === this.execution;
		const found = isAmbiguous ? undefined : await lookFor(this.client, look);
		if (!found) {
			this.shipments.rememberLoss(this.execution);
			throw this.unknown(error);
		}
		this.shipments.remember(found[0]);
		this.ledger.erase();
		return { ...standingOutcome(this.sale, found), alreadyExisted: false };
	}

	private unknown(cause?: ApiError): UnknownOutcome {
		return new UnknownOutcome(
			`shipment "${this.sale.externalId}" may or may not have been created`,
			"It was not sent again. In a few minutes, look for that external ID in Zipnova's panel or with Shipment > Get, and run the workflow again if it is not there.",
			cause,
		);
	}
}

import { getShipment, getShipmentIfAny, shipmentsWithExternalId } from '../../../records/shipments';
import { differences, idOf, live, sameRecipient } from '../../../shipping/sameSale';
import type { Client } from '../../../transport/client';
import { ApiError, isUnanswered } from '../../../transport/errors';
import { RecentMap } from '../../../transport/recentMap';
import { messageOf } from '../../../values/errors';
import { asJson, asText, type Json } from '../../../values/json';
import type { Item } from '../../item';
import type { Booking } from '../rate';
import { duplicatesOutcome, inFull, settleRace } from './duplicates';
import { Ledger, turns } from './ledger';
import { type Outcome, postRecord, someoneElses, UnknownOutcome } from './outcome';

/** Pauses between the looks for a shipment whose answer was lost. */
const RECOVERY_PAUSES_MS = [0, 1000, 2000, 3000, 4000];
const RECOVERY_LIMIT_MS = 60_000;

/** What this process last did for each sale, since a new shipment may be slow to reach the list. */
const lastSent = new RecentMap<{ id?: number; lostAt?: number }>(10_000);

/** Creates one sale's shipment so that repeating it is safe. docs/duplicates.md has the rules. */
export class ShipmentGuard {
	private readonly client: Client;
	private readonly accountId: number;
	private readonly externalId: string;
	private readonly destination: Json;
	private readonly saleKey: string;
	private readonly ledger: Ledger;
	private readonly preparedAt = Date.now();

	constructor(
		item: Item,
		private readonly body: Json,
		private readonly allowDuplicate: boolean,
	) {
		this.client = item.client;
		this.accountId = Number(body.account_id);
		this.externalId = asText(body.external_id);
		this.destination = asJson(body.destination);
		this.saleKey = `${this.client.host} ${this.accountId} ${this.externalId}`;

		// A deliberate second shipment is one per item; Retry On Fail must still not make a third.
		const { context, index } = item;
		const thisItem = () => [
			context.getNode().name,
			context.getWorkflowDataProxy(index).$runIndex,
			index,
		];
		this.ledger = new Ledger(item, [this.saleKey, ...(allowDuplicate ? thisItem() : [])]);
	}

	async create(book: () => Promise<Booking>): Promise<Outcome> {
		return await turns.take(this.saleKey, async () => {
			const earlier = this.ledger.entry;
			if (earlier?.outcome) return { ...earlier.outcome, alreadyExisted: true };

			const known = await this.lookUp();
			const standing = live(known);
			if (!this.allowDuplicate && standing.length) return await this.existing(standing);

			// Those that were waiting behind a lost request must not send it again either.
			const lostAt = lastSent.get(this.saleKey)?.lostAt ?? -Infinity;
			if (earlier || lostAt > this.preparedAt) throw this.unknown();

			const { fields, chosen } = await book();
			const sent = await this.send({ ...this.body, ...fields }, known);
			// The rate chosen here says nothing about a shipment that another worker made.
			const outcome = sent.alreadyExisted ? sent : { ...sent, chosenRate: chosen };
			if (this.allowDuplicate) this.ledger.record({ outcome });
			return outcome;
		});
	}

	private async list(followUp = false): Promise<Json[]> {
		return await shipmentsWithExternalId(this.client, this.accountId, this.externalId, {
			followUp,
		});
	}

	private async lookUp(): Promise<Json[]> {
		const find = async () => {
			const listed = await this.list();
			const id = lastSent.get(this.saleKey)?.id;
			if (id === undefined || listed.some((row) => idOf(row) === id)) return listed;
			const recent = await getShipmentIfAny(this.client, id);
			return recent && asText(recent.external_id) === this.externalId
				? [...listed, recent]
				: listed;
		};
		return await find().catch((error: unknown) => {
			if (!(error instanceof ApiError)) throw error;
			throw error.reworded(
				`Could not check whether "${this.externalId}" was already shipped, so nothing was created. ${error.message}`,
				error.description,
			);
		});
	}

	private async existing(standing: Json[]): Promise<Outcome> {
		const candidates = standing.filter((row) => sameRecipient(this.destination, row));
		// The list has only the name and the town; the whole shipment has the rest.
		for (const [index, row] of candidates.entries()) {
			const record = await getShipment(this.client, idOf(row));
			if (!sameRecipient(this.destination, record)) continue;

			const outcome = duplicatesOutcome(record, true, candidates.slice(index + 1));
			const changed = differences(this.destination, record).filter((key) => key !== 'city');
			const note = `The existing shipment has a different ${changed.join(' and ')}. To change it, cancel the shipment and create it again.`;
			return changed.length
				? { ...outcome, warnings: [...(outcome.warnings ?? []), note] }
				: outcome;
		}
		throw someoneElses(this.externalId, `shipment ${standing.map(idOf).join(', ')}`);
	}

	private async send(body: Json, known: Json[]): Promise<Outcome> {
		let record: Json;
		try {
			record = await postRecord(this.client, { path: '/shipments', body, tier: 'create' });
		} catch (error) {
			return await this.recover(error, known);
		}
		lastSent.set(this.saleKey, { id: idOf(record) });
		if (this.allowDuplicate) return { record, alreadyExisted: false };

		return await this.sameSale().then(
			async (rivals) => await settleRace(this.client, record, rivals),
			(error: unknown) => ({
				record,
				alreadyExisted: false,
				warnings: [
					`Created, but the check for a simultaneous duplicate did not run: ${messageOf(error)}`,
				],
			}),
		);
	}

	private async sameSale(): Promise<Json[]> {
		return live(await this.list(true)).filter((row) => sameRecipient(this.destination, row));
	}

	/** What turns up may be another worker's shipment, so nothing is cancelled here. */
	private async recover(error: unknown, known: Json[]): Promise<Outcome> {
		if (!isUnanswered(error)) throw error;
		this.ledger.record({});
		const deadline = Date.now() + RECOVERY_LIMIT_MS;
		const isNew = (row: Json) => !known.some((old) => idOf(old) === idOf(row));

		for (const pause of RECOVERY_PAUSES_MS) {
			if (Date.now() > deadline) break;
			const rows = await this.client.cancellation
				.wait(pause)
				.then(async () => await this.sameSale())
				.catch(() => []);
			const [found, ...others] = rows.filter(isNew);
			if (!found) continue;

			lastSent.set(this.saleKey, { id: idOf(found) });
			this.ledger.record(undefined);
			return duplicatesOutcome(await inFull(this.client, found), false, others);
		}
		lastSent.set(this.saleKey, { lostAt: Date.now() });
		throw this.unknown(error);
	}

	private unknown(cause?: ApiError): UnknownOutcome {
		return new UnknownOutcome(
			`shipment "${this.externalId}"`,
			"In a few minutes, look for that external ID in Zipnova's panel or with Shipment > Get, and run the workflow again if it is not there.",
			cause,
		);
	}
}

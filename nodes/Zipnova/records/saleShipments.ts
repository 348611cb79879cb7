import { idOf, live, outbound } from '../shipping/sameSale';
import type { Brake } from '../transport/brake';
import type { Client } from '../transport/client';
import { mapConcurrently } from '../transport/concurrency';
import { unexpectedAnswer } from '../transport/errors';
import { RecentMap } from '../transport/recentMap';
import { ExplainedError } from '../values/errors';
import { asJson, type Json } from '../values/json';
import { getShipment, getShipmentIfAny, hasExternalId, shipmentsWithExternalId } from './shipments';

const MOST_REMEMBERED = { sales: 10_000, ofOneSale: 100 };

/** The shipments that this process made for each sale, since they may be slow to reach the list. */
const madeLately = new RecentMap<Array<{ id: number; pointId?: string }>>(MOST_REMEMBERED.sales);

/** The same for those that it gave another external ID, whose account it may not have known. */
const renamedLately = new RecentMap<number>(MOST_REMEMBERED.sales);

export function rememberRenamed({ host }: Client, externalId: string, id: number): void {
	renamedLately.set(`${host} ${externalId}`, id);
}

const withPoint = (shipment: Json, pointId?: string): Json =>
	pointId
		? { ...shipment, destination: { point_id: Number(pointId), ...asJson(shipment.destination) } }
		: shipment;

/** The shipments of one account that have one external ID. */
export class SaleShipments {
	readonly key: string;

	constructor(
		private readonly client: Client,
		private readonly accountId: number,
		readonly externalId: string,
	) {
		this.key = `${client.host} ${accountId} ${externalId}`;
	}

	/** With the pickup point that it was sent to, which its record is not known to show. */
	remember(shipment: Json, pointId?: string): void {
		const made = [...(madeLately.get(this.key) ?? []), { id: idOf(shipment), pointId }];
		madeLately.set(this.key, made.slice(-MOST_REMEMBERED.ofOneSale));
	}

	/**
	 * All but those `alreadyRead`, each in full. A row of the list is only a hint: it can be stale, and
	 * it does not show the door.
	 */
	async read(alreadyRead: Json[] = [], brake?: Brake): Promise<Json[]> {
		const { client, accountId, externalId } = this;
		const listed = (await shipmentsWithExternalId(client, accountId, externalId, brake)).map(idOf);
		const made = new Map(madeLately.get(this.key)?.map(({ id, pointId }) => [id, pointId]));
		const renamed = renamedLately.get(`${client.host} ${externalId}`) ?? [];
		const ids = [...new Set([...listed, ...made.keys()].concat(renamed))].filter(
			(id) => !alreadyRead.some((shipment) => idOf(shipment) === id),
		);
		const records = await mapConcurrently(ids.length, client.concurrency, async (at) => {
			// One that is only remembered may be gone, or out of this credential's reach.
			const read = listed.includes(ids[at]) ? getShipment : getShipmentIfAny;
			const record = await read(client, ids[at], brake);
			if (record && idOf(record) !== ids[at]) throw unexpectedAnswer('the shipment asked for');
			return withPoint(record ?? {}, made.get(ids[at]));
		});
		return records.filter((record) => hasExternalId(record, accountId, externalId));
	}

	/** The shipment that stands for the sale today or, when none does, the last one that did. */
	async currentId(): Promise<number> {
		const shipments = await this.read();
		const standing = live(shipments);
		if (standing.length > 1) {
			throw new ExplainedError(
				`External ID "${this.externalId}" has ${standing.length} live shipments: ${standing.map(idOf).join(', ')}`,
				"Choose one of them by its ID in 'Shipment'.",
				'ambiguous_value',
			);
		}
		const found = standing.at(0) ?? outbound(shipments).at(-1);
		if (found) return idOf(found);
		throw new ExplainedError(
			`No shipment has the external ID "${this.externalId}"`,
			"Check 'Shipment' and 'Account'. The match is exact, letter case included.",
			'not_found',
		);
	}
}

import { idOf, live, outbound } from '../shipping/sameSale';
import type { Brake } from '../transport/brake';
import type { Client } from '../transport/client';
import { mapConcurrently } from '../transport/concurrency';
import { ApiError, unexpectedAnswer } from '../transport/errors';
import { RecentMap } from '../transport/recentMap';
import { ExplainedError } from '../values/errors';
import { asJson, type Json } from '../values/json';
import { getShipment, getShipmentIfAny, hasExternalId, shipmentsWithExternalId } from './shipments';

const MOST_REMEMBERED = { sales: 10_000, ofOneSale: 100 };
/** For so long, a shipment that cannot be read is taken to be lagging rather than gone. */
const SURELY_THERE_MS = 60 * 60_000;

/** What this process knows of a sale, and Zipnova's list may be slow to show. */
interface RecentSale {
	shipments: Array<{ id: number; pointId?: string; madeAt?: number }>;
	/** When, and in which execution, it last gave up on finding a shipment whose answer was lost. */
	loss?: { at: number; execution: string };
}

const recentSales = new RecentMap<RecentSale>(MOST_REMEMBERED.sales);

const keyOf = ({ host }: Client, account: number | 'any', externalId: string) =>
	`${host} ${account} ${externalId}`;

/** The account of a shipment that gets another external ID may not be known. */
export function rememberRenamed(client: Client, externalId: string, id: number): void {
	recentSales.set(keyOf(client, 'any', externalId), { shipments: [{ id }] });
}

const notYetReadable = (id: number) =>
	new ApiError(
		'unanswered',
		`Shipment ${id} was made for this sale within the last hour, but Zipnova does not show it`,
		"Try again in a few minutes, or look for it in Zipnova's panel.",
	);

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
		this.key = keyOf(client, accountId, externalId);
	}

	get recent(): RecentSale {
		return recentSales.get(this.key) ?? { shipments: [] };
	}

	/** With the pickup point that it was sent to, which its record is not known to show. */
	remember(shipment: Json, pointId?: string): void {
		const made = [...this.recent.shipments, { id: idOf(shipment), pointId, madeAt: Date.now() }];
		recentSales.set(this.key, {
			...this.recent,
			shipments: made.slice(-MOST_REMEMBERED.ofOneSale),
		});
	}

	rememberLoss(execution: string): void {
		recentSales.set(this.key, { ...this.recent, loss: { at: Date.now(), execution } });
	}

	/**
	 * All but those `alreadyRead`, each in full. A row of the list is only a hint: it can be stale, and
	 * it does not show the door.
	 */
	async read(alreadyRead: Json[] = [], brake?: Brake): Promise<Json[]> {
		const { client, accountId, externalId } = this;
		const listed = (await shipmentsWithExternalId(client, accountId, externalId, brake)).map(idOf);
		const renamed = recentSales.get(keyOf(client, 'any', externalId))?.shipments ?? [];
		const made = new Map([...renamed, ...this.recent.shipments].map((one) => [one.id, one]));
		const ids = [...new Set([...listed, ...made.keys()])].filter(
			(id) => !alreadyRead.some((shipment) => idOf(shipment) === id),
		);
		const records = await mapConcurrently(ids.length, client.concurrency, async (at) => {
			const read = listed.includes(ids[at]) ? getShipment : getShipmentIfAny;
			const record = await read(client, ids[at], brake);
			const { madeAt = -Infinity, pointId } = made.get(ids[at]) ?? {};
			if (!record && Date.now() - madeAt < SURELY_THERE_MS) throw notYetReadable(ids[at]);
			if (record && idOf(record) !== ids[at]) throw unexpectedAnswer('the shipment asked for');
			return withPoint(record ?? {}, pointId);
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

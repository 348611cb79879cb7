import { idOf, statusOf } from '../shipping/sameSale';
import { type ErrorCode, isHold } from '../values/errorCodes';
import type { Finding } from '../values/findings';
import { asText, type Json } from '../values/json';
import { joinFilled } from '../values/text';
import { digest } from './marks';
import type { Order } from './order';

/** Something that a person must see. It is told once for each `mark`. */
export interface Trouble {
	code: string;
	message: string;
	mark: string;
}

/** `evidence` is what makes it the same trouble in the next run, whatever its words are by then. */
const trouble = (order: Order, code: string, evidence: unknown, message: string): Trouble => ({
	code,
	message,
	mark: `${code}-${digest(order.id, evidence)}`,
});

const named = (shipment: Json) => `Shipment ${idOf(shipment)}`;
const toShip = ({ shop }: Order, value: unknown) => shop.howToRelease(asText(value));

// Workflows branch on these codes, so they never change. docs/write-back.md explains each.
export const TROUBLES = {
	taken: (order: Order, shipment: Json) =>
		trouble(
			order,
			'external_id_taken',
			idOf(shipment),
			`${named(shipment)} has this order's external ID, ${order.externalId}, but another recipient. Nothing was bought or written. If two stores share the Zipnova account, give each an 'External ID Prefix'.`,
		),

	cancelledBefore: (order: Order, shipment: Json, mayBuy: boolean) =>
		trouble(
			order,
			'cancelled_before',
			idOf(shipment),
			`${named(shipment)} is ${statusOf(shipment)}, but the order is not. To ship it again, ${mayBuy ? toShip(order, shipment.id) : "use Zipnova's panel"}.`,
		),

	missing: (order: Order, id?: number) =>
		trouble(
			order,
			'shipment_missing',
			id,
			`The order is marked as booked${id ? ` with shipment ${id}` : ''}, but the account has no shipment for ${order.externalId}. Check 'Account' and 'External ID Prefix'.${id ? ` If the order has no shipment, ${toShip(order, id)}.` : ''}`,
		),

	pullParcel: (order: Order, shipment: Json) =>
		trouble(
			order,
			'pull_parcel',
			[idOf(shipment), 'cancelled'],
			`The order is cancelled or refunded, and so is shipment ${idOf(shipment)}. Its label was ready: take the parcel out before it leaves.`,
		),

	notCancelled: (order: Order, shipment: Json) =>
		trouble(
			order,
			'pull_parcel',
			idOf(shipment),
			`The order is cancelled or refunded, but shipment ${idOf(shipment)} is not. Cancel it in Zipnova's panel, and take the parcel out before it leaves.`,
		),

	afterDispatch: (order: Order, shipment: Json) =>
		trouble(
			order,
			'cancelled_after_dispatch',
			idOf(shipment),
			`The order is cancelled or refunded, but it is too late to cancel shipment ${idOf(shipment)}, whose status is ${statusOf(shipment)}. Ask Zipnova to stop the parcel, or arrange a return.`,
		),

	changed: (order: Order, shipment: Json, evidence: unknown, what: string) =>
		trouble(
			order,
			'changed_after_purchase',
			[idOf(shipment), evidence],
			`${what}. ${named(shipment)} was not changed. If it is wrong, cancel it in Zipnova's panel. To buy a new one then, ${toShip(order, shipment.id)}.`,
		),

	noLabel: (order: Order, shipment: Json) =>
		trouble(
			order,
			'no_label',
			idOf(shipment),
			`${named(shipment)} still has no label after an hour. Check the account's balance in Zipnova's panel.`,
		),

	undelivered: (order: Order, shipment: Json, kind: string) =>
		trouble(
			order,
			'delivery_problem',
			[idOf(shipment), kind],
			`${named(shipment)} has the status ${statusOf(shipment)}. Look at it in Zipnova's panel soon: a claim for loss or damage has a time limit.`,
		),

	several: (order: Order, shipments: Json[]) =>
		trouble(
			order,
			'delivery_problem',
			[shipments.map(idOf), order.isCancelled],
			`The order ${order.isCancelled ? 'is cancelled or refunded, and ' : ''}has ${shipments.length} live shipments: ${shipments.map(idOf).join(', ')}. Cancel those that must not leave in Zipnova's panel.`,
		),

	notWritten: (order: Order, shipment: Json, obstacle: string) =>
		trouble(
			order,
			'tracking_not_written',
			idOf(shipment),
			`${named(shipment)} has left, but the order cannot take its tracking: ${obstacle}. Add it by hand: ${asText(shipment.tracking)}`,
		),
};

/** Advice for one sale in Create. Followed here, it would change every order, or hide some from Sync. */
const FOR_CREATE = /'Overrides'|'Input Source'|before this node/;

function adviceFor(order: Order, code: ErrorCode, findings: Finding[]): string {
	const sentences = findings.flatMap(({ advice }) => advice.split(/(?<=\.) /));
	const isReleasable = isHold(code) && !findings.some(({ isFinal }) => isFinal);
	const last = isReleasable
		? `To ship it as it is, ${toShip(order, code)}.`
		: 'Once it is fixed, the next run ships it.';
	return joinFilled([...new Set(sentences.filter((one) => !FOR_CREATE.test(one))), last], ' ');
}

/** Why it was not bought: one trouble for each code. */
export function refusalsOf(order: Order, findings: Finding[]): Trouble[] {
	return [...new Set(findings.map(({ code }) => code))].map((code) => {
		const own = findings.filter((finding) => finding.code === code);
		const seen = [...new Set(own.map(({ evidence }) => evidence.replace(/\.$/, '')))].join('. ');
		// Zipnova's own refusals can quote prices, which change from run to run.
		const evidence = code === 'no_rate' || code === 'refused' ? [order.goods, order.address] : seen;
		return trouble(
			order,
			code,
			evidence,
			`${seen}. Nothing was bought. ${adviceFor(order, code, own)}`,
		);
	});
}

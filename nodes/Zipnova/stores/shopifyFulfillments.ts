import { asJson, asRows, asText, type Json, valueAt } from '../values/json';
import { isDue } from './lines';
import { findingsIf, quoted } from './reasons';
import { SHIPS_ITSELF } from './shopify';
import { type StoreLine, type StoreOrder, totalsBy } from './store';

// Only Shopify's GraphQL shows an order's fulfillment orders: which units go, from where and how.

const FINISHED = ['CLOSED', 'CANCELLED'];
const HELD = ['ON_HOLD', 'SCHEDULED'];
const NOT_SENT = new Map([
	['PICK_UP', 'it is for store pickup'],
	['RETAIL', 'it is handed over in the shop'],
	['NONE', 'it needs no delivery'],
]);
const UNSEEN = "no open fulfillment order shows it, so it is probably another service's";

export function nodesOf(list: unknown): Json[] {
	const { nodes, edges } = asJson(list);
	return asRows(Array.isArray(list) ? list : (nodes ?? asRows(edges).map(({ node }) => node)));
}

const methodOf = (part: Json) => asText(valueAt(part, 'deliveryMethod.methodType'));
const locationOf = (part: Json) => asText(valueAt(part, 'assignedLocation.name'));
const isHeld = ({ status }: Json) => HELD.includes(asText(status));

function whyNotSent(part: Json): string | undefined {
	const location = locationOf(part);
	return SHIPS_ITSELF.test(location)
		? `${quoted(location)} fulfils it`
		: NOT_SENT.get(methodOf(part));
}

/** The units that remain in the fulfillment orders, by the ID of the order's line. */
function unitsIn(parts: Json[]): Map<string, number> {
	const rows = parts.flatMap(({ lineItems }) => nodesOf(lineItems));
	const counts = rows.map((row) => ({ ...row, quantity: row.remainingQuantity }));
	return totalsBy(counts, (row) => valueAt(row, 'lineItem.id'));
}

/** Each line as two: the units that go or are held, and those that are left out. */
function splitLines(lines: StoreLine[], ids: string[], ours: Json[], others: Json[]): StoreLine[] {
	const [going, waiting] = [ours.filter((one) => !isHeld(one)), ours.filter(isHeld)].map(unitsIn);
	const reasons = new Map(
		others.flatMap((part) => [...unitsIn([part]).keys()].map((id) => [id, whyNotSent(part)])),
	);
	return lines.flatMap((line, at) => {
		const [id, owed = 0] = [ids[at], line.quantity];
		const quantity = Math.min(owed, going.get(id) ?? 0);
		const held = Math.min(owed - quantity, waiting.get(id) ?? 0);
		return [
			{ ...line, quantity, held },
			{ ...line, quantity: owed - quantity - held, leftOut: reasons.get(id) ?? UNSEEN },
		];
	});
}

/** `lines` are the order's, in its own order. A query need not ask for a fulfillment order's lines. */
export function readFulfillments(
	order: Json,
	lines: StoreLine[],
	version: number,
): Pick<StoreOrder, 'lines' | 'findings' | 'locations'> {
	const all = nodesOf(order.fulfillmentOrders);
	const open = all.filter(({ status }) => !FINISHED.includes(asText(status)));
	const [ours, others] = [open.filter((one) => !whyNotSent(one)), open.filter(whyNotSent)];
	const going = ours.filter((one) => !isHeld(one));
	const uses = (method: string, parts = going) => parts.some((one) => methodOf(one) === method);
	const doubts = findingsIf([
		[uses('PICKUP_POINT'), 'carrierBranch', 'its delivery method is PICKUP_POINT'],
		[uses('LOCAL'), 'ownDelivery', 'its delivery method is LOCAL'],
	]);
	const locations = going.map(locationOf);

	const ids = nodesOf(order.lineItems).map(({ id }) => asText(id));
	const saysWhich =
		ids.every(Boolean) && open.every((one) => !unitsIn([one]).has('') && one.lineItems);
	if (saysWhich && going.length) {
		return { lines: splitLines(lines, ids, ours, others), findings: doubts, locations };
	}

	// Without their lines, one fulfillment order speaks for the whole order.
	const held = open.find(isHeld);
	const handedOver = others.find((one) => methodOf(one) !== 'NONE');
	const why = `for one of its fulfillment orders, ${whyNotSent(handedOver ?? others[0] ?? {})}`;
	// A warehouse's fulfillment orders are hidden from some apps, and older versions ship their lines.
	const isStrict = version >= 1.2 && order.fulfillmentOrders && lines.some(isDue);
	const findings = findingsIf([
		[
			uses('PICK_UP', open),
			ours.length ? 'partlyPickup' : 'pickup',
			'a delivery method is PICK_UP',
		],
		[held, 'onHold', `a fulfillment order is ${quoted(held?.status)}`],
		[isStrict && ours.length && handedOver, 'partlyPickup', why],
		[
			isStrict && !ours.length && all.length,
			'noOpenFulfillment',
			others.length ? why : 'all are closed',
		],
		[isStrict && !all.length, 'noVisibleFulfillment', 'fulfillmentOrders is empty'],
	]);
	return { lines, findings: [...findings, ...doubts], locations };
}

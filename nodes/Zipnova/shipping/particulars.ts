import { placeName } from '../address/places';
import { isArgentineCapital } from '../address/regions';
import { asJson, asNumber, asRows, asText, type Json, withoutBlanks } from '../values/json';
import { excerpt, fold, foldedWords } from '../values/text';
import { describeGoods, goodsLists, quantityOf } from './goodsList';
import { PICKUP_POINT } from './rates';

// The one comparison of a repeat with what exists, for shipments and orders alike.

type Same = (a: string, b: string) => boolean;

const alike: Same = (a, b) => fold(a) === fold(b);
const identical: Same = (a, b) => a === b;
/** A CUIT holds the DNI, a long postal code the short one, a phone with its prefix the one without. */
const holding: Same = (a, b) => fold(a).includes(fold(b)) || fold(b).includes(fold(a));

/** In any order, and one may leave words out. */
const sameWords: Same = (a, b) => {
	const [shorter, longer] = [a, b].map(foldedWords).sort((x, y) => x.length - y.length);
	return alike(a, b) || shorter.every((word) => longer.includes(word));
};

const STREET_TYPES = [
	/^av(d|da|enida)?$/,
	/^calle$/,
	/^calz(ada)?$/,
	/^(pasaje|pje)$/,
	/^(bo?ulevard?|bv|blvd)$/,
];

/** "Av. Mitre" is "Mitre" and "Avenida Mitre", but "Calle 1" is not "Calle 13". */
const sameStreet: Same = (a, b) => {
	const [one, other] = [a, b].map((street) => {
		const [first = '', ...rest] = foldedWords(street);
		const type = rest.length ? STREET_TYPES.find((pattern) => pattern.test(first)) : undefined;
		return { type, name: type ? rest.join('') : fold(street) };
	});
	const typesAgree = !one.type || !other.type || one.type === other.type;
	return alike(a, b) || (one.name === other.name && typesAgree);
};

/** Word by word, as flat 1 on floor 12 is not flat 21 on floor 1. */
const sameParts: Same = (a, b) => {
	const parts = (text: string) => foldedWords(text.replace(/\d+/g, ' $& ')).join(' ');
	return parts(a) === parts(b);
};

/** In any order, since a change of case can reorder a sorted list. */
const sameList: Same = (a, b) => {
	const entries = (list: string) => list.split(', ').map(fold).sort().join();
	return entries(a) === entries(b);
};

/** The words of the output `differences`. Workflows branch on them, so they never change. */
export type Difference = 'recipient' | 'address' | 'goods' | 'value' | 'lost' | 'returned';

/** Named as in Zipnova's records, where it has a name. */
const DETAILS = {
	name: ['recipient', sameWords],
	document: ['recipient', holding],
	email: ['recipient', alike],
	phone: ['recipient', holding],
	'kind of delivery': ['address', identical],
	'pickup point': ['address', identical],
	street: ['address', sameStreet],
	street_number: ['address', sameParts],
	street_extras: ['address', sameParts],
	city: ['address', alike],
	state: ['address', alike],
	zipcode: ['address', holding],
	'locality ID': ['address', identical],
	declared_value: ['value', identical],
	'total amount': ['value', identical],
	'number of units': ['goods', identical],
	'number of packages': ['goods', identical],
	'list of goods': ['goods', identical],
	'list of SKUs': ['goods', sameList],
	'list of descriptions': ['goods', sameList],
	'list of weights': ['goods', identical],
} satisfies Record<string, [Difference, Same]>;

type Detail = keyof typeof DETAILS;

/** What a request or a stored shipment says. A detail that it does not tell is absent. */
export type Particulars = Partial<Record<Detail, string>>;

/** A detail is left aside when both sides have one that tells the goods more surely. */
const SURER: Partial<Record<Detail, Detail[]>> = {
	'list of SKUs': ['list of goods'],
	'list of descriptions': ['list of goods', 'list of SKUs'],
	'list of weights': ['list of goods', 'list of SKUs'],
};

function known(details: Partial<Record<Detail, unknown>>): Particulars {
	const texts = Object.entries(details).map(([key, value]) => [key, placeName(value)]);
	return withoutBlanks(Object.fromEntries(texts));
}

function deliveryOf(to: Json, isToPoint: boolean): Particulars {
	const { name, document, email, phone, street, street_number, state, zipcode } = to;
	const contact = known({ name, document, email, phone });
	if (isToPoint) {
		// The address of a shipment to a pickup point is the branch's.
		const { id, point_id: pointId = id } = asJson(to.pickup_point);
		const point = known({ 'pickup point': to.point_id ?? pointId });
		return { ...contact, ...point, 'kind of delivery': 'pickup point' };
	}
	// The capital is one locality, whichever of its names or barrios was written.
	const city = isArgentineCapital(placeName(state)) ? 'Capital Federal' : to.city;
	return {
		...contact,
		...known({ street, street_number, city, zipcode }),
		'kind of delivery': 'home',
		...(Boolean(street) && { street_extras: asText(to.street_extras) }),
	};
}

/** Where a shipment's or an order's body says that it goes, and to whom. */
export function destinationOf(body: Json): Json {
	const { recipient, address, point_id: pointId } = asJson(body.delivery);
	return {
		point_id: pointId,
		...asJson(recipient),
		...asJson(address),
		...asJson(body.destination),
	};
}

export function particularsOfRequest(body: Json): Particulars {
	const to = destinationOf(body);
	const [items, packages] = [body.items, body.packages].map(asRows);
	return {
		...deliveryOf(to, Boolean(to.point_id)),
		...known({
			state: to.state,
			'locality ID': to.id,
			declared_value: asNumber(body.declared_value),
			'total amount': asNumber(body.total_amount),
			'number of units': items.reduce((sum, row) => sum + quantityOf(row), 0) || undefined,
			'number of packages': packages.length || undefined,
			'list of goods': describeGoods([...items, ...packages]),
			...goodsLists([...items, ...packages]),
		}),
	};
}

/** `sent` is what it is to be compared with. */
export function particularsOfShipment(shipment: Json, sent: Particulars): Particulars {
	const to = asJson(shipment.destination);
	const packages = asRows(shipment.packages);
	const contents = packages.map(({ items }) => asRows(items));
	// An older form of the record does not list what a package holds.
	const units = contents.every(({ length }) => length) ? contents.flat() : [];
	const { city, ...delivery } = deliveryOf(to, shipment.service_type === PICKUP_POINT);
	// Zipnova keeps the postal code as it was sent, but stores its own name for the town.
	const isSameTown =
		(sent.zipcode && delivery.zipcode && holding(sent.zipcode, delivery.zipcode)) ||
		sameWords(sent.city ?? '', city ?? '');
	return {
		...delivery,
		...known({
			city: isSameTown ? undefined : city,
			declared_value: asNumber(shipment.declared_value),
			'number of units': units.length || undefined,
			'number of packages': packages.length || undefined,
			...goodsLists(sent['number of packages'] ? packages : units),
		}),
	};
}

function differences(one: Particulars, other: Particulars): Detail[] {
	const bothHave = (detail: Detail) => one[detail] !== undefined && other[detail] !== undefined;
	return (Object.keys(DETAILS) as Detail[])
		.filter((detail) => bothHave(detail) && !SURER[detail]?.some(bothHave))
		.filter((detail) => !DETAILS[detail][1](one[detail] ?? '', other[detail] ?? ''));
}

export function kindsOfDifference(sent: Particulars, other: Particulars): Difference[] {
	return [...new Set(differences(sent, other).map((detail) => DETAILS[detail][0]))];
}

/** What `other` has instead, as in: a different street_number ("125", not "1250"). Empty if nothing differs. */
export function describeDifferences(sent: Particulars, other: Particulars): string {
	const quoted = (text = '') => (text ? `"${excerpt(text)}"` : 'none');
	return differences(sent, other)
		.map(
			(detail) => `a different ${detail} (${quoted(other[detail])}, not ${quoted(sent[detail])})`,
		)
		.join(' and ');
}

const IDENTIFYING: Detail[][] = [
	['document'],
	['street', 'street_number', 'pickup point', 'kind of delivery'],
	['city'],
	['zipcode'],
];

/** One changed detail is a correction. Another name, or more than one, is someone else. */
export function sameRecipient(sent: Particulars, other: Particulars): boolean {
	const changed = differences(sent, other);
	const changes = IDENTIFYING.filter((group) => group.some((detail) => changed.includes(detail)));
	return !changed.includes('name') && changes.length < 2;
}

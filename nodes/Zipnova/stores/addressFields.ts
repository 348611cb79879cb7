import type { Country } from '../../../credentials/hosts';
import { findDoor } from '../address/door';
import type { SaleValues } from '../shipping/sale';
import { isNoApartment } from '../values/fillers';
import { asText, firstFilled } from '../values/json';
import { fold, foldedWords, isBlank, joinFilled, readText } from '../values/text';
import type { CheckoutField } from './checkoutFields';
import { quoted } from './reasons';
import type { StoreOrder } from './store';

const NUMBER = '(?:numero|numeracion|number|nro|num|no|nr|n)';
const OF_DOOR = '(?:calle|street|house|door|puerta|ext|exterior)';
const FLAT =
	'(?:de?pto|dept|dto|departamento|apto|apt|apartamento|apartment|flat|unit|unidad|suite|oficina)';
const OF_FLAT = `(?:${FLAT}|piso|floor|int|interior|torre|block|complemento?)`;

/** Each part of an address by the subject of its field, and the word that a bare value needs. */
const PARTS = [
	['door', `${NUMBER} ?${OF_DOOR}|${OF_DOOR} ?${NUMBER}|ext|exterior`],
	['number', `${NUMBER}|altura|${NUMBER} casa`],
	['flat', 'torre', 'Torre'],
	['flat', `(?:${NUMBER} )?(?:piso|floor)(?: ${NUMBER})?`, 'Piso'],
	['flat', `(?:${NUMBER} ?)?(?:int|interior)(?: ${NUMBER})?`, 'Int.'],
	['flat', `(?:${NUMBER} ?)?${FLAT}(?: ${NUMBER})?`, 'Depto'],
	[
		'flat',
		`(?:(?:${NUMBER}|casa) )*${OF_FLAT}(?: (?:${OF_FLAT}|${NUMBER}|casa))*|(?:line )?3`,
		'Depto',
	],
	['district', '.*(?:comuna|colonia)(?!l).*'],
	['neighbourhood', 'neighbou?rhood|asentamiento'],
].map(([part, subject, label]) => ({ part, label, subject: new RegExp(`^(?:${subject})$`) }));

const COLONIA = /(?:^|,)\s*col(?:onia\s|\.|\s)\s*([^,]+)/i;
const ADDRESS_WORDS = ['shipping', 'billing', 'address', 'direccion', 'domicilio'];
const PHONE_OR_TRACKING = /\d{7}/;
const NUMBER_OR_NONE = /\d|^s(?:in)?\W*n/i;
const HAS_WORD = /\p{L}{3}/u;

const PLACE_WORDS = [
	`${OF_FLAT}|numero|nro|casa|local|lote|manzana|edificio|planta|timbre|entrepiso|unico`,
	'fondo|frente|contrafrente|atras|adelante|arriba|abajo|altos?|bajos?|izquierd[ao]|derech[ao]|norte|sur',
	'primer[ao]?|segund[ao]|tercer[ao]?|(?:cuart|quint|sext|septim|octav|noven|decim)[ao]',
].join('|');
// "4 B", "PB" or "al fondo". "25 de Mayo" is a district.
const PLACE_IN_BUILDING = new RegExp(
	`^(?:[a-z]{1,3} ?)?\\d+(?!\\w* de )|^(?!si$)[a-z]{1,2}(?: [a-z]{1,2})?$|^(?:(?:al|del?|en) )?(?:${PLACE_WORDS})\\b`,
);
// Also a division of a province, which an address may well ask for.
const DEPARTMENT = /^(?:departamento|de?pto|dto)$/;

interface Completed {
	values: SaleValues;
	warnings: string[];
}

interface Part extends CheckoutField {
	row: (typeof PARTS)[number];
}

const isOfAddress = ({ words }: CheckoutField) =>
	words.some((word) => ADDRESS_WORDS.includes(word));

/** A name of one word, such as "Interior", could be a product's option. Then the value decides. */
function isAboutAddress(part: Part): boolean {
	const { subject, text, row } = part;
	if (['district', 'neighbourhood'].includes(row.part) || subject.includes(' ')) return true;
	const isPlain = isOfAddress(part) && !DEPARTMENT.test(subject);
	return isPlain || PLACE_IN_BUILDING.test(foldedWords(text).join(' '));
}

/** The parts of the address being shipped to. The other address's would misdirect the parcel. */
function partsOf(fields: CheckoutField[], shipsTo: StoreOrder['shipsTo'] = 'shipping'): Part[] {
	const parts = fields
		.filter(({ text, forInvoice }) => text && !forInvoice)
		.flatMap((field) => {
			const row = PARTS.find(({ subject }) => subject.test(field.subject));
			return row ? { ...field, row } : [];
		})
		.filter(isAboutAddress)
		.sort((a, b) => PARTS.indexOf(a.row) - PARTS.indexOf(b.row));
	const on = (side?: string) => parts.filter((part) => part.side === side);
	if (shipsTo !== 'both') return [...on(shipsTo), ...on()];

	// Equal street lines are still two addresses when their own fields differ.
	const shipping = new Map(on('shipping').map(({ subject, text }) => [subject, fold(text)]));
	const isCopy = on('billing').every(
		({ subject, text }) => (shipping.get(subject) ?? fold(text)) === fold(text),
	);
	return [...on('shipping'), ...(isCopy ? on('billing') : []), ...on()];
}

/** Zipnova's city, and the other name if it differs: the town in Argentina, else the comuna or colonia. */
export function cityAndOther(town: unknown, district: unknown, country: Country): unknown[] {
	const names = country === 'ar' ? [town, district] : [district, town];
	const [city, other] = names.filter((name) => !isBlank(name));
	return fold(asText(other)) === fold(asText(city)) ? [city] : [city, asText(other)];
}

/** Wherever the store keeps it. */
function districtOf(order: StoreOrder, parts: Part[], country: Country): unknown {
	const { values, district, directions = [] } = order;
	if (country === 'ar') return district;
	const kinds = country === 'mx' ? ['district', 'neighbourhood'] : ['district'];
	// A list's code for the place is no name.
	const field = parts.find(({ row, text }) => kinds.includes(row.part) && HAS_WORD.test(text));
	const lines = joinFilled([values.streetExtras, ...directions], ', ');
	const extras = country === 'mx' ? readText(lines, "'Street Extras'") : '';
	return firstFilled(district, field?.text, COLONIA.exec(extras ?? '')?.[1]);
}

/** The door number that the order's own lines give, if any. */
function doorInLines({ street, streetExtras }: SaleValues, country: Country): string | undefined {
	const lines = {
		street: readText(street, "'Street'") ?? '',
		typedStreet: asText(street),
		extras: readText(streetExtras, "'Street Extras'") ?? '',
	};
	const door = findDoor(lines, country);
	return door.kind === 'numbered' ? door.number : undefined;
}

function doorField(parts: Part[], hasDoor: boolean): Part | undefined {
	return parts.find((part) => {
		const { row, text } = part;
		if (PHONE_OR_TRACKING.test(text)) return false;
		// A field called just "Número" could as well be a shirt's.
		return row.part === 'door' || (row.part === 'number' && (isOfAddress(part) || !hasDoor));
	});
}

/** The floor and flat, without what repeats the rest of the address. */
function flatsOf(parts: Part[], door: string, { street, streetExtras }: SaleValues): string[] {
	const told = [door, street, `${asText(street)}${door}`, streetExtras];
	const seen = new Set(told.map((text) => fold(asText(text))));
	return parts.flatMap(({ text, row }) => {
		// With no door known, a flat that starts with a number would be taken for it.
		const isBare = !HAS_WORD.test(text) || (!door && /^\P{L}/u.test(text));
		const flat = row.label && isBare ? `${row.label} ${text}` : text;
		if (isNoApartment(text) || seen.has(fold(text)) || seen.has(fold(flat))) return [];
		seen.add(fold(flat));
		return flat;
	});
}

function withDoorAndFlat(values: SaleValues, parts: Part[], country: Country): Completed {
	const inLines = doorInLines(values, country);
	const field = doorField(parts, Boolean(firstFilled(values.streetNumber, inLines)));
	const flats = parts.filter(({ row }) => row.part === 'flat');
	let { streetNumber, streetExtras } = values;
	const warnings = [];

	if (field && NUMBER_OR_NONE.test(field.text)) {
		if (field.text !== inLines) streetNumber = firstFilled(streetNumber, field.text);
		// A short number is part of the street's name, but a long one was probably meant as the door.
		const [inStreet, inField] = [inLines, field.text].map((text) => Number(/\d+/.exec(text ?? '')));
		if (inStreet >= 100 && inField && inStreet !== inField) {
			warnings.push(
				`The door number in ${field.name} is ${quoted(field.text)}, but the street has ${inStreet}. Check which is right.`,
			);
		}
	} else if (field) {
		// Buyers also describe the house there.
		flats.push(field);
	}
	// A number that has line two to itself moves out before the flat joins it there.
	if (flats.length && isBlank(streetNumber) && asText(streetExtras).trim() === inLines) {
		[streetNumber, streetExtras] = [inLines, ''];
	}
	const added = flatsOf(flats, asText(firstFilled(streetNumber, inLines)), values);
	streetExtras = joinFilled([streetExtras, ...added], ', ');
	return { values: { ...values, streetNumber, streetExtras }, warnings };
}

/** The order's values, completed with the parts of the address that plugins keep in their own fields. */
export function completeAddress(
	order: StoreOrder,
	fields: CheckoutField[],
	country: Country,
): Completed {
	const parts = partsOf(fields, order.shipsTo);
	const [city, other] = cityAndOther(order.values.city, districtOf(order, parts, country), country);
	// A barrio helps the courier. A town around a comuna or colonia says nothing new.
	const added = joinFilled([country === 'ar' ? other : '', ...(order.directions ?? [])], ', ');
	const { streetExtras: own } = order.values;
	const values = {
		...order.values,
		city,
		streetExtras: added ? joinFilled([own, added], ', ') : own,
	};
	const hasWork = parts.length && !isBlank(values.street);
	return hasWork ? withDoorAndFlat(values, parts, country) : { values, warnings: [] };
}

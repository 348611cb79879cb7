import type { Country } from '../../../credentials/hosts';
import { ExplainedError } from '../values/errors';
import { MAX } from '../values/limits';
import { fold, foldedWords, joinFilled } from '../values/text';
import {
	type Doorless,
	leadingDoor,
	type Numbered,
	splitStreetLine,
	type StreetLine,
} from './street';

export const NO_NUMBER = 'S/N';
const NO_NUMBER_SPELLINGS = ['sn', 'sno', 'snro', 'snum', 'sinnro', 'sinnumero'];

/** What still belongs to a door that fits its field: "1234/36", "12 y 14", "45 B", "58 Nte". */
const TAIL = /^(?:[ -]*(?:[/y-] ?\d+|1\/2|[a-z]-?\d*|nte|norte|sur|ote|pte|este|oeste)\.?)?$/i;

const labelled = (labels: string) =>
	new RegExp(`(?<![a-z])(?:${labels})(?:[ .:#n°º-]{0,6}\\d|[ .]{1,2}[a-z]\\b)`, 'i');
const BLOCK = labelled('m|mnz|man|(?:s|super)?m(?:an)?z[a-z]{0,3}');
const LOT = labelled('l|lte?|lot|lotes?|c|cs|casa');

export interface DoorFields {
	street: string;
	/** The street as it arrived: tidying drops Shopify's invisible separator, which marks the number. */
	typedStreet: string;
	number?: string;
	extras: string;
}

const digitsOf = (number: string): string => /\d+/.exec(number)?.[0] ?? '';

/** The fuller of two spellings of one door, such as 120 and 0120, or 45 and 45-A. */
function sameDoor(first: string, second: string): string | undefined {
	const [longer, shorter] = first.length < second.length ? [second, first] : [first, second];
	const isSame = Number(digitsOf(first)) === Number(digitsOf(second));
	return isSame && fold(longer).includes(fold(shorter)) ? longer : undefined;
}

/** The number that a filled field gives, and what else it holds. Without one it is a description. */
function readNumberField(value: string, street: string, country: Country) {
	if (NO_NUMBER_SPELLINGS.includes(fold(value))) return { number: NO_NUMBER, rest: '' };
	// Digits alone describe nothing, even when there are too many for a door.
	if (/^\d+$/.test(value)) return { number: value, rest: '' };
	const door = leadingDoor(value, country);
	if (door) {
		const tail = value.toLowerCase().replace(door.number.toLowerCase(), '');
		const isWhole = /^k/i.test(value) ? !door.rest : /^\d/.test(value) && TAIL.test(tail);
		return isWhole && value.length <= MAX.streetNumber ? { number: value, rest: '' } : door;
	}
	// Some buyers write the street there again.
	const line = splitStreetLine(value, '', country);
	const words = new Set(foldedWords(street));
	const isRepeat =
		line.kind === 'numbered' && foldedWords(line.street).every((word) => words.has(word));
	return isRepeat ? { number: line.number, rest: line.extras } : undefined;
}

/** A short number may be there twice by chance: as the end of the street's name, or as the flat. */
const mayBeChance = (number: string) => /^\d\d?$/.test(number);

/** The street without a copy of its door. The 7 of "Calle 7" is no door, so it stays. */
function withoutCopy(
	fields: DoorFields,
	number: string,
	country: Country,
	version: number,
): Numbered {
	const line = splitStreetLine(fields.typedStreet, '', country);
	const fuller = line.kind === 'numbered' && sameDoor(number, line.number);
	if (fuller) {
		const door = { ...line, number: fuller };
		const mayBeName = mayBeChance(line.number) && fields.street === `${line.street} ${line.number}`;
		if (!mayBeName) return door;
		// Version 1 was released sending both fields as they are.
		if (version === 1) return { ...door, street: fields.street, number };
		const warning = `The ${line.number} of "${fields.street}" was taken for the street number, and not for part of the street's name`;
		return { ...door, warnings: [warning] };
	}
	// The field settles what the line alone left open: "Regimiento 7 450".
	const isCopy = line.kind === 'ambiguous' && line.candidates.at(-1) === number;
	const street =
		isCopy && fields.street.endsWith(number)
			? fields.street.slice(0, -number.length).replace(/[ ,#-]{1,5}$/, '')
			: fields.street;
	return { kind: 'numbered', street, number, extras: '' };
}

function withDescription(fields: DoorFields, description: string, country: Country): StreetLine {
	const { street, typedStreet } = fields;
	const extras = joinFilled([description, fields.extras], ', ');
	const fits = description.length <= MAX.streetNumber;
	const line = splitStreetLine(typedStreet, '', country);
	// Beside "Lote 5", the short number of "Nueva 4" is more likely the street's name.
	const mayBeDoor = fits && /\d/.test(description);
	if (line.kind === 'numbered' && (!mayBeDoor || digitsOf(line.number).length > 2)) {
		return { ...line, extras: joinFilled([line.extras, extras], ', ') };
	}
	return fits
		? { kind: 'numbered', street, number: description, extras: fields.extras }
		: { ...line, extras };
}

function readFields(fields: DoorFields, country: Country, version: number): StreetLine {
	const { street, typedStreet, number, extras } = fields;
	// Forms that insist on a number get 0 from people who have none or wrote it in the street.
	if (number === undefined || !/[^0\s.#-]/.test(number)) {
		return splitStreetLine(typedStreet, extras, country);
	}
	const field = readNumberField(number, street, country);
	if (!field) return withDescription(fields, number, country);
	const door = withoutCopy(fields, field.number, country, version);
	return { ...door, extras: joinFilled([...new Set([door.extras, field.rest, extras])], ', ') };
}

/** Buyers repeat the door as their flat. With one digit it may well be both. */
function withoutFlatCopy(
	door: Numbered,
	fields: DoorFields,
	country: Country,
	version: number,
): Numbered {
	const flat = fields.extras ? leadingDoor(fields.extras, country) : undefined;
	const mayBeBoth = version === 1 ? mayBeChance(door.number) : door.number.length === 1;
	if (flat?.number !== door.number || mayBeBoth) return door;
	const again = readFields({ ...fields, extras: flat.rest }, country, version);
	return again.kind === 'numbered' && again.number === door.number ? again : door;
}

/** "Los Teros al 1800" is anywhere from 1800 to 1899. */
function withBlockWarning(door: Numbered, { street, number, extras }: DoorFields): Numbered {
	const text = joinFilled([street, number, extras], ' ').replace(/\./g, '');
	const block = /(?<!\p{L})al ?(\d+00)(?!\d)/iu.exec(text);
	if (block?.[1] !== door.number) return door;
	const warning = `"${block[0]}" may name the block and not the house. ${door.number} was sent as the street number`;
	return { ...door, warnings: [warning] };
}

/** Street, number and extras, however the buyer shared them out among the three fields. */
export function findDoor(fields: DoorFields, country: Country, version = 1.1): StreetLine {
	const door = readFields(fields, country, version);
	if (door.kind === 'numbered') {
		return withBlockWarning(withoutFlatCopy(door, fields, country, version), fields);
	}
	const text = `${fields.street} ${door.extras ?? fields.extras}`;
	const isLot = door.kind === 'missing' && BLOCK.test(text) && LOT.test(text);
	return isLot ? { ...door, kind: 'lot' } : door;
}

export function noDoor(line: string, door: Doorless): ExplainedError {
	const option = "the option 'Send Missing Street Number as S/N'";
	if (door.kind === 'lot') {
		return new ExplainedError(
			`'Street' has no street number: "${line}" goes by manzana and lote, which is a complete address`,
			`Turn on ${option} to send it whole, with S/N as its number.`,
			'no_street_number',
		);
	}
	return new ExplainedError(
		door.kind === 'ambiguous'
			? `The street number in 'Street' is unclear: "${line}" has ${door.candidates.join(' and ')}`
			: `'Street' has no street number: "${line}"`,
		`Give the number in 'Street Number', or turn on ${option}.`,
		'no_street_number',
	);
}

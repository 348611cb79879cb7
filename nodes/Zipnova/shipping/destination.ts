import type { Country } from '../../../credentials/hosts';
import { findDoor, NO_NUMBER, noDoor } from '../address/door';
import { readPlace } from '../address/place';
import type { StreetLine } from '../address/street';
import { scan } from '../address/street/tokens';
import { isNoApartment, isUnsure } from '../values/fillers';
import { readEach } from '../values/findings';
import { asText, type Json, withoutBlanks } from '../values/json';
import { MAX, readId } from '../values/limits';
import { isBlank, joinFilled, readText } from '../values/text';
import { type Notes, SALE_LABELS, type ValueReader } from './saleValues';

// The two halves of a sale's address: the door, and the place that it is in.

/** "Hay timbre?" and "llamar a confirmar" are for the courier. "Depto 3?" leaves the address in doubt. */
function doubtsAddress(extras: string, country: Country): boolean {
	return extras.split(/[,;] /).some((phrase) => {
		const [first, second] = scan(phrase, country);
		// The reader takes the "No" of "No entregar" for that of "No. 45".
		const isNote = second && ['word', 'marker'].includes(first.kind) && !second.digits;
		return !isNote && isUnsure(phrase);
	});
}

function extrasOf(values: ValueReader): string {
	const extras = values.text('streetExtras') ?? '';
	if (!values.isStrict) return extras;
	// On the second line, S/N answers for the street number.
	if (isNoApartment(extras) && !/^s\W?n$/i.test(extras)) return '';
	const isDoubted = (text: string) => doubtsAddress(text, values.rules.country);
	return values.wholeText('streetExtras', undefined, isDoubted) ?? '';
}

function doorFields(street: string, number: string, extras?: string): Json {
	return withoutBlanks(
		readEach({
			street: () => readText(street, SALE_LABELS.street, MAX.street),
			street_number: () => readText(number, SALE_LABELS.streetNumber, MAX.streetNumber),
			street_extras: () => readText(extras, SALE_LABELS.streetExtras, MAX.streetExtras),
		}),
	);
}

function splitDoor(values: ValueReader, street: string, number?: string, extras = ''): StreetLine {
	const typedStreet = asText(values.typed.street);
	const { country, version } = values.rules;
	return findDoor({ street, typedStreet, number, extras }, country, version);
}

/** `locality` stood in the city's place, and still helps the courier. */
export function readDoor(values: ValueReader, { warnings }: Notes, locality?: string): Json {
	const { line, number, extras } = readEach({
		line: () => values.required('street', values.wholeText('street')),
		number: () => values.wholeText('streetNumber'),
		extras: () => extrasOf(values),
	});
	const door = splitDoor(values, line, number, extras);
	const allExtras = joinFilled([door.extras ?? extras, locality], ', ');
	if (door.kind === 'numbered') {
		warnings.push(...(door.warnings ?? []));
		return doorFields(door.street, door.number, allExtras);
	}
	if (!values.rules.allowMissingNumber) throw noDoor(line, door);
	warnings.push(`No street number was read in "${line}", so it was sent as ${NO_NUMBER}`);
	return doorFields(line, NO_NUMBER, allExtras);
}

/** Street and number for a quote, where they are optional: what cannot be read is left out. */
export function doorIfKnown(values: ValueReader): Json {
	const line = values.text('street');
	const door =
		line && splitDoor(values, line, values.text('streetNumber'), values.text('streetExtras'));
	return door && door.kind === 'numbered' ? doorFields(door.street, door.number) : {};
}

export function readTown(values: ValueReader, notes: Notes): { place: Json; locality?: string } {
	const { country, version } = values.rules;
	const id = readId(values.typed.destinationId, SALE_LABELS.destinationId);
	const typed = readEach({
		city: () => (id ? undefined : values.wholeText('city')),
		state: () => values.wholeText('state'),
		zipcode: () => (country === 'cl' ? undefined : values.wholeText('zipcode')),
		street: () => values.text('street'),
		streetExtras: () => values.text('streetExtras'),
	});
	const { locality, findings, warnings, ...read } = readPlace(typed, country, version);
	if (id) return { place: withoutBlanks({ id, zipcode: read.zipcode }) };

	// A pickup point says by itself where the parcel goes.
	if (isBlank(values.typed.pointId)) {
		notes.findings.push(...findings);
		notes.warnings.push(...warnings);
	}
	const place = readEach({
		city: () => values.required('city', read.city),
		state: () => values.required('state', read.state),
		zipcode: () => (country === 'cl' ? undefined : values.required('zipcode', read.zipcode)),
	});
	return { place: withoutBlanks(place), locality };
}

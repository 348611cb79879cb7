import { knownRegion } from '../../address/regions';
import { splitStreetLine, type StreetLine } from '../../address/street';
import { quoted } from '../../stores/reasons';
import { ExplainedError } from '../../values/errors';
import { type Json, withoutBlanks } from '../../values/json';
import { fold, joinFilled } from '../../values/text';
import type { Columns } from '../columns';
import { type Column, mostly } from '../columns/column';
import { placeParts, RANK } from '../columns/headings';
import { overlap } from '../columns/rivals';
import { COUNTRIES } from '../columns/shapes';
import { ADDRESS, PLACE } from '../columns/vocabulary';
import { labelOf, type OrderRows } from '../orderRows';
import { labelledParts, type Place, splitAddress, splitTown, withoutLabel } from '../placeLine';
import { asCode, countryOf, extrasOf, namesFlat } from './parts';

// Where an order of a seller's own sheet goes.

/** Chile's addresses have no postal code, and its prices no cents. */
export function isInChile(columns: Columns): boolean {
	const isChilean = (state: string) => state.length > 2 && knownRegion(state, 'cl');
	return (
		columns.of('state').some((column) => mostly(column, isChilean)) ||
		columns
			.of('document')
			.some((column) => mostly(column, (id) => /^[\d.]{7,10}-[\dk]$/i.test(id))) ||
		columns.all.some(({ guess }) => /\b(?:comuna|rut|clp)\b/.test(guess.phrase))
	);
}

/** Whether the addresses end in their town: the heading says so, or the postal code has a column and the town none. */
const endInTown = (columns: Columns) =>
	columns.has('zipcode') ||
	/\b(?:comuna|localidad|ciudad|city|town)\b/.test(columns.of('street')[0].guess.phrase);

/** The parts of the place that have no column, but that most orders give inside another's cell. */
export function partsInside(columns: Columns): string[] {
	const [[street], [town]] = ['street', 'city'].map((one) => columns.of(one));
	const split = (line: string) =>
		columns.has('city', 'district', 'place')
			? labelledParts(line, ['zipcode'])
			: splitAddress(line, endInTown(columns));
	const found = [street?.sample.map(split), town?.sample.map(splitTown)];
	const isUsual = (field: string) =>
		found.some(
			(places = []) => places.filter((one) => one[field as keyof Place]).length > places.length / 2,
		);
	return [
		...PLACE.filter(isUsual),
		...columns.of('place').flatMap(({ heading }) => placeParts(heading)),
	];
}

/** The parts of a cell such as "CORDOBA / CORDOBA / 5000". */
function listedPlace(order: OrderRows, column: Column): Place {
	const text = order.textIn(column);
	if (!text) return {};
	const fields = order.columns.cached(`place ${column.index}`, () => placeParts(column.heading));
	const parts = ['/', ',', ' - ']
		.map((mark) => text.split(mark))
		.find(({ length }) => length === fields.length);
	if (parts)
		return Object.fromEntries(
			fields.map((field, at) => [field, parts[at].trim().replace(/^c\.? ?p\.? ?(?=\d)/i, '')]),
		);
	const { city = '', ...ending } = splitTown(text);
	const place: Place = {
		...ending,
		[fields.find((field) => field !== 'zipcode' && (field !== 'state' || !ending.state)) ?? 'city']:
			city,
	};
	if (fields.every((field) => place[field as keyof Place]) && !city.includes(',')) return place;
	throw new ExplainedError(
		`${labelOf(column, order.rows[0])} is ${quoted(text)}, which does not have the heading's ${fields.length} parts`,
		'Separate them with slashes, or give each a column.',
	);
}

/** A second address leaves it open whose the town is, unless the headings say so of both. */
function checkOneAddress(order: OrderRows): void {
	const other = order.find('other_street');
	const street = other && order.find('street');
	if (!street || overlap(String(street.cell), String(other.cell))) return;
	const parts = ['street_number', 'city', 'district'].flatMap((field) =>
		order.columns.of(field).slice(0, 1),
	);
	if (
		[street.column, ...parts].every(({ rank }) => rank === RANK.recipient) &&
		other.column.rank > RANK.cued
	)
		return;
	throw new ExplainedError(
		`${labelOf(other.column, other.row)} is a second address, ${quoted(other.cell)}, beside "${street.column.heading}"`,
		"Keep only the one to ship to, or set the other column to ignore in the option 'Columns'.",
		'ambiguous_value',
	);
}

const UNSURE =
	/\?$|\?\)|^\?|^al \d+00$|\b(?:por|a|sin|falta) (?:confirmar|definir|verificar)\b|^(?:pendiente|falta|no s[eé]|tb[cd])$/i;

function checkSure(order: OrderRows): void {
	for (const field of ADDRESS) {
		const found = order.find(field);
		if (!found || !UNSURE.test(String(found.cell))) continue;
		throw new ExplainedError(
			`${labelOf(found.column, found.row)} is ${quoted(found.cell)}, which leaves the address in doubt`,
			'Ask the buyer, and correct the cell.',
			'ambiguous_value',
		);
	}
}

/** A short number may be part of the street's name, but a long one is a door. */
function checkOneDoor(order: OrderRows): void {
	const door = order.find('street_number');
	const street = door && order.find('street');
	if (!street || !/\d\d/.test(String(street.cell))) return;
	const [given] = /^[1-9]\d*/.exec(asCode(door.cell)) ?? [];
	const doors = COUNTRIES.map((country) =>
		splitStreetLine(String(street.cell).slice(0, 300), '', country),
	);
	const isOther = (line: StreetLine) => {
		const [digits = ''] =
			(line.kind === 'numbered' && /[1-9]\d*/.exec(line.number.replace('.', ''))) || [];
		return given && digits !== given && digits.length > Math.min(2, given.length);
	};
	if (!doors.every(isOther)) return;
	throw new ExplainedError(
		`${labelOf(door.column, door.row)} is ${quoted(door.cell)}, but ${quoted(street.cell)} has another number`,
		'Keep the door number in one of the two cells, and the flat in a column of its own.',
		'ambiguous_value',
	);
}

/** What the street's cell and the town's hold besides, for the parts that have no cell of their own. */
function withInnerParts(order: OrderRows, own: Place): Place {
	const { street = '', city, district, state, zipcode } = own;
	if (street && !city && !district) {
		const place = withoutBlanks({ ...splitAddress(street, endInTown(order.columns)) });
		const isAtOdds = (['zipcode', 'state'] as const).some(
			(field) => own[field] && place[field] && !overlap(own[field], String(place[field])),
		);
		return isAtOdds ? own : { ...own, ...place };
	}
	const wanted = (['zipcode', 'district'] as const).filter((field) => !own[field]);
	const inStreet = /c\.? ?p\b|postal|\bcol/i.test(street) ? labelledParts(street, wanted) : {};
	const inTown =
		city && !(state && zipcode) && /[\d,(/-]|^ca[bp]/i.test(city) ? splitTown(city) : {};
	return {
		...own,
		...inStreet,
		...withoutBlanks({
			...inTown,
			state: state ?? inTown.state,
			zipcode: zipcode ?? inTown.zipcode,
		}),
	};
}

export function destinationOf(order: OrderRows): Json {
	checkOneAddress(order);
	checkSure(order);
	checkOneDoor(order);
	const listed: Place = Object.assign(
		{},
		...order.columns.of('place').map((one) => listedPlace(order, one)),
	);
	const [city, ...wider] = order.texts('city');
	const place = withInnerParts(order, {
		street: order.text('street'),
		district: order.text('district') ?? listed.district,
		city: city ?? listed.city,
		state: order.text('state') ?? listed.state,
		zipcode: order.text('zipcode') ?? listed.zipcode,
	});
	const remarks = order.columns
		.of('unread')
		.flatMap(({ index }) => [
			...new Set(order.rows.map(({ cells }) => cells[index]).filter(namesFlat)),
		]);
	const others = wider.filter((name) => fold(name) !== fold(city));
	return {
		street: place.street,
		street_number: order.text('street_number'),
		street_extras: joinFilled([extrasOf(order), ...remarks, ...others], ', '),
		district: place.district && withoutLabel(place.district),
		city: place.city,
		state: place.state,
		zipcode: place.zipcode,
		country: countryOf(order),
	};
}

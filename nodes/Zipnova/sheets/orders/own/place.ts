import { knownRegion } from '../../../address/regions';
import { type Json, withoutBlanks } from '../../../values/json';
import { fold, joinFilled } from '../../../values/text';
import { isComuna, isNumbered, namesFlat, overlap } from '../../grid/shapes';
import { placeParts } from '../../guess/headings';
import { type Column, mostly } from '../../layouts/column';
import type { Columns } from '../../layouts/columns';
import { PLACE } from '../../layouts/fields';
import { badCell, type OrderRows } from '../orderRows';
import { countryOf, extrasOf } from '../parts';
import { labelledParts, type Place, splitAddress, splitTown, withoutLabel } from '../placeLine';
import { checkPlace } from './placeChecks';

// Where an order of a seller's own sheet goes.

/** Chile's addresses have no postal code, and its prices no cents. */
export function isInChile(columns: Columns): boolean {
	const { onlyMapped } = columns.choices;
	const holds = (field: string, fits: (value: string) => unknown) =>
		columns.of(field).some((column) => mostly(column, fits));
	const read = columns.all.filter(({ field }) => !onlyMapped || field !== 'ignore');
	const hasTownsOnly = onlyMapped && !columns.has('state', 'zipcode', 'place');
	return (
		holds('state', (state) => state.length > 2 && knownRegion(state, 'cl')) ||
		holds('document', (id) => /^[\d.]{7,10}-[\dk]$/i.test(id)) ||
		read.some(({ guess }) => /\b(?:comuna|rut|clp)\b/.test(guess.phrase)) ||
		Boolean(hasTownsOnly && (holds('district', isComuna) || holds('city', isComuna)))
	);
}

/** Addresses end in their town if the heading says so, or only the postal code has a column. */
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

const plainPart = (part: string) =>
	part
		.trim()
		.replace(/^c\.? ?p\.? ?(?=\d)/i, '')
		.replace(/^C\.A\.B\.A\.$/, 'CABA');

/** The parts of a cell such as "CORDOBA / CORDOBA / 5000". */
function listedPlace(order: OrderRows, column: Column): Place {
	const text = order.textIn(column);
	if (!text) return {};
	const fields = order.columns.cached(`place ${column.index}`, () => placeParts(column.heading));
	const splits = ['/', ',', ' - '].map((mark) => text.split(mark));
	// Of the parts, only a town may have a slash in its name.
	const [bySlash, at] = [splits[0], fields.indexOf('city')];
	const extra = bySlash.length - fields.length;
	const town = bySlash.slice(at, at + extra + 1).join('/');
	if (extra > 0 && at > 0 && at < fields.length - 1)
		splits.push(bySlash.toSpliced(at, extra + 1, town));
	const parts = splits.find(({ length }) => length === fields.length);
	if (parts)
		return Object.fromEntries(fields.map((field, index) => [field, plainPart(parts[index])]));
	const { city = '', state, zipcode } = splitTown(text);
	const ending: Place = { state, zipcode };
	// What is left is the first of the heading's parts that its ending did not give.
	const rest = fields.find((field) => !ending[field as keyof Place]) ?? 'city';
	const place: Place = { ...ending, [rest]: city };
	if (fields.every((field) => place[field as keyof Place]) && !city.includes(',')) return place;
	const why = `which does not have the heading's ${fields.length} parts`;
	throw badCell({ column, row: order.rows[0], cell: text }, why, 'Separate them with slashes.');
}

/** What the street's cell and the town's hold besides, for the parts that have no cell of their own. */
function withInnerParts(order: OrderRows, place: Place): Place {
	const { street = '', city, district, state, zipcode } = place;
	if (street && !city && !district) {
		const parts = withoutBlanks({ ...splitAddress(street, endInTown(order.columns)) });
		const isAtOdds = (['zipcode', 'state'] as const).some(
			(field) => place[field] && parts[field] && !overlap(place[field], String(parts[field])),
		);
		return isAtOdds ? place : { ...place, ...parts };
	}
	if (/c\.? ?p\b|postal|\bcol/i.test(street)) {
		const wanted = (['zipcode', 'district'] as const).filter((field) => !place[field]);
		Object.assign(place, labelledParts(street, wanted));
	}
	if (city && !(state && zipcode) && /[\d,(/-]|^ca[bp]/i.test(city)) {
		const inTown = splitTown(city);
		place.city = inTown.city || city;
		place.state ??= inTown.state;
		place.zipcode ??= inTown.zipcode;
	}
	return place;
}

/** A cell with a label's whole text starts with the name. */
function streetOf(order: OrderRows): string | undefined {
	const street = order.text('street');
	const [, first, rest] = /^([^,\d\n]+)[,\n]\s*(\D{3}.*)/s.exec(street ?? '') ?? [];
	const isName = () => order.texts('name').some((name) => fold(name) === fold(first));
	return first && isName() && isNumbered(rest.split(',')[0]) ? rest : street;
}

export function destinationOf(order: OrderRows): Json {
	checkPlace(order);
	const lists = order.columns.of('place').map((column) => listedPlace(order, column));
	const listed: Place = Object.assign({}, ...lists);
	const [city, ...wider] = order.texts('city');
	const place = withInnerParts(order, {
		street: streetOf(order),
		district: order.text('district') ?? listed.district,
		city: city ?? listed.city,
		state: order.text('state') ?? listed.state,
		zipcode: order.text('zipcode') ?? listed.zipcode,
	});
	const remarks = order.columns.remarks.flatMap(({ index }) => [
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

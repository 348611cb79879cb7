import { currencyIn } from '../values/currencies';
import { ExplainedError } from '../values/errors';
import { readAll, readEach } from '../values/findings';
import { cellsOf, type Json, readRows, withoutBlanks } from '../values/json';
import { checkCount, MAX, readId } from '../values/limits';
import type { Notation } from '../values/notation';
import { readAmount, readWholeNumber, toCents } from '../values/numbers';
import { readFlag, readText } from '../values/text';
import {
	fillMeasures,
	isLighterThanBox,
	type Measures,
	missingMeasures,
	readMeasures,
	typedMeasures,
	unmeasured,
	unreadMeasures,
	withUnits,
} from '../values/units';

export interface Row {
	/** Names the row in messages. */
	label: string;
	quantity: number;
	price?: number;
	/** The currency that the price was written with, if any. */
	currency?: string;
	hasDefaultWeight?: boolean;
	/** Its own weight, if that is too little for its own sizes. */
	tooLight?: number;
	warnings?: string[];
}

/** A number of identical units, which Zipnova packs. */
export interface Line extends Row {
	measures: Measures;
	sku?: string;
	/** The store's own product ID. It stands in where an order needs a SKU and the line has none. */
	productRef?: string;
	description?: string;
	classification?: number | string;
	keepVertical?: boolean;
}

/** A number of identical finished parcels, already in the API's shape. */
export interface Parcel extends Row {
	body: Json;
}

export type Contents = { lines: Line[] } | { parcels: Parcel[] };

export interface ContentRules {
	notation: Notation;
	defaults: Measures;
}

export const QUANTITY_KEYS = ['quantity', 'qty', 'cantidad'];

const GENERAL_CLASSIFICATION = 1;
// Zipnova's older documentation requires a first description on every package.
const PACKAGE_DESCRIPTION = 'Package';

const countOf = (rows: Array<{ quantity: number }>) =>
	rows.reduce((sum, { quantity }) => sum + quantity, 0);

/** The cells that item and package rows share. Sheets may head them in English or Spanish. */
function readRow(row: Json, label: string, maxDescription: number, notation: Notation) {
	const cell = cellsOf(row);
	const labelOf = (field: string) => `'${field}' in ${label}`;
	const quantity = cell(...QUANTITY_KEYS);
	const description = cell('description', 'description1', 'descripcion', 'name', 'title');
	const price = cell('price', 'unitprice', 'precio');
	const line = readEach<Line>({
		label: () => label,
		quantity: () => readWholeNumber(quantity, labelOf('Quantity'), notation, [1, MAX.units]) ?? 1,
		measures: () => readMeasures(typedMeasures(row), labelOf, withUnits(notation, row, label)),
		warnings: () => unreadMeasures(row, label),
		sku: () => readText(cell('sku'), labelOf('SKU'), MAX.itemText),
		description: () => readText(description, labelOf('Description'), maxDescription),
		price: () => readAmount(price, labelOf('Unit Price'), notation),
		currency: () => currencyIn(price),
		classification() {
			const text = readText(cell('classificationid'), labelOf('Classification'));
			return /^\d+$/.test(text ?? '') ? Number(text) : text;
		},
		keepVertical: () => readFlag(cell('mustkeepvertical'), labelOf('Keep Vertical')),
	});
	return { line, cell, labelOf };
}

const tooLightIn = (own: Measures) => (isLighterThanBox(own) ? own.weight : undefined);

/** Applies the default sizes. What is still missing must come from the catalogue, by SKU. */
function completeLine(line: Line, defaults: Measures): Line {
	const measures = fillMeasures(line.measures, defaults);
	if (!line.sku && missingMeasures(measures).length) throw unmeasured(measures, line.label);
	const hasDefaultWeight = measures.weight !== line.measures.weight;
	return { ...line, measures, hasDefaultWeight, tooLight: tooLightIn(line.measures) };
}

export function completeLines(lines: Line[], label: string, defaults: Measures): Line[] {
	checkCount(countOf(lines), 'units', label);
	return readAll(lines, (line) => completeLine(line, defaults));
}

export function readLines(value: unknown, label: string, rules: ContentRules): Line[] {
	const lines = readAll(readRows(value, label), ({ row, position }) => {
		const { line } = readRow(row, `line ${position} of ${label}`, MAX.itemText, rules.notation);
		return completeLine(line, rules.defaults);
	});
	checkCount(countOf(lines), 'units', label);
	return lines;
}

/** The shipment API has no quantity: it takes one element for each unit. */
export function toUnits(lines: Line[]): Json[] {
	return lines.flatMap((line) => {
		const unit = withoutBlanks({
			sku: line.sku,
			description: line.description,
			...line.measures,
			classification_id: line.classification,
			must_keep_vertical: line.keepVertical,
		});
		return Array<Json>(line.quantity).fill(unit);
	});
}

function readParcel(row: Json, label: string, rules: ContentRules): Parcel {
	const { line, cell, labelOf } = readRow(row, label, MAX.packageText, rules.notation);
	const skuId = readId(cell('skuid'), labelOf('SKU ID'));
	const boxId = readId(cell('containerid'), labelOf('Box ID'));
	const inner = cell('items');
	// A box has its own sizes, and a SKU's ID is in the catalogue for certain.
	const measures = fillMeasures(line.measures, boxId || skuId ? {} : rules.defaults);
	const boxed = boxId ? readLines(inner, labelOf('Box Items'), rules) : [];
	if (!boxId && readRows(inner, labelOf('Box Items')).length) {
		throw new ExplainedError(
			`${labelOf('Box Items')} needs a 'Box ID'`,
			"Give the ID of one of the account's boxes, or remove the items from the package.",
			'missing_value',
		);
	}
	const isNamed = Boolean(boxId || skuId || line.sku);
	if (!isNamed && missingMeasures(measures).length) throw unmeasured(measures, label);

	const form = boxId
		? { container_id: boxId, items: toUnits(boxed) }
		: { sku: line.sku, sku_id: skuId, ...measures };
	// A SKU that took default sizes may be unknown to Zipnova, and then needs what a plain parcel does.
	const tookDefaults = missingMeasures(measures).length < missingMeasures(line.measures).length;
	const isExplicit = !isNamed || tookDefaults;
	const body = withoutBlanks({
		...form,
		classification_id: line.classification ?? (isExplicit ? GENERAL_CLASSIFICATION : undefined),
		description_1: line.description ?? PACKAGE_DESCRIPTION,
		description_2: readText(cell('description2'), labelOf('Description 2'), MAX.packageText),
		description_3: readText(cell('description3'), labelOf('Description 3'), MAX.packageText),
	});
	const hasDefaultWeight =
		measures.weight !== line.measures.weight || boxed.some((one) => one.hasDefaultWeight);
	return {
		label,
		quantity: line.quantity,
		price: line.price,
		currency: line.currency,
		hasDefaultWeight,
		tooLight: tooLightIn(line.measures),
		warnings: line.warnings,
		body,
	};
}

export function readParcels(value: unknown, label: string, rules: ContentRules): Parcel[] {
	const rows = readRows(value, label);
	// Each row can hold a thousand units, so they are counted before any is read.
	checkCount(rows.length, 'packages', label);
	const parcels = readAll(rows, ({ row, position }) =>
		readParcel(row, `line ${position} of ${label}`, rules),
	);
	checkCount(countOf(parcels), 'packages', label);
	return parcels;
}

export const rowsOf = (contents: Contents): Row[] =>
	'lines' in contents ? contents.lines : contents.parcels;

/** What the goods are worth, when every row has a price. */
export function valueOf(contents: Contents): number | undefined {
	const rows = rowsOf(contents);
	if (rows.some(({ price }) => price === undefined)) return undefined;
	return toCents(rows.reduce((sum, { price = 0, quantity }) => sum + price * quantity, 0));
}

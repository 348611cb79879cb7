import { type ContentRules, type Contents, readLines, readParcels } from '../../shipping/contents';
import { readRawBody } from '../../shipping/rawBody';
import {
	type Purpose,
	Sale,
	SALE_LABELS,
	type SaleRules,
	type SaleValues,
} from '../../shipping/sale';
import { kindOf } from '../../values/errorCodes';
import { required } from '../../values/errors';
import { attempt, type Finding } from '../../values/findings';
import { asJson, asRows, asText, type Json, valueAt } from '../../values/json';
import { lacksNumber, readId } from '../../values/limits';
import { readChoice } from '../../values/text';
import { readMeasures } from '../../values/units';
import type { Item } from '../item';
import { readStoreOrder } from './storeInput';

const QUOTE_FIELDS = ['street', 'streetNumber', 'city', 'state', 'zipcode', 'declaredValue'];

function contentRules({ options, notation }: Item): ContentRules {
	const defaults = readMeasures(
		{
			weight: options.defaultWeight,
			length: options.defaultLength,
			width: options.defaultWidth,
			height: options.defaultHeight,
		},
		(field) => `'Default ${field}'`,
		// The defaults' labels state their units.
		{ ...notation, weightUnit: 'g', sizeUnit: 'cm' },
	);
	return { notation, defaults };
}

function typedRows(item: Item, name: 'item' | 'package'): Json[] {
	const rows = asRows(item.collection(`${name}s`)[name]);
	return rows.map(({ additionalFields, ...cells }) => ({ ...cells, ...asJson(additionalFields) }));
}

function readContents(item: Item): Contents {
	const rules = contentRules(item);
	switch (item.parameter('contents')) {
		case 'itemsJson':
			return { lines: readLines(item.parameter('itemsJson'), "'Items (JSON)'", rules) };
		case 'packages':
			return { parcels: readParcels(typedRows(item, 'package'), "'Packages'", rules) };
		case 'packagesJson':
			return { parcels: readParcels(item.parameter('packagesJson'), "'Packages (JSON)'", rules) };
		default:
			return { lines: readLines(typedRows(item, 'item'), "'Items'", rules) };
	}
}

function fromFields(item: Item, rules: SaleRules): Sale {
	const ships = rules.purpose !== 'quote';
	const values: SaleValues = { destinationId: item.options.destinationId };
	const names = ships ? Object.keys(SALE_LABELS) : QUOTE_FIELDS;
	for (const name of names as Array<keyof SaleValues>) values[name] ??= item.parameter(name);

	const deliveries = ['home', 'pickupPoint'];
	const toPoint =
		ships &&
		readChoice(item.parameter('deliveryType'), "'Deliver To'", deliveries) === 'pickupPoint';
	const findings: Finding[] = [];
	const contents = attempt(findings, () => readContents(item)) ?? { lines: [] };
	const readPoint = () =>
		required(readId(values.pointId, SALE_LABELS.pointId), SALE_LABELS.pointId);
	const pointId = toPoint ? attempt(findings, readPoint) : undefined;
	const sale = new Sale({ ...values, pointId }, contents, rules, { findings });
	// First in the list, an empty 'Items' would hide the other faults.
	sale.findings.sort((a, b) => +(kindOf(a.code) === 'drop') - +(kindOf(b.code) === 'drop'));
	return sale;
}

/** `PED{{ $json.number }}` gives a valid ID even when its expression gives nothing. */
function checkIdExpression({ node }: Item, path: string, id?: string): void {
	const typed = asText(valueAt(node.parameters, path));
	const fixedText = typed.replace(/^=|\{\{.*?\}\}/gs, '').trim();
	if (typed.startsWith('=') && typed.includes('{{') && id === fixedText) throw lacksNumber(id);
}

/** The item's sale or, when 'Input Source' is JSON, its raw request body. */
export function readInput(item: Item, purpose: Purpose): Sale | Json {
	const source = item.parameter('inputSource');
	if (source === 'json')
		return readRawBody(item.parameter('body'), purpose !== 'quote', item.node.typeVersion);

	const rules: SaleRules = {
		purpose,
		version: item.node.typeVersion,
		country: item.client.country,
		notation: item.notation,
		allowMissingNumber: item.optionFlag(
			'allowMissingStreetNumber',
			"'Send Missing Street Number as S/N'",
		),
	};
	const isStoreOrder = source === 'storeOrder';
	const sale = isStoreOrder
		? readStoreOrder(item, rules, contentRules(item))
		: fromFields(item, rules);
	const idPath = isStoreOrder ? 'overrides.externalId' : 'externalId';
	attempt(sale.findings, () => checkIdExpression(item, idPath, sale.externalId));
	return sale;
}

export function packingOf(item: Item): string | undefined {
	return readChoice(item.options.typePackaging, "'Packing'", ['dynamic', 'boxes', 'none']);
}

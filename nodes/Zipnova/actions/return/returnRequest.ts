import type { INodeProperties } from 'n8n-workflow';

import {
	dateOrderOption,
	decimalSeparatorOption,
	mandatory,
	optionalField,
	textField,
} from '../../forms/fields';
import { declaredValueField } from '../../forms/saleFields';
import { sourceOption } from '../../forms/saleOptions';
import { getShipment } from '../../records/shipments';
import { currencyDoubts } from '../../shipping/doubts';
import { currencyIn } from '../../values/currencies';
import { ExplainedError, required } from '../../values/errors';
import type { Finding } from '../../values/findings';
import { asNumber, asRows, type Json } from '../../values/json';
import { readId } from '../../values/limits';
import { readAmount } from '../../values/numbers';
import { readChoice, readList } from '../../values/text';
import type { Item } from '../item';
import { accountOf, shipmentIdOf, sourceOf } from '../targets';

const IDS_NOTE = "Return > Quote lists the IDs under packages when 'Simplify' is off";

export const returnFields: INodeProperties[] = [
	{
		displayName: 'What Returns',
		name: 'returnScope',
		type: 'options',
		options: [
			{ name: 'Everything', value: 'whole' },
			{ name: 'Some Packages or Items', value: 'partial' },
		],
		default: 'whole',
	},
	{
		displayName: 'Packages',
		name: 'returnPackages',
		type: 'fixedCollection',
		typeOptions: { multipleValues: true },
		placeholder: 'Add Package',
		default: {},
		displayOptions: { show: { returnScope: ['partial'] } },
		options: [
			{
				displayName: 'Package',
				name: 'package',
				values: [
					...mandatory([textField('Package ID', 'packageId', '410001', IDS_NOTE)]),
					textField(
						'Item IDs',
						'itemIds',
						'520001, 520002',
						'Leave empty to return the whole package',
					),
				],
			},
		],
	},
	optionalField(declaredValueField, "to use the shipment's, when everything returns"),
];

export const returnOptions = [sourceOption, decimalSeparatorOption, dateOrderOption];

function returnedPackages(item: Item): Json[] | undefined {
	const scope = readChoice(item.parameter('returnScope'), "'What Returns'", ['whole', 'partial']);
	if (required(scope, "'What Returns'") === 'whole') return undefined;

	const rows = asRows(item.collection('returnPackages').package);
	if (!rows.length) {
		throw new ExplainedError(
			"'Packages' is empty",
			`Add the packages that return. ${IDS_NOTE}.`,
			'missing_value',
		);
	}
	return rows.map((row, index) => {
		const labelOf = (field: string) => `'${field}' in line ${index + 1} of 'Packages'`;
		const id = required(readId(row.packageId, labelOf('Package ID')), labelOf('Package ID'));
		const items = readList(row.itemIds, labelOf('Item IDs')).map((text) => ({
			id: readId(text, labelOf('Item IDs')),
		}));
		return items.length ? { id, items } : { id };
	});
}

export function returnDoubts(item: Item): Finding[] {
	const currency = currencyIn(item.parameter('declaredValue'));
	return currencyDoubts([["'Declared Value'", currency]], item.client.country);
}

/** What quoting and creating a return have in common. */
export async function returnRequest(
	item: Item,
): Promise<{ shipmentId: number; original: Json; body: Json }> {
	const label = "'Declared Value'";
	const packages = returnedPackages(item);
	const typedValue = readAmount(item.parameter('declaredValue'), label, item.notation);
	const source = sourceOf(item);

	const shipmentId = await shipmentIdOf(item);
	const original = await getShipment(item.client, shipmentId);
	const value = typedValue ?? (packages ? undefined : asNumber(original.declared_value));
	const body = {
		account_id: asNumber(original.account_id) ?? (await accountOf(item)),
		declared_value: required(value, label, 'Give the value of the goods that return.'),
		source,
		...(packages && { packages }),
	};
	return { shipmentId, original, body };
}

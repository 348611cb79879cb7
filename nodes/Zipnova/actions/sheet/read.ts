import type { IDataObject, IExecuteFunctions, INodeExecutionData } from 'n8n-workflow';

import { measureOptions } from '../../forms/contentFields';
import {
	dateOrderOption,
	decimalSeparatorOption,
	shownWhen,
	switchField,
	textField,
} from '../../forms/fields';
import { ordersInFile, ordersInRows, type SheetOptions } from '../../sheets';
import { checkBytes } from '../../sheets/grid/row';
import { readChoices } from '../../sheets/layouts/choices';
import { ExplainedError, required } from '../../values/errors';
import { asJson } from '../../values/json';
import { readChoice, readFlag, readText } from '../../values/text';
import { errorItem, stoppingError } from '../failures';
import type { LocalOperation } from '../form';
import { readNotation } from '../item';

const DEFAULT_FIELD = 'data';
const UNIT_OPTIONS = measureOptions
	.filter(({ name }) => name.endsWith('Unit'))
	.map((option) => ({
		...option,
		description: 'For columns whose heading and values give no unit',
	}));

function optionsFor(context: IExecuteFunctions, index: number): SheetOptions {
	const options = asJson(context.getNodeParameter('options', index, {}));
	const notation = readNotation(options, context.getTimezone());
	return {
		...notation,
		// Unless it is set, the sheet's own values decide.
		weightUnit: options.weightUnit ? notation.weightUnit : undefined,
		sizeUnit: options.sizeUnit ? notation.sizeUnit : undefined,
		version: context.getNode().typeVersion,
		columns: readChoices(options.columns),
		allowMissingColumns: readFlag(options.allowMissingColumns, "'Allow Missing Columns'") ?? false,
	};
}

async function fileOf(context: IExecuteFunctions, index: number): Promise<Buffer> {
	const label = "'Input Binary Field'";
	const field = required(
		readText(context.getNodeParameter('binaryPropertyName', index, ''), label),
		label,
	);
	const files = context.getInputData()[index].binary ?? {};
	if (!Object.hasOwn(files, field)) {
		const others = Object.keys(files).map((name) => `"${name}"`);
		throw new ExplainedError(
			`The item has no file in the field "${field}"`,
			others.length
				? `Set ${label} to ${others.join(' or ')}.`
				: "If the items are a sheet's rows, set 'Source' to 'Rows'.",
			'missing_value',
		);
	}
	checkBytes(files[field].bytes ?? 0);
	return await context.helpers.getBinaryDataBuffer(index, field);
}

async function fromFile(context: IExecuteFunctions, item: number): Promise<INodeExecutionData[]> {
	const orders = ordersInFile(await fileOf(context, item), optionsFor(context, item));
	return orders.map(({ json }) => ({ json: json as IDataObject, pairedItem: { item } }));
}

function fromRows(context: IExecuteFunctions): INodeExecutionData[] {
	const input = context.getInputData();
	if (input[0].binary && input.length === 1) {
		throw new ExplainedError(
			"The item is a file, not a sheet's row",
			"Set 'Source' to 'File', or for a workbook put n8n's Extract From File node before this one.",
			'unreadable_sheet',
		);
	}
	const items = input.map(({ json }) => json);
	return ordersInRows(items, optionsFor(context, 0)).map(({ json, rows }) => ({
		json: json as IDataObject,
		pairedItem: rows.map(({ item = 0 }) => ({ item })),
	}));
}

export const read: LocalOperation = {
	name: 'Read',
	value: 'read',
	action: 'Read order sheet',
	description:
		"Turn a store's export or your own spreadsheet into one item for each order, for 'Store Order'. It makes no request.",
	fields: [
		{
			displayName: 'Source',
			name: 'source',
			type: 'options',
			noDataExpression: true,
			options: [
				{ name: 'File', value: 'file', description: 'A CSV file in each input item' },
				{
					name: 'Rows',
					value: 'rows',
					description: 'All input items, from Google Sheets or Extract From File',
				},
			],
			default: 'file',
		},
		...shownWhen({ source: ['file'] }, [
			{
				...textField('Input Binary Field', 'binaryPropertyName', 'orders'),
				default: DEFAULT_FIELD,
				required: true,
				hint: 'The name of the input field that holds the file',
			},
		]),
	],
	options: [
		{
			displayName: 'Columns',
			name: 'columns',
			type: 'json',
			default: '{}',
			hint: 'Such as {"Altura": "street_number", "Obs": "ignore"}',
			description:
				"The field for each heading that is misread or unknown. The output's sheet.columns has the same form.",
		},
		switchField(
			'Allow Missing Columns',
			'allowMissingColumns',
			"Whether to read a sheet that lacks a column, as for a quote, or when 'Overrides' supplies the value",
		),
		decimalSeparatorOption,
		dateOrderOption,
		...UNIT_OPTIONS,
	],

	async runLocally(context) {
		const isRows =
			readChoice(context.getNodeParameter('source', 0, ''), "'Source'", ['file', 'rows']) ===
			'rows';
		const sheets: INodeExecutionData[][] = [];
		const count = Math.min(context.getInputData().length, isRows ? 1 : Infinity);
		for (let index = 0; index < count; index++) {
			try {
				sheets.push(isRows ? fromRows(context) : await fromFile(context, index));
			} catch (error) {
				if (!context.continueOnFail()) throw stoppingError(context.getNode(), [{ index, error }]);
				sheets.push([errorItem({ index, error })]);
			}
		}
		return sheets.flat();
	},
};

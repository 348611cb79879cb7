import type { IBinaryData, IDataObject, IExecuteFunctions, INodeExecutionData } from 'n8n-workflow';

import { measureOptions } from '../../forms/contentFields';
import {
	dateOrderOption,
	decimalSeparatorOption,
	shownWhen,
	switchField,
	textField,
} from '../../forms/fields';
import { openSheet, type Sheet, type SheetOptions } from '../../sheets';
import { checkLimit, type Row, UnreadableSheet } from '../../sheets/grid/row';
import { ExplainedError, required } from '../../values/errors';
import { asJson, asText, isJson, type Json, readJson } from '../../values/json';
import { isBlank, readChoice, readFlag, readText } from '../../values/text';
import { errorItem, stoppingError } from '../failures';
import type { LocalOperation } from '../form';
import { readNotation } from '../item';

const DEFAULT_FIELD = 'data';
const COLUMNS = '{"Door": "street_number", "Notes": "ignore"}';
const READY_VALUES = '{"Status": ["Paid", "Packed"]}';
const FILE_EXPRESSION = "{{ $('Upload').first().binary.data }}";
const UNIT_OPTIONS = measureOptions
	.filter(({ name }) => name.endsWith('Unit'))
	.map((option) => ({
		...option,
		description: 'For columns whose heading and values give no unit',
	}));

function pairsIn(value: unknown, name: string, example: string): Array<[string, unknown]> {
	const label = `The option '${name}'`;
	const pairs = readJson(value, label);
	if (isBlank(pairs)) return [];
	if (isJson(pairs)) return Object.entries(pairs);
	throw new ExplainedError(`${label} is not an object of headings`, `Write it like ${example}.`);
}

function optionsFor(context: IExecuteFunctions, index: number): SheetOptions {
	const options = asJson(context.getNodeParameter('options', index, {}));
	const notation = readNotation(options, context.getTimezone());
	return {
		...notation,
		// Unless it is set, the sheet's own values decide.
		weightUnit: options.weightUnit ? notation.weightUnit : undefined,
		sizeUnit: options.sizeUnit ? notation.sizeUnit : undefined,
		version: context.getNode().typeVersion,
		columns: pairsIn(options.columns, 'Columns', COLUMNS).map(([key, field]) => [
			key,
			asText(field),
		]),
		onlyMapped: readFlag(options.onlyMapped, "'Only Mapped Columns'"),
		readyValues: pairsIn(options.readyValues, 'Ready Values', READY_VALUES).map(([key, values]) => [
			key,
			// What an expression failed to give must not stand for the empty cell.
			[values]
				.flat()
				.flatMap((value) => (value === null || value === undefined ? [] : String(value))),
		]),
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
	checkLimit('bytes', files[field].bytes ?? 0);
	return await context.helpers.getBinaryDataBuffer(index, field);
}

const isFile = (value: unknown): value is IBinaryData =>
	isJson(value) && typeof value.mimeType === 'string' && typeof value.data === 'string';

async function givenSheet(context: IExecuteFunctions, index: number): Promise<Buffer | Json[]> {
	// A browser sends no file at all for an empty one.
	const sheet = readJson(context.getNodeParameter('sheet', index, ''), "'Sheet'") || [];
	if (Array.isArray(sheet) && sheet.every(isJson)) return sheet;
	if (!isFile(sheet)) {
		throw new ExplainedError(
			"'Sheet' is neither a file nor a list of rows",
			`Use an expression such as ${FILE_EXPRESSION}, or {{ $('Rows').all().map((item) => item.json) }}.`,
		);
	}
	checkLimit('bytes', sheet.bytes ?? 0);
	return await context.helpers.getBinaryDataBuffer(index, sheet);
}

function rowsOf(context: IExecuteFunctions): Json[] {
	const input = context.getInputData();
	if (input[0].binary && input.length === 1) {
		throw new ExplainedError(
			"The item is a file, not a sheet's row",
			"Set 'Source' to 'File', or for a workbook put n8n's Extract From File node before this one.",
			'unreadable_sheet',
		);
	}
	return input.map(({ json }) => json);
}

/** What both operations take, so that a map that one proposes is what the other reads. */
export const sheetForm: Pick<LocalOperation, 'fields' | 'options'> = {
	fields: [
		{
			displayName: 'Source',
			name: 'source',
			type: 'options',
			noDataExpression: true,
			options: [
				{
					name: 'Expression',
					value: 'expression',
					description: "An earlier node's file, or a list of rows",
				},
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
		...shownWhen({ source: ['expression'] }, [
			{
				displayName: 'Sheet',
				name: 'sheet',
				type: 'json',
				default: '',
				hint: `Such as ${FILE_EXPRESSION}`,
				description: 'A CSV file of an earlier node, or a list with an object for each row',
			},
		]),
	],
	options: [
		{
			displayName: 'Columns',
			name: 'columns',
			type: 'json',
			default: '{}',
			hint: `Such as ${COLUMNS}`,
			description:
				"The field for each heading. The map that 'Get Columns' gives has the same form.",
		},
		switchField(
			'Only Mapped Columns',
			'onlyMapped',
			"Whether to read only the headings in 'Columns', and guess no others. A store's export keeps its own layout.",
		),
		{
			displayName: 'Ready Values',
			name: 'readyValues',
			type: 'json',
			default: '{}',
			hint: `Such as ${READY_VALUES}`,
			description:
				'For a status column, the only values that ship. An empty text stands for an empty cell.',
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
};

/** A result, and the rows that it came from. */
export interface Output {
	json: Json;
	rows: Row[];
}

/** Runs an operation on each file, or on the one sheet whose rows are the input. */
export async function forEachSheet(
	context: IExecuteFunctions,
	outputsOf: (sheet: Sheet) => Output[],
): Promise<INodeExecutionData[]> {
	const sources = { file: fileOf, rows: rowsOf, expression: givenSheet };
	const names = Object.keys(sources) as Array<keyof typeof sources>;
	const source = readChoice(context.getNodeParameter('source', 0, ''), "'Source'", names) ?? 'file';
	const isRows = source === 'rows';
	const sheets: INodeExecutionData[][] = [];
	const count = Math.min(context.getInputData().length, isRows ? 1 : Infinity);
	for (let index = 0; index < count; index++) {
		try {
			const content = await sources[source](context, index);
			const outputs = outputsOf(openSheet(content, optionsFor(context, index)));
			sheets.push(
				outputs.map(({ json, rows }) => ({
					json: json as IDataObject,
					pairedItem: isRows ? rows.map(({ item = 0 }) => ({ item })) : { item: index },
				})),
			);
		} catch (error) {
			if (!context.continueOnFail()) throw stoppingError(context.getNode(), [{ index, error }]);
			const failed = errorItem({ index, error });
			if (error instanceof UnreadableSheet) asJson(failed.json.error).reason = error.reason;
			sheets.push([failed]);
		}
	}
	return sheets.flat();
}

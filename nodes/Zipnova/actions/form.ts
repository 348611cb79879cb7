import type { IExecuteFunctions, INodeExecutionData, INodeProperties } from 'n8n-workflow';

import { byLabel, shownWhen } from '../forms/fields';
import { DEFAULT_CONCURRENCY, MAX_CONCURRENCY } from '../transport/concurrency';
import { DEFAULT_TIMEOUT_SECONDS, MAX_TIMEOUT_SECONDS } from '../transport/traffic';
import type { Form, Operation, Resource } from './operation';

/** An operation that makes no request, and takes the whole input at once. */
export interface LocalOperation extends Form {
	runLocally(context: IExecuteFunctions): Promise<INodeExecutionData[]>;
}

export interface AnyResource extends Omit<Resource, 'operations'> {
	operations: Array<Operation | LocalOperation>;
}

const REQUEST_OPTIONS: INodeProperties[] = [
	{
		displayName: 'Concurrency',
		name: 'concurrency',
		type: 'number',
		typeOptions: { minValue: 1, maxValue: MAX_CONCURRENCY },
		default: DEFAULT_CONCURRENCY,
		description:
			"How many requests run at once. Zipnova's rate limits and the order of the items are kept either way.",
	},
	{
		displayName: 'Timeout (Seconds)',
		name: 'timeout',
		type: 'number',
		typeOptions: { minValue: 1, maxValue: MAX_TIMEOUT_SECONDS },
		default: DEFAULT_TIMEOUT_SECONDS,
		description: 'How long to wait for each answer from Zipnova',
	},
];

/** Left to itself, n8n tells a model only the action's name: no units, and no word about money. */
function toolDescriptionField(text: string): INodeProperties {
	return {
		displayName: 'Tool Description',
		name: 'toolDescription',
		type: 'string',
		typeOptions: { rows: 3 },
		required: true,
		default: `Zipnova shipping. ${text}`,
		displayOptions: { show: { '@tool': [true] } },
		description: 'What the model is told about this tool',
	};
}

function fieldsOf(operation: Operation | LocalOperation): INodeProperties[] {
	const { action, description, fields, options = [], sort } = operation;
	const optionsField: INodeProperties = {
		displayName: 'Options',
		name: 'options',
		type: 'collection',
		placeholder: 'Add Option',
		default: {},
		options: byLabel([...options, ...('runLocally' in operation ? [] : REQUEST_OPTIONS)]),
	};
	const sortField: INodeProperties = {
		displayName: 'Sort',
		name: 'sort',
		type: 'collection',
		placeholder: 'Add Sort Rule',
		default: {},
		options: sort,
	};
	return [
		toolDescriptionField(`${action}: ${description}`),
		...fields,
		optionsField,
		...(sort ? [sortField] : []),
	];
}

function formOf({ value: resource, operations }: AnyResource): INodeProperties[] {
	const [{ value: firstOperation }] = operations;
	const choices = operations.map(({ name, value, action, description }) => ({
		name,
		value,
		action,
		description,
	}));
	return [
		{
			displayName: 'Operation',
			name: 'operation',
			type: 'options',
			noDataExpression: true,
			displayOptions: { show: { resource: [resource] } },
			options: choices,
			default: `${firstOperation}`,
		},
		...operations.flatMap((operation) =>
			shownWhen({ resource: [resource], operation: [operation.value] }, fieldsOf(operation)),
		),
	];
}

/** The node's parameters: each operation's fields, shown only for that operation. */
export function buildForm(resources: AnyResource[]): INodeProperties[] {
	return [
		{
			displayName: 'Resource',
			name: 'resource',
			type: 'options',
			noDataExpression: true,
			options: resources.map(({ name, value }) => ({ name, value })),
			default: 'shipment',
		},
		...resources.flatMap(formOf),
	];
}

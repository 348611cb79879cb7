import type { IDisplayOptions, INodeProperties, INodePropertyOptions } from 'n8n-workflow';

type Conditions = NonNullable<IDisplayOptions['show']>;

/** Adds conditions to those that the fields already have. */
export function shownWhen(conditions: Conditions, fields: INodeProperties[]): INodeProperties[] {
	return fields.map((field) => ({
		...field,
		displayOptions: {
			...field.displayOptions,
			show: { ...conditions, ...field.displayOptions?.show },
		},
	}));
}

export function byLabel(fields: INodeProperties[]): INodeProperties[] {
	return [...fields].sort((a, b) => a.displayName.localeCompare(b.displayName, 'en'));
}

export function mandatory(fields: INodeProperties[]): INodeProperties[] {
	return fields.map((field) => ({ ...field, required: true }));
}

/**
 * A text box. Amounts and measures use it too: unlike a number box it can stay empty, and it takes
 * `1.234,50` or `1.5 kg`.
 */
export function textField(
	displayName: string,
	name: string,
	example: string,
	description?: string,
): INodeProperties {
	return {
		displayName,
		name,
		type: 'string',
		default: '',
		placeholder: `e.g. ${example}`,
		description,
	};
}

/** A text box that may stay empty. `whenEmpty` shows under it, so that the form says what happens. */
export function optionalField(field: INodeProperties, whenEmpty: string): INodeProperties {
	return { ...field, hint: `Leave empty ${whenEmpty}` };
}

export function switchField(
	displayName: string,
	name: string,
	description: string,
): INodeProperties {
	return { displayName, name, type: 'boolean', default: false, description };
}

export function notice(name: string, text: string): INodeProperties {
	return { displayName: text, name, type: 'notice', default: '' };
}

export function collectionField(
	displayName: string,
	name: string,
	placeholder: string,
	entries: INodeProperties[],
): INodeProperties {
	return {
		displayName,
		name,
		type: 'collection',
		placeholder,
		default: {},
		options: byLabel(entries),
	};
}

export function filtersField(filters: INodeProperties[]): INodeProperties {
	return collectionField('Filters', 'filters', 'Add Filter', filters);
}

/** Dropdown entries from a table of codes and names. */
export function choicesOf(names: Record<string, string>): INodePropertyOptions[] {
	return Object.entries(names).map(([value, name]) => ({ name, value }));
}

export const decimalSeparatorOption: INodeProperties = {
	displayName: 'Decimal Separator',
	name: 'decimalSeparator',
	type: 'options',
	options: [
		{ name: 'Comma (1.234,50)', value: 'comma' },
		{ name: 'Dot (1,234.50)', value: 'dot' },
	],
	default: 'comma',
	description: 'How to read text such as 1.500, which is otherwise refused as ambiguous',
};

export const dateOrderOption: INodeProperties = {
	displayName: 'Date Order',
	name: 'dateOrder',
	type: 'options',
	options: [
		{ name: 'Day First (25/03/2026)', value: 'dayFirst' },
		{ name: 'Month First (03/25/2026)', value: 'monthFirst' },
	],
	default: 'dayFirst',
	description: 'How to read text such as 03/04/2026, which is otherwise refused as ambiguous',
};

export const simplifyField: INodeProperties = {
	displayName: 'Simplify',
	name: 'simplify',
	type: 'boolean',
	default: true,
	description: 'Whether to return a simplified version of the response instead of the raw data',
};

import type { INodeProperties, INodePropertyMode } from 'n8n-workflow';

import { isJson } from '../values/json';

const mode = (
	displayName: string,
	name: string,
	rest: Omit<INodePropertyMode, 'displayName' | 'name'>,
) => ({ displayName, name, ...rest });

export const listMode = (searchListMethod: string): INodePropertyMode =>
	mode('From List', 'list', { type: 'list', typeOptions: { searchListMethod, searchable: true } });

export const textMode = (label: string, name: string, example: string): INodePropertyMode =>
	mode(label, name, { type: 'string', placeholder: `e.g. ${example}` });

export const idMode = (example: string): INodePropertyMode => textMode('By ID', 'id', example);

export function locatorField(
	displayName: string,
	name: string,
	modes: INodePropertyMode[],
	rest: Partial<INodeProperties>,
): INodeProperties {
	const empty = { mode: modes[0].name, value: '' };
	return { displayName, name, type: 'resourceLocator', default: empty, modes, ...rest };
}

/** A resource locator's choice. Workflows written by hand or by a model may give a bare ID. */
export function readLocator(parameter: unknown): { mode: unknown; value: unknown } {
	return isJson(parameter)
		? { mode: parameter.mode, value: parameter.value }
		: { mode: 'id', value: parameter };
}

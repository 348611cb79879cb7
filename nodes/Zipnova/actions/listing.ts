import type { INodeProperties } from 'n8n-workflow';

import { readLocator } from '../records/locator';
import { fetchRows } from '../transport/paging';
import type { ApiRequest } from '../transport/types';
import { ExplainedError, required } from '../values/errors';
import { asJson, asText, type Json } from '../values/json';
import { readWholeNumber } from '../values/numbers';
import { excerpt, isBlank } from '../values/text';
import type { Item } from './item';

export const listFields: INodeProperties[] = [
	{
		displayName: 'Return All',
		name: 'returnAll',
		type: 'boolean',
		default: false,
		description: 'Whether to return all results or only up to a given limit',
	},
	{
		displayName: 'Limit',
		name: 'limit',
		type: 'number',
		typeOptions: { minValue: 1 },
		default: 50,
		displayOptions: { show: { returnAll: [false] } },
		description: 'Max number of results to return',
	},
];

export function limitOf(item: Item): number {
	if (item.flag('returnAll', "'Return All'")) return Infinity;
	const limit = readWholeNumber(item.parameter('limit'), "'Limit'", item.notation, [1, Infinity]);
	return required(limit, "'Limit'");
}

/** The 'Filters'. One whose expression gives nothing would match everything, so it is refused. */
export function filtersOf({ context, index }: Item, fields: INodeProperties[]): Json {
	const filters = asJson(context.getNodeParameter('filters', index, {}));
	const written = asJson(context.getNode().parameters.filters);
	for (const { name, displayName: label } of fields) {
		const expression = asText(readLocator(written[name]).value);
		const given = [readLocator(filters[name]).value].flat();
		if (!expression.startsWith('=') || !given.every(isBlank)) continue;
		throw new ExplainedError(
			`The filter '${label}' is empty: its expression ${excerpt(expression.slice(1))} gave nothing`,
			'An empty filter would list everything. Check the expression, or remove the filter.',
			'missing_value',
		);
	}
	return filters;
}

export async function listRows(item: Item, request: ApiRequest): Promise<Json[]> {
	return await fetchRows(item.client, request, limitOf(item));
}

import type { INodeProperties } from 'n8n-workflow';

import { fetchRows } from '../transport/paging';
import type { ApiRequest } from '../transport/types';
import { required } from '../values/errors';
import type { Json } from '../values/json';
import { readWholeNumber } from '../values/numbers';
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

function limitOf(item: Item): number {
	if (item.flag('returnAll', "'Return All'")) return Infinity;
	const limit = readWholeNumber(item.parameter('limit'), "'Limit'", item.notation, [1, Infinity]);
	return required(limit, "'Limit'");
}

export async function listRows(item: Item, request: ApiRequest): Promise<Json[]> {
	return await fetchRows(item.client, request, limitOf(item));
}

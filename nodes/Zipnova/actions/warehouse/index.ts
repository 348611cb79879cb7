import type { Resource } from '../operation';
import { get } from './get';
import { getAll } from './getAll';

export const warehouse: Resource = {
	name: 'Warehouse',
	value: 'warehouse',
	operations: [getAll, get],
};

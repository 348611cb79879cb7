import type { Resource } from '../operation';
import { get } from './get';
import { getAll } from './getAll';
import { getMovements } from './getMovements';

export const stock: Resource = {
	name: 'Stock',
	value: 'stock',
	operations: [get, getAll, getMovements],
};

import type { Resource } from '../operation';
import { create } from './create';
import { get } from './get';
import { getAll } from './getAll';
import { update } from './update';

export const origin: Resource = {
	name: 'Origin',
	value: 'origin',
	operations: [getAll, get, create, update],
};

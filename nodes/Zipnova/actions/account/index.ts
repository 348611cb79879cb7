import type { Resource } from '../operation';
import { get } from './get';
import { getAll } from './getAll';
import { getBalance } from './getBalance';

export const account: Resource = {
	name: 'Account',
	value: 'account',
	operations: [get, getAll, getBalance],
};

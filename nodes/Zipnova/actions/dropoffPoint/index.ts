import type { Resource } from '../operation';
import { getAll } from './getAll';

export const dropoffPoint: Resource = {
	name: 'Drop-Off Point',
	value: 'dropoffPoint',
	operations: [getAll],
};

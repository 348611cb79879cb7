import type { Resource } from '../operation';
import { create } from './create';
import { quote } from './quote';

export const returnResource: Resource = {
	name: 'Return',
	value: 'return',
	operations: [quote, create],
};

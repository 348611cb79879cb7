import type { Resource } from '../operation';
import { sync } from './sync';

export const store: Resource = { name: 'Store', value: 'store', operations: [sync] };

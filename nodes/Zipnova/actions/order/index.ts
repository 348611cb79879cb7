import type { Resource } from '../operation';
import { create } from './create';
import { get } from './get';
import { getShipments } from './getShipments';

export const order: Resource = {
	name: 'Order',
	value: 'order',
	operations: [create, get, getShipments],
};

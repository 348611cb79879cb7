import { mandatory, textField } from '../../forms/fields';
import { required } from '../../values/errors';
import { readId } from '../../values/limits';
import type { Item } from '../item';

export const orderIdFields = mandatory([
	textField(
		'Order ID',
		'orderId',
		'61004821',
		'The numeric ID that Create returned, not your external ID',
	),
]);

export function orderPath(item: Item): string {
	return `/orders/${required(readId(item.parameter('orderId'), "'Order ID'"), "'Order ID'")}`;
}

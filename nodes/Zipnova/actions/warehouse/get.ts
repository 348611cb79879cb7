import { simplifyField } from '../../forms/fields';
import { listMode, locatorField, textMode } from '../../forms/locators';
import { readLocator } from '../../records/locator';
import { warehouseView } from '../../records/views';
import { ExplainedError, required } from '../../values/errors';
import { readText } from '../../values/text';
import { viewFor } from '../item';
import type { Operation } from '../operation';

const LABEL = "'Warehouse'";

export const get: Operation = {
	name: 'Get',
	value: 'get',
	action: 'Get warehouse',
	description: 'Read the name and address of a place that holds stock',
	fields: [
		locatorField(
			'Warehouse',
			'warehouseCode',
			[listMode('searchWarehouses'), textMode('By Code', 'code', 'ba-2')],
			{ required: true },
		),
		simplifyField,
	],

	async run(item) {
		const code = required(
			readText(readLocator(item.parameter('warehouseCode')).value, LABEL),
			LABEL,
		);
		// Encoding is not enough: ".." survives it, and some servers decode a slash before routing.
		if (/^\.+$|[/\\]/.test(code)) {
			throw new ExplainedError(
				`${LABEL} cannot be "${code}"`,
				'Use a code from Warehouse > Get Many.',
			);
		}
		const warehouse = await item.client.record({ path: `/warehouses/${encodeURIComponent(code)}` });
		return viewFor(item, warehouseView)(warehouse);
	},
};

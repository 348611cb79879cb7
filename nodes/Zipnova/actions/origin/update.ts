import { collectionField, simplifyField } from '../../forms/fields';
import { accountField, originField } from '../../forms/locators';
import { zipcodeField } from '../../forms/saleFields';
import { chosenOrigin } from '../../records/origins';
import { originView } from '../../records/views';
import { ExplainedError, required } from '../../values/errors';
import { viewFor } from '../item';
import type { Operation } from '../operation';
import { accountOf } from '../targets';
import { addressFields, originBody, scheduleFields, settingFields } from './originBody';

export const update: Operation = {
	name: 'Update',
	value: 'update',
	action: 'Update origin',
	description: 'Change the address, hours or settings of a place that shipments leave from',
	fields: [
		{ ...originField, required: true, hint: undefined },
		collectionField('Update Fields', 'updateFields', 'Add Field', [
			...addressFields,
			zipcodeField,
			...scheduleFields,
			...settingFields,
		]),
		accountField,
		simplifyField,
	],

	async run(item) {
		const id = required(chosenOrigin(item.parameter('originId')), "'Origin'");
		const changes = originBody(item, item.collection('updateFields'));
		if (!Object.keys(changes).length) {
			throw new ExplainedError("'Update Fields' is empty", 'Add at least one field to change.');
		}
		const path = `/addresses/${id}`;
		const body = { account_id: await accountOf(item), ...changes };
		await item.client.send({ method: 'PUT', path, body, repeatable: true });
		// The answer to an update is not published, so the origin is read back.
		return viewFor(item, originView)(await item.client.record({ path }));
	},
};

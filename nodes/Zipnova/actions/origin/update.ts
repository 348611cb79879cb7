import { collectionField, simplifyField } from '../../forms/fields';
import { accountField, originField } from '../../forms/locators';
import { zipcodeField } from '../../forms/saleFields';
import { chosenOrigin } from '../../records/origins';
import { originView, withWarnings } from '../../records/views';
import { ExplainedError, messageOf, required } from '../../values/errors';
import { asRows } from '../../values/json';
import { sendEdit } from '../booking/guard/lostAnswer';
import { viewFor } from '../item';
import type { Operation } from '../operation';
import { accountOf, checkOwners, requiredOwner } from '../targets';
import {
	addressFields,
	originBody,
	scheduleFields,
	settingFields,
	showsValues,
} from './originBody';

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

	async change(item) {
		const id = required(chosenOrigin(item.parameter('originId')), "'Origin'");
		const changes = originBody(item, item.collection('updateFields'));
		if (!Object.keys(changes).length) {
			throw new ExplainedError(
				"'Update Fields' is empty",
				'Add at least one field to change.',
				'missing_value',
			);
		}
		const path = `/addresses/${id}`;
		const body = { account_id: await accountOf(item), ...changes };
		const { client } = item;
		const view = viewFor(item, originView);
		if (requiredOwner(item)) {
			const owners = asRows((await client.record({ path })).accounts).map((account) => account.id);
			checkOwners(item, `Origin ${id}`, owners);
		}
		client.facts.forget();
		await sendEdit(client, `origin ${id}`, path, body, async (brake) => {
			const origin = await client.record({ path, brake });
			return showsValues(origin, changes) ? origin : undefined;
		});
		// The answer to an update is not published, so the origin is read back.
		return await client
			.record({ path, brake: client.cancellation })
			.then(view, (error: unknown) =>
				withWarnings(view({ id, ...changes }), [
					`Changed, but the origin could not be read back: ${messageOf(error)}`,
				]),
			);
	},
};

import { collectionField, mandatory, simplifyField } from '../../forms/fields';
import { accountField } from '../../forms/locators';
import { zipcodeField } from '../../forms/saleFields';
import { originsRequest } from '../../records/origins';
import { originView } from '../../records/views';
import { fetchRows } from '../../transport/paging';
import { required } from '../../values/errors';
import { asJson, pick } from '../../values/json';
import { readList } from '../../values/text';
import { sendOnce } from '../booking/guard/onceGuard';
import { viewFor } from '../item';
import type { Operation } from '../operation';
import { accountOf } from '../targets';
import {
	addressFields,
	labelOf,
	originBody,
	scheduleFields,
	settingFields,
	showsValues,
} from './originBody';

// Zipnova requires these on create, so the switches that the user did not add are sent as off.
const SETTINGS_OFF = { automaticStatusChange: false, dropoffOnly: false, preparationTime: 0 };

export const create: Operation = {
	name: 'Create',
	value: 'create',
	action: 'Create origin',
	description: 'Add a place that shipments leave from',
	fields: [
		...mandatory(addressFields),
		zipcodeField,
		...mandatory(scheduleFields),
		accountField,
		simplifyField,
		collectionField('Additional Fields', 'additionalFields', 'Add Field', settingFields),
	],

	async change(item) {
		const needed = [
			...addressFields,
			...scheduleFields,
			...(item.client.country === 'cl' ? [] : [zipcodeField]),
		];
		const values = Object.fromEntries(needed.map(({ name }) => [name, item.parameter(name)]));
		for (const [name, value] of Object.entries(values)) {
			required(readList(value, labelOf(name)).at(0), labelOf(name));
		}
		const fields = originBody(item, {
			...SETTINGS_OFF,
			...item.collection('additionalFields'),
			...values,
		});
		const { client } = item;
		const view = viewFor(item, originView);
		const body = { account_id: await accountOf(item), ...fields };

		// A new origin can change which one an empty 'Origin' means.
		client.facts.forget();
		const origin = await sendOnce(item, {
			identity: ['origin', body],
			what: 'the origin',
			howToCheck: 'Look for it with Origin > Get Many.',
			async send() {
				const { json } = await client.send({ method: 'POST', path: '/addresses', body });
				// The answer is not published: it may be the origin, wrapped or not, or nothing.
				return { ...body, ...asJson(asJson(json).data ?? json) };
			},
			async look(brake) {
				const origins = await fetchRows(client, { ...originsRequest(body.account_id), brake });
				const door = pick(body, ['name', 'street', 'street_number', 'street_extras']);
				return origins.find((one) => showsValues(one, door));
			},
		});
		return view(origin);
	},
};

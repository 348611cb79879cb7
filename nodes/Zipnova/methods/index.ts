import { placeName } from '../address/places';
import { originsRequest } from '../records/origins';
import { getShipmentIfAny, shipmentsRequest, shipmentsWithExternalId } from '../records/shipments';
import { skusRequest } from '../records/skus';
import { asJson, asText } from '../values/json';
import { looksLikeId } from '../values/limits';
import { joinFilled } from '../values/text';
import { listSearchFor } from './search';

const entry = (value: unknown, ...details: unknown[]) => ({
	name: joinFilled(details, ' · ') || asText(value),
	value: asText(value),
});

export const listSearch = {
	searchAccounts: listSearchFor({
		request: async () => ({ path: '/accounts' }),
		entry: (account) => entry(account.id, account.name, account.id),
	}),

	searchOrigins: listSearchFor({
		request: async ({ account }) => originsRequest(await account()),
		entry: ({ id, name, street, street_number: number, city }) =>
			entry(id, name, joinFilled([street, number], ' '), placeName(city)),
	}),

	searchShipments: listSearchFor({
		request: async ({ account }) => shipmentsRequest({ account_id: await account() }),
		entry: ({ id, external_id: externalId, destination, status_name: status }) =>
			entry(id, externalId, asJson(destination).name, status),
		async find({ client, account }, text) {
			const byExternalId = await shipmentsWithExternalId(client, await account(), text);
			if (byExternalId.length || !looksLikeId(text)) return byExternalId;
			const byId = await getShipmentIfAny(client, Number(text));
			return byId ? [byId] : [];
		},
	}),

	searchSkus: listSearchFor({
		request: async ({ account }) => skusRequest({ account_id: await account() }),
		entry: ({ id, sku, name }) => entry(id, sku, name),
	}),

	searchWarehouses: listSearchFor({
		request: async () => ({ path: '/warehouses' }),
		entry: ({ code, name }) => entry(code, name, code),
	}),
};

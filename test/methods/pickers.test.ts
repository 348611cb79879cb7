import { LoadOptionsContext } from 'n8n-core';

import { YEAR_MS } from '../../dev/simulator';
import { additionalData, makeNode, makeWorkflow, NODE_TYPES } from '../support/engine';
import { TOKEN } from '../support/sales';
import { byId, times, useZipnova } from '../support/zipnova';

const z = useZipnova();

function search(method, text, page, parameters = {}) {
	const workflow = makeWorkflow([makeNode('Zipnova', 'zipnova', parameters, z.credential)]);
	const node = workflow.getNode('Zipnova');
	const data = {
		...additionalData(z.credential, workflow),
		currentNodeParameters: node.parameters,
	};
	const context = new LoadOptionsContext(workflow, node, data, 'parameters');
	return NODE_TYPES[node.type].methods.listSearch[method].call(context, text, page);
}

const values = ({ results }) => results.map(({ value }) => Number(value));

test('accounts are paged, and searched past the first page', async () => {
	times(24, () => z.sim.addAccount());
	const { id } = z.sim.addAccount({ name: 'Ñandú Outlet' });
	const first = await search('searchAccounts');
	const second = await search('searchAccounts', '', first.paginationToken);

	expect([first.results.length, second.results.length, second.paginationToken]).toEqual([
		20,
		6,
		undefined,
	]);
	expect(values(await search('searchAccounts', 'nandu'))).toEqual([id]);
});

test("origins are the chosen account's", async () => {
	const { id } = z.sim.addAccount();
	expect(values(await search('searchOrigins', '', undefined, { accountId: byId(40417) }))).toEqual([
		70215, 70216,
	]);
	expect(values(await search('searchOrigins', '', undefined, { accountId: byId(id) }))).toEqual([]);
});

test('a shipment is found by external ID, by ID or by recipient', async () => {
	const { id } = z.sim.addShipment({
		external_id: 'OLD-1',
		destination: { name: 'Compradora Única' },
	});
	times(40, () => z.sim.addShipment());

	for (const text of ['OLD-1', String(id), 'unica']) {
		expect(values(await search('searchShipments', text))).toEqual([id]);
	}
});

test('SKUs and warehouses are searched', async () => {
	expect(values(await search('searchSkus', 'termo'))).toEqual([58103]);
	expect((await search('searchWarehouses', 'wh-')).results).toMatchObject([{ value: 'wh-ejem-1' }]);
});

test.each([401, 403])('a picker refreshes an expired token (%i)', async (status) => {
	z.sim.settings.expiredTokenStatus = status;
	z.sim.expireAccessTokens();

	expect(values(await search('searchAccounts'))).toEqual([40417]);
	expect(z.sent(TOKEN)).toHaveLength(1);
});

test('a picker renews a token that is half gone', async () => {
	z.sim.settings.issuedTokenAgeMs = 0.6 * YEAR_MS;
	z.credential.data.oauthTokenData = z.sim.issueTokens();

	expect(values(await search('searchAccounts'))).toEqual([40417]);
	expect(z.sent(TOKEN)).toHaveLength(1);
});

test('a failure is shown, not turned into an empty list', async () => {
	z.sim.failNext('GET /v2/accounts', { status: 403, body: { message: 'Missing scope' } });
	await expect(search('searchAccounts')).rejects.toThrow(/Missing scope/);
});

import { placeName } from '../../nodes/Zipnova/address/places';
import { regionName } from '../../nodes/Zipnova/address/regions';
import { asJson, asRows, asText, type Json, valueAt } from '../../nodes/Zipnova/values/json';
import type { Probe, Reply } from './probe';

/** Whether it held, or why it could not be tried. Nothing from an answer is printed but its status. */
type Verdict = boolean | { skipped: string };

export type Assumption = [claim: string, check: () => Promise<Verdict> | Verdict];

const rowsOf = ({ body }: Reply) => asRows(asJson(body).data);

function succeeded(reply: Reply): Reply {
	if (reply.status !== 200) throw new Error(`HTTP ${reply.status}`);
	return reply;
}

function about(record: Json | undefined, what: string, check: (record: Json) => Promise<boolean>) {
	return async (): Promise<Verdict> =>
		record ? await check(record) : { skipped: `no ${what} to try it on` };
}

async function shipmentAssumptions(probe: Probe, accountId: number): Promise<Assumption[]> {
	const list = async (query: Json = {}) =>
		await probe.read('/shipments', { account_id: accountId, ...query });
	const page = await list();
	const [shipment] = rowsOf(page);
	// Downloading can release a shipment for collection, so only a delivered one is used.
	const delivered = rowsOf(await list({ status: 'delivered' })).find(
		({ status }) => status === 'delivered',
	);
	const read = async ({ id }: Json, path = '', query?: Json) =>
		succeeded(await probe.read(`/shipments/${Number(id)}${path}`, query)).body;

	return [
		[
			'Shipments are listed in pages with meta.last_page',
			() => Number(valueAt(succeeded(page).body, 'meta.last_page')) >= 1,
		],
		['Reads state their rate limit in headers', () => page.headers.has('x-ratelimit-remaining')],
		[
			'The external_id filter finds a shipment, with its status and recipient',
			about(shipment, 'shipment', async ({ id, external_id }) =>
				rowsOf(succeeded(await list({ external_id }))).some(
					(row) => row.id === id && row.status && valueAt(row, 'destination.name'),
				),
			),
		],
		[
			'The external_id filter leaves other shipments out',
			about(
				shipment,
				'shipment',
				async () => !rowsOf(succeeded(await list({ external_id: 'n8n-no-such-id' }))).length,
			),
		],
		[
			'A later shipment has a higher ID',
			about(rowsOf(page)[1], 'second shipment', async () => {
				const times = rowsOf(page)
					.sort((a, b) => Number(a.id) - Number(b.id))
					.map((row) => Date.parse(asText(row.created_at)));
				return times.every((time, index) => time >= (times[index - 1] ?? 0));
			}),
		],
		[
			'A shipment is read unwrapped, by its ID',
			about(shipment, 'shipment', async (one) => asJson(await read(one)).id === one.id),
		],
		[
			'Tracking is a list of events with status.code',
			about(shipment, 'shipment', async (one) =>
				Boolean(valueAt(await read(one, '/tracking'), '0.status.code')),
			),
		],
		[
			'A label is a base64 PDF under "body"',
			about(delivered, 'delivered shipment', async (one) =>
				asText(asJson(await read(one, '/label.pdf', { no_status_change: 1 })).body).startsWith(
					'JVBER',
				),
			),
		],
	];
}

async function quoteAssumptions(probe: Probe, accountId: number): Promise<Assumption[]> {
	const origins = await probe.read('/addresses', { account_id: accountId });
	const [origin] = rowsOf(origins);
	const listed: Assumption = [
		'The account has origins, listed by account_id',
		() => rowsOf(succeeded(origins)).length > 0,
	];
	if (!origin) return [listed];

	const { country } = probe;
	const state = regionName(placeName(origin.state), country);
	const quote = async (destination: Json) =>
		await probe.quote({
			account_id: accountId,
			origin_id: origin.id,
			source: 'n8n',
			declared_value: 1000,
			destination,
			items: [{ weight: 500, length: 10, width: 10, height: 10 }],
		});
	const home = await quote({
		city: placeName(origin.city),
		state,
		...(country !== 'cl' && { zipcode: origin.zipcode }),
	});
	const rates = () => asRows(asJson(succeeded(home).body).all_results);
	const everyRateHas =
		(...paths: string[]) =>
		() =>
			rates().length > 0 &&
			rates().every((rate) => paths.every((path) => valueAt(rate, path) !== undefined));

	return [
		listed,
		[
			"The node's region name resolves to the origin's own state",
			() =>
				regionName(placeName(valueAt(succeeded(home).body, 'destination.state')), country) ===
				state,
		],
		[
			'Rates have what Create needs',
			everyRateHas('selectable', 'carrier.id', 'service_type.code', 'logistic_type'),
		],
		[
			"Rates have the seller's price, a rating and a date",
			everyRateHas(
				'amounts.seller_price_incl_tax',
				'carrier.rating',
				'delivery_time.estimated_delivery',
			),
		],
		['Quotes are limited to 500 a minute', () => home.headers.get('x-ratelimit-limit') === '500'],
		[
			'A bad request gets 400 or 422, with reasons in "errors"',
			async () => {
				const { status, body } = await quote({});
				return [400, 422].includes(status) && Object.keys(asJson(body).errors ?? {}).length > 0;
			},
		],
	];
}

export async function assumptionsFor(probe: Probe, accountId: number): Promise<Assumption[]> {
	const hasKey = (path: string, key: string, query?: Json) => async () =>
		key in asJson(succeeded(await probe.read(path, query)).body);
	return [
		[
			'A bad token gets 401, or 403 "Unauthenticated"',
			async () => {
				const { status, body } = await probe.read('/accounts', {}, 'Bearer not-a-token');
				return status === 401 || (status === 403 && /unauthenticated/i.test(JSON.stringify(body)));
			},
		],
		[
			'Settings name the default origin',
			hasKey(`/accounts/${accountId}/settings`, 'default_forward_address_id'),
		],
		['Billing has "available"', hasKey(`/accounts/${accountId}/billing`, 'available')],
		['This credential may list webhooks', hasKey(`/accounts/${accountId}/webhooks`, 'data')],
		[
			'This credential may search the catalogue',
			hasKey('/inventory/search', 'data', { account_id: accountId }),
		],
		...(await quoteAssumptions(probe, accountId)),
		...(await shipmentAssumptions(probe, accountId)),
	];
}

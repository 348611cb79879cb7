import { csv } from '../sheets/support';
import { shopify, SIZES, woo } from '../stores/orders';
import { FileItem } from '../support/engine';
import { create, CREATE, shipment } from '../support/sales';
import { CONTINUE, useZipnova, V1_1, V1_2 } from '../support/zipnova';

const z = useZipnova();

const READ = { resource: 'sheet', operation: 'read' };
const FROM_STORE = shipment('create', { inputSource: 'storeOrder', options: SIZES });
const file = (text) =>
	new FileItem({ data: { data: Buffer.from(text).toString('base64'), mimeType: 'text/csv' } });

/** The nodes and items that bring one address from each source. */
const SOURCES = {
	fields: (_country, place) => [create(place), [{}]],
	WooCommerce: (country, { street, city, state, zipcode }) => [
		FROM_STORE,
		[woo({ country, address: { address_1: street, city, state, postcode: zipcode } })],
	],
	'a sheet': (_country, { street, city, state, zipcode }) => [
		[READ, FROM_STORE],
		[file(csv({ Dirección: street, Localidad: city, Provincia: state, CP: zipcode }))],
	],
};

const RM = 'RM (Metropolitana)';
const at = (city, state, zipcode = '', street = 'Los Aromos 123') => ({
	street,
	city,
	state,
	zipcode,
});

describe.each(Object.entries(SOURCES))('from %s', (_name, source) => {
	async function run(country, place, version = V1_2) {
		z.moveTo(country);
		const [result] = await z.output(...source(country, place), { ...version, ...CONTINUE });
		return result;
	}

	test.each([
		['ar', at('CABA', 'Buenos Aires', '1425'), { state: 'Capital Federal' }, 'so that state'],
		['ar', at('Palermo, CABA', 'Buenos Aires', '1425'), { state: 'Capital Federal' }, 'so that'],
		['ar', at('Capital', 'Buenos Aires', '1425'), { state: 'Capital Federal' }, 'so that state'],
		['ar', at('Salta', 'SA', '4400'), { state: 'Salta' }, '"SA" was sent as'],
		['ar', at('Rosario', 'SF', '2000'), { state: 'Santa Fe' }, '"SF" was sent as'],
		['ar', at('Rosario', 'S', '2000 Rosario'), { zipcode: '2000' }, 'was sent as 2000'],
		['ar', at('Rosario', 'S', '2000', 'Mitre al 1800'), { street_number: '1800' }, 'the block'],
		['mx', at('Americana', 'JL', '44160'), { state: 'Jalisco' }, '"JL" was sent as'],
		['cl', at('Santiago', 'RM', '', 'Prat 45, Ñuñoa'), { city: 'Ñuñoa' }, 'names the comuna'],
		['cl', at('Santiago', 'Providencia'), { city: 'Providencia', state: RM }, 'is a comuna'],
		['cl', at('Ñuñoa', ''), { city: 'Ñuñoa', state: RM }, 'gives no region'],
		['cl', at('STGO', '13'), { city: 'Santiago', state: RM }, '"STGO" was sent as'],
		[
			'cl',
			at('Pedro de Valdivia Norte', 'Providencia'),
			{ city: 'Providencia', street_extras: 'Pedro de Valdivia Norte' },
			'is a comuna',
		],
	])('%s: %j is sent with %j, and says so once', async (country, place, sent, warning) => {
		const { error, warnings } = await run(country, place);

		expect(error).toBeUndefined();
		expect(z.lastBody(CREATE).destination).toMatchObject(sent);
		expect(warnings.filter((one) => one.includes(warning))).toHaveLength(1);
	});

	test.each([
		['ar', at('CABA', 'Buenos Aires', '1900'), 'place_mismatch'],
		['cl', at('Santiago', 'RM', '', 'Prat 45 metro Ñuñoa'), 'place_mismatch'],
	])('%s: %j is not bought: %s', async (country, place, code) => {
		expect((await run(country, place)).error).toMatchObject({ code });
		expect(z.sent(CREATE)).toEqual([]);
	});

	test("a store's own code for a comuna is not advised to ship anyway", async () => {
		const { error } = await run('cl', at('Los Lagos', '228'), V1_1);

		expect(error.message).toContain("the store's own code for a comuna");
		expect(error.description).not.toContain('anyway');
	});
});

test("Shopify's second line names the comuna", async () => {
	z.moveTo('cl');
	const to = { city: 'Santiago', address2: 'Depto 504, comuna Ñuñoa' };
	await z.output(FROM_STORE, [shopify({ country: 'cl', to })], V1_2);

	expect(z.lastBody(CREATE).destination).toMatchObject({ city: 'Ñuñoa', state: RM });
});

test('a postal code that is no code is not sent in version 1.2', async () => {
	const [error] = await z.errors(create({ zipcode: 'no sé' }), [{}], V1_2);

	expect(error).toMatchObject({ message: expect.stringContaining("'Postal Code'") });
	expect(z.sent(CREATE)).toEqual([]);
});

test('version 1 sends the street and the postal code as release 0.1 did', async () => {
	z.moveTo('mx');
	const place = { ...at('Roma Norte', 'México', '6700', 'Regimiento 7'), streetNumber: '7' };
	await z.output(create(place), [{}], { typeVersion: 1 });

	expect(z.lastBody(CREATE).destination).toMatchObject({
		street: 'Regimiento 7',
		street_number: '7',
		state: 'Estado de México',
		zipcode: '06700',
	});
});

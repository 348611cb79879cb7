import fc from 'fast-check';

import { excerpt, tidy } from '../../nodes/Zipnova/values/text';
import { csv } from '../sheets/support';
import { SIZES, woo } from '../stores/orders';
import { FileItem } from '../support/engine';
import {
	CREATE,
	create,
	createOrder,
	DESTINATION,
	lines,
	MATE,
	QUOTE,
	quote,
} from '../support/sales';
import { CONTINUE, useZipnova, V1_1, V1_2 } from '../support/zipnova';

const z = useZipnova();
const SEED = { seed: 20261224 };
const STORE = { inputSource: 'storeOrder', options: SIZES };
const NOTHING = '={{ $json.nothing }}';
const V1 = { typeVersion: 1 };

const attempt = async (parameters, item = {}, version = V1_2) =>
	(await z.output(parameters, [item], { ...version, ...CONTINUE }))[0];
const sentTo = () => z.lastBody(CREATE).destination;

describe('one error for all faults', () => {
	test('lists six, with the code of the first', async () => {
		const { error } = await attempt(
			create({
				...lines({ ...MATE, weight: 'heavy' }),
				externalId: 'A B',
				recipientName: NOTHING,
				recipientEmail: 'persona@example',
				street: 'Av. Colón',
				zipcode: NOTHING,
			}),
		);

		expect(error.code).toBe('invalid_value');
		expect(error.message).toMatch(
			/^'Weight' in line 1.*'External ID'.*'Recipient Name'.*'Recipient Email'.*'Street'.*'Postal Code'/,
		);
		expect(error.description).toMatch(/Write it like.*Write it as "A-B".*'Street Number'/);
		expect(z.sim.requests).toEqual([]);
	});

	test('lists the faults of every line, and of every cell in one', async () => {
		const rows = [{ ...MATE, weight: 2, length: 'x' }, MATE, { ...MATE, quantity: 0 }];
		const { error } = await attempt(createOrder({ ...lines(...rows), totalAmount: '-1' }));
		expect(error.message).toMatch(
			/'Weight' in line 1.*'Length' in line 1.*'Quantity' in line 3.*'Total Amount'/,
		);
	});

	test('lists a hold with the faults, and an empty list of goods last', async () => {
		const { error } = await attempt(
			create({ ...lines(), zipcode: '9410', recipientPhone: NOTHING }),
		);

		expect(error.code).toBe('place_mismatch');
		expect(error.message).toMatch(/^Held: .*9410.*'Recipient Phone' is empty.*nothing to ship/);
		expect(error.description).toMatch(/untick 'Place Mismatch'/);
	});

	test('counts what it does not list', async () => {
		const rows = Array.from({ length: 50 }, () => ({ ...MATE, weight: 1 }));
		expect((await attempt(create(lines(...rows)))).error.message).toMatch(/line 20 .*And 30 more/);
	});

	test('says only why an order is not for shipping', async () => {
		const { error } = await attempt(
			create(STORE),
			woo({ status: 'cancelled', address: { city: '' } }),
		);
		expect(error).toMatchObject({ code: 'cancelled', message: expect.not.stringMatching(/City/) });
	});
});

describe("a row's own units and sizes", () => {
	const BOX = { description: 'Box', length: 40, width: 30, height: 30, price: 100 };
	const unit = () => z.lastBody(CREATE).items[0];

	test.each([
		[{ weight: 16, weight_unit: 'KG' }, { weight: 16_000 }],
		[{ weight: 2, weightUnit: 'Pounds' }, { weight: 908 }],
		[{ weight: '900 g', weight_unit: 'kg' }, { weight: 900 }],
		[{ weight: '1,5 kilos' }, { weight: 1500 }],
		[
			{ weight: 900, length: 400, width: 300, height: 305, dimension_unit: 'mm' },
			{ length: 40, width: 30, height: 31 },
		],
	])('%j is sent as %j', async (row, sent) => {
		await attempt(create(lines({ ...BOX, ...row })), {}, V1);
		expect(unit()).toMatchObject(sent);
	});

	test('they win over the options, in a package too', async () => {
		const packagesJson = JSON.stringify([{ ...BOX, weight: 900, weight_unit: 'g' }]);
		await attempt(
			create({ contents: 'packagesJson', packagesJson, options: { weightUnit: 'kg' } }),
		);
		expect(z.lastBody(CREATE).packages[0].weight).toBe(900);
	});

	test.each(['stone', 'cm'])('the weight unit %s is refused', async (name) => {
		const { error } = await attempt(create(lines({ ...BOX, weight: 16, weight_unit: name })));
		expect(error.message).toMatch(/The weight unit in line 1 of 'Items \(JSON\)'/);
	});

	test.each([
		[{ length: 120, width: 60, height: 15 }, [120, 60, 15]],
		[{ length: 1.2, width: 0.6, height: 0.15, unit: 'm' }, [120, 60, 15]],
		['1200 x 600 x 150 mm', [120, 60, 15]],
		['1.2m x 60cm x 15cm', [120, 60, 15]],
		['120x60x15', [120, 60, 15]],
		[{ length: '0', width: '', height: null }, [20, 15, 10]],
	])('the dimensions %j give %j beside default sizes', async (dimensions, sizes) => {
		await attempt(create({ ...lines({ weight: 9000, price: 1, dimensions }), options: SIZES }));
		expect([unit().length, unit().width, unit().height]).toEqual(sizes);
	});

	test("the unit of a row's dimensions is not that of the sizes beside them", async () => {
		const dimensions = { length: 400, width: 300, height: 300, unit: 'mm' };
		await attempt(create(lines({ ...BOX, weight: 900, dimensions })), {}, V1);
		expect(unit()).toMatchObject({ length: 40, width: 30, height: 30 });
	});

	test("a variant's size is not the parcel's", async () => {
		const row = { weight: 900, price: 1, size: '140x190x25', dimensions: { length: '0' } };
		const output = await attempt(
			create({ ...lines(row, { ...row, dimensions: '' }), options: SIZES }),
		);

		expect(z.lastBody(CREATE).items.map(({ length }) => length)).toEqual([20, 20]);
		expect(output).not.toHaveProperty('warnings');
	});

	const plainOrder = (item) => ({
		external_id: 'P-1',
		recipient: DESTINATION,
		destination: DESTINATION,
		items: [{ price: 1, ...item }],
	});

	test.each([
		['weight_kg', { weight_kg: 16 }],
		['unit', { weight: 16, unit: 'KG' }],
		['length_cm', { weight: 900, length_cm: 120 }],
		['depth', { weight: 900, depth: 120, width: 60, height: 15 }],
		['dimensions', { weight: 900, dimensions: [120, 60, 15] }],
		['dimensions', { weight: 900, dimensions: { depth: 120, width: 60, height: 15 } }],
	])('an unread %s gets a warning', async (key, row) => {
		const warning = expect.stringContaining(`"${key}" in line 1`);
		const fields = create({ ...lines({ price: 1, ...row }), options: SIZES });

		expect((await attempt(fields)).warnings).toContainEqual(warning);
		expect((await attempt(create(STORE), plainOrder(row))).warnings).toContainEqual(warning);
	});

	test.each(['qty', 'Cantidad'])("a plain order's %s counts, as a row's does", async (key) => {
		await attempt(create(STORE), plainOrder({ [key]: 3 }), V1_1);
		expect(z.lastBody(CREATE).items).toHaveLength(3);
	});

	test('a weight below that of the empty box ships with a warning', async () => {
		const { warnings } = await attempt(create(lines({ ...BOX, weight: 12 })));

		expect(warnings).toEqual([expect.stringMatching(/line 1 .*12 g.*lighter than an empty box/)]);
		expect(unit().weight).toBe(12);
	});

	test.each([
		['a pillow', { ...BOX, weight: 300 }],
		['earrings in the default box', { weight: 10, price: 100 }],
	])('%s gets no warning', async (_name, row) => {
		expect(await attempt(create({ ...lines(row), options: SIZES }))).not.toHaveProperty('warnings');
	});
});

describe('what a program leaves in place of a value', () => {
	test.each([
		['recipientName', "={{ $json.first + ' ' + $json.last }}", 'Recipient Name'],
		['recipientName', 'Ana null', 'Recipient Name'],
		['recipientName', 'null', 'Recipient Name'],
		['recipientName', "={{ '' + { a: 1 } }}", 'Recipient Name'],
		['recipientName', 'Per*** ****plo', 'Recipient Name'],
		['street', '{{ $json.street }} 120', 'Street'],
		['street', 'undefined 1250', 'Street'],
		['streetNumber', 'NaN', 'Street Number'],
		['city', '#REF!', 'City'],
	])('%s: %s is refused on every version', async (field, value, label) => {
		for (const version of [V1, V1_2]) {
			expect((await attempt(create({ [field]: value }), {}, version)).error.message).toContain(
				`'${label}'`,
			);
		}
		expect(z.sent(CREATE)).toEqual([]);
	});

	test('a doubted street is refused from version 1.2 on', async () => {
		const doubted = create({ street: 'Av. Colón 1250 (a confirmar)' });
		expect((await attempt(doubted)).error.code).toBe('ambiguous_value');
		expect(await attempt(doubted, {}, V1_1)).toHaveProperty('id');
	});

	test.each([
		'Hay timbre?',
		'Piso 3, llamar a confirmar horario',
		'No entregar sin confirmar',
		'Pueden entregar después de las 18?',
		'***FRÁGIL***',
	])('the note %j goes to the courier', async (streetExtras) => {
		await attempt(create({ streetExtras }));
		expect(sentTo().street_extras).toBe(streetExtras);
	});

	test.each(['3?', 'Depto 3?', 'Rejas verdes, piso a confirmar', 'A confirmar', 'Pendiente'])(
		'the second line %j leaves the address in doubt',
		async (streetExtras) => {
			expect((await attempt(create({ streetExtras }))).error.code).toBe('ambiguous_value');
		},
	);

	test('an asterisk alone on the second line is no apartment', async () => {
		await attempt(create({ streetExtras: '*' }));
		expect(sentTo()).not.toHaveProperty('street_extras');
	});

	test('an external ID with digits may end in a hyphen before version 1.2', async () => {
		const sale = (externalId, version) => attempt(create({ externalId }), {}, version);

		expect((await sale('1001-', V1_2)).error.message).toContain('lacks its number');
		expect((await sale('PED-', V1_1)).error.message).toContain('lacks its number');
		expect(await sale('1001-', V1_1)).toMatchObject({
			external_id: '1001-',
			warnings: [expect.stringContaining('ends in a hyphen')],
		});

		const body = JSON.stringify({ ...z.sent(CREATE)[0].body, external_id: '1002-' });
		const raw = create({ inputSource: 'json', body });
		expect((await attempt(raw, {}, V1_2)).error.message).toContain('lacks its number');
		expect((await attempt(raw, {}, V1_1)).external_id).toBe('1002-');
	});

	test('it is refused in a raw body too', async () => {
		const destination = { name: 'undefined undefined' };
		const body = JSON.stringify({ external_id: 'A-1', items: [{ sku: 'A' }], destination });
		const { error } = await attempt(create({ inputSource: 'json', body }));
		expect(error.message).toContain("'destination.name' in 'Body' holds what a failed");
	});

	test.each(['Ana Null', 'Nan Anulla', 'Ana **regalo**', 'Ana *** REGALO ***'])(
		'%s is a name',
		async (recipientName) => {
			await attempt(create({ recipientName }));
			expect(sentTo().name).toBe(recipientName);
		},
	);

	test.each([
		'=PED-{{ $json.numero }}',
		'=PED{{ $json.numero }}',
		'=2026-{{ $json.numero }}-A{{ $json.part }}',
		'={{ $json.numero }}-WEB',
		"={{ 'PED-' + $json.numero }}",
		"={{ 'PED' + null }}",
	])('the external ID %s lacks its number', async (externalId) => {
		const { error } = await attempt(create({ externalId }), { number: 7 }, V1);

		expect(error.message).toMatch(/'External ID' is ".*", which lacks its number/);
		expect(z.sent(CREATE)).toEqual([]);
	});

	test.each(['=PED-{{ $json.number }}', 'ABCDEF', 'PED--7', 'ANULLA-7'])(
		'the external ID %s ships',
		async (externalId) => {
			expect(await attempt(create({ externalId }), { number: 7 })).toHaveProperty('id');
		},
	);

	test('an invoice number is refused with the form that would do', async () => {
		const { error } = await attempt(create({ externalId: 'FA 0001-00001234' }));
		expect(error.description).toContain('"FA-0001-00001234"');
	});
});

describe('unseen characters', () => {
	test('are removed', async () => {
		const recipientPhone = '\u2066+54 351 555-0100\u2069';
		await attempt(
			create({ recipientPhone, recipientName: 'Ana\u0000 Ejem\u0007plo\u007f' }),
			{},
			V1,
		);
		expect(sentTo()).toMatchObject({ phone: '+54 351 555-0100', name: 'Ana Ejemplo' });
	});

	test('a quoted text is cut between whole characters', () => {
		const pieces = ['a', 'ñ', '😀', '🇦🇷', '👍🏽', '👩‍🔧'];
		fc.assert(
			fc.property(fc.array(fc.constantFrom(...pieces), { minLength: 61, maxLength: 80 }), (all) => {
				const starts = all.map((_, count) => `${all.slice(0, count).join('')}…`);
				expect(starts).toContain(excerpt(all.join('')));
			}),
			SEED,
		);
	});

	test('tidying leaves none, whatever the text', () => {
		fc.assert(
			fc.property(fc.string16bits(), (text) => {
				expect(tidy(text)).not.toMatch(/[\p{Cc}\p{Cs}\u2066-\u2069]|^ | $| {2}/u);
			}),
			SEED,
		);
	});
});

describe('a phone or document', () => {
	test.each([
		['recipientDocument', '3.0111222E7', { document: '30111222' }],
		['recipientDocument', 'DNI 30.111.222', { document: '30111222' }],
		['recipientDocument', '11111111', { document: '11111111' }],
		['recipientPhone', "'+5493515550100", { phone: '+5493515550100' }],
		['recipientPhone', '3.515550101E9', { phone: '3515550101' }],
	])('%s %s is sent as %j', async (field, value, sent) => {
		expect(await attempt(create({ [field]: value }))).not.toHaveProperty('warnings');
		expect(sentTo()).toMatchObject(sent);
	});

	describe.each(['recipientPhone', 'recipientDocument'])('%s', (field) => {
		test.each(['no tengo', '0', '00000000', '-', '#ERROR!', '******0100', '+549341undefined'])(
			'%s is held on version 1.2, and sent with a warning on 1.1',
			async (value) => {
				const { error } = await attempt(create({ [field]: value }));
				expect(error).toMatchObject({
					code: 'bad_contact',
					message: expect.stringContaining(value),
				});
				expect(z.sent(CREATE)).toEqual([]);

				const { warnings } = await attempt(create({ [field]: value }), {}, V1_1);
				expect(warnings).toEqual([expect.stringContaining(`"${value}", which is no`)]);
			},
		);

		test.each(['5.49351E+12', '3.0111E7'])('%s has lost its digits', async (value) => {
			const { error } = await attempt(create({ [field]: value, options: { holdFor: [] } }), {}, V1);
			expect(error.message).toContain('has lost digits');
		});
	});

	test('is not asked of a quote', async () => {
		await attempt(quote(STORE), woo({ address: { phone: 'no tengo' } }));
		expect(z.sent(QUOTE)).toHaveLength(1);
	});
});

describe('the same value from fields, a store and a sheet', () => {
	const GOOD = {
		recipientName: 'Persona Ejemplo',
		recipientDocument: '30111222',
		recipientEmail: 'persona@example.com',
		recipientPhone: '3515550100',
		street: 'Av. Colón 1250',
		streetExtras: 'Piso 2',
		city: 'Córdoba',
		state: 'Córdoba',
		zipcode: '5000',
	};
	const FILLERS = ['', '-', 'N/A', 'null', 'No informado'];
	const JUNK = [...FILLERS, 'no tengo', '0', '#ERROR!', '5.49E+12', '****0100'];
	const LEFTOVERS = [...FILLERS, 'undefined undefined', '[object Object]', '{{ a }}', '#N/A'];
	const VALUES = {
		recipientName: [...LEFTOVERS, 'Per*** ***plo', ' Ana\u2066  Ejemplo '],
		recipientDocument: [...JUNK, '3.0111222E7', '30.111.222', 'DNI 30111222', "'30111222"],
		recipientEmail: [...FILLERS, 'no tengo', 'persona@example', 'persona@example.com '],
		recipientPhone: [...JUNK, "'+5493515550100", '3515550100.0', '\u2066351 555-0100\u2069'],
		street: [
			...LEFTOVERS,
			'Av. Colón',
			'Los Teros al 1800',
			'Av. Colón 1250?',
			'A confirmar',
			'Av. Colón 1250, 2 B',
		],
		streetExtras: [
			...FILLERS,
			'no',
			'0',
			'no tengo',
			'Piso undefined',
			'¿Hay timbre?',
			'Depto a confirmar',
		],
		city: [...LEFTOVERS, 'CABA'],
		state: [...FILLERS, 'CBA', 'Salta'],
		zipcode: [...FILLERS, 'no sé', '5000 Córdoba', 'X5000ABC', '5.000', '9410'],
	};

	const dry = (parameters) => ({ ...parameters, options: { ...SIZES, dryRun: true } });
	const fields = Object.keys(GOOD).map((name) => [name, `={{ $json.${name} }}`]);
	const asWoo = (sale, at) =>
		woo({
			id: at + 1,
			meta: { _billing_dni: sale.recipientDocument },
			address: {
				first_name: sale.recipientName,
				last_name: '',
				email: sale.recipientEmail,
				phone: sale.recipientPhone,
				address_1: sale.street,
				address_2: sale.streetExtras,
				city: sale.city,
				state: sale.state,
				postcode: sale.zipcode,
			},
		});
	const asRow = (sale) => ({
		Nombre: sale.recipientName,
		DNI: sale.recipientDocument,
		Mail: sale.recipientEmail,
		Teléfono: sale.recipientPhone,
		Dirección: sale.street,
		Localidad: sale.city,
		Provincia: sale.state,
		CP: sale.zipcode,
		'Dirección 2': sale.streetExtras,
	});

	test('gives the same code or the same destination', async () => {
		const change = fc
			.constantFrom(...Object.keys(VALUES))
			.chain((field) => fc.record({ [field]: fc.constantFrom(...VALUES[field]) }));
		const single = Object.entries(VALUES).flatMap(([field, all]) =>
			all.map((one) => ({ [field]: one })),
		);
		const changes = [
			...single,
			...fc
				.sample(fc.tuple(change, change), { ...SEED, numRuns: 60 })
				.map(([a, b]) => ({ ...a, ...b })),
		];
		const sales = changes.map((one, at) => ({ ...GOOD, ...one, id: `S-${at}` }));
		const results = async (parameters, items) =>
			(await z.output(parameters, items, { ...V1_2, ...CONTINUE })).map((output, at) => [
				changes[at],
				// Of two faults, a sheet may meet the other first.
				output.error
					? at < single.length
						? output.error.code
						: 'refused'
					: output.request.destination,
			]);
		const file = Buffer.from(csv(...sales.map(asRow))).toString('base64');

		const typed = await results(dry(create(Object.fromEntries(fields))), sales);
		expect(await results(dry(create(STORE)), sales.map(asWoo))).toEqual(typed);
		expect(
			await results(
				[{ resource: 'sheet', operation: 'read' }, dry(create(STORE))],
				[new FileItem({ data: { data: file, mimeType: 'text/csv' } })],
			),
		).toEqual(typed);
		expect(new Set(typed.map(([, result]) => result.city ?? result))).toEqual(
			new Set([
				'Córdoba',
				'missing_value',
				'invalid_value',
				'bad_contact',
				'no_street_number',
				'ambiguous_value',
				'place_mismatch',
				'refused',
			]),
		);
	});
});

import fc from 'fast-check';
import type { Country } from '../../credentials/hosts';
import { placeMismatch } from '../../nodes/Zipnova/address/mismatch';
import { readPlace } from '../../nodes/Zipnova/address/place';
import { regionName } from '../../nodes/Zipnova/address/regions';

const RM = 'RM (Metropolitana)';
const OHIGGINS = "Libertador B. O'Higgins";

const read = (country: Country, city, state, zipcode?, version = 1.2) =>
	readPlace({ city, state, zipcode }, country, version);
const inSantiago = (street, streetExtras?, version = 1.2) =>
	readPlace({ city: 'Santiago', state: 'RM', street, streetExtras }, 'cl', version);

const warned = (place) => ({ ...place, warnings: [expect.any(String)], findings: [] });
const plain = (place) => ({ ...place, warnings: [], findings: [] });
const held = { findings: [expect.objectContaining({ code: 'place_mismatch' })] };

describe('Argentina and Mexico', () => {
	it.each<[Country, string, string | undefined, string, string]>([
		['ar', 'CABA', 'Buenos Aires', '1425', 'Capital Federal'],
		['ar', 'C.A.B.A.', 'B', 'C1406ABC', 'Capital Federal'],
		['ar', 'Capital Federal', 'Bs', '1000', 'Capital Federal'],
		['ar', 'Buenos Aires', 'Buenos Aires', '1425', 'Capital Federal'],
		['ar', 'CABA', undefined, '1425', 'Capital Federal'],
		['ar', 'Rosario', 'SF', '2000', 'Santa Fe'],
		['ar', 'Rivadavia', 'S.J.', '5400', 'San Juan'],
		['ar', 'Quilmes', 'Bs', '1878', 'Buenos Aires'],
		['ar', 'Río Gallegos', 'SC', '9400', 'Santa Cruz'],
		['ar', 'Salta', 'SL', 'A4400ABC', 'Salta'],
		['mx', 'Centro', 'MCH', '58000', 'Michoacán'],
		['mx', 'Centro', 'CHS', '29000', 'Chiapas'],
		['mx', 'Centro', 'CHI', '29000', 'Chiapas'],
		['mx', 'Centro', 'CHI', '31000', 'Chihuahua'],
		['mx', 'Centro', 'EM', '50000', 'Estado de México'],
		['mx', 'CDMX', 'México', '06700', 'Distrito Federal'],
	])('%s: %s, %s, %s is in %s, with a warning', (country, city, state, zipcode, region) => {
		for (const version of [1, 1.1, 1.2]) {
			expect(read(country, city, state, zipcode, version)).toMatchObject(
				warned({ city, state: region }),
			);
		}
	});

	it.each<[Country, string, string, string, string]>([
		['ar', 'Quilmes', 'Buenos Aires', '1425', 'only the code says the capital'],
		['ar', 'CABA', 'Buenos Aires', '1878', 'only the city does'],
		['ar', 'CABA', 'Buenos Aires', 'B1425ABC', "the letter is the province's"],
		['ar', 'CABA', 'Bs', '1878', 'the city contradicts the other two'],
		['ar', 'CABA', 'Córdoba', '1425', 'the state does'],
		['ar', 'Rosario', 'SF', '5000', 'the code is not of that state'],
		['ar', 'Centro', 'SN', '5400', 'San Juan and San Luis both fit'],
		['ar', 'Córdoba', '13', '5000', 'provinces have no numbers'],
		['mx', 'Centro', 'MCH', '29000', 'the code is not of that state'],
		['mx', 'Centro', 'CH', '29000', "it is WooCommerce's code for another state"],
		['mx', 'CDMX', 'México', '6700', 'a code without its zero proves nothing'],
	])('%s: %s, %s, %s is held: %s', (country, city, state, zipcode) => {
		const reading = read(country, city, state, zipcode);
		expect(reading.findings[0].code).toBe('place_mismatch');
		expect(reading.state).toBe(regionName(state, country));
	});

	it.each<[Country, string, string, string]>([
		['ar', 'Palermo', 'CABA', '1425'],
		['ar', 'Buenos Aires', 'Buenos Aires', '1878'],
		['ar', 'Córdoba', 'S/D', '5000'],
		['ar', 'Capital', 'Córdoba', 'X5000ABC'],
		['mx', 'CDMX', 'Estado de México', '53100'],
	])('%s: %s, %s, %s needs no word', (country, city, state, zipcode) => {
		expect(read(country, city, state, zipcode)).toMatchObject(
			plain({ city, state: regionName(state, country) }),
		);
	});
});

describe('a postal code', () => {
	it.each<[Country, string, string, string]>([
		['ar', 'CABA', '1425 CABA', '1425'],
		['ar', 'CABA', 'Código postal: C1425ABC', '1425'],
		['mx', 'JAL', '44100 Guadalajara, Jal.', '44100'],
		['ar', 'CABA', '1425 o 1426', '1425 o 1426'],
	])('%s, %s: "%s" is sent as %s, with a warning', (country, state, typed, zipcode) => {
		expect(read(country, 'Centro', state, typed)).toMatchObject(warned({ zipcode }));
	});

	it.each(['CPA C1425ABC', 'CPA 1425'])('"%s" is 1425, and its A is not Salta', (typed) => {
		expect(read('ar', 'Palermo', 'CABA', typed)).toMatchObject(plain({ zipcode: '1425' }));
	});

	it('is checked, whatever words are around it', () => {
		expect(read('ar', 'Córdoba', 'Córdoba', '1425 CABA')).toMatchObject(held);
	});

	it.each(['no sé', '-', '0'])('"%s" is a blank from version 1.2', (typed) => {
		expect(read('ar', 'Palermo', 'CABA', typed)).toMatchObject(warned({ zipcode: undefined }));
		expect(read('ar', 'Palermo', 'CABA', typed, 1.1)).toMatchObject(warned({ zipcode: typed }));
	});

	it.each(['México', 'Jalisco'])(
		'of four digits gains a zero in %s in version 1 alone',
		(state) => {
			expect(read('mx', 'Centro', state, '6700', 1)).toMatchObject({ zipcode: '06700', ...held });
			expect(read('mx', 'Centro', state, '6700', 1.1)).toMatchObject({ zipcode: '6700', ...held });
		},
	);
});

describe('the city Santiago', () => {
	it.each([
		['Los Aromos 4410, Ñuñoa', '', 'Ñuñoa'],
		['Los Aromos 4410 nunoa', '', 'Ñuñoa'],
		['Camino Quimera 815, lampa', 'oficina', 'Lampa'],
		['Los Aromos 123', 'Depto 504, comuna Ñuñoa', 'Ñuñoa'],
		['Los Aromos 123', 'comuna de La Florida casa azul', 'La Florida'],
		['Los Aromos 123', 'depto 5 B Pte. Alto', 'Puente Alto'],
		['Los Aromos 123', 'Las Condes depto 5', 'Las Condes'],
		['Los Aromos 123', 'Ñuñoa. Dejar en conserjería', 'Ñuñoa'],
		['Los Aromos 123 (Maipú), Santiago, Chile', '', 'Maipú'],
		['Los Aromos 123 - San José de Maipo RM', '', 'San José de Maipo'],
		['Los Aromos, Macul', '', 'Macul'],
		['Av. Providencia 1234, Providencia', '', 'Providencia'],
		['Los Aromos 123, Las Condes', 'Edificio Vitacura', 'Las Condes'],
	])('gives way to the comuna in "%s", "%s"', (street, extras, city) => {
		expect(inSantiago(street, extras)).toMatchObject(warned({ city, state: RM }));
	});

	it.each([
		['Av. Providencia 1234', ''],
		['Av. Independencia', 'depto 4'],
		['Recoleta', ''],
		['1234 Recoleta', ''],
		['Camino a Melipilla', ''],
		['Los Aromos 123 esquina Recoleta', ''],
		['Los Aromos 123', 'entre Maipú y Av. Independencia'],
		['Casa', 'San Miguel 450'],
		['Los Aromos 123, Santiago', 'Santiago Centro'],
		['Los Aromos 123', 'Edificio Victoria'],
		['Los Aromos 123', 'metro Quinta Normal, comuna Santiago'],
	])('stays, with no word, in "%s", "%s"', (street, extras) => {
		expect(inSantiago(street, extras)).toMatchObject(plain({ city: 'Santiago' }));
	});

	it.each([
		['Los Aromos 123', 'metro La Cisterna'],
		['Los Aromos Ñuñoa', ''],
		['Los Aromos 123, Ñuñoa', 'Macul'],
		['Los Aromos 123, Recoleta', 'Santiago Centro'],
		['Los Aromos 123, Viña del Mar', ''],
	])('is in doubt in "%s", "%s": version 1.2 holds, and 1.1 warns', (street, extras) => {
		expect(inSantiago(street, extras)).toMatchObject({ city: 'Santiago', ...held });
		expect(inSantiago(street, extras, 1.1)).toMatchObject(warned({ city: 'Santiago' }));
	});

	it.each([
		['Santiago Centro', 'RM'],
		['Santiago', 'Maipú'],
		['Santiago', 'Valparaíso'],
	])('as "%s" under "%s" is at odds with Ñuñoa in the street', (city, state) => {
		const place = { city, state, street: 'Los Aromos 123, Ñuñoa' };
		expect(readPlace(place, 'cl', 1.2)).toMatchObject(held);
	});
});

describe('a comuna', () => {
	it.each([
		['Santiago', 'Maipú', 'Maipú', RM],
		['Santiago de Chile', 'MELIPILLA', 'Melipilla', RM],
		['Región Metropolitana', 'Maipú', 'Maipú', RM],
		[undefined, 'Maipú', 'Maipú', RM],
		['Temuco', 'Temuco', 'Temuco', 'La Araucanía'],
		['Talcahuano', 'Concepción', 'Talcahuano', 'Biobío'],
		['Providencia', 'STGO', 'Providencia', RM],
		['Ñuñoa', undefined, 'Ñuñoa', RM],
		['Ñuñoa', '13', 'Ñuñoa', RM],
		['Coronel', '08', 'Coronel', 'Biobío'],
		['San Pedro', '8', 'San Pedro', 'Biobío'],
		['Temuco', 'ARA', 'Temuco', 'La Araucanía'],
		['STGO', 'RM', 'Santiago', RM],
		['Pto. Montt', 'X', 'Puerto Montt', 'Los Lagos'],
		['Chillán', 'Biobío', 'Chillán', 'Ñuble'],
		['Valdivia', 'Los Lagos', 'Valdivia', 'Los Ríos'],
		['Paiguano', undefined, 'Paiguano', 'Coquimbo'],
		['Mostazal', undefined, 'Mostazal', OHIGGINS],
		['San Vicente', undefined, 'San Vicente', OHIGGINS],
		['Marchihue', undefined, 'Marchihue', OHIGGINS],
		['San Javier', undefined, 'San Javier', 'Maule'],
		['Trehuaco', undefined, 'Trehuaco', 'Ñuble'],
		['Calera', '5', 'Calera', 'Valparaíso'],
	])('"%s" under "%s" is %s in %s, with a warning', (typedCity, typedState, city, state) => {
		expect(read('cl', typedCity, typedState)).toEqual(warned({ city, state }));
	});

	it('in the state keeps the smaller place that the city names', () => {
		expect(read('cl', 'Chicureo', 'Colina')).toEqual(
			warned({ city: 'Colina', state: RM, locality: 'Chicureo' }),
		);
	});

	it.each(['San Pedro', 'Calera', 'Chicureo'])('such as "%s" gives no region', (city) => {
		expect(read('cl', city, undefined)).toEqual(plain({ city }));
	});

	it.each([
		['Providencia', 'Maipú'],
		['Santiago', 'Temuco'],
		['Temuco', 'Concepción'],
		['Ñuñoa', '8'],
		['Chicureo', '13'],
		['Chillán', 'Maule'],
		['Concepción', 'Ñuble'],
		['Los Lagos', 'Los Lagos'],
		['Calera', 'Maule'],
	])('"%s" under "%s" is held', (city, state) => {
		expect(read('cl', city, state)).toEqual({
			city,
			state: regionName(state, 'cl'),
			warnings: [],
			...held,
		});
	});

	it.each(['228', 'CL_329'])('that the store calls %s cannot ship as it is', (state) => {
		expect(read('cl', 'Los Lagos', state).findings).toEqual([
			expect.objectContaining({
				evidence: expect.stringContaining("the store's own code for a comuna"),
				isFinal: true,
			}),
		]);
	});
});

describe('any place', () => {
	const oneOf = (list: string) => fc.constantFrom(undefined, ...list.split('|'));
	const CHILEAN =
		'Santiago|STGO|Santiago Centro|Gran Santiago|Maipú|Ñuñoa|Chillán|Concepción|San Pedro|Los Lagos|Pto Montt|Chicureo|RM|Biobío|13|8|228';
	const line = oneOf('Los Aromos 123|Av. Recoleta|Prat 45, Ñuñoa|comuna Maipú|metro Macul|Temuco');
	const places = (country: Country, parts) => fc.tuple(fc.record(parts), fc.constant(country));
	const anyPlace = fc.oneof(
		places('cl', { city: oneOf(CHILEAN), state: oneOf(CHILEAN), street: line, streetExtras: line }),
		places('ar', {
			city: oneOf('CABA|Buenos Aires|Quilmes|Rosario|C'),
			state: oneOf('B|C|Bs|SF|SJ|Córdoba|Atlántida|ZZ'),
			zipcode: oneOf('1425|C1425ABC|1425 CABA|1878|2000|5400|no sé|14250'),
		}),
		places('mx', {
			city: oneOf('CDMX|México|Centro'),
			state: oneOf('México|CDMX|EM|CHI|MCH|JAL'),
			zipcode: oneOf('6700|06700|50000|29000|31000|58000 Morelia|-'),
		}),
	);
	const holds = (check) =>
		fc.assert(
			fc.property(anyPlace, ([typed, country]) => {
				check(typed, readPlace(typed, country, 1.2), country);
			}),
			{ seed: 1810, numRuns: 3000 },
		);
	const sent = ({ city, state, zipcode }) => ({ city, state, zipcode });

	it('is never changed without a warning', () => {
		holds((typed, reading, country) => {
			if (reading.warnings.length) return;
			expect(reading.city).toBe(typed.city);
			expect(reading.state).toBe(typed.state && regionName(typed.state, country));
			expect(Number(reading.zipcode)).toBe(Number(typed.zipcode?.replace(/\D/g, '')));
		});
	});

	it('ships only if it passes the plain check, and a second reading changes nothing', () => {
		holds((typed, reading, country) => {
			if (reading.findings.length || !reading.state) return;
			expect(placeMismatch(sent(reading), country)).toBeUndefined();
			const again = readPlace({ ...typed, ...sent(reading) }, country, 1.2);
			expect(again).toMatchObject({ ...sent(reading), findings: [] });
		});
	});

	it('goes to the same town in every version', () => {
		holds((typed, { city, state }, country) => {
			expect(readPlace(typed, country, 1)).toMatchObject({ city, state });
		});
	});
});

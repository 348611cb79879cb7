import type { Country } from '../../credentials/hosts';
import { COMUNAS } from '../../nodes/Zipnova/address/comunas';
import { placeMismatch } from '../../nodes/Zipnova/address/mismatch';
import { REGIONS } from '../../nodes/Zipnova/address/regionNames';

const check = (country: Country, state: string, value: string) =>
	placeMismatch({ state, [country === 'cl' ? 'city' : 'zipcode']: value }, country);

describe('placeMismatch', () => {
	it.each<[Country, string, string, string]>([
		['ar', 'Córdoba', '9410', 'The postal code "9410" does not belong to Cordoba'],
		['ar', 'X', 'M5500ABC', 'The postal code "M5500ABC" belongs to Mendoza, not to Cordoba'],
		['ar', 'B', '1499', 'The postal code "1499" belongs to Capital Federal, not to Buenos Aires'],
		['ar', 'B', 'B1425', 'The postal code "B1425" belongs to Capital Federal, not to Buenos Aires'],
		['ar', 'CABA', '1636', 'The postal code "1636" does not belong to Capital Federal'],
		['mx', 'JAL', '64000', 'The postal code "64000" belongs to Nuevo León, not to Jalisco'],
		['mx', 'JAL', '00000', 'The postal code "00000" does not belong to Jalisco'],
		['mx', 'JAL', '4410', 'The postal code "4410" has four digits, and those of Jalisco have five'],
		[
			'cl',
			'Maule',
			'VIÑA DEL MAR',
			'The comuna "VIÑA DEL MAR" belongs to Valparaíso, not to Maule',
		],
		['cl', 'RM', 'PROV', 'The comuna "PROV" is a code, not a name'],
		['cl', 'CL-BI', 'Chillan', 'The comuna "Chillan" belongs to Ñuble, not to Biobío'],
	])('objects in %s to %s with %s', (country, state, value, sentence) => {
		expect(check(country, state, value)).toBe(sentence);
	});

	it.each(['CL_329', 'R13', '318', 'ZZ', 'AR-X'])('objects to the state code %s', (state) => {
		expect(check('cl', state, 'Providencia')).toBe(
			`The state "${state}" is a code that names no region`,
		);
	});

	it.each<[Country, string, string]>([
		['ar', 'Córdoba', 'X5000ABC'],
		['ar', 'CABA', 'CP 1000'],
		['ar', 'Gran Buenos Aires', '1601'],
		['ar', 'Córdoba', 'no sé'],
		['ar', 'Córdoba', ''],
		['ar', 'Atlántida', '5000'],
		['ar', '', '5000'],
		['mx', 'CDMX', '2860'],
		['mx', 'Jalisco', '441'],
		['cl', 'Ñuble', 'Chillán'],
		['cl', 'Maule', 'Santiago Centro'],
		['cl', 'Biobío', 'San Pedro'],
		['cl', 'RM', 'Florida'],
		['cl', 'RM', 'BUIN'],
		['cl', 'RM', 'Til Til'],
	])('passes in %s "%s" with "%s"', (country, state, value) => {
		expect(check(country, state, value)).toBeUndefined();
	});

	it('gives each Mexican prefix but 17 to 19 to one state, and each state a prefix', () => {
		const owners = Array.from({ length: 99 }, (_, at) =>
			REGIONS.mx.filter(([state]) => !check('mx', state, `${at + 1}000`.padStart(5, '0'))),
		);
		expect(owners.flatMap(({ length }, at) => (length === 1 ? [] : at + 1))).toEqual([17, 18, 19]);
		expect(new Set(owners.flat()).size).toBe(32);
	});

	it('knows 346 different comunas, each at home in its region', () => {
		const pairs = Object.entries(COMUNAS).flatMap(([region, names]) =>
			names.split(',').map((name) => [region, name.trim()]),
		);
		expect(new Set(pairs.map(([, name]) => name)).size).toBe(346);
		expect(pairs.filter(([region, name]) => check('cl', region, name))).toEqual([]);
	});
});

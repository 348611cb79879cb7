import type { Country } from '../../credentials/hosts';
import { postalCode } from '../../nodes/Zipnova/address/postalCodes';
import { REGIONS } from '../../nodes/Zipnova/address/regionNames';
import { isArgentineCapital, regionName } from '../../nodes/Zipnova/address/regions';

describe('regionName', () => {
	it.each<[string, Country, string]>([
		['C', 'ar', 'Capital Federal'],
		['AR-X', 'ar', 'Cordoba'],
		[' ENTRE  RÍOS ', 'ar', 'Entre Rios'],
		['Pcia. de Bs. As.', 'ar', 'Buenos Aires'],
		['Tucumán Province', 'ar', 'Tucuman'],
		['Salta (AR)', 'ar', 'Salta'],
		['E. Ríos', 'ar', 'Entre Rios'],
		['Octava Región', 'cl', 'Biobío'],
		['CL-RM', 'cl', 'RM (Metropolitana)'],
		['Región Metropolitana de Santiago', 'cl', 'RM (Metropolitana)'],
		['CL_OH', 'cl', "Libertador B. O'Higgins"],
		['O’Higgins', 'cl', "Libertador B. O'Higgins"],
		['Región del Bío Bío', 'cl', 'Biobío'],
		['V Región', 'cl', 'Valparaíso'],
		['V Región de Valparaíso', 'cl', 'Valparaíso'],
		['XIII - Región Metropolitana de Santiago', 'cl', 'RM (Metropolitana)'],
		['Maule (VII)', 'cl', 'Maule'],
		['Del Maule', 'cl', 'Maule'],
		['De los Lagos', 'cl', 'Los Lagos'],
		['De La Araucanía', 'cl', 'La Araucanía'],
		["Del Libertador Gral. B. O'Higgins", 'cl', "Libertador B. O'Higgins"],
		['Aysén del Gral. Carlos Ibáñez del Campo', 'cl', 'Aysén'],
		['Arica Parinacota', 'cl', 'Arica y Parinacota'],
		['Magallanes y de la Antártica Chilena', 'cl', 'Magallanes'],
		['Magallanes and Chilean Antarctica', 'cl', 'Magallanes'],
		['Gran Buenos Aires', 'ar', 'Buenos Aires'],
		['Y', 'ar', 'Jujuy'],
		['AR-Y', 'ar', 'Jujuy'],
		['AR', 'cl', 'La Araucanía'],
		['CO', 'cl', 'Coquimbo'],
		['CO', 'mx', 'Coahuila'],
		['CL', 'mx', 'Colima'],
		['MX', 'mx', 'Estado de México'],
		['MX-MEX', 'mx', 'Estado de México'],
		['Edo. de México', 'mx', 'Estado de México'],
		['Ciudad de México', 'mx', 'Distrito Federal'],
		['Q ROO', 'mx', 'Quintana Roo'],
	])('reads "%s" in %s', (value, country, name) => {
		expect(regionName(value, country)).toBe(name);
	});

	it.each(['', ' Atlántida ', 'CL-RM', 'Provincia', 'constructor'])(
		'passes "%s" through',
		(value) => {
			expect(regionName(value, 'ar')).toBe(value);
		},
	);

	it('does not choose between a numeral and a name that disagree', () => {
		expect(regionName('V Región del Maule', 'cl')).toBe('V Región del Maule');
	});

	it.each<[Country, number]>([
		['ar', 24],
		['cl', 16],
		['mx', 32],
	])('gives each alias in %s one meaning', (country, count) => {
		expect(REGIONS[country]).toHaveLength(count);
		for (const region of REGIONS[country]) {
			for (const alias of region) expect(regionName(alias, country)).toBe(region[0]);
		}
	});
});

describe('isArgentineCapital', () => {
	it.each(['CABA', 'c.a.b.a.', 'Capital Federal', 'ciudad autonoma de buenos aires', 'AR-C'])(
		'knows %s',
		(name) => {
			expect(isArgentineCapital(name)).toBe(true);
		},
	);

	// Several provinces have a department called Capital.
	it.each(['Buenos Aires', 'Capital', ''])('does not assume "%s"', (name) => {
		expect(isArgentineCapital(name)).toBe(false);
	});
});

describe('postalCode', () => {
	it.each<[string, Country, string | undefined]>([
		['1425', 'ar', '1425'],
		['C1425', 'ar', '1425'],
		['c 1425 abc', 'ar', '1425'],
		['C.P. 1.425', 'ar', '1425'],
		['14250', 'ar', '14250'],
		['no sé', 'ar', 'no sé'],
		['2860', 'mx', '02860'],
		['CP 44100', 'mx', '44100'],
		['286', 'mx', '286'],
		['', 'mx', ''],
		['8320000', 'cl', undefined],
	])('reads "%s" in %s', (value, country, code) => {
		expect(postalCode(value, country)).toBe(code);
	});

	it.each([
		['CDMX', '02860'],
		['Estado de México', '2860'],
		['JAL', '2860'],
	])('gives back a Mexican zero only in the capital: %s', (state, code) => {
		expect(postalCode('2860', 'mx', state)).toBe(code);
	});
});

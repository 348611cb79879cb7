import fc from 'fast-check';

import { splitAddress } from '../../nodes/Zipnova/sheets/orders/placeLine';
import { csv, csvWith, read } from './support';

const NO_PLACE = { Localidad: undefined, Provincia: undefined, CP: undefined };
const placeOf = (cells) => read(csv(cells))[0].order.destination;
const oneOf = fc.constantFrom;

test.each([
	['Mitre 10 4° B, Río Cuarto, Córdoba, CP 5800', 'Mitre 10 4° B||Río Cuarto|Córdoba|5800'],
	['Mitre 10 - Tandil (7000) Bs. As.', 'Mitre 10||Tandil|Bs. As.|7000'],
	['Mitre 10, piso 9, CABA (1195)', 'Mitre 10, piso 9||CABA|CABA|1195'],
	['Muestra 350, depto 1204, Ñuñoa, Santiago', 'Muestra 350, depto 1204||Ñuñoa|Santiago|'],
	['Muestra 350, Cerro Alegre, Valparaíso', 'Muestra 350, Cerro Alegre||Valparaíso||'],
	['Muestra 350 Maipú', 'Muestra 350||Maipú||'],
	[
		'Muestra 7\nCol. Centro\n68000 Oaxaca de Juárez, Oax.',
		'Muestra 7|Centro|Oaxaca de Juárez|Oax.|68000',
	],
	['Muestra 7, Americana, 44160, Guadalajara Jal.', 'Muestra 7|Americana|Guadalajara|Jal.|44160'],
	// Nothing vouches for a town.
	['Mitre 10, Los Aromos', '||||'],
	['Mitre 10, planta alta, CP 5000', '||||'],
	['Av. Colonia 500, 1204', '||||'],
])('the whole address %j is %s', (text, parts) => {
	const { street, district, city, state, zipcode } = splitAddress(text, false);
	expect([street, district, city, state, zipcode].join('|')).toBe(parts);
});

test('a whole address gives back its parts, however they are separated', () => {
	const parts = fc.record({
		street: oneOf('Mitre 10', 'Av. 9 de Julio 1250', 'Calle 12 n° 1180', 'Córdoba 5000'),
		flat: oneOf('', 'piso 2', 'depto 1204', 'casa 7'),
		city: oneOf('Tandil', 'Río Cuarto', '25 de Mayo', 'Santa Fe'),
		state: oneOf('Buenos Aires', 'Córdoba', 'Sta. Fe'),
		zipcode: oneOf('7000', 'X5800ABC'),
	});
	const style = [oneOf(', ', ' - ', '\n', '; '), oneOf('CP #', 'C.P. #', '(#)', '#')];
	fc.assert(
		fc.property(parts, ...style, ({ street, flat, ...place }, separator, code) => {
			const line = [street, flat].filter(Boolean);
			const text = [...line, place.city, place.state, code.replace('#', place.zipcode)];
			expect(splitAddress(text.join(separator), false)).toEqual({
				...place,
				street: line.join(', '),
			});
		}),
		{ seed: 12, numRuns: 300 },
	);
});

test.each([
	[
		{ ...NO_PLACE, Dirección: 'Mitre 10, Tandil, Bs As, CP 7000' },
		{ street: 'Mitre 10', city: 'Tandil', zipcode: '7000' },
	],
	[
		{ CP: undefined, Localidad: 'Alta Gracia (5186)' },
		{ city: 'Alta Gracia', zipcode: '5186' },
	],
	[
		{ Provincia: undefined, CP: undefined, 'Estado / CP': 'Jalisco 44500' },
		{ state: 'Jalisco', zipcode: '44500' },
	],
	[{ Dirección: 'Muestra 7, Col. Centro' }, { street: 'Muestra 7', district: 'Centro' }],
	[{ 'Ciudad donde lo recibís': 'Alta Gracia' }, { city: 'Alta Gracia' }],
	[
		{ Dirección: 'Colón', Altura: '1250', Puerta: '2' },
		{ street_number: '1250', street_extras: 'Puerta 2' },
	],
	[{ 'N° casa': '12' }, { street: 'Av. Colón 1250', street_extras: 'N° casa 12' }],
])('%j goes to %j', (cells, place) => {
	expect(placeOf(cells)).toMatchObject(place);
});

test('a column between the street and its town is part of the address', () => {
	expect(read(csvWith('Dirección', 'UF', ['7']))[0].order.destination.street_extras).toBe('Uf 7');
});

test.each([
	[
		csvWith('Dirección', 'Número', ['12']),
		/"Número" in row 2 is "12", but "Av. Colón 1250" has another/,
	],
	[csv({ Localidad: 'a confirmar' }), /leaves the address in doubt/],
	[csv({ Dirección: 'Colón', Altura: 'al 1200' }), /leaves the address in doubt/],
	[csv({ 'Se fue a': 'Mitre 10, Tandil, Bs As, CP 7000' }), /a second address beside "Dirección"/],
	[csv({ 'Entregar en': 'Mitre 10' }), /a second address beside "Entregar en"/],
])('an address in doubt is refused: %#', (file, message) => {
	expect(read(file)[0].refusal).toMatchObject({
		code: 'ambiguous_value',
		message: expect.stringMatching(message),
	});
});

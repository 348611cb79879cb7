import fc from 'fast-check';
import type { Country } from '../../credentials/hosts';
import { findDoor, noDoor } from '../../nodes/Zipnova/address/door';

type Fields = [street: string, number: string | undefined, extras?: string];

const find = ([street, number, extras = '']: Fields, country: Country = 'ar', version = 1.2) =>
	findDoor({ street, typedStreet: street, number, extras }, country, version);

function sent(fields: Fields, country?: Country, version?: number): string[] {
	const door = find(fields, country, version);
	return door.kind === 'numbered' ? [door.street, door.number, door.extras] : [door.kind];
}

describe('a filled street number', () => {
	it.each([
		'1234',
		'0120',
		'450 bis',
		'45-A',
		'45 A',
		'2B',
		'1234/36',
		'45-301',
		'12 y 14',
		'58 Nte',
		'Km 52,5',
		'Lote 5',
		'Mz 4 Lt 12',
		'12345678901',
	])('stays as it is: %s', (number) => {
		for (const country of ['ar', 'cl', 'mx'] as const) {
			expect(sent(['Nueva 4', number, 'fondo'], country)).toEqual(['Nueva 4', number, 'fondo']);
		}
	});

	it.each([
		['1234 entre 5 y 6', '1234', 'entre 5 y 6, fondo'],
		['1234 e/5y6', '1234', 'e/5y6, fondo'],
		['1234 depto 3', '1234', 'depto 3, fondo'],
		['1234 2° B', '1234', '2° B, fondo'],
		['12 esq. Belgrano 1200', '12', 'esq. Belgrano 1200, fondo'],
		['#1234', '1234', 'fondo'],
		['Nro. 450 bis', '450 bis', 'fondo'],
		['SN', 'S/N', 'fondo'],
		['s/n casa azul', 'S/N', 'casa azul, fondo'],
		['kilómetro 52', 'km 52', 'fondo'],
		['Mitre 450', '450', 'fondo'],
	])('gives up what else it holds: %s', (typed, number, extras) => {
		expect(sent(['Av. Mitre', typed, 'fondo'])).toEqual(['Av. Mitre', number, extras]);
	});

	it.each([
		['casa amarilla', 'missing'],
		['portón verde 2', 'missing'],
		['200 metros del puente', 'missing'],
		['Mz 250 Lt 21', 'lot'],
	])('gives no door when it is a description, which is kept: %s', (description, kind) => {
		const extras = `${description}, fondo`;
		expect(find(['Los Aromos', description, 'fondo'])).toEqual({ kind, extras });
		expect(find(['Nueva 4 450', description, 'fondo'])).toMatchObject({
			kind: 'ambiguous',
			extras,
		});
		expect(sent(['Los Aromos 45', description, 'fondo'])).toEqual(['Los Aromos', '45', extras]);
	});

	it.each<[Fields, Country, string[]]>([
		[['Mitre 1234', '1234'], 'ar', ['Mitre', '1234', '']],
		[['Mitre N° 1234 2° B', '1234', '2° B'], 'ar', ['Mitre', '1234', '2° B']],
		[['Mitre 1234', '1234 entre 5 y 6'], 'ar', ['Mitre', '1234', 'entre 5 y 6']],
		[['Mitre 1234', 'depto 3'], 'ar', ['Mitre', '1234', 'depto 3']],
		[['Calle 7 7', '7'], 'ar', ['Calle 7', '7', '']],
		[['Regimiento 7 450', '450'], 'ar', ['Regimiento 7', '450', '']],
		[['Los Aromos s/n', 'SN'], 'ar', ['Los Aromos', 'S/N', '']],
		[['Rancagua 0120', '120'], 'cl', ['Rancagua', '0120', '']],
		[['Morelos 318', '318-B'], 'mx', ['Morelos', '318-B', '']],
		[['Prat', '1434', '1434'], 'cl', ['Prat', '1434', '']],
		[['Prat', '1434', '#1434 depto 5'], 'cl', ['Prat', '1434', 'depto 5']],
		[['Prat 1434', undefined, '1434'], 'cl', ['Prat', '1434', '']],
	])('is sent once: %j', (fields, country, expected) => {
		expect(sent(fields, country)).toEqual(expected);
	});

	it.each<Required<Fields>>([
		['Calle 7', '7', ''],
		['Ruta 8', '8', ''],
		['Av. 9 de Julio', '9', ''],
		['Los Ejemplos 2', '865', ''],
		['Mitre 1234', '234', ''],
		['Mitre 45 145', '45', ''],
		['Mitre 45-A', '45-B', ''],
		['Mitre', '2', '2'],
		['Mitre', '304', 'depto 304'],
	])('is no copy in %s, %s, %s', (...fields) => {
		expect(sent(fields, 'cl')).toEqual(fields);
	});

	it('is never invented, and no other number is lost', () => {
		const pieces = 'Mitre|Calle|7|45|450|1234|#|y|entre|depto|casa azul|B|km|,'.split('|');
		const text = fc
			.array(fc.constantFrom(...pieces), { minLength: 1, maxLength: 4 })
			.map((words) => words.join(' '));
		const numbers = (texts: string[]) => new Set(texts.join(' ').match(/\d+/g));
		fc.assert(
			fc.property(text, text, text, (...fields) => {
				const parts = sent(fields);
				if (parts.length > 1) expect(numbers(parts)).toEqual(numbers(fields));
			}),
			{ seed: 1810, numRuns: 1000 },
		);
	});
});

describe('a short number that is there twice', () => {
	it.each<Required<Fields>>([
		['Regimiento 7', '7', ''],
		['Nueva 4', '4B', ''],
		['Los Aromos 12', '12', 'fondo'],
		['Mitre', '12', '12'],
	])('stays in version 1, as release 0.1 sent it: %s, %s, %s', (...fields) => {
		expect(sent(fields, 'ar', 1)).toEqual(fields);
	});

	it.each(['Mitre N° 45', 'Mitre #45'])('is a plain copy in %s, in version 1 too', (street) => {
		expect(find([street, '45'], 'ar', 1)).toEqual({
			kind: 'numbered',
			street: 'Mitre',
			number: '45',
			extras: '',
		});
	});

	it.each([1.1, 1.2])('is a copy in version %s, which says so', (version) => {
		expect(find(['Regimiento 7', '7'], 'ar', version)).toMatchObject({
			street: 'Regimiento',
			warnings: [expect.stringContaining('The 7 of "Regimiento 7"')],
		});
	});
});

describe('a number that may name the block', () => {
	it.each<Fields>([
		['Los Teros al 1800', undefined, ''],
		['Los Teros AL 1.800, casa azul', undefined, ''],
		['Los Teros', 'al 1800', ''],
		['Los Teros', undefined, 'al 1800'],
		['Los Teros al', '1800', ''],
	])('is sent with a warning: %s, %s, %s', (...fields) => {
		expect(find(fields)).toMatchObject({
			number: '1800',
			warnings: [expect.stringContaining('may name the block')],
		});
	});

	it.each<[Fields]>([
		[['Los Teros al 1834', undefined]],
		[['Los Teros 1800', undefined]],
		[['Av. Central 1800', undefined]],
		[['Los Teros al 1800', '1834']],
	])('is the door in %j', (fields) => {
		expect(find(fields)).toEqual(expect.objectContaining({ kind: 'numbered' }));
		expect(find(fields)).not.toHaveProperty('warnings');
	});
});

describe('an address with no door', () => {
	function refusal(street: string, extras = '') {
		const door = find([street, '0', extras], 'mx');
		if (door.kind === 'numbered') throw new Error(`${street} was given ${door.number}`);
		return noDoor(street, door);
	}

	it.each([
		['Cedro Mz 4 Lt 12', ''],
		['Cedro Manzana B, Lote N° 12', ''],
		['Cedro L-5 M-4', ''],
		['Cedro MZ4LT12', ''],
		['Cedro', 'Mza. 4 Casa 12'],
	])('is called complete when it goes by manzana and lote: %s %s', (street, extras) => {
		const { message, description, code } = refusal(street, extras);
		expect(message).toContain('a complete address');
		expect(description).toContain("'Send Missing Street Number as S/N'");
		expect(code).toBe('no_street_number');
	});

	it.each(['Cedro', 'Cedro Mz 4', 'Manzana Verde Local 3', 'Ma. Luisa la Loma'])(
		'is not called complete otherwise: %s',
		(street) => {
			expect(refusal(street).message).toBe(`'Street' has no street number: "${street}"`);
		},
	);
});

import fc from 'fast-check';
import type { Country } from '../../credentials/hosts';
import { splitStreetLine } from '../../nodes/Zipnova/address/street';
import { fold } from '../../nodes/Zipnova/values/text';

const RUNS = { seed: 1810, numRuns: 2000 };

const words = (list: string): fc.Arbitrary<string> => fc.constantFrom(...list.split('|'));
const digits = (max: number): fc.Arbitrary<string> => fc.integer({ min: 1, max }).map(String);
const joined = (...parts: Array<fc.Arbitrary<string>>): fc.Arbitrary<string> =>
	fc.tuple(...parts).map((texts) => texts.filter(Boolean).join(' '));
const jumble = (piece: fc.Arbitrary<string>): fc.Arbitrary<string> =>
	fc.array(piece, { maxLength: 7 }).map((pieces) => pieces.join(' '));

const country = fc.constantFrom<Country>('ar', 'cl', 'mx');
const street = fc.oneof(
	joined(words('|Av.|Calle|Pasaje'), words('Mitre|Los Aromos|Entre Ríos|Leandro N. Alem|Pío XII')),
	joined(words('|Av.|Calle'), digits(31), words('de Mayo|de julio|de Setiembre')),
	joined(words('Calle|Av.|Diagonal|Ruta|Ruta Nacional'), digits(999)),
);
const extras = fc.oneof(
	words('|PB|2° B|Barrio Norte|esq. 9 de Julio|entre Alsina y Moreno'),
	joined(words('piso|depto|Int.|casa|Local N°'), digits(2000)),
	joined(words('e/'), digits(200), words('y'), digits(200)),
);
/** No markers or spellings of "no number" here, since those are meant to be dropped or rewritten. */
const piece = fc.oneof(
	digits(99),
	digits(9999),
	words('Mitre|Calle|Ruta|km|de|Mayo|y|e/|esq.|piso|B°|2°|B|bis|,|-|/|(|)|\u2060'),
);

const characters = (...texts: string[]): string => [...fold(texts.join(''))].sort().join('');

it('recovers the parts that a line was built from', () => {
	const marker = words('|N°|Nro.|#|\u2060');
	fc.assert(
		fc.property(
			street,
			marker,
			digits(9999),
			extras,
			country,
			(street, marker, number, extras, country) => {
				const line = `${street} ${marker} ${number} ${extras}`;
				expect(splitStreetLine(line, '', country)).toEqual({
					kind: 'numbered',
					street,
					number,
					extras,
				});
			},
		),
		RUNS,
	);
});

it('finds no door in a street and its extras', () => {
	fc.assert(
		fc.property(street, extras, country, (street, extras, country) => {
			expect(splitStreetLine(`${street} ${extras}`, '', country)).toEqual({ kind: 'missing' });
			expect(splitStreetLine(street, extras, country)).toEqual({ kind: 'missing' });
		}),
		RUNS,
	);
});

it('loses no letter or digit', () => {
	fc.assert(
		fc.property(jumble(piece), jumble(piece), country, (line, secondLine, country) => {
			const result = splitStreetLine(line, secondLine, country);
			if (result.kind !== 'numbered') return;
			expect(characters(result.street, result.number, result.extras)).toBe(
				characters(line, secondLine),
			);
		}),
		RUNS,
	);
});

it('gives a refusal or a usable address for any text', () => {
	const text = jumble(fc.oneof(piece, words('N°|#|s/n'), fc.fullUnicodeString({ maxLength: 4 })));
	fc.assert(
		fc.property(text, text, country, (line, secondLine, country) => {
			const result = splitStreetLine(line, secondLine, country);
			expect(JSON.stringify(result)).not.toContain('\u2060');
			if (result.kind !== 'numbered') return;
			expect(result.street).not.toBe('');
			expect(result.number).toMatch(/^.{1,10}$/);
		}),
		RUNS,
	);
});

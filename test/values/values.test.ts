import fc from 'fast-check';

import { readMoment, toTimestamp } from '../../nodes/Zipnova/values/dates';
import { ExplainedError } from '../../nodes/Zipnova/values/errors';
import { readNumber } from '../../nodes/Zipnova/values/numbers';
import { readSize, readWeight } from '../../nodes/Zipnova/values/units';

fc.configureGlobal({ seed: 20260302, numRuns: 300 });

const PLAIN = { weightUnit: 'g', sizeUnit: 'cm', timezone: 'America/Argentina/Buenos_Aires' };
const number = (value, settings) => readNumber(value, 'It', { ...PLAIN, ...settings });
const date = (value, settings) =>
	toTimestamp(readMoment(value, 'It', { ...PLAIN, ...settings }).time);

describe('numbers', () => {
	test.each([
		['1.234,50', 1234.5],
		['1,234.50', 1234.5],
		['$\u00a01 234,5', 1234.5],
		['ARS 1.234.567', 1234567],
		['US$12', 12],
		['1500 MXN', 1500],
		['$1.500,-', 1500],
		['0.125', 0.125],
		['1234,567', 1234.567],
		[',5', 0.5],
		[1.5, 1.5],
		[' ', undefined],
	])('%j is %j', (text, value) => expect(number(text)).toBe(value));

	test.each(['1.2.3', '12,34.5', '1e3', '$', 'two', '1 2', true, NaN, {}])(
		'%j is refused',
		(value) => {
			expect(() => number(value)).toThrow(ExplainedError);
		},
	);

	test('any amount survives any locale', () => {
		const locales = fc.constantFrom('es-AR', 'es-MX', 'en-US', 'fr-FR', 'de-CH');
		fc.assert(
			fc.property(fc.nat(1e9), locales, (cents, locale) => {
				expect(number((cents / 100).toLocaleString(locale, { minimumFractionDigits: 2 }))).toBe(
					cents / 100,
				);
			}),
		);
	});

	test('one mark before three digits is never guessed', () => {
		fc.assert(
			fc.property(fc.integer({ min: 1000, max: 999_999 }), (value) => {
				const text = value.toLocaleString('de-DE');
				expect(() => number(text)).toThrow(`${value / 1000} or ${value}`);
				expect(number(text, { decimalSeparator: 'comma' })).toBe(value);
				expect(number(text, { decimalSeparator: 'dot' })).toBe(value / 1000);
			}),
		);
	});
});

describe('units', () => {
	test('whole grams stay whole when given in kilograms', () => {
		fc.assert(
			fc.property(fc.integer({ min: 10, max: 10_000_000 }), (grams) => {
				expect(readWeight(grams / 1000, 'It', { ...PLAIN, weightUnit: 'kg' })).toBe(grams);
			}),
		);
	});

	test('anything over is rounded up', () => {
		expect(['1 lb', '1oz', 10.01, '250 gr'].map((value) => readWeight(value, 'It', PLAIN))).toEqual(
			[454, 29, 11, 250],
		);
		expect(['50 in', '70mm', '71 mm', 0.2].map((value) => readSize(value, 'It', PLAIN))).toEqual([
			127, 7, 8, 1,
		]);
	});
});

describe('dates', () => {
	test.each([
		'2026-03-25',
		'2026/3/25',
		'20260325',
		'25/03/2026',
		'25-3-26',
		'25.03.2026',
		'3/25/2026',
		'25 de marzo de 2026',
		'25-Mar-2026',
		'March 25, 2026',
		'mar 25 2026',
		'miércoles, 25 de marzo de 2026',
		46106,
	])('%j is that day in the workflow zone', (value) =>
		expect(date(value)).toBe('2026-03-25T03:00:00+00:00'),
	);

	test.each([
		'2026-03-25T17:30:00Z',
		'2026-03-25T17:30:00.000000Z',
		'2026-03-25T17:30:00+0000',
		'2026-03-25 14:30:00 -0300',
		'25/03/2026 14:30 hs',
		'3/25/2026, 2:30:00 PM',
		'25/3/2026 2:30 p. m.',
		'Wed, 25 Mar 2026 17:30:00 GMT',
		1774459800,
		'1774459800000',
		46106.604166666664,
		new Date('2026-03-25T17:30:00Z'),
	])('%j is that moment', (value) => expect(date(value)).toBe('2026-03-25T17:30:00+00:00'));

	test.each(['31/02/2026', '2026-03-25 25:00', 'yesterday', '25/03', 12])(
		'%j is refused',
		(value) => {
			expect(() => date(value)).toThrow(/must be a date/);
		},
	);

	test('day and month are told apart, or both readings are named', () => {
		fc.assert(
			fc.property(
				fc.integer({ min: 1, max: 28 }),
				fc.integer({ min: 1, max: 12 }),
				(day, month) => {
					const iso = (m, d) => new Date(Date.UTC(2026, m - 1, d)).toISOString().slice(0, 10);
					const text = `${day}/${month}/2026`;
					if (day <= 12 && day !== month)
						expect(() => date(text)).toThrow(`${iso(month, day)} or ${iso(day, month)}`);
					else expect(date(text)).toContain(iso(month, day));
					expect(date(text, { dateOrder: 'dayFirst' })).toContain(iso(month, day));
					expect(date(`${month}/${day}/2026`, { dateOrder: 'monthFirst' })).toContain(
						iso(month, day),
					);
				},
			),
		);
	});
});

test('no text makes a reader crash or return something that is not a number', () => {
	const readers = [
		number,
		(text) => readWeight(text, 'It', PLAIN),
		(text) => readMoment(text, 'It', PLAIN)?.time,
	];
	fc.assert(
		fc.property(
			fc.stringOf(fc.constantFrom(...'0123456789.,-/: $kgTZ')),
			fc.constantFrom(...readers),
			(text, read) => {
				let result;
				try {
					result = read(text);
				} catch (error) {
					result = error;
				}
				expect(result instanceof ExplainedError || Number.isFinite(result) || !text.trim()).toBe(
					true,
				);
			},
		),
	);
});

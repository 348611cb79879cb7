import { CENTIMETRES_PER, GRAMS_PER, UNIT_SPELLINGS } from '../../values/notation';

export interface Unit {
	name: string;
	measures: 'weight' | 'size' | 'money';
	/** To grams or centimetres. */
	factor: number;
}

const spelt = (factors: Record<string, number>, measures: Unit['measures']) =>
	Object.entries(UNIT_SPELLINGS)
		.filter(([unit]) => unit in factors)
		.map(([unit, spellings]) => ({ spellings, measures, factor: factors[unit] }));

const SPELLINGS = [
	...spelt(GRAMS_PER, 'weight'),
	...spelt(CENTIMETRES_PER, 'size'),
	...['pesos', 'ars', 'clp', 'mxn', 'usd dolares', 'eur euros'].map((spellings) => ({
		spellings,
		measures: 'money' as const,
		factor: 1,
	})),
];

/** By every folded spelling. */
export const UNITS = new Map(
	SPELLINGS.flatMap(({ spellings, measures, factor }) => {
		const names = spellings.split(' ');
		return names.map((one): [string, Unit] => [one, { name: names[0], measures, factor }]);
	}),
);

import { CENTIMETRES_PER, GRAMS_PER, UNIT_SPELLINGS } from '../../values/notation';

export interface Unit {
	name: string;
	measures: 'weight' | 'size' | 'money';
	/** To grams or centimetres. */
	factor: number;
}

const FACTORS: Record<string, number> = { ...GRAMS_PER, ...CENTIMETRES_PER };
const MONEY = ['pesos', 'ars', 'clp', 'mxn', 'usd dolares', 'eur euros'];

const spelt = (spellings: string, measures: Unit['measures'], factor = 1) =>
	spellings.split(' ').map((one, _, [name]): [string, Unit] => [one, { name, measures, factor }]);

/** By every folded spelling. */
export const UNITS = new Map([
	...Object.entries(UNIT_SPELLINGS).flatMap(([unit, spellings]) =>
		spelt(spellings, unit in GRAMS_PER ? 'weight' : 'size', FACTORS[unit]),
	),
	...MONEY.flatMap((spellings) => spelt(spellings, 'money')),
]);

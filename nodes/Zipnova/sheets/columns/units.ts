import { CENTIMETRES_PER, GRAMS_PER } from '../../values/notation';

export interface Unit {
	name: string;
	measures: 'weight' | 'size' | 'money';
	/** To grams or centimetres. */
	factor: number;
}

const SPELLINGS: Array<[spellings: string, Unit['measures'], factor: number]> = [
	['g gr grs gramo gramos gram grams', 'weight', GRAMS_PER.g],
	['kg kgs kilo kilos kilogramo kilogramos kilograms', 'weight', GRAMS_PER.kg],
	['lb lbs libras pounds', 'weight', GRAMS_PER.lb],
	['oz onzas ounces', 'weight', GRAMS_PER.oz],
	['cm cms centimetros', 'size', CENTIMETRES_PER.cm],
	['mm milimetros', 'size', CENTIMETRES_PER.mm],
	['m mt mts metros', 'size', 100],
	['in inches pulgadas', 'size', CENTIMETRES_PER.in],
	...['pesos', 'ars', 'clp', 'mxn', 'usd dolares', 'eur euros'].map(
		(names): [string, 'money', number] => [names, 'money', 1],
	),
];

/** By every folded spelling. */
export const UNITS = new Map(
	SPELLINGS.flatMap(([spellings, measures, factor]) => {
		const names = spellings.split(' ');
		return names.map((one): [string, Unit] => [one, { name: names[0], measures, factor }]);
	}),
);

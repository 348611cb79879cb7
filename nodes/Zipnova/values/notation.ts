export const GRAMS_PER = { g: 1, kg: 1000, lb: 453.59237, oz: 28.349523125 };
export const CENTIMETRES_PER = { cm: 1, mm: 0.1, m: 100, in: 2.54 };

/** How each unit is written, in the form that `fold` gives. */
export const UNIT_SPELLINGS = {
	g: 'g gr grs gramo gramos gram grams',
	kg: 'kg kgs kilo kilos kilogramo kilogramos kilogram kilograms',
	lb: 'lb lbs libras pound pounds',
	oz: 'oz onzas ounce ounces',
	cm: 'cm cms centimetros centimeter centimeters',
	mm: 'mm milimetros millimeter millimeters',
	m: 'm mt mts metros meter meters',
	in: 'in inch inches pulgadas',
};

/** How the user writes values. A setting left undefined makes an ambiguous value an error. */
export interface Notation {
	decimalSeparator?: 'dot' | 'comma';
	dateOrder?: 'dayFirst' | 'monthFirst';
	weightUnit: keyof typeof GRAMS_PER;
	sizeUnit: keyof typeof CENTIMETRES_PER;
	timezone: string;
}

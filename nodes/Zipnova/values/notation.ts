export const GRAMS_PER = { g: 1, kg: 1000, lb: 453.59237, oz: 28.349523125 };
export const CENTIMETRES_PER = { cm: 1, mm: 0.1, in: 2.54 };

/** How the user writes values. A setting left undefined makes an ambiguous value an error. */
export interface Notation {
	decimalSeparator?: 'dot' | 'comma';
	dateOrder?: 'dayFirst' | 'monthFirst';
	weightUnit: keyof typeof GRAMS_PER;
	sizeUnit: keyof typeof CENTIMETRES_PER;
	timezone: string;
}

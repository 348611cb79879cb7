import { ExplainedError } from '../values/errors';
import { asJson, asNumber, asText, type Json } from '../values/json';
import { CENTIMETRES_PER, GRAMS_PER } from '../values/notation';
import { isBlank } from '../values/text';
import type { Measures } from '../values/units';
import { quoted } from './reasons';

const FACTORS = {
	weight_unit: new Map(Object.entries({ ...GRAMS_PER, lbs: GRAMS_PER.lb })),
	dimension_unit: new Map(Object.entries({ ...CENTIMETRES_PER, yd: 91.44 })),
};

type Setting = keyof typeof FACTORS;
/** The store's two unit settings, each as text or as WooCommerce's record of the setting. */
export type Units = Partial<Record<Setting, unknown>>;

function convert(value: unknown, setting: Setting, units: Units, label: string) {
	const amount = asNumber(value);
	if (isBlank(value) || amount === 0) return undefined;
	if (amount === undefined) {
		throw new ExplainedError(
			`A weight or size of the order's ${label} is ${quoted(value)}, which is not a number`,
			'Correct the product in the store.',
		);
	}
	const record: Json = asJson(units[setting]);
	const unit = asText(asJson(record.body).value ?? record.value ?? units[setting]);
	const factor = FACTORS[setting].get(unit.trim().toLowerCase());
	if (factor) return amount * factor;
	throw new ExplainedError(
		`The order's ${label} measures ${amount}, but ${setting} is ${unit ? quoted(unit) : 'missing'}`,
		`Give the store's setting as ${setting} beside the order: one of ${[...FACTORS[setting].keys()].join(', ')}. The node never guesses a unit.`,
		unit ? 'invalid_value' : 'missing_value',
	);
}

/** Grams and centimetres, from measures in the store's own units. */
export function inUnits(
	{ weight, length, width, height }: Json,
	units: Units,
	label: string,
): Measures {
	const size = (value: unknown) => convert(value, 'dimension_unit', units, label);
	return {
		weight: convert(weight, 'weight_unit', units, label),
		length: size(length),
		width: size(width),
		height: size(height),
	};
}

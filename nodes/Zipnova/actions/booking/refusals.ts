import { NO_RATE_ADVICE } from '../../shipping/rates';
import { hasStatus } from '../../transport/errors';
import { asRows, type Json } from '../../values/json';

/** Adds the next step to the refusals of a quote or a purchase whose cause is known. */
export function explainRefusal(error: unknown, body: Json): never {
	if (!hasStatus(error, 400, 422)) throw error;
	if (/tarifarios|destino inexistente/i.test(error.message)) {
		const advice = `There is no rate for this shipment. ${NO_RATE_ADVICE}`;
		throw error.reworded(error.message, advice, 'no_rate');
	}

	// Only Zipnova knows its catalogue, so a SKU that is not in it shows up as a refusal.
	const units = [...asRows(body.items), ...asRows(body.packages)];
	const unmeasured = units.filter(
		(unit) => !(unit.weight && unit.length && unit.width && unit.height),
	);
	const skus = new Set(unmeasured.flatMap(({ sku }) => sku ?? []));
	if (!skus.size) throw error;
	throw error.reworded(
		error.message,
		`${error.description} Weight or sizes of ${[...skus].join(', ')} were left to Zipnova's catalogue. If the SKU is not in it, set 'Default Weight', 'Default Length', 'Default Width' and 'Default Height' under 'Options'.`,
	);
}

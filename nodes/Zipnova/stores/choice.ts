import { asJson, asNumber, asText, parseOrUndefined, withoutBlanks } from '../values/json';
import type { BuyersChoice, StoreRate } from './store';

const CODE = /^[a-z_]{1,50}$/;
const POINT_RATE = /^zn-(\d+)-(pickup_point)-([a-z_]+)-(\d+)$/;

function choiceOf(carrier: unknown, service: unknown, logistic: unknown, point: unknown) {
	const code = (value: unknown) => CODE.exec(asText(value))?.[0];
	const rate = withoutBlanks({
		carrier_id: asNumber(carrier) || undefined,
		service_type: code(service),
		logistic_type: code(logistic),
	}) as BuyersChoice['rate'];
	// For a home delivery the plugin writes the point "x".
	const pointId = asNumber(point) ? point : undefined;
	return { rate: rate?.carrier_id || rate?.service_type ? rate : undefined, pointId };
}

/** Zipnova's WooCommerce plugin keeps the choice as serialised PHP, which some stores unpack. */
export function pluginChoice(info: unknown): BuyersChoice {
	const text = asText(info);
	const unpacked = asJson(parseOrUndefined(text) ?? info);
	const read = (key: string) =>
		unpacked[key] ?? new RegExp(`"${key}";(?:s:\\d+:"|i:)(\\w+)`).exec(text)?.[1];
	return choiceOf(
		read('carrier_id'),
		read('service_type'),
		read('logistic_type'),
		read('point_id'),
	);
}

/** Stores have no field for a carrier's point, so a checkout's rate has to carry it in its code. */
export function codedChoice(rates: StoreRate[] = []): BuyersChoice {
	const match = rates.map(({ code }) => POINT_RATE.exec(asText(code))).find(Boolean);
	return match ? choiceOf(match[1], match[2], match[3], match[4]) : {};
}

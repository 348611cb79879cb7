import { asText } from '../values/json';
import { foldedWords } from '../values/text';
import { findingsIf, type OrderFinding, quoted } from './reasons';
import type { StoreRate } from './store';

// What the names of an order's shipping and payment methods say. Sellers word them freely.

const anyOf = (...phrases: string[]) => new RegExp(`\\b(?:${phrases.join('|')})\\b`);

export const CARRIERS = [
	'correos?|correoargentino|andreani|oca|urbano|via ?cargo|pickit|hop|enviopack|shipnow',
	'starken|chilexpress|blue ?express|pullman|shipit|enviame',
	'estafeta|paquetexpress|redpack|skydropx|dhl|fedex|ups',
].join('|');
const PREMISES = 'local|tienda|showroom|deposito|bodega|oficina|taller|fabrica|store';

const CARRIER = anyOf(CARRIERS);
const ZIPNOVA = /zipnova|zippin/i;
const BRANCH = anyOf(
	'(?<!desde (?:la )?)(?:sucursal(?:es)?|agencias?)|ocurre|pudo|lockers?|pick ?up point',
	`puntos? (?:de )?(?:retiro|entrega|recogida|pick ?up|blue|${CARRIERS})`,
);
const COLLECTS = anyOf(
	'retir(?:a[rs]?|ar?l[oa])|recog(?:er?|elo|ida)|recojo|pick ?up|click (?:and |y )?collect',
	// Retiro alone is a barrio of Buenos Aires.
	`(?<!\\b(?:a|zona|barrio) )retiro (?:en|por|del?|gratis|gratuito|personal(?:mente)?|presencial|${PREMISES})`,
	'(?:lo|yo) retiro',
);
// Beside a carrier's name, one word is enough: "Retiro Chilexpress", "Suc. Andreani".
const AT_THE_CARRIER = anyOf(
	'(?<!\\b(?:a|zona|barrio) )retiro',
	'(?<!desde (?:la )?)(?:suc|oficina|puntos?(?! del ))',
);
const AT_THE_STORE = new RegExp(
	`^(?:(?:retir|recog|recoj|recolec)\\w* (?:gratis )?(?:en|por) (?:el |la |nuestr[oa] )?(?:${PREMISES})|recogida local|(?:in )?(?:store|local) pick ?up)\\b`,
);
const OURS = anyOf('nuestr[oa]s?');
const OWN_PLACE = anyOf(PREMISES);
const TO_HOME = anyOf(
	'(?<!\\bno (?:\\w+ ){0,2})(?:a|entrega en) (?:[ts]u )?(?:domicilio|puerta)',
	'home delivery',
);
const SENDS = anyOf('envios?|despacho|domicilio|moto|flete|shipping|delivery');
const EITHER = anyOf('or?');
const ON_DELIVERY = anyOf(
	'^cod$|on delivery|contra ?(?:re?embolso|entrega)',
	'al (?:recibir(?:lo)?|entregar|repartidor)|(?:en|a|con|al momento de) la entrega',
);

const MAX_NAME = 200;
const wordsIn = (name: unknown) => foldedWords(asText(name).slice(0, MAX_NAME)).join(' ');

/** Where a method's title says that the buyer fetches the goods, if they do. */
export function collectedAt(title: unknown, version: number): 'store' | 'branch' | undefined {
	const words = wordsIn(title);
	const has = (pattern: RegExp) => pattern.test(words);
	// Older versions only warn of a branch, so there "Retiro en oficina de Starken" would start to ship.
	if (has(AT_THE_STORE) && (version < 1.2 || !has(CARRIER))) return 'store';
	if (has(TO_HOME)) return undefined;
	if (has(COLLECTS) && has(OURS) && !has(CARRIER) && !has(EITHER)) return 'store';
	const isCollected = has(COLLECTS) || (has(AT_THE_CARRIER) && !words.includes('domicilio'));
	if (has(BRANCH) || (isCollected && has(CARRIER))) return 'branch';
	return has(COLLECTS) && !has(EITHER) && (has(OWN_PLACE) || !has(SENDS)) ? 'store' : undefined;
}

export function methodFindings(
	rates: StoreRate[] | undefined,
	version: number,
	hasPoint: boolean,
): OrderFinding[] {
	if (!rates) return [];
	// Sellers call a carrier's point a pickup too.
	const places = rates.map(({ title, isPickup }) => {
		if (isPickup) return 'store';
		return hasPoint ? undefined : collectedAt(title, version);
	});
	const [pickup, branch] = (['store', 'branch'] as const).map((at) => rates[places.indexOf(at)]);
	const isAllPickup = places.every((place) => place === 'store');
	const booked = rates.find(({ app }) => ZIPNOVA.test(asText(app)));
	const named = (rate?: StoreRate) => `its shipping method is ${quoted(rate?.title || rate?.app)}`;
	return findingsIf([
		[pickup, isAllPickup ? 'pickup' : 'partlyPickup', named(pickup)],
		[branch, 'carrierBranch', named(branch)],
		[booked, 'bookedByApp', `its shipping method comes from ${quoted(booked?.app)}`],
		[!rates.length, 'noShippingMethod', 'it has no shipping method'],
	]);
}

/** The option 'Shipping Methods'. Whole words count, since "OCA" is also in "local". */
export function unwantedMethod(rates: StoreRate[] | undefined, wanted: string[]): OrderFinding[] {
	if (!wanted.length) return [];
	const names = (rates ?? []).flatMap(({ title, app }) => [title, app].map(wordsIn));
	const phrases = wanted.map(wordsIn).filter(Boolean);
	const isWanted = names.some((name) => phrases.some((one) => ` ${name} `.includes(` ${one} `)));
	const titles = rates?.map(({ title, app }) => quoted(title || app)).join(', ');
	return findingsIf([
		[!rates, 'untoldMethod', "'Shipping Methods' is set"],
		[rates && !isWanted, 'otherMethod', titles || 'it has none'],
	]);
}

export const isOnDelivery = (paymentMethod: unknown): boolean =>
	ON_DELIVERY.test(wordsIn(paymentMethod));

import type { Named } from '../records';
import type { Country } from '../settings';

export interface Coordinates {
	lat: number;
	lng: number;
}

export interface Place extends Coordinates {
	id: number;
	country: Country;
	city: string;
	state: Named;
	/** First and last postal code. Chile uses none. */
	zipcodes: [string, string] | null;
}

interface CountryFacts extends Named {
	currency: string;
	taxIdType: string;
	vatRate: number;
	/** Scales the tariff, which is written in Argentine pesos. */
	priceLevel: number;
	/** Where seeded accounts ship from and to. */
	sellerPlaceId: number;
	buyerPlaceId: number;
}

export const COUNTRIES: Record<Country, CountryFacts> = {
	ar: {
		id: 90,
		name: 'Argentina',
		currency: 'ARS',
		taxIdType: 'CUIT',
		vatRate: 0.21,
		priceLevel: 1,
		sellerPlaceId: 50003,
		buyerPlaceId: 50002,
	},
	cl: {
		id: 91,
		name: 'Chile',
		currency: 'CLP',
		taxIdType: 'RUT',
		vatRate: 0.19,
		priceLevel: 0.6,
		sellerPlaceId: 51001,
		buyerPlaceId: 51002,
	},
	mx: {
		id: 92,
		name: 'Mexico',
		currency: 'MXN',
		taxIdType: 'RFC',
		vatRate: 0.16,
		priceLevel: 0.015,
		sellerPlaceId: 52001,
		buyerPlaceId: 52002,
	},
};

type Row = [id: number, city: string, state: string, zipcodes: string, lat: number, lng: number];

const ROWS: Record<Country, Row[]> = {
	ar: [
		[50001, 'Capital Federal', 'Capital Federal', '1000-1499', -34.6, -58.38],
		[50002, 'Cordoba', 'Cordoba', '5000-5022', -31.42, -64.18],
		[50003, 'Rosario', 'Santa Fe', '2000', -32.95, -60.65],
		[50004, 'La Plata', 'Buenos Aires', '1900', -34.92, -57.95],
		[50005, 'Mendoza', 'Mendoza', '5500', -32.89, -68.84],
		[50006, 'Villa Del Rosario', 'Cordoba', '5963', -31.56, -63.53],
		[50007, 'Mar Del Plata', 'Buenos Aires', '7600', -38.0, -57.56],
		[50008, 'San Miguel De Tucuman', 'Tucuman', '4000', -26.82, -65.22],
		[50009, 'Neuquen', 'Neuquen', '8300', -38.95, -68.06],
		[50010, 'Salta', 'Salta', '4400', -24.79, -65.41],
		[50011, 'Pilar', 'Buenos Aires', '1629', -34.46, -58.91],
		[50012, 'Tolhuin', 'Tierra Del Fuego', '9412', -54.51, -67.2],
	],
	cl: [
		[51001, 'Santiago', 'RM (Metropolitana)', '', -33.45, -70.67],
		[51002, 'Providencia', 'RM (Metropolitana)', '', -33.43, -70.61],
		[51003, 'Nunoa', 'RM (Metropolitana)', '', -33.46, -70.6],
		[51004, 'Vina Del Mar', 'Valparaiso', '', -33.02, -71.55],
		[51005, 'Concepcion', 'Biobio', '', -36.83, -73.05],
	],
	mx: [
		[52001, 'Roma Norte', 'Distrito Federal', '06700', 19.42, -99.16],
		[52002, 'Americana', 'Jalisco', '44160', 20.67, -103.37],
		[52003, 'Condesa', 'Distrito Federal', '06140', 19.41, -99.17],
		[52004, 'Obispado', 'Nuevo Leon', '64060', 25.68, -100.35],
		[52005, 'Garcia Gineres', 'Yucatan', '97070', 20.99, -89.63],
	],
};

/** Tolhuin is a known place that no carrier serves. */
export const PLACE_WITHOUT_RATES = 50012;

/** Other spellings that the API understands, in lower case and without accents. */
export const ALIASES = new Map([
	['caba', 'capital federal'],
	['ciudad autonoma de buenos aires', 'capital federal'],
	['ciudad de buenos aires', 'capital federal'],
	['provincia de buenos aires', 'buenos aires'],
	['rm', 'rm (metropolitana)'],
	['metropolitana', 'rm (metropolitana)'],
	['region metropolitana', 'rm (metropolitana)'],
	['region metropolitana de santiago', 'rm (metropolitana)'],
	['cdmx', 'distrito federal'],
	['ciudad de mexico', 'distrito federal'],
]);

const STATE_NAMES = [
	...new Set(Object.values(ROWS).flatMap((rows) => rows.map(([, , state]) => state))),
];

function toPlace(country: Country, [id, city, state, zipcodes, lat, lng]: Row): Place {
	const [first, last = first] = zipcodes.split('-');
	return {
		id,
		country,
		city,
		state: { id: 100 + STATE_NAMES.indexOf(state), name: state },
		zipcodes: first ? [first, last] : null,
		lat,
		lng,
	};
}

export const PLACES: Place[] = (Object.keys(ROWS) as Country[]).flatMap((country) =>
	ROWS[country].map((row) => toPlace(country, row)),
);

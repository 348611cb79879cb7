import {
	ACCOUNT_ID,
	API_KEY,
	ORIGIN_ID,
	startSimulator,
	type Simulator,
} from '../../dev/simulator';

export interface Answer<Body> {
	status: number;
	headers: Headers;
	body: Body;
}

export interface Page<Row> {
	data: Row[];
	links: { next: string | null };
	meta: { last_page: number; total: number; per_page: number | string };
}

export interface Problem {
	message: string;
	errors: string[] | Record<string, string[]>;
}

export const PARCEL = { weight: 1500, height: 10, width: 20, length: 30 };
export const CORDOBA = { city: 'Córdoba', state: 'Córdoba', zipcode: '5000' };
export const STREET = { street: 'Calle Inventada', street_number: '1' };
export const BUYER = {
	name: 'Persona Ejemplo',
	document: '00000001',
	email: 'persona@example.com',
	phone: '0000000001',
};

export const QUOTE = {
	account_id: ACCOUNT_ID,
	source: 'test',
	declared_value: 30_000,
	destination: CORDOBA,
	items: [PARCEL],
};

export const SHIPMENT = {
	...QUOTE,
	external_id: 'SALE-1',
	origin_id: ORIGIN_ID,
	service_type: 'standard_delivery',
	destination: { ...BUYER, ...STREET, ...CORDOBA },
};

/** The simulator of the current test file, reset before each test. */
export let sim: Simulator;

beforeAll(async () => {
	sim = await startSimulator();
});
beforeEach(() => sim.reset());
afterAll(() => sim.close());

/** Calls a route such as `GET /accounts`, with Basic credentials unless `headers` says otherwise. */
export async function call<Body = Problem>(
	route: string,
	body?: object,
	headers: Record<string, string> = {},
): Promise<Answer<Body>> {
	const [method, path] = route.split(' ');
	const response = await fetch(`${sim.url}/v2${path}`, {
		method,
		body: body && JSON.stringify(body),
		headers: {
			accept: 'application/json',
			'content-type': 'application/json',
			authorization: `Basic ${btoa(`${API_KEY.token}:${API_KEY.secret}`)}`,
			...headers,
		},
	});
	const text = await response.text();
	const isJson = response.headers.get('content-type')?.includes('json');
	return {
		status: response.status,
		headers: response.headers,
		body: (isJson ? JSON.parse(text) : text) as Body,
	};
}

export async function until(condition: () => boolean): Promise<void> {
	while (!condition()) await new Promise((resolve) => setTimeout(resolve, 5));
}

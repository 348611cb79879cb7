import { API_KEY } from '../../dev/simulator';
import { setClockSpeed, until } from '../support/clock';
import { create, CREATE, quote, QUOTE } from '../support/sales';
import { times, useZipnova } from '../support/zipnova';

const z = useZipnova();
const items = (count) => times(count, (n) => ({ id: `S-${n}` }));
const statuses = (route) => z.sent(route).map(({ status }) => status);

/** The node waits only a second for its first answer, so the clock speeds up once that has come. */
function speedUpAfterFirstAnswer(route) {
	const answered = () =>
		z
			.sent(route)
			.some(({ status, headers }) => status && headers.authorization.startsWith('Bearer'));
	void until(answered).then(() => setTimeout(() => setClockSpeed(50), 300));
}

beforeEach(() => {
	z.sim.settings.rateLimits = { high: 10, medium: 30, low: 1000 };
});

test('executions share the limit that the headers state, and get no 429', async () => {
	speedUpAfterFirstAnswer(QUOTE);
	await Promise.all(times(3, () => z.output(quote(), items(25))));
	expect(statuses(QUOTE)).toEqual(times(75, () => 200));
});

test('creates keep to their own, stricter tier', async () => {
	speedUpAfterFirstAnswer(CREATE);
	await z.output(create(), items(25));
	expect(statuses(CREATE)).toEqual(times(25, () => 201));
});

test('what another client has used is left alone', async () => {
	speedUpAfterFirstAnswer(QUOTE);
	const headers = {
		accept: 'application/json',
		authorization: `Basic ${btoa(`${API_KEY.token}:${API_KEY.secret}`)}`,
	};
	await Promise.all(
		times(27, () => fetch(`${z.sim.url}/v2/shipments/quote`, { method: 'POST', headers })),
	);
	await z.output(quote(), items(20));

	expect(statuses(QUOTE).slice(27)).toEqual(times(20, () => 200));
});

test('a 429 holds back the whole tier until Retry-After, then all go on', async () => {
	z.sim.failNext(QUOTE, { status: 429, headers: { 'Retry-After': '120' } });
	speedUpAfterFirstAnswer(QUOTE);
	await Promise.all(times(2, () => z.output(quote(), items(5))));

	const [refused, ...later] = z.sent(QUOTE);
	expect(later.map(({ status }) => status)).toEqual(times(10, () => 200));
	expect(later.filter(({ at }) => at < refused.at + 120_000)).toEqual([]);
});

test('a create that got 429 goes again, once', async () => {
	setClockSpeed(50);
	z.sim.failNext(CREATE, { status: 429 });
	await z.output(create());
	expect(statuses(CREATE)).toEqual([429, 201]);
});

test.each([
	['1', 9],
	['86400', 1],
])('waiting is bounded when Retry-After is always %s', async (seconds, requests) => {
	setClockSpeed(50);
	z.sim.failNext(QUOTE, { status: 429, headers: { 'Retry-After': seconds } }, 100);

	expect(await z.refusal(quote())).toMatch(/rate limit/);
	expect(z.sent(QUOTE)).toHaveLength(requests);
});
